"""Users of CMake and pkg-config."""

import os
import re
import shlex
from functools import partial
from pathlib import Path

from workbench import OPENCV, UNOPTIMISED, WARNINGS, Bench, expect, expect_refusal, run


def check_program(bench: Bench, program: Path, shared: bool, env: dict[str, str] | None = None) -> None:
    bench.check_output(program, env=env)
    expect("needs the shared library", "[libinterpixel.so." in run("readelf", "-d", program), shared)


def package(bench: Bench, shared: bool) -> None:
    variables = {"CMAKE_PREFIX_PATH": bench.prefix, "VERSION": bench.version, "BUILD_SHARED_LIBS": shared}
    build = bench.build(bench.consumer, f"package-{shared}", None, FROM="package", **variables)
    check_program(bench, build / "consumer", shared)


def pkg_config(bench: Bench, shared: bool) -> None:
    def ask(*options: str) -> list[str]:
        env = {"PKG_CONFIG_LIBDIR": str(bench.prefix / "lib" / "pkgconfig")}
        return shlex.split(run("pkg-config", *options, "interpixel", env=env))

    expect("the version", ask("--modversion"), [bench.version])
    libraries = ask("--libs") if shared else ["-Wl,-Bstatic", *ask("--static", "--libs"), "-Wl,-Bdynamic"]
    program = bench.compile(*ask("--cflags"), *libraries)
    check_program(bench, program, shared, {"LD_LIBRARY_PATH": str(bench.prefix / "lib")})


def subproject(bench: Bench, how: str, shared: bool) -> None:
    variables = {"FROM": how, "SOURCE": bench.source, "BUILD_SHARED_LIBS": shared}
    build = bench.build(bench.consumer, f"{how}-{shared}", UNOPTIMISED if how == "git" else None, **variables)
    check_program(bench, build / "consumer", shared)


def rebuild(bench: Bench) -> None:
    def build() -> Path:
        return (
            bench.build(bench.consumer, "rebuild", UNOPTIMISED, FROM="subdirectory", SOURCE=bench.source) / "consumer"
        )

    linked = build().stat().st_mtime_ns
    expect("the program's date after a build with no change", build().stat().st_mtime_ns, linked)
    files = (bench.source / "src" / "ffi").rglob("*.rs")
    file = next(file for file in files if "fn ipx_version" in file.read_text())
    original = file.read_text()
    try:
        file.write_text(original.replace('env!("CARGO_PKG_VERSION")', '"edited"'))
        expect("the version after an edit", run(build()).split(":")[0], "edited")
    finally:
        file.write_text(original)


def example(bench: Bench, source: Path) -> None:
    compiler = ["cc", "-std=c99"] if source.suffix == ".c" else ["c++", "-std=c++17"]
    flags = ["-isystem", OPENCV, "-lopencv_imgproc", "-lopencv_core"] if source.stem == "opencv" else []
    program, library = bench.folder / "example", bench.prefix / "lib" / "libinterpixel.a"
    run(*compiler, *WARNINGS, f"-I{bench.prefix / 'include'}", source, library, *flags, "-lm", "-o", program)
    expect("prints something", bool(run(program, folder=bench.folder, seconds=60)), True)


def cross(bench: Bench) -> None:
    # This prefers Debian's Rust, where it is installed. It has no such target, so `core` gets built.
    env = {"PATH": f"/usr/bin:{os.environ['PATH']}"}
    toolchain = bench.source / "cmake" / "toolchains" / "cortex-m4f.cmake"
    prefix = bench.install("m4f", env, CMAKE_TOOLCHAIN_FILE=toolchain)
    for how, where in [("package", {"CMAKE_PREFIX_PATH": prefix}), ("subdirectory", {"SOURCE": bench.source})]:
        build = bench.build(bench.consumer, f"m4f-{how}", env, FROM=how, CMAKE_TOOLCHAIN_FILE=toolchain, **where)
        bench.check_output(
            "qemu-system-arm", "-M", "mps2-an386", "-nographic", "-semihosting", "-kernel", build / "consumer"
        )


def target_choice(bench: Bench) -> None:
    def choose(compiler: str, flags: str, **variables: object) -> str:
        variables |= {"CMAKE_SYSTEM_NAME": "Generic", "CMAKE_TRY_COMPILE_TARGET_TYPE": "STATIC_LIBRARY"}
        variables |= {"CMAKE_C_COMPILER": compiler, "CMAKE_C_FLAGS": flags, "SOURCE": bench.source}
        run("cmake", "-E", "rm", "-rf", bench.folder / "choice")
        said = bench.configure(bench.consumer, "choice", None, FROM="subdirectory", **variables)
        return " ".join(re.findall(r"Rust target (\S+), profile small", said))

    arm, riscv = "arm-none-eabi-gcc", "riscv64-unknown-elf-gcc"
    for compiler, flags, target in [
        (arm, "-mcpu=cortex-m0plus", "thumbv6m-none-eabi"),
        (arm, "-mcpu=cortex-m3", "thumbv7m-none-eabi"),
        (arm, "-mcpu=cortex-m4 -mfloat-abi=softfp", "thumbv7em-none-eabi"),
        (arm, "-mcpu=cortex-m33 -mfloat-abi=hard", "thumbv8m.main-none-eabihf"),
        (arm, "-mcpu=cortex-m4 -mno-unaligned-access", "thumbv7em-none-eabi-aligned"),
        (riscv, "-march=rv32imfc -mabi=ilp32f", "riscv32imfc-unknown-none-elf"),
        (riscv, "-march=rv32imac -mabi=ilp32", "riscv32imac-unknown-none-elf"),
        (riscv, "-march=rv32imafc -mabi=ilp32f", "riscv32imafc-unknown-none-elf"),
    ]:
        expect(flags, choose(compiler, flags), target)
    expect("add_compile_options", choose(arm, "", OPTIONS="-mcpu=cortex-m7;-mfloat-abi=hard"), "thumbv7em-none-eabihf")
    expect(
        "the override", choose(arm, "-mcpu=cortex-r5", INTERPIXEL_RUST_TARGET="armv7r-none-eabi"), "armv7r-none-eabi"
    )
    for flags, variables, advice in [
        ("-mcpu=cortex-r5", {}, "cannot tell which Rust target"),
        ("-mcpu=cortex-m3", {"INTERPIXEL_RUST_TARGET": "thumb"}, "Rust has no target 'thumb'"),
        ("-mcpu=cortex-m3", {"INTERPIXEL_PROFILE": "dev"}, "must be release, small or c-debug"),
    ]:
        expect_refusal(advice, partial(choose, arm, flags, **variables))


def missing_rust(bench: Bench) -> None:
    on_path_only = partial(bench.configure, bench.source, CMAKE_FIND_USE_CMAKE_SYSTEM_PATH=False)
    expect_refusal("or use a package", partial(on_path_only, "without-rust", bench.no_rust))
    # A Rust that has neither the target nor the source to build it from.
    tools = bench.folder / "lone-rust"
    tools.mkdir()
    for name in ("cargo", "rustc"):
        (tools / name).write_text(f"#!/bin/sh\necho {tools}\n")
        (tools / name).chmod(0o755)
    env = bench.no_rust | {"PATH": f"{tools}:{bench.no_rust['PATH']}"}
    lone = partial(on_path_only, "lone", env, INTERPIXEL_RUST_TARGET="aarch64-apple-darwin")
    expect_refusal("Run: rustup target add aarch64-apple-darwin", lone)


def source_untouched(bench: Bench) -> None:
    expect("changes in the source tree", bench.git("status", "--porcelain", "--ignored"), "")
