"""Shares a run's instructions out among stages, functions or lines, seeing through inlining."""

import re
from collections import Counter
from pathlib import Path

from .build import Image
from .catalog import MODULE
from .emulate import Run

GROUPINGS = ("stage", "function", "line")


def place_of(frames: list[tuple[str, str]], grouping: str) -> str:
    """Names an instruction by its innermost frame in a .c file, so that inline arithmetic stays with its user."""
    function, location = next((frame for frame in frames if ".c:" in frame[1]), frames[-1])
    file, _, line = location.split()[0].rpartition(":")
    if not Path(file).is_relative_to(MODULE):
        return "memcpy and memset" if grouping == "stage" else frames[-1][0]
    name = Path(file).stem
    stage = re.sub(r"^np_[a-z0-9]+_", "", frames[-1][0]) if "kernels" in Path(file).parts and name != "fft" else name
    return {"stage": stage, "function": f"{name}: {function}", "line": f"{name}.c:{line}"}[grouping]


def profile(image: Image, run: Run, grouping: str) -> list[tuple[str, float]]:
    """The mean instructions a call in each place, dearest first."""
    addresses = "\n".join(map(hex, run.executions))
    listing = image.inspect("addr2line", "--addresses", "--functions", "--inlines", "--exe", text=addresses)
    totals: Counter[str] = Counter()
    for entry in re.split(r"^0x", listing, flags=re.MULTILINE)[1:]:
        address, *lines = entry.splitlines()
        frames = list(zip(lines[::2], lines[1::2], strict=True))
        totals[place_of(frames, grouping)] += run.executions[int(address, 16)]
    return [(place, total / len(run.calls)) for place, total in totals.most_common()]
