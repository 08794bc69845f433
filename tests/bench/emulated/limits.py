"""What the project promises. These change only by decision; baseline.json follows the code."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TimeLimits:
    """For the mean hop, and for memory on the Cortex-M4. Each must be met with SPARE_PERCENT to spare."""

    esp32_us: int
    m4_cycles: int
    flash_bytes: int
    ram_bytes: int


@dataclass(frozen=True)
class InstructionLimits:
    """For the worst hop, and for memory on the Cortex-M4; None is no limit."""

    m4_instructions: int
    lx6_instructions: int | None = None
    flash_bytes: int | None = None
    ram_bytes: int | None = None


SPARE_PERCENT = 5
TIME_LIMITS = {
    "fused": TimeLimits(2_000, 180_000, 48 * 1024, 14 * 1024),
    "fused-lite": TimeLimits(1_200, 95_000, 28 * 1024, 9 * 1024),
}
WHOLE_ESP32_PERCENT = 35  # of a core, with either of those methods and a UART

INSTRUCTION_LIMITS = {"complex": InstructionLimits(60_000, 110_000, 16 * 1024, 8 * 1024)}
OTHER_METHODS_LIMITS = InstructionLimits(400_000)
MAIN_METHODS = (*TIME_LIMITS, *INSTRUCTION_LIMITS)

DOUBLE_RATE_INSTRUCTIONS = 6_000  # what 16 kHz capture may add on the Cortex-M4
STACK_BYTES = 8 * 1024  # on every core; FindINTEROP-NanoPitch.Native.cmake counts on it
FFT_INSTRUCTIONS = 18_447  # CMSIS-DSP's arm_rfft_q15
