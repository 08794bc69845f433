"""What is measured: the cores, their boards and the methods."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
MODULE = ROOT / "native-interop"
HOP_SAMPLES = 80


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
    sdkconfig: tuple[str, ...] = ()  # those of its ESP-IDF options that our build looks at

    @property
    def has_psram(self) -> bool:
        return "CONFIG_SPIRAM" in self.sdkconfig

    @property
    def hops_per_block(self) -> float:
        return self.block_samples / HOP_SAMPLES


ALLOWED_CALLS = frozenset({"memcpy", "memmove", "memset"})
HOST = Target("host", "host", "", ())
M4 = Target(
    "m4",
    "Cortex-M4",
    "arm-none-eabi-",
    ("-mcpu=cortex-m4", "-mthumb", "-mfloat-abi=soft"),
    kernels="arm",
    clock_mhz=168,
    block_samples=HOP_SAMPLES,
)
RV32 = Target(
    "rv32",
    "rv32imc",
    "riscv64-unknown-elf-",
    ("-march=rv32imc", "-mabi=ilp32"),
    ("qemu-riscv32",),
    own_libc=("string",),
)
# No QEMU core is an ESP32, but this one has the options that esp-idf/ names and the windowed ABI. The lx106's
# binutils link and inspect any Xtensa object.
XTENSA = Target(
    "lx6",
    "Xtensa LX6",
    "xtensa-lx106-elf-",
    (
        "--target=xtensa",
        "-fomit-frame-pointer",
        "-fno-builtin-memcpy",  # as ESP-IDF builds
        "-fno-builtin-memset",
        f"-I{HERE / 'esp-idf'}",
        "-D__XCHAL_HAVE_MAC16=1",
        "-D__XCHAL_HAVE_CLAMPS=0",  # as Espressif's GCC has it, wrongly
    ),
    ("qemu-xtensa", "-cpu", "de212"),
    own_libc=("string",),
    kernels="xtensa",
    llvm_cpu=("-mcpu=esp32", "-mattr=-mul32high,-fp"),
    clock_mhz=240,
    block_samples=256,
    sdkconfig=("CONFIG_IDF_TARGET_ESP32", "CONFIG_SPIRAM", "CONFIG_SPIRAM_MODE_QUAD"),  # ESP32_BLE_REV3
)
PLAIN_ESP32 = replace(XTENSA, name="lx6-plain", title="LX6, no PSRAM", sdkconfig=("CONFIG_IDF_TARGET_ESP32",))
CORES = (M4, RV32, XTENSA)
TARGETS = {target.name: target for target in (*CORES, PLAIN_ESP32)}

# A 32-byte line at 240 MHz, over a 40 MHz bus. Flash moves two bits a clock, and PSRAM four.
FLASH_LINE_CYCLES = (24 + 128) * 6
PSRAM_LINE_CYCLES = (14 + 64) * 6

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
