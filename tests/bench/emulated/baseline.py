"""The figures of the last --write. A run that strays from them, either way, has outdated the documentation."""

import json
from collections.abc import Sequence

from .catalog import HERE
from .measure import Measurement

FILE = HERE / "baseline.json"
TOLERANCE_PERCENT = 3


def figures(item: Measurement) -> dict[str, int]:
    cost = {"cycles": item.timing.cycles} if item.timing else {}
    return cost | {"instructions": item.mean_instructions, "ram": item.ram_bytes, "flash": item.flash_bytes}


def key(item: Measurement) -> str:
    return f"{item.name} on {item.image.target.name}"


def write(measurements: Sequence[Measurement]) -> None:
    rows = (f"  {json.dumps(key(item))}: {json.dumps(figures(item))}" for item in measurements)
    FILE.write_text("{\n" + ",\n".join(rows) + "\n}\n")


def check(measurements: Sequence[Measurement]) -> None:
    baseline = json.loads(FILE.read_text())
    for item in measurements:
        for name, value in figures(item).items():
            before = baseline.get(key(item), {}).get(name, 0)
            if 100 * abs(value - before) > TOLERANCE_PERCENT * before:
                item.faults.append(f"{name}: {value:,} against the baseline's {before:,}; if that is meant, --write")
