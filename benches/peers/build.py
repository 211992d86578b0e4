"""Builds the library as it ships, and the shims around it, in target/bench."""

import functools
import os
import shutil
import subprocess
from pathlib import Path

SOURCES = Path(__file__).resolve().parent
ROOT = SOURCES.parent.parent
OUT = ROOT / "target" / "bench"
ARCHIVE = ROOT / "target" / "release" / "libinterpixel.a"
HEADER = ROOT / "include" / "interpixel.h"
CARGO = "cargo rustc -p interpixel --lib --release --crate-type staticlib --features ffi,panic-handler"
FLAGS = ["-O3", "-fPIC", "-Wall", "-Wextra", "-Werror", f"-I{HEADER.parent}"]
INSTALL = {"cargo": "see https://rustup.rs", "cc": "apt-get install gcc", "c++": "apt-get install g++"}


class BenchError(Exception):
    """The benchmark cannot give a figure that means anything."""


def run(*command: str | Path, hint: str = "") -> None:
    tool = str(command[0])
    if not shutil.which(tool):
        raise BenchError(f"{tool} is missing: {INSTALL[tool]}")
    # Empty flags outrank those of any Cargo configuration, such as a target-cpu.
    environment = os.environ | {"CARGO_ENCODED_RUSTFLAGS": "", "CARGO_TARGET_DIR": str(ROOT / "target")}
    if subprocess.run(command, cwd=ROOT, env=environment, check=False).returncode:
        raise BenchError(f"{tool} failed. {hint}".strip())


def is_stale(product: Path, *sources: Path) -> bool:
    return not product.exists() or any(source.stat().st_mtime > product.stat().st_mtime for source in sources)


def link(sources: list[Path], archive: Path, product: Path) -> None:
    linking = ["-shared", "-Wl,-Bsymbolic,--gc-sections"]
    run("cc", "-std=c99", "-pedantic", *FLAGS, *sources, *linking, archive, "-lm", "-o", product)


@functools.cache
def shim() -> Path:
    run(*CARGO.split(), "--quiet")
    product, sources = OUT / "shim.so", sorted(SOURCES.glob("*.c"))
    if is_stale(product, ARCHIVE, HEADER, SOURCES / "job.h", Path(__file__), *sources):
        link(sources, ARCHIVE, product)
    return product


def cgal() -> Path:
    """Links against the shim, so that a change to the library does not compile CGAL again."""
    product, source = OUT / "cgal.so", SOURCES / "cgal_job.cpp"
    if is_stale(product, source, HEADER, SOURCES / "job.h", Path(__file__)):
        flags = ["-std=c++17", "-DNDEBUG", *FLAGS, "-shared"]
        run("c++", *flags, source, shim(), "-o", product, hint="If CGAL is missing: apt-get install libcgal-dev")
    return product
