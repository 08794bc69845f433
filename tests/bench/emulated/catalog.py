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
    llvm_cpu: tuple[str, ...] = ()  # with these, LLVM compiles it in place of GCC
    clock_mhz: int = 0  # of the board whose time is modelled, if there is one
    block_samples: int = 0  # what that board's firmware captures between calls


ALLOWED_CALLS = frozenset({"memcpy", "memmove", "memset"})
HOST = Target("host", "host", "", ())
M4 = Target(
    "m4",
    "Cortex-M4",
    "arm-none-eabi-",
    ("-mcpu=cortex-m4", "-mthumb", "-mfloat-abi=soft"),
    kernels="arm",
    clock_mhz=168,
    block_samples=80,
)
RV32 = Target(
    "rv32",
    "rv32imc",
    "riscv64-unknown-elf-",
    ("-march=rv32imc", "-mabi=ilp32"),
    ("qemu-riscv32",),
    own_libc=("string",),
)
# No QEMU core is an ESP32, but this one has the options that LX6_OPTIONS names and the windowed ABI. The
# lx106's binutils link and inspect any Xtensa object.
LX6_OPTIONS = ("MAC16", "LOOPS", "CLAMPS", "NSA", "MINMAX")
XTENSA = Target(
    "lx6",
    "Xtensa LX6",
    "xtensa-lx106-elf-",
    (
        "--target=xtensa",
        "-fomit-frame-pointer",
        "-fno-builtin-memcpy",  # as ESP-IDF builds
        "-fno-builtin-memset",
        "-DNANOPITCH_INTERNAL_RAM=24576",
        *(f"-D__XCHAL_HAVE_{option}=1" for option in LX6_OPTIONS),
    ),
    ("qemu-xtensa", "-cpu", "de212"),
    own_libc=("string",),
    kernels="xtensa",
    llvm_cpu=("-mcpu=esp32", "-mattr=-mul32high,-fp"),
    clock_mhz=240,
    block_samples=256,
)
TARGETS = {target.name: target for target in (M4, RV32, XTENSA)}


@dataclass(frozen=True)
class Budget:
    """Limits on the worst hop, and on memory on the Cortex-M4; None is no limit."""

    m4_instructions: int
    lx6_instructions: int | None = None
    ram_bytes: int | None = None
    flash_bytes: int | None = None


BUDGETS = {
    "fused": Budget(90_000, 150_000, 12 * 1024, 48 * 1024),
    "fused-lite": Budget(49_000, 90_000, 8 * 1024, 24 * 1024),
    "complex": Budget(60_000, 110_000, 8 * 1024, 16 * 1024),
}
OTHER_METHODS_BUDGET = Budget(400_000)
DOUBLE_RATE_BUDGET_INSTRUCTIONS = 6_000  # what 16 kHz capture may add on the Cortex-M4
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
