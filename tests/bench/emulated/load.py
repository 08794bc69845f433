"""A whole board's load and delay, with the runtime around the analysis. docs/performance.md has the sources."""

from dataclasses import dataclass
from math import ceil

from .catalog import FLASH_LINE_CYCLES, M4, PSRAM_LINE_CYCLES, Target
from .timing import Timing

HOP_US = 10_000
ESTIMATOR_MS = 50  # of the fused methods
FRAME_ON_WIRE_MS = 0.3  # 14 bytes at 460800 baud
M4_POLL_MS = 5
ESP32_BLOCK_WAIT_MS = 30  # a hop that ends 16 samples into a block waits for the other 240

# The interpreter, the operating system and the drivers, as counted in the whole STM32 image.
RUNTIME_INSTRUCTIONS_PER_HOP = 80_400
M4_CYCLES_PER_INSTRUCTION = 2.1
LX6_CYCLES_PER_INSTRUCTION = 1.7


@dataclass(frozen=True)
class Misses:
    """The interpreter's, between two calls of the analysis. Each call empties the ESP32's cache."""

    flash_lines: int
    heap_lines: int  # read from PSRAM, or written back
    flash_lines_without_psram: int


FIRST_TOUCHES = Misses(797, 386 + 171, 797)
WITH_CONFLICTS = Misses(1_887, 673 + 171, 1_548)


def runtime_cycles(target: Target, misses: Misses, bus_speedup: int = 1) -> float:
    """In the mean hop."""
    if target == M4:
        return RUNTIME_INSTRUCTIONS_PER_HOP * M4_CYCLES_PER_INSTRUCTION
    flash_lines = misses.flash_lines if target.has_psram else misses.flash_lines_without_psram
    waits = flash_lines * FLASH_LINE_CYCLES
    waits += misses.heap_lines * PSRAM_LINE_CYCLES if target.has_psram else 0
    return RUNTIME_INSTRUCTIONS_PER_HOP * LX6_CYCLES_PER_INSTRUCTION + waits / bus_speedup / target.hops_per_block


def percent(target: Target, cycles_per_hop: float) -> float:
    return 100 * cycles_per_hop / target.clock_mhz / HOP_US


def whole_percent(timing: Timing, misses: Misses, bus_speedup: int = 1) -> float:
    target = timing.image.target
    analysis = timing.core_cycles + (timing.cycles - timing.core_cycles) / bus_speedup
    return percent(target, analysis + runtime_cycles(target, misses, bus_speedup))


def processing_ms(timing: Timing) -> float:
    """Of the fullest block, whose frames all wait for its one call."""
    target = timing.image.target
    cycles = timing.worst_call_cycles + ceil(target.hops_per_block) * runtime_cycles(target, WITH_CONFLICTS)
    return cycles / target.clock_mhz / 1000


def longest_capture_wait_ms(target: Target) -> int:
    return M4_POLL_MS if target == M4 else ESP32_BLOCK_WAIT_MS
