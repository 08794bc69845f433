"""Runs an image on its emulator, or on the host, and collects the instruction counts."""

import os
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass, field

from .build import Image, build_emulator
from .catalog import HOST, BenchmarkError


class ProgramError(BenchmarkError):
    """An image ended with an error."""

    def __init__(self, image: Image, exit_code: int, message: str) -> None:
        super().__init__(f"the program ended with code {exit_code} on {image.target.title}. {message}".strip())
        self.exit_code = exit_code


@dataclass(frozen=True)
class Run:
    output: bytes
    calls: list[int] = field(default_factory=list)  # the instructions in each call of the measured function
    executions: Counter[int] = field(default_factory=Counter)  # by address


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


def run(image: Image, job: bytes) -> Run:
    if image.target == HOST:
        return Run(execute(image, job))

    with tempfile.NamedTemporaryFile("r") as report:
        function, end = (str(image.address_of(symbol)) for symbol in (image.function, "harness_end"))
        result = Run(execute(image, job, METER_REPORT=report.name, METER_FUNCTION=function, METER_HARNESS_END=end))
        for kind, *numbers in map(str.split, report):
            if kind == "call":
                result.calls.append(int(numbers[0]))
            else:
                result.executions[int(numbers[0])] += int(numbers[1])
    if not result.calls:
        raise BenchmarkError(f"no call of {image.function} was counted on {image.target.title}")
    return result
