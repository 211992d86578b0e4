"""Runs the tools, and says how to install one that is missing."""

import shutil
import subprocess
from pathlib import Path

FIRMWARE = Path(__file__).resolve().parent.parent
ROOT = FIRMWARE.parent.parent
OUT = ROOT / "target" / "firmware"

INSTALL = {
    "cargo": "install Rust with rustup",
    "cc": "apt-get install build-essential",
    "arm-none-eabi-gcc": "apt-get install gcc-arm-none-eabi libnewlib-arm-none-eabi",
    "riscv64-unknown-elf-gcc": "apt-get install gcc-riscv64-unknown-elf",
    "qemu-system-arm": "apt-get install qemu-system-arm",
    "qemu-system-riscv32": "apt-get install qemu-system-misc",
    "defmt-print": "cargo install --locked defmt-print",
}


class Failure(Exception):
    """Something that the user has to put right."""


def require_tools() -> None:
    missing = [f"{tool} is missing: {how}" for tool, how in INSTALL.items() if not shutil.which(tool)]
    if missing:
        raise Failure("\n".join(missing))


def run_bytes(*command: object, folder: Path = ROOT, data: bytes = b"", seconds: int = 1200) -> bytes:
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, cwd=folder, input=data, capture_output=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired as error:
        raise Failure(f"{' '.join(words)}\ndid not end in {seconds} s") from error
    if done.returncode:
        said = (done.stdout[-1000:] + done.stderr[-4000:]).decode(errors="replace")
        raise Failure(f"{' '.join(words)[:600]}\nended with status {done.returncode}:\n{said}")
    return done.stdout


def run(*command: object, folder: Path = ROOT) -> str:
    return run_bytes(*command, folder=folder).decode()


def command(*arguments: object) -> str:
    """Runs the interpixel command on the host."""
    return run("cargo", "run", "--quiet", "--locked", "-p", "interpixel-cli", "--", *arguments, folder=ROOT)
