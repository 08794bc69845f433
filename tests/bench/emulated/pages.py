"""Rewrites the documentation's tables, each between its pair of marker comments, and leaves the prose."""

import re
from collections.abc import Callable, Sequence
from dataclasses import astuple
from itertools import chain

from .catalog import CORES, HERE, M4, METHODS, PLAIN_ESP32, ROOT, RV32, XTENSA, BenchmarkError, Target
from .limits import MAIN_METHODS, TIME_LIMITS
from .load import (
    ESTIMATOR_MS,
    FIRST_TOUCHES,
    FRAME_ON_WIRE_MS,
    WITH_CONFLICTS,
    longest_capture_wait_ms,
    percent,
    processing_ms,
    whole_percent,
)
from .measure import FFT, Measurement, esp32_us
from .tables import Cell, table
from .timing import Timing

PAGES = (*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), HERE / "results.md")
MARKED_TABLE = re.compile(r"(<!-- performance: (\S+) -->)\s*(?:\|.*\n\s*)*(<!-- end -->)?")

Results = dict[tuple[str, Target], Measurement]

BOARDS = {XTENSA: "ESP32 with PSRAM", PLAIN_ESP32: "Plain ESP32", M4: "STM32F4"}


def timing_of(item: Measurement) -> Timing:
    assert item.timing, f"{item.image.target.title} has no model"
    return item.timing


def main_figures(results: Results, method: str) -> list[Cell]:
    m4 = results[method, M4]
    return [esp32_us(results.values(), method), timing_of(m4).cycles, m4.flash_bytes, m4.ram_bytes]


def headline(results: Results) -> str:
    header = ["Method", "ESP32, µs in 10 ms", "STM32F4, cycles in 10 ms", "Flash, bytes", "RAM, bytes"]
    return table(header, [[f"`{method}`", *main_figures(results, method)] for method in MAIN_METHODS])


def time(results: Results) -> str:
    def row(method: str) -> list[Cell]:
        budgets = astuple(TIME_LIMITS[method]) if method in TIME_LIMITS else (None,) * 4
        return [f"`{method}`", *chain(*zip(main_figures(results, method), budgets, strict=True))]

    header = chain(*((title, "Limit") for title in ("`esp32_us`", "`m4_cycles`", "Flash", "RAM")))
    return table(["Method", *header], [row(method) for method in METHODS])


def esp32(results: Results) -> str:
    def row(method: str, board: Target) -> list[Cell]:
        item = results[method, board]
        timing = timing_of(item)
        psram_cycles = timing.cycles - timing.core_cycles - timing.flash_wait_cycles
        parts = (timing.core_cycles, timing.flash_wait_cycles, psram_cycles, timing.cycles)
        return [BOARDS[board], f"`{method}`", item.internal_bytes, *map(timing.microseconds, parts)]

    header = ["Board", "Method", "In internal RAM, bytes", "Instructions, µs", "Flash, µs", "PSRAM, µs", "All, µs"]
    return table(header, [row(method, board) for board in (XTENSA, PLAIN_ESP32) for method in MAIN_METHODS])


def cortex_m4(results: Results) -> str:
    def row(item: Measurement) -> list[Cell]:
        instructions = [item.mean_instructions, item.worst_instructions, item.idle_instructions]
        return [f"`{item.name}`", *instructions, item.state_bytes, item.stack_bytes]

    return table(["Method", "Mean", "Worst", "Idle", "State", "Stack"], [row(results[name, M4]) for name in METHODS])


def other_cores(results: Results) -> str:
    def figures(item: Measurement) -> list[Cell]:
        return [item.mean_instructions, item.worst_instructions, item.ram_bytes, item.flash_bytes]

    cores = (XTENSA, RV32)
    header = [title for core in cores for title in (f"{core.title}: mean", "Worst", "RAM", "Flash")]
    rows = [[f"`{method}`", *(cell for core in cores for cell in figures(results[method, core]))] for method in METHODS]
    return table(["Method", *header], rows)


def transform(results: Results) -> str:
    items = [results[FFT, core] for core in CORES]
    rows: list[list[Cell]] = [[i.image.target.title, i.worst_instructions, i.flash_bytes] for i in items]
    return table(["Core", "Instructions", "Flash"], rows)


def formats(results: Results) -> str:
    columns = [results["fused", core].worst_by_format for core in CORES]
    usual, *others = columns[0]
    rows: list[list[Cell]] = [[str(layout), *(c[layout] - c[usual] for c in columns)] for layout in others]
    return table(["Format", *(core.title for core in CORES)], rows)


def load(results: Results) -> str:
    def row(method: str, board: Target) -> list[Cell]:
        timing = timing_of(results[method, board])

        def whole(bus_speedup: int) -> str:
            ends = (whole_percent(timing, misses, bus_speedup) for misses in (FIRST_TOUCHES, WITH_CONFLICTS))
            return " to ".join(dict.fromkeys(f"{end:.0f}" for end in ends)) + "%"

        analysis = f"{percent(board, timing.cycles):.1f}%"
        return [BOARDS[board], f"`{method}`", analysis, whole(1), None if board == M4 else whole(2)]

    header = ["Board", "Method", "The analysis", "The whole board", "With flash and PSRAM at 80 MHz"]
    return table(header, [row(method, board) for board in BOARDS for method in TIME_LIMITS])


def delay(results: Results) -> str:
    def row(board: Target) -> list[Cell]:
        wait_ms, work_ms = longest_capture_wait_ms(board), processing_ms(timing_of(results["fused", board]))
        least_ms = ESTIMATOR_MS + work_ms + FRAME_ON_WIRE_MS
        in_all = f"**{least_ms:.0f} to {least_ms + wait_ms:.0f}**"
        return [BOARDS[board], ESTIMATOR_MS, f"0 to {wait_ms}", f"{work_ms:.1f}", f"{FRAME_ON_WIRE_MS}", in_all]

    header = ["Milliseconds", "The estimator", "Waiting for capture", "Processing", "The wire", "In all"]
    return table(header, [row(board) for board in BOARDS])


TABLES: dict[str, Callable[[Results], str]] = {
    maker.__name__.replace("_", "-"): maker
    for maker in (headline, time, esp32, cortex_m4, other_cores, transform, formats, load, delay)
}


def rewrite(measurements: Sequence[Measurement]) -> None:
    """A marker names one of TABLES."""
    results = {(item.name, item.image.target): item for item in measurements}

    def replacement(found: re.Match[str]) -> str:
        begin, name, end = found.groups()
        if not end or name not in TABLES:
            raise BenchmarkError(f"{begin} names no table, or no <!-- end --> follows it")
        return f"{begin}\n{TABLES[name](results)}\n{end}"

    for page in PAGES:
        page.write_text(MARKED_TABLE.sub(replacement, page.read_text(encoding="utf-8")), encoding="utf-8")
