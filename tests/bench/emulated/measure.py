"""Measures one method, or the FFT, on one target, and lists what is wrong with the result."""

import struct
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from . import audio, limits
from .build import Image, build_kernel_trials, build_tracker, build_transform, internal_ram_bytes
from .catalog import ALLOWED_CALLS, HOP_SAMPLES, HOST, M4, METHODS, OPTIONS, STATED_STACK_BYTES, XTENSA, Target
from .emulate import ProgramError, Run, run
from .load import FIRST_TOUCHES, WITH_CONFLICTS, whole_percent
from .timing import Timing

FFT = "fft-512"
FFT_SIZE = 512
FRAME_BYTES = 36
MEMORY_FIGURES = struct.Struct("<2I")
REFUSED_OPTIONS_EXIT_CODE = 6
SHORT_RUN_HOPS = 24
GATE_SETTLING_HOPS = 40


@dataclass
class Measurement:
    name: str
    image: Image
    counted: Run
    state_bytes: int = 0
    stack_bytes: int = 0
    timing: Timing | None = None
    idle_instructions: int | None = None
    worst_by_format: dict[audio.Format, int] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)

    @property
    def mean_instructions(self) -> int:
        return round(sum(self.counted.calls) / len(self.counted.calls))

    @property
    def worst_instructions(self) -> int:
        return max(self.counted.calls)

    @property
    def ram_bytes(self) -> int:
        return self.state_bytes + self.stack_bytes

    @property
    def flash_bytes(self) -> int:
        return sum(map(self.image.section_bytes, ("flash", "library"))) + self.internal_bytes

    @property
    def internal_bytes(self) -> int:
        """What an ESP32 copies from flash to its internal RAM."""
        return sum(map(self.image.section_bytes, ("internal_code", "internal_data")))

    def compare(self, what: str, actual: bytes, expected: bytes, record_bytes: int) -> None:
        if actual != expected:
            pairs = enumerate(zip(actual, expected, strict=False))
            first = next((at for at, (a, b) in pairs if a != b), min(len(actual), len(expected)))
            self.faults.append(f"differs from the host on {what}, from frame {first // record_bytes}")

    def limit(self, what: str, value: int, budget: int | None) -> None:
        if budget is not None and value > budget:
            self.faults.append(f"{what} is {value:,}, over the budget of {budget:,}")

    def limit_with_spare(self, what: str, value: int, budget: int) -> None:
        if 100 * value > (100 - limits.SPARE_PERCENT) * budget:
            self.faults.append(f"{what} is {value:,}, not {limits.SPARE_PERCENT}% under the budget of {budget:,}")

    def check_time(self, budget: limits.TimeLimits) -> None:
        target, timing = self.image.target, self.timing
        if timing is None:
            return
        if target == M4:
            self.limit_with_spare("the mean hop in cycles", timing.cycles, budget.m4_cycles)
            self.limit_with_spare("RAM", self.ram_bytes, budget.ram_bytes)
            self.limit_with_spare("flash", self.flash_bytes, budget.flash_bytes)
            return
        self.limit_with_spare("the mean hop in µs", timing.microseconds(timing.cycles), budget.esp32_us)
        loads = {
            "without the interpreter's conflicts": whole_percent(timing, FIRST_TOUCHES),
            "with them and memory at 80 MHz": whole_percent(timing, WITH_CONFLICTS, bus_speedup=2),
        }
        for case, load in loads.items():
            if load > limits.WHOLE_ESP32_PERCENT:
                self.faults.append(f"the board takes {load:.1f}% of a core {case}, over {limits.WHOLE_ESP32_PERCENT}%")

    def check_instructions(self, budget: limits.InstructionLimits) -> None:
        if self.image.target == XTENSA:
            self.limit("the worst hop", self.worst_instructions, budget.lx6_instructions)
        if self.image.target == M4:
            self.limit("the worst hop", self.worst_instructions, budget.m4_instructions)
            self.limit("RAM", self.ram_bytes, budget.ram_bytes)
            self.limit("flash", self.flash_bytes, budget.flash_bytes)

    def check_linkage(self) -> None:
        if calls := self.image.library_calls() - ALLOWED_CALLS:
            self.faults.append(f"calls library routines: {', '.join(sorted(calls))}")
        self.limit("global state in bytes", self.image.section_bytes("globals"), 0)
        self.limit("what is in internal RAM", self.internal_bytes, internal_ram_bytes(self.image.target))
        self.limit("code in internal RAM, which no target can spare,", self.image.section_bytes("internal_code"), 0)


def esp32_us(measurements: Iterable[Measurement], method: str) -> int:
    """On the slower kind of ESP32. Only the main methods run on both: the others always lose more to PSRAM."""
    timings = [item.timing for item in measurements if item.name == method and item.image.target.sdkconfig]
    return max(timing.microseconds(timing.cycles) for timing in timings if timing)


def excerpt(speech: Sequence[int]) -> Sequence[int]:
    """A short stretch about the middle of the first talker's clean speech, which is its loudest moment."""
    samples = SHORT_RUN_HOPS * HOP_SAMPLES
    loudest = max(range(max(samples, len(speech) // 13)), key=lambda n: speech[n % len(speech)])
    return audio.looped(speech, max(0, loudest - samples // 2), samples)


def measure_method(method: str, target: Target, speech: Sequence[int], thorough: bool) -> Measurement:
    """`thorough` adds the other input formats and the method's options."""
    image, host = build_tracker(target, method), build_tracker(HOST, method)
    short = excerpt(speech)
    usual = OPTIONS["speech"] if method == "fused" else 0  # as the firmware runs it
    job = audio.I2S.job(METHODS[method], usual, speech)
    whole = run(image, job)
    result = Measurement(method, image, whole, *MEMORY_FIGURES.unpack(whole.output[-MEMORY_FIGURES.size :]))

    def compare(what: str, actual: Run, expected: Run) -> None:
        frames = slice(-MEMORY_FIGURES.size)
        result.compare(what, actual.output[frames], expected.output[frames], FRAME_BYTES)

    def checked_run(what: str, layout: audio.Format, options: int, samples: Sequence[int]) -> Run:
        other_job = layout.job(METHODS[method], usual ^ options, samples)
        expected = run(host, other_job)
        actual = run(image, other_job)
        compare(what, actual, expected)
        return actual

    expected = run(host, job)
    compare("speech", whole, expected)
    if target.block_samples:
        in_blocks = audio.I2S.job(METHODS[method], usual, speech, target.block_samples)
        timed = run(image, in_blocks, timed="nanopitch_process_hops")
        compare("speech in blocks", timed, expected)
        result.timing = Timing(image, timed, len(whole.calls))
        result.stack_bytes = max(result.stack_bytes, MEMORY_FIGURES.unpack(timed.output[-MEMORY_FIGURES.size :])[1])
    result.check_linkage()
    result.limit("the stack", result.stack_bytes, min(STATED_STACK_BYTES[method], limits.STACK_BYTES))
    if method in limits.TIME_LIMITS:
        result.check_time(limits.TIME_LIMITS[method])
    else:
        result.check_instructions(limits.INSTRUCTION_LIMITS.get(method, limits.OTHER_METHODS_LIMITS))
    if not thorough:
        return result

    for layout in (audio.I2S, *audio.OTHER_FORMATS):
        result.worst_by_format[layout] = max(checked_run(str(layout), layout, 0, short).calls)
    if target == M4:
        added = result.worst_by_format[audio.I2S_AT_16_KHZ] - result.worst_by_format[audio.I2S]
        result.limit("what 16 kHz adds", added, limits.DOUBLE_RATE_INSTRUCTIONS)
    silence = audio.quiet_room(GATE_SETTLING_HOPS + SHORT_RUN_HOPS)
    calls = checked_run("the idle gate", audio.I2S, OPTIONS["idle-gate"], [*silence, *short]).calls
    result.idle_instructions = max(calls[GATE_SETTLING_HOPS : GATE_SETTLING_HOPS + SHORT_RUN_HOPS])
    for name in sorted(OPTIONS.keys() - {"idle-gate"}):
        try:
            checked_run(f"the option {name} changed", audio.I2S, OPTIONS[name], short)
        except ProgramError as error:
            if error.exit_code != REFUSED_OPTIONS_EXIT_CODE:
                raise
    return result


def measure_fft(target: Target, speech: Sequence[int]) -> Measurement:
    """Also holds every kernel of the target to the portable one."""
    image = build_transform(target)
    job = audio.windowed_frames(speech[: SHORT_RUN_HOPS * FFT_SIZE], FFT_SIZE)
    result = Measurement(FFT, image, run(image, job))
    result.compare("speech", result.counted.output, run(build_transform(HOST), job).output, 4 * (FFT_SIZE // 2 + 1))
    result.check_linkage()
    (differing,) = struct.unpack("<i", run(build_kernel_trials(target), b"").output)
    if differing:
        result.faults.append(f"kernels differ from the portable ones; in the order of kernels.h, bits {differing:#b}")
    if target == M4:
        result.limit("the worst transform", result.worst_instructions, limits.FFT_INSTRUCTIONS)
    return result
