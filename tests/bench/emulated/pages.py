"""Rewrites the documentation's tables, each between its pair of marker comments, and leaves the prose."""

import re
from collections.abc import Callable, Sequence

from .catalog import BUDGETS, M4, METHODS, OTHER_METHODS_BUDGET, ROOT, RV32, TARGETS, XTENSA, BenchmarkError, Target
from .load import BOARDS, Range
from .measure import FFT, Measurement
from .tables import Cell, profiles, table

PAGES = (*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"))
MARKED_TABLE = re.compile(r"(<!-- performance: (\S+) -->)\s*(?:\|.*\n\s*)*(<!-- end -->)?")

Results = dict[tuple[str, Target], Measurement]


def headline(results: Results) -> str:
    def row(method: str) -> list[Cell]:
        m4, lx6 = results[method, M4], results[method, XTENSA]
        return [f"`{method}`", m4.worst_instructions, lx6.worst_instructions, m4.ram_bytes, m4.flash_bytes]

    header = ["Method", "Cortex-M4, worst 10 ms", "ESP32 (LX6), worst 10 ms", "RAM, bytes", "Flash on the M4, bytes"]
    return table(header, [row(method) for method in BUDGETS])


def cortex_m4(results: Results) -> str:
    def row(item: Measurement) -> list[Cell]:
        budget = BUDGETS.get(item.name, OTHER_METHODS_BUDGET)
        instructions = [item.mean_instructions, item.worst_instructions, budget.m4_instructions]
        memory = [item.stack_bytes, item.ram_bytes, budget.ram_bytes, item.flash_bytes, budget.flash_bytes]
        return [f"`{item.name}`", *instructions, item.idle_instructions, *memory]

    header = ["Method", "Mean", "Worst", "Budget", "Idle", "Stack", "RAM", "Budget", "Flash", "Budget"]
    return table(header, [row(results[method, M4]) for method in METHODS])


def other_cores(results: Results) -> str:
    def figures(item: Measurement) -> list[Cell]:
        return [item.mean_instructions, item.worst_instructions, item.ram_bytes, item.flash_bytes]

    cores = (XTENSA, RV32)
    header = [title for core in cores for title in (f"{core.title}: mean", "Worst", "RAM", "Flash")]
    rows = [[f"`{method}`", *(cell for core in cores for cell in figures(results[method, core]))] for method in METHODS]
    return table(["Method", *header], rows)


def transform(results: Results) -> str:
    items = [results[FFT, core] for core in TARGETS.values()]
    rows: list[list[Cell]] = [[i.image.target.title, i.worst_instructions, i.flash_bytes] for i in items]
    return table(["Core", "Instructions", "Flash"], rows)


def formats(results: Results) -> str:
    columns = [results["fused", core].worst_by_format for core in TARGETS.values()]
    usual, *others = columns[0]
    rows: list[list[Cell]] = [[str(layout), *(c[layout] - c[usual] for c in columns)] for layout in others]
    return table(["Format", *(core.title for core in TARGETS.values())], rows)


def load(results: Results) -> str:
    def percent(*parts: Range) -> str:
        least, most = (100 * sum(ends) for ends in zip(*parts, strict=True))
        return f"{least:.0f} to {most:.0f}%"

    rows: list[list[Cell]] = []
    for board in BOARDS:
        runtime = board.load(board.runtime_instructions, board.runtime_cycles_per_instruction)
        for method in BUDGETS:
            instructions = results[method, board.core].mean_instructions
            analysis = board.load(instructions, board.analysis_cycles_per_instruction)
            rows.append([board.title, f"`{method}`", percent(analysis), percent(runtime), percent(analysis, runtime)])
    return table(["Board", "Method", "Analysis (estimate)", "Managed side (estimate)", "Both (estimate)"], rows)


TABLES: dict[str, Callable[[Results], str]] = {
    maker.__name__.replace("_", "-"): maker for maker in (headline, cortex_m4, other_cores, transform, formats, load)
}


def rewrite(measurements: Sequence[Measurement]) -> None:
    """A marker names one of TABLES, or a method for its stages."""
    results = {(item.name, item.image.target): item for item in measurements}

    def replacement(found: re.Match[str]) -> str:
        begin, name, end = found.groups()
        if not end or name not in TABLES.keys() | METHODS.keys():
            raise BenchmarkError(f"{begin} names no table, or no <!-- end --> follows it")
        if name in TABLES:
            return f"{begin}\n{TABLES[name](results)}\n{end}"
        return f"{begin}\n{profiles([results[name, core] for core in TARGETS.values()], 'stage')}\n{end}"

    for page in PAGES:
        page.write_text(MARKED_TABLE.sub(replacement, page.read_text(encoding="utf-8")), encoding="utf-8")
