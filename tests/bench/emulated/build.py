"""Compiles the C module and the benchmark's programs, reusing objects whose inputs are unchanged."""

import hashlib
import os
import re
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from .catalog import HEADER, HERE, HOST, METHODS, MODULE, ROOT, BenchmarkError, Target
from .narrowing import narrowed

OUTPUT = ROOT / "artifacts/mcu"
INCLUDE_FOLDERS = (MODULE / "include", MODULE / "src", ROOT / "tests/native")
COMMON_FLAGS = ("-std=c99", "-O2", "-g", "-ffunction-sections", "-fdata-sections", "-Wall", "-Wextra", "-Werror")
FREESTANDING_FLAGS = ("-ffreestanding", "-fbuiltin", f"-I{HERE / 'libc'}")


def run_tool(command: Sequence[str | Path], text: str = "") -> str:
    """Runs a compiler or one of its utilities, and returns what it prints."""
    try:
        result = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    except FileNotFoundError as error:
        raise BenchmarkError(f"{command[0]} is not installed; docs/performance.md lists the packages") from error
    if result.returncode != 0:
        raise BenchmarkError(f"{command[0]} failed:\n{result.stderr}")
    return result.stdout


def compiler(target: Target) -> str:
    return "clang-22" if target.llvm_cpu else target.tool_prefix + "gcc"


@cache
def compiler_version(target: Target) -> str:
    return run_tool([compiler(target), "--version"])


@cache
def text_with_includes(source: Path) -> str:
    """A source and every project file that it may include."""
    files = [source]
    for file in files:
        for name in re.findall(r'#\s*include\s*"([^"]+)"', file.read_text()):
            found = ((folder / name).resolve() for folder in (file.parent, *INCLUDE_FOLDERS))
            files += [path for path in dict.fromkeys(found) if path.is_file() and path not in files]
    return "".join(file.read_text() for file in files)


def cached_build(
    target: Target, name: str, arguments: Sequence[str | Path], inputs: str, tool: str = "", piped: bool = False
) -> Path:
    """Runs the compiler or another tool, unless it has already run with these arguments and inputs."""
    key = hashlib.sha256(f"{compiler_version(target)}{arguments}{inputs}".encode()).hexdigest()[:12]
    output = OUTPUT / compiler(target) / name.format(key=key)
    if not output.exists():
        output.parent.mkdir(parents=True, exist_ok=True)
        unfinished = output.with_suffix(f".{os.getpid()}.part")
        run_tool([tool or compiler(target), *arguments, "-o", unfinished], inputs if piped else "")
        unfinished.replace(output)
    return output


def compile_source(target: Target, source: Path, role: str, flags: Sequence[str] = ()) -> Path:
    arguments = [*COMMON_FLAGS, *(f"-I{folder}" for folder in INCLUDE_FOLDERS)]
    arguments += [*(FREESTANDING_FLAGS if target.own_libc else ()), *target.flags, *flags, "-c", str(source)]
    arguments += ["-emit-llvm"] if target.llvm_cpu else []
    return cached_build(target, f"{role}-{source.stem}-{{key}}.o", arguments, text_with_includes(source))


def assemble_by_llvm(target: Target, role: str, assembly: str) -> Path:
    arguments = ["-triple=xtensa", *target.llvm_cpu, "-filetype=obj"]
    return cached_build(target, f"{role}-{{key}}.o", arguments, assembly, "llvm-mc-22", piped=True)


def generate_code(target: Target, role: str, bitcode: Sequence[Path], roots: Sequence[str] = ()) -> Path:
    """Makes one object of LLVM's files, with no inlining between them, and with only what `roots` reach.

    The linker cannot drop unused code itself, since a section for each function gives bad relocations.
    """
    joined = cached_build(target, f"{role}-{{key}}.bc", bitcode, "", "llvm-link-22")
    if roots:
        pruning = ["-passes=internalize,globaldce", f"-internalize-public-api-list={','.join(roots)}"]
        joined = cached_build(target, f"{role}-{{key}}.bc", [*pruning, joined], "", "opt-22")
    text = cached_build(target, f"{role}-{{key}}.s", [*target.llvm_cpu, joined], "", "llc-22")
    return assemble_by_llvm(target, role, narrowed(text.read_text()))


@cache
def internal_ram_bytes(target: Target) -> int:
    """What the real build allows the module on this board."""
    if not target.sdkconfig:
        return 0
    settings = [f"-DNANOPITCH_DIR={ROOT}", f"-DSDKCONFIG={';'.join(target.sdkconfig)}"]
    return int(run_tool(["cmake", *settings, "-P", HERE / "image_defaults.cmake"]).rpartition("=")[2])


def compile_module(target: Target, method_mask: int) -> list[Path]:
    options = {"NANOPITCH_METHOD_MASK": method_mask, "NANOPITCH_INTERNAL_RAM": internal_ram_bytes(target)}

    def compile_one(source: Path) -> Path:
        # A source that does not read an option is built once for all its values.
        flags = [f"-D{name}={value}" for name, value in options.items() if name in text_with_includes(source)]
        return compile_source(target, source, "module", flags)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(compile_one, sorted((MODULE / "src").rglob("*.c"))))


@dataclass(frozen=True)
class Image:
    """A linked program, and the function in it that is measured."""

    target: Target
    path: Path
    function: str
    module_objects: tuple[Path, ...]

    def inspect(self, utility: str, *arguments: str, text: str = "") -> str:
        # GNU's addr2line misses what LLVM has inlined.
        by_llvm = utility == "addr2line" and self.target.llvm_cpu
        tool = "llvm-addr2line-22" if by_llvm else self.target.tool_prefix + utility
        return run_tool([tool, *arguments, self.path], text)

    @cached_property
    def addresses(self) -> dict[str, int]:
        symbols = re.findall(r"^(\w+) \w (\S+)$", self.inspect("nm"), re.MULTILINE)
        return {symbol: int(address, 16) for address, symbol in symbols}

    def address_of(self, symbol: str) -> int:
        if symbol not in self.addresses:
            raise BenchmarkError(f"{self.path} has no {symbol}")
        return self.addresses[symbol]

    @cached_property
    def objects(self) -> list[tuple[range, str]]:
        rows = re.findall(r"^(\S+) *\|(\w+)\|.*OBJECT\|(\w+)\|", self.inspect("nm", "--format=sysv"), re.MULTILINE)
        return [(range(int(start, 16), int(start, 16) + int(size, 16)), name) for name, start, size in rows]

    def object_at(self, address: int) -> str | None:
        return next((name for span, name in self.objects if address in span), None)

    def section_bytes(self, section: str) -> int:
        line = re.search(rf"^\.{section} +(\d+)", self.inspect("size", "-A"), re.MULTILINE)
        return int(line[1]) if line else 0

    def library_calls(self) -> set[str]:
        """The compiler's and the C library's routines that the module's linked code calls."""
        symbols = run_tool([self.target.tool_prefix + "nm", *self.module_objects])
        needed = set(re.findall(r"^ +U (\w+)$", symbols, re.MULTILINE))
        defined = set(re.findall(r"^\w+ \w (\w+)$", symbols, re.MULTILINE))
        return (needed - defined) & self.addresses.keys()


def is_bitcode(file: Path) -> bool:
    return file.read_bytes().startswith(b"BC")


def link(target: Target, program: str, function: str, module: list[Path], kept: Sequence[str] = ()) -> Image:
    """Joins a program of guest/ to the objects under test, and drops what neither it nor `kept` reaches."""
    system = "system_host" if target == HOST else "system_bare"
    harness = [compile_source(target, HERE / f"guest/{name}.c", "harness") for name in (program, system)]
    libc = [compile_source(target, HERE / f"libc/{name}.c", "libc", ["-fno-builtin"]) for name in target.own_libc]
    script = HERE / "guest/image.ld"
    if target.llvm_cpu:
        harness = [generate_code(target, "harness", harness)]
        called = run_tool([target.tool_prefix + "nm", "--undefined-only", "--just-symbols", *harness]).split()
        if is_bitcode(module[0]):
            module = [generate_code(target, "module", module, [*kept, *called])]
        libc = [generate_code(target, "libc", libc)]
        inputs = ["--no-relax", f"-T{script}", *map(str, harness + module + libc)]
        path = cached_build(target, f"{program}-{{key}}.elf", inputs, script.read_text(), target.tool_prefix + "ld")
        return Image(target, path, function, tuple(module))

    arguments = [*target.flags, "-Wl,--gc-sections", *(f"-Wl,-u,{name}" for name in kept)]
    arguments += map(str, harness + module + libc)
    if target != HOST:
        arguments += ["-nostdlib", f"-T{script}", *([] if target.own_libc else ["-lc"]), "-lgcc"]
    path = cached_build(target, f"{program}-{{key}}.elf", arguments, script.read_text())
    return Image(target, path, function, tuple(module))


@cache
def build_tracker(target: Target, method: str) -> Image:
    """The whole public API with one method."""
    api = re.findall(r"^NANOPITCH_API .*?(\w+)\(", HEADER, re.MULTILINE)
    return link(target, "track", "nanopitch_process", compile_module(target, 1 << METHODS[method]), api)


@cache
def build_transform(target: Target) -> Image:
    return link(target, "transform", f"np_{target.kernels}_real_fft", compile_module(target, 0))


@cache
def build_kernel_trials(target: Target) -> Image:
    return link(target, "kernels", f"np_{target.kernels}_matrix_product", compile_module(target, 0))


@cache
def build_loops(target: Target) -> Image:
    source = HERE / f"guest/loops_{target.kernels}.s"
    if target.llvm_cpu:
        loops = assemble_by_llvm(target, "loops", source.read_text())
    else:
        loops = cached_build(target, "loops-{key}.o", [*target.flags, "-c", source], source.read_text())
    return link(target, "loops", "count_down", [loops], ["count_down", "table", "heap"])


def build_with_meter(name: str, model: str, *flags: str) -> Path:
    sources = [HERE / f"host/{part}.c" for part in (name, model, "meter", "image")]
    arguments = [*COMMON_FLAGS, "-flto", *map(str, sources), *flags]
    return cached_build(HOST, f"{name}-{{key}}", arguments, "".join(map(text_with_includes, sources)))


@cache
def build_emulator(target: Target) -> list[str]:
    """The command that runs an image, metered."""
    if target == HOST:
        return []
    if not target.qemu:
        return [str(build_with_meter("cortex_m4", "stm32f4_model", "-lunicorn"))]
    # QEMU 9 retired the first plugin interface, but none of the calls that ours makes.
    major_version = int(re.findall(r"version (\d+)", run_tool([target.qemu[0], "--version"]))[0])
    interface = f"-DPLUGIN_INTERFACE_VERSION={1 if major_version < 9 else 2}"
    plugin = build_with_meter("qemu_plugin", "esp32_model", "-shared", "-fPIC", "-Wl,-Bsymbolic", interface)
    return [*target.qemu, "-plugin", str(plugin).replace(",", ",,")]
