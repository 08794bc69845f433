"""Holds each board's model to loops whose cycles are worked out by hand. They are in guest/loops_*.s."""

import struct
from dataclasses import dataclass

from .build import build_loops
from .catalog import M4, Target
from .emulate import run


@dataclass(frozen=True)
class Loop:
    function: str
    rounds: int
    cycles: int
    memory: str = "heap"
    lines: int = 0
    psram_cycles: int = 0  # what a heap in PSRAM adds


def stm32f4_loops() -> list[Loop]:
    first_line, taken, leave = 5, 2, 3

    def rounds(count: int, cycles: int) -> int:
        return first_line + count * cycles + (count - 1) * taken + leave

    def sweep(lines: int) -> int:
        return rounds(3, 1 + lines * (1 + 2 + 1) + (lines - 1) * taken + 2)

    late_prefetch = 6 - 4  # a line takes six cycles to read, and four wide instructions take four to run
    return [
        Loop("count_down", 100, rounds(100, 2)),
        Loop("loads", 100, rounds(100, 2 + 1 + 1 + 2 + 2)),
        Loop("transfers", 1, first_line + (1 + 3) + (1 + 5) + (1 + 2) + 7 + (1 + 3) + taken),
        Loop("sweep", 3, sweep(9), "heap", 9),
        Loop("sweep", 3, sweep(8) + 8 * 5, "table", 8),
        Loop("sweep", 3, sweep(9) + 3 * 9 * 5, "table", 9),
        Loop("narrow_70_lines", 1, rounds(1, 70 * 8 + 2)),
        # With the line of the branch, the first fills the cache, and the second misses on every pass.
        Loop("wide_63_lines", 3, rounds(3, 63 * 4 + 2) + 63 * late_prefetch),
        Loop("wide_64_lines", 3, rounds(3, 64 * 4 + 2) + 3 * 64 * late_prefetch + 2 * first_line),
    ]


def esp32_loops() -> list[Loop]:
    flash_line, psram_line, taken = 912, 468, 3
    enter_and_leave = 1 + 1 + taken

    def sweep(lines: int) -> int:
        return enter_and_leave + 3 * (2 + 2 * lines + 2) + 2 * taken

    return [
        Loop("count_down", 100, flash_line + enter_and_leave + 100 * 2 + 99 * taken),
        Loop("load_and_use", 100, enter_and_leave + 1 + 100 * (5 + 2 + 1), "internal_table"),
        Loop("multiply_and_divide", 100, enter_and_leave + 1 + 100 * (2 + 1 + 13)),
        # 256 multiply-adds, in 1.5 cycles each. Espressif measures 1.7 for a whole call of such a dot product.
        Loop("multiply_add", 64, enter_and_leave + 1 + 64 * 4 + 64 + 63, "internal_table"),
        Loop("read_lines", 3, sweep(128), "internal_table", 128),
        Loop("read_lines", 3, sweep(128), "heap", 128, psram_cycles=128 * psram_line),
        Loop("write_lines", 3, sweep(128), "heap", 128, psram_cycles=2 * 128 * psram_line),
        # The cache holds 1,024 lines. One more makes the three lines of its set miss on every pass.
        Loop("read_lines", 3, sweep(1024) + 1024 * flash_line, "table", 1024),
        Loop("read_lines", 3, sweep(1025) + (1025 + 2 * 3) * flash_line, "table", 1025),
        Loop("read_lines", 3, sweep(1536) + 3 * 1536 * flash_line, "table", 1536),
    ]


def check_model(target: Target) -> list[str]:
    """Lists the loops that the model gets wrong. A second call must cost the same, since each starts cold."""
    image = build_loops(target)
    thumb_bit, loops = (1, stm32f4_loops()) if target == M4 else (0, esp32_loops())
    faults = []
    for loop in loops:
        entry = image.address_of(loop.function) | thumb_bit
        job = struct.pack("<4I", entry, loop.rounds, image.address_of(loop.memory), loop.lines)
        modelled = run(image, job, timed=loop.function).call_cycles
        if modelled != 2 * [[loop.cycles, loop.cycles + loop.psram_cycles]]:
            faults.append(f"{loop} takes {modelled} cycles")
    return faults
