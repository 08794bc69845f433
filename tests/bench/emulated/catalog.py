"""What is measured: the cores, the methods and their budgets."""

import re
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
MODULE = ROOT / "native-interop"


class BenchmarkError(Exception):
    """The benchmark cannot run; the message says why."""


@dataclass(frozen=True)
class Target:
    """A core, its compiler and its emulator."""

    name: str
    title: str
    tool_prefix: str
    flags: tuple[str, ...]
    qemu: tuple[str, ...] = ()  # the Cortex-M4 runs on Unicorn
    own_libc: tuple[str, ...] = ()  # files of libc/, for a compiler that has no C library
    kernels: str = "portable"  # the folder of src/kernels that it runs
    allowed_calls: frozenset[str] = frozenset({"memcpy", "memmove", "memset"})


HOST = Target("host", "host", "", ())
M4 = Target("m4", "Cortex-M4", "arm-none-eabi-", ("-mcpu=cortex-m4", "-mthumb", "-mfloat-abi=soft"), kernels="arm")
RV32 = Target(
    "rv32",
    "rv32imc",
    "riscv64-unknown-elf-",
    ("-march=rv32imc", "-mabi=ilp32"),
    ("qemu-riscv32",),
    own_libc=("string",),
)
# The lx106 divides in software. The ESP32, which it stands in for, has these four instructions.
XTENSA = Target(
    "xtensa",
    "Xtensa lx106",
    "xtensa-lx106-elf-",
    (),
    ("qemu-xtensa", "-cpu", "lx106"),
    own_libc=("string", "division"),
    allowed_calls=M4.allowed_calls | {"__divsi3", "__udivsi3", "__modsi3", "__umodsi3"},
)
TARGETS = {target.name: target for target in (M4, RV32, XTENSA)}


@dataclass(frozen=True)
class Budget:
    """Limits on the Cortex-M4; None is no limit."""

    worst_instructions: int
    ram_bytes: int | None = None
    flash_bytes: int | None = None


BUDGETS = {
    "fused": Budget(90_000, 12 * 1024, 48 * 1024),
    "fused-lite": Budget(49_000, 8 * 1024, 24 * 1024),
    "complex": Budget(60_000, 8 * 1024, 16 * 1024),
}
OTHER_METHODS_BUDGET = Budget(400_000)
STACK_BUDGET_BYTES = 8 * 1024  # on every core; FindINTEROP-NanoPitch.Native.cmake counts on it
FFT_BUDGET_INSTRUCTIONS = 18_447  # CMSIS-DSP's arm_rfft_q15


HEADER = (MODULE / "include/nanopitch.h").read_text()
METHOD_ROWS = [
    (name.replace("_", "-"), int(number), int(stack_bytes))
    for name, number, stack_bytes in re.findall(r"X\(\w+, (\w+), (\d+), \d+, (\d+)\)", HEADER)
]
METHODS = {name: number for name, number, _ in METHOD_ROWS}
STATED_STACK_BYTES = {name: stack_bytes for name, _, stack_bytes in METHOD_ROWS}
OPTIONS = {
    name.lower().replace("_", "-"): int(bit) for name, bit in re.findall(r"\bNANOPITCH_OPTION_(\w+) = (\d+)", HEADER)
}
