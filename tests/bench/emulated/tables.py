"""Lays measurements out as Markdown tables, which read well on a terminal too."""

from collections.abc import Sequence

from .measure import FFT, Measurement
from .profile import Share, profile, time_profile
from .timing import Timing

Cell = str | int | None


def table(header: Sequence[str], rows: Sequence[Sequence[Cell]]) -> str:
    """Columns of text are aligned left, and columns of numbers right."""
    cells = [list(header)] + [[f"{cell:,}" if isinstance(cell, int) else cell or "" for cell in row] for row in rows]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    is_text = [any(isinstance(cell, str) for cell in column) for column in zip(*rows, strict=True)]
    columns = list(zip(widths, is_text, strict=True))
    cells.insert(1, ["-" * width if text else "-" * (width - 1) + ":" for width, text in columns])
    padded = (
        [cell.ljust(width) if text else cell.rjust(width) for cell, (width, text) in zip(row, columns, strict=True)]
        for row in cells
    )
    return "\n".join(f"| {' | '.join(row)} |" for row in padded)


def summary(measurements: Sequence[Measurement]) -> str:
    def row(item: Measurement) -> list[Cell]:
        counts: list[Cell] = [item.name, item.image.target.title, item.mean_instructions, item.worst_instructions]
        if item.name == FFT:
            return [*counts, None, None, None, None, item.flash_bytes, None, None]
        memory = [item.state_bytes, item.stack_bytes, item.ram_bytes, item.flash_bytes]
        timing = item.timing
        time: list[Cell] = [timing.cycles, timing.microseconds(timing.cycles)] if timing else [None, None]
        return [*counts, item.idle_instructions, *memory, *time]

    header = ["Method", "Core", "Mean", "Worst", "Idle", "State", "Stack", "RAM", "Flash", "Cycles", "µs"]
    return table(header, [row(item) for item in measurements])


def profiles(measurements: Sequence[Measurement], grouping: str) -> str:
    """One method's mean instructions a hop, with a column for each target. Places under 0.2% are summed."""
    columns = [dict(profile(item.image, item.counted, grouping)) for item in measurements]
    places = dict.fromkeys(place for column in columns for place in column)
    shown = [place for place in places if any(c.get(place, 0) >= 0.002 * sum(c.values()) for c in columns)]
    rows: list[list[Cell]] = [[place, *(round(c[place]) if place in c else None for c in columns)] for place in shown]
    rows.append(["the rest", *(round(sum(c[place] for place in c if place not in shown)) for c in columns)])
    rows.append(["all", *(item.mean_instructions for item in measurements)])
    return table([f"`{measurements[0].name}`", *(item.image.target.title for item in measurements)], rows)


def times(name: str, timing: Timing, grouping: str) -> str:
    """Where the mean hop's modelled time goes. Places under 0.2% are summed."""

    def row(title: str, shares: Sequence[Share]) -> list[Cell]:
        figures = ((share.core_cycles, share.lines, share.wait_cycles, share.cycles) for share in shares)
        totals = [round(sum(column)) for column in zip((0, 0, 0, 0), *figures, strict=True)]
        return [title, *totals, timing.microseconds(totals[-1])]

    places = time_profile(timing, grouping)
    shares = [share for _, share in places]
    rows = [row(place, [share]) for place, share in places if share.cycles >= 0.002 * timing.cycles]
    rows += [row("the rest", shares[len(rows) :]), row("all", shares)]
    title = f"`{name}` on {timing.image.target.title}"
    return table([title, "Core cycles", "Misses", "Waiting cycles", "Cycles", "µs"], rows)
