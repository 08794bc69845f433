"""Shares a run's instructions or time out among stages, functions or lines, seeing through inlining."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .build import Image
from .catalog import MODULE
from .emulate import Run
from .timing import Timing

GROUPINGS = ("stage", "function", "line")
KERNELS_OF_HELPERS = {"four_vectors": "dense_layer"}  # which are never inlined


def place_of(frames: list[tuple[str, str]], grouping: str) -> str:
    """Names an instruction by its innermost frame in a .c file, so that inline arithmetic stays with its user."""
    function, location = next((frame for frame in frames if ".c:" in frame[1]), frames[-1])
    file, _, line = location.split()[0].rpartition(":")
    if not Path(file).is_relative_to(MODULE):
        return "memcpy and memset" if grouping == "stage" else frames[-1][0]
    name = Path(file).stem
    stage = re.sub(r"^np_[a-z0-9]+_", "", frames[-1][0]) if "kernels" in Path(file).parts and name != "fft" else name
    stage = KERNELS_OF_HELPERS.get(stage, stage)
    return {"stage": stage, "function": f"{name}: {function}", "line": f"{name}.c:{line}"}[grouping]


def places_of(image: Image, addresses: Iterable[int], grouping: str) -> dict[int, str]:
    text = "\n".join(map(hex, addresses))
    listing = image.inspect("addr2line", "--addresses", "--functions", "--inlines", "--exe", text=text)
    entries = (entry.splitlines() for entry in re.split(r"^0x", listing, flags=re.MULTILINE)[1:])
    return {
        int(address, 16): place_of(list(zip(lines[::2], lines[1::2], strict=True)), grouping)
        for address, *lines in entries
    }


def profile(image: Image, run: Run, grouping: str) -> list[tuple[str, float]]:
    """The mean instructions a call in each place, dearest first."""
    totals: Counter[str] = Counter()
    for address, place in places_of(image, run.executions, grouping).items():
        totals[place] += run.executions[address]
    return [(place, total / len(run.calls)) for place, total in totals.most_common()]


@dataclass
class Share:
    """One place's part of the mean hop's time."""

    core_cycles: float = 0
    lines: float = 0  # that the core waited for
    wait_cycles: float = 0

    @property
    def cycles(self) -> float:
        return self.core_cycles + self.wait_cycles


def time_profile(timing: Timing, grouping: str) -> list[tuple[str, Share]]:
    """With the worse heap, dearest first. A wait for data goes to its table or array, and not to the reader."""
    image, run, heap = timing.image, timing.run, timing.worse_heap
    code = places_of(image, run.executions, grouping)

    def place(address: int) -> str:
        # A line of code may begin inside an instruction.
        if starts := [start for start in range(address - 3, address + 1) if start in code]:
            return code[starts[-1]]
        return f"data: {image.object_at(address) or 'literals'}"

    shares: defaultdict[str, Share] = defaultdict(Share)
    for address, cycles in run.core_cycles.items():
        shares[code[address]].core_cycles += cycles / timing.hops
    for address, lines in run.lines[heap].items():
        share = shares[place(address)]
        share.lines += lines / timing.hops
        share.wait_cycles += run.wait_cycles[heap][address] / timing.hops
    return sorted(shares.items(), key=lambda item: -item[1].cycles)
