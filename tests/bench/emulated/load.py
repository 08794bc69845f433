"""Estimates a board's processor load from instruction counts. docs/performance.md explains the assumptions."""

from dataclasses import dataclass

from .catalog import M4, XTENSA, Target

HOPS_PER_SECOND = 100

Range = tuple[float, float]


@dataclass(frozen=True)
class Board:
    title: str
    core: Target
    clock_hz: int
    runtime_instructions: int  # a hop, for all but the analysis
    analysis_cycles_per_instruction: Range
    runtime_cycles_per_instruction: Range

    def load(self, instructions: int, cycles_per_instruction: Range) -> Range:
        least, most = (instructions * cycles * HOPS_PER_SECOND / self.clock_hz for cycles in cycles_per_instruction)
        return least, most


# The runtime's counts are not this benchmark's: see "The managed side" in docs/performance.md.
BOARDS = (
    Board("STM32F4, 168 MHz", M4, 168_000_000, 80_400, (1.2, 2), (1.5, 2.5)),
    Board("ESP32, 240 MHz", XTENSA, 240_000_000, 80_400, (1.2, 2), (1.5, 6)),
)
