"""Runs an image on its emulator, or on the host, and collects what the meter counted."""

import os
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from enum import IntEnum

from .build import Image, build_emulator
from .catalog import FLASH_LINE_CYCLES, HOST, PSRAM_LINE_CYCLES, BenchmarkError


class ProgramError(BenchmarkError):
    """An image ended with an error."""

    def __init__(self, image: Image, exit_code: int, message: str) -> None:
        super().__init__(f"the program ended with code {exit_code} on {image.target.title}. {message}".strip())
        self.exit_code = exit_code


class Heap(IntEnum):
    """Where the state and the audio are. An STM32 has no PSRAM, so its two cases are alike."""

    INTERNAL = 0
    IN_PSRAM = 1


def counter_for_each_heap() -> dict[Heap, Counter[int]]:
    return {heap: Counter() for heap in Heap}


@dataclass(frozen=True)
class Run:
    output: bytes
    calls: list[int] = field(default_factory=list)  # the instructions in each call of the measured function
    executions: Counter[int] = field(default_factory=Counter)  # by address

    # From the board's model, in a timed run.
    call_cycles: list[list[int]] = field(default_factory=list)  # by heap
    core_cycles: Counter[int] = field(default_factory=Counter)  # by address, without waits for memory
    lines: dict[Heap, Counter[int]] = field(default_factory=counter_for_each_heap)  # waited for, by address
    wait_cycles: dict[Heap, Counter[int]] = field(default_factory=counter_for_each_heap)

    def add(self, kind: str, numbers: list[int]) -> None:
        """Takes in a line of the report that host/meter.h describes."""
        if kind == "call":
            self.calls.append(numbers[0])
            self.call_cycles.append(numbers[1:])
        elif kind == "at":
            address, executions, cycles = numbers
            self.executions[address] += executions
            self.core_cycles[address] += cycles
        else:
            heap, address, lines, cycles = numbers
            self.lines[Heap(heap)][address] += lines
            self.wait_cycles[Heap(heap)][address] += cycles


def execute(image: Image, job: bytes, **settings: str) -> bytes:
    # From a file, reads are never partial.
    with tempfile.TemporaryFile() as source:
        source.write(job)
        source.seek(0)
        command = [*build_emulator(image.target), str(image.path)]
        result = subprocess.run(command, stdin=source, capture_output=True, env=os.environ | settings, check=False)
    if result.returncode != 0:
        raise ProgramError(image, result.returncode, result.stderr.decode(errors="replace"))
    return result.stdout


def run(image: Image, job: bytes, timed: str = "") -> Run:
    """Counts the image's measured function, or counts and times the function that `timed` names."""
    if image.target == HOST:
        return Run(execute(image, job))

    function = timed or image.function
    symbols = {f"METER_{name.upper()}": name for name in ("harness_end", "flash_start", "tables_start")}
    symbols["METER_FUNCTION"] = function
    settings = {name: str(image.address_of(symbol)) for name, symbol in symbols.items()}
    settings |= {"METER_IMAGE": str(image.path), "METER_TIMED": "1" if timed else "0"}
    settings |= {"METER_FLASH_LINE_CYCLES": str(FLASH_LINE_CYCLES), "METER_PSRAM_LINE_CYCLES": str(PSRAM_LINE_CYCLES)}
    with tempfile.NamedTemporaryFile("r") as report:
        result = Run(execute(image, job, METER_REPORT=report.name, **settings))
        for kind, *numbers in map(str.split, report):
            result.add(kind, list(map(int, numbers)))
    if not result.calls:
        raise BenchmarkError(f"no call of {function} was counted on {image.target.title}")
    return result
