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
    allowed_calls: frozenset[str] = frozenset({"memcpy", "memmove", "memset"})


HOST = Target("host", "host", "", ())
M4 = Target("m4", "Cortex-M4", "arm-none-eabi-", ("-mcpu=cortex-m4", "-mthumb", "-mfloat-abi=soft"))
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
    "fused": Budget(100_000, 12 * 1024, 32 * 1024),
    "fused-lite": Budget(49_000, 8 * 1024, 24 * 1024),
    "complex": Budget(60_000, 8 * 1024, 16 * 1024),
}
OTHER_METHODS_BUDGET = Budget(400_000)
STACK_BUDGET_BYTES = 8 * 1024  # on every core; FindINTEROP-NanoPitch.Native.cmake counts on it
FFT_BUDGET_INSTRUCTIONS = 18_447  # CMSIS-DSP's arm_rfft_q15


def header_constants(prefix: str) -> dict[str, int]:
    """The public header's PREFIX_SOME_NAME = n, as {"some-name": n}."""
    header = (MODULE / "include/nanopitch.h").read_text()
    pairs = re.findall(rf"\b{prefix}_(\w+) = (\d+)", header)
    return {name.lower().replace("_", "-"): int(value) for name, value in pairs}


METHODS = header_constants("NANOPITCH_METHOD")
OPTIONS = header_constants("NANOPITCH_OPTION")
