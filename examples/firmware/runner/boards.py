"""The emulated boards: how to build for each, and how to run on it."""

import functools
from dataclasses import dataclass
from pathlib import Path

from tools import FIRMWARE, OUT, ROOT, run, run_bytes

WARNINGS = ["-std=c99", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"]
INCLUDES = [f"-I{ROOT / 'include'}", f"-I{FIRMWARE / 'board'}"]
LIBRARY = ["-p", "interpixel", "--lib", "--locked", "--crate-type", "staticlib", "--features", "ffi,panic-handler"]


@functools.cache
def library(target: str | None, profile: str = "small") -> Path:
    """Builds the static library for a Rust target, or for the host."""
    cargo = [ROOT / "scripts" / "cargo-cross", target, "rustc"] if target else ["cargo", "rustc"]
    folder = OUT / (target or "host")
    run(*cargo, *LIBRARY, "--profile", profile, "--target-dir", folder)
    return folder / (target or "") / profile / "libinterpixel.a"


@dataclass(frozen=True)
class Board:
    name: str
    target: str
    prefix: str
    flags: str
    qemu: str
    # Flash start and size, RAM start and size.
    memory: tuple[int, int, int, int]
    small: bool = False

    def gcc(self, *arguments: object) -> str:
        return run(f"{self.prefix}-gcc", *self.flags.split(), *arguments)

    def compile(self, source: Path, folder: Path, *flags: str) -> Path:
        out = folder / f"{source.stem}.o"
        self.gcc(*WARNINGS, *INCLUDES, f"-I{folder}", "-Os", "-ffreestanding", *flags, "-c", source, "-o", out)
        return out

    def link(self, out: Path, *inputs: object) -> Path:
        names = ("FLASH_START", "FLASH_SIZE", "RAM_START", "RAM_SIZE")
        memory = [f"-Wl,--defsym={name}={value}" for name, value in zip(names, self.memory, strict=True)]
        script = FIRMWARE / "board" / "link.ld"
        self.gcc("-nostdlib", *memory, "-T", script, "-Wl,--gc-sections,-z,noexecstack", *inputs, "-o", out)
        return out

    def libraries(self) -> list[object]:
        """Debian has newlib for Arm alone. On RV32 the library's own memcpy serves."""
        return [library(self.target), *(["-lc"] if self.prefix == "arm-none-eabi" else []), "-lgcc"]

    def harness(self, folder: Path) -> list[Path]:
        return [self.compile(FIRMWARE / "board" / name, folder) for name in ("harness.c", "bare.c")]

    def run(self, program: Path) -> bytes:
        quiet = ["-display", "none", "-monitor", "none", "-serial", "none", "-chardev", "stdio,id=out"]
        semihosting = ["-semihosting-config", "enable=on,target=native,chardev=out"]
        return run_bytes(
            *self.qemu.split(), *quiet, *semihosting, "-icount", "shift=0", "-kernel", program, seconds=300
        )


MIB = 1 << 20
M4F = Board(
    "m4f",
    "thumbv7em-none-eabihf",
    "arm-none-eabi",
    "-mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -DCLOCK_MHZ=25",
    "qemu-system-arm -M mps2-an386",
    (0, 4 * MIB, 0x2000_0000, 4 * MIB),
)
M0 = Board(
    "m0",
    "thumbv6m-none-eabi",
    "arm-none-eabi",
    "-mcpu=cortex-m0 -mthumb -DCLOCK_MHZ=16",
    "qemu-system-arm -M microbit",
    (0, 256 * 1024, 0x2000_0000, 16 * 1024),
    small=True,
)
RV32 = Board(
    "rv32",
    "riscv32imac-unknown-none-elf",
    "riscv64-unknown-elf",
    "-march=rv32imac -mabi=ilp32",
    "qemu-system-riscv32 -M virt -bios none",
    (0x8000_0000, 4 * MIB, 0x8040_0000, 4 * MIB),
)
BOARDS = {board.name: board for board in (M4F, M0, RV32)}


def run_on_host(part: Path, folder: Path) -> bytes:
    program = folder / f"{part.stem}-host"
    sources = [part, FIRMWARE / "board" / "harness.c", FIRMWARE / "board" / "host.c"]
    run("cc", *WARNINGS, *INCLUDES, f"-I{folder}", "-O1", *sources, library(None), "-o", program)
    return run_bytes(program)
