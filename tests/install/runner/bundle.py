"""Users of the firmware bundle, who have no Rust."""

import functools
import re
import runpy
import shlex
import shutil
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import camera
import frame
import tools
from boards import M0, M4F, MIB, RV32, Board, run_on_host
from host_package import check_contents
from tools import FIRMWARE, OUT
from workbench import Bench, Failure, expect, expect_refusal, run

PARTS = ["blobs", "map"]
# Any function might make an unaligned access, so more of them run where that traps.
ALIGNED_PARTS = [*PARTS, "blobs_colour", "blobs_rest", "rows", "edits", "contours", "segment", "pyramid_small"]
ALIGNED_PARTS += ["blobs_local", "markers", "gmap", "volume", "drt", "drt_move"]
KIB = 1024
# Each machine's clock in MHz, and its memory.
MACHINES = {
    "microbit": (16, M0.memory),
    "mps2-an385": (25, M4F.memory),
    "mps2-an386": (25, M4F.memory),
    "mps2-an500": (25, M4F.memory),
    "mps2-an505": (20, (0x1000_0000, 4 * MIB, 0x3800_0000, 2 * MIB)),
    "mps3-an547": (32, (0, 512 * KIB, 0x2000_0000, 512 * KIB)),
}


def arm(core: str, abi: str, target: str, machine: str) -> Board:
    clock, memory = MACHINES[machine]
    flags, qemu = f"-mcpu=cortex-{core} -mfloat-abi={abi} -DCLOCK_MHZ={clock}", f"qemu-system-arm -M {machine}"
    return Board(f"{core} {abi} on {machine}", target, M4F.prefix, flags, qemu, memory, machine == "microbit")


def aligned(board: Board) -> Board:
    """With this flag, the start-up code makes unaligned access trap."""
    flags = f"{board.flags} -mno-unaligned-access"
    return replace(board, name=f"{board.name}, aligned", target=f"{board.target}-aligned", flags=flags)


def riscv(architecture: str, abi: str, lacks: str) -> Board:
    """The emulated core lacks the other extensions, so a stray instruction faults."""
    qemu = f"{RV32.qemu} -cpu rv32" + "".join(f",{extension}=false" for extension in lacks)
    flags = f"-march=rv32{architecture} -mabi={abi}"
    return Board(
        f"rv32{architecture}", f"riscv32{architecture}-unknown-none-elf", RV32.prefix, flags, qemu, RV32.memory
    )


CORES = [
    arm("m0plus", "soft", "thumbv6m-none-eabi", "microbit"),
    arm("m3", "soft", "thumbv7m-none-eabi", "mps2-an385"),
    arm("m4", "soft", "thumbv7em-none-eabi", "mps2-an386"),
    arm("m4", "softfp", "thumbv7em-none-eabi", "mps2-an386"),
    arm("m4", "hard", "thumbv7em-none-eabihf", "mps2-an386"),
    arm("m7", "soft", "thumbv7em-none-eabi", "mps2-an500"),
    arm("m7", "hard", "thumbv7em-none-eabihf", "mps2-an500"),
    arm("m33", "soft", "thumbv8m.main-none-eabi", "mps2-an505"),
    arm("m33", "hard", "thumbv8m.main-none-eabihf", "mps2-an505"),
    arm("m55", "soft", "thumbv8m.main-none-eabi", "mps3-an547"),
    arm("m55", "hard", "thumbv8m.main-none-eabihf", "mps3-an547"),
    # QEMU has no Cortex-M23, and the M33 has all its instructions.
    arm("m23", "soft", "thumbv8m.base-none-eabi", "mps2-an505"),
    riscv("i", "ilp32", "mafdc"),
    riscv("im", "ilp32", "afdc"),
    riscv("imfc", "ilp32f", "ad"),
    riscv("imc", "ilp32", "afd"),
    riscv("imac", "ilp32", "fd"),
    riscv("imafc", "ilp32f", "d"),
]
CORES += [aligned(board) for board in CORES if board.target.startswith(("thumbv7", "thumbv8m.main"))]
SAMPLE = [M4F.target, aligned(M4F).target, "thumbv8m.main-none-eabihf", "riscv32imc-unknown-none-elf"]
SAMPLE += ["riscv32imfc-unknown-none-elf"]


@functools.cache
def bundle(bench: Bench) -> Path:
    return bench.unpack(bench.pack("firmware", *([] if bench.is_full else ["--only", *SAMPLE])))


def toolchain(prefix: str, flags: str) -> dict[str, object]:
    bare = {"CMAKE_SYSTEM_NAME": "Generic", "CMAKE_TRY_COMPILE_TARGET_TYPE": "STATIC_LIBRARY"}
    return {**bare, "CMAKE_C_COMPILER": f"{prefix}-gcc", "CMAKE_C_FLAGS": flags}


def results(output: bytes) -> list[bytes]:
    return [line for line in output.splitlines() if line.startswith((b"result ", b"file "))]


@functools.cache
def frames(bench: Bench, is_small: bool) -> Path:
    """A folder with the parts' inputs."""
    folder = bench.folder / f"frames-{is_small}"
    folder.mkdir()
    OUT.mkdir(parents=True, exist_ok=True)
    scene, shot = frame.scene(), camera.shots()[0]
    frame.write_header(frame.centre(scene) if is_small else scene, folder)
    camera.write_header(shot.narrowed() if is_small else shot, folder)
    return folder


@functools.cache
def results_on_host(part: str, folder: Path) -> list[bytes]:
    return results(run_on_host(FIRMWARE / "parts" / f"{part}.c", folder))


def build_parts(bench: Bench, board: Board, parts: list[str], **more: object) -> Path:
    names = ("FLASH_START", "FLASH_SIZE", "RAM_START", "RAM_SIZE")
    memory = " ".join(f"-Wl,--defsym={name}={value}" for name, value in zip(names, board.memory, strict=True))
    variables = toolchain(board.prefix, board.flags) | {"CMAKE_EXE_LINKER_FLAGS": memory} | more
    variables |= {"CMAKE_PREFIX_PATH": bundle(bench), "FRAMES": frames(bench, board.small), "PARTS": ";".join(parts)}
    said = bench.configure(bench.consumer.parent / "board", board.name, bench.no_rust, **variables)
    expect("the archive", re.findall(r"archive for (\S+)", said), [board.target])
    run("cmake", "--build", bench.folder / board.name, env=bench.no_rust)
    return bench.folder / board.name


def run_jobs(bench: Bench, board: Board) -> None:
    parts = ALIGNED_PARTS if board.name == "m4 hard on mps2-an386, aligned" else PARTS
    build = build_parts(bench, board, parts)
    for part in parts:
        wanted = results_on_host(part, frames(bench, board.small))
        expect(f"{part} has results", bool(wanted), True)
        expect(f"the results of {part}", results(board.run(build / part)), wanted)


def trap_is_on(bench: Bench) -> None:
    """The ordinary archive faults on the board that the aligned one passes on."""
    board = replace(aligned(M4F), target=M4F.target)
    build = build_parts(bench, board, ["map"], INTERPIXEL_RUST_TARGET=M4F.target)
    try:
        board.run(build / "map")
    except tools.Failure as failure:
        expect("it faults", "the processor faulted" in str(failure), True)
    else:
        raise Failure("unaligned access did not trap")


def every_core_is_bundled(bench: Bench) -> None:
    """This holds for the cores whose archives are not built in this run too."""
    bundled = runpy.run_path(str(bench.source / "scripts" / "package"))["FIRMWARE"]
    expect("the archives", sorted(bundled), sorted({board.target for board in CORES}))
    for board in CORES:
        said = board.gcc("-E", "-P", bench.source / "cmake" / "rust-target.c")
        expect(board.name, "".join(re.findall(r'"(.*?)"', said)), board.target)


def choice(bench: Bench) -> None:
    def choose(prefix: str, flags: str, **more: object) -> list[str]:
        shutil.rmtree(bench.folder / "bundle-choice", ignore_errors=True)
        variables = toolchain(prefix, flags) | {"FROM": "subdirectory", "SOURCE": bundle(bench)} | more
        said = bench.configure(bench.consumer, "bundle-choice", bench.no_rust, **variables)
        return re.findall(r"archive for (\S+)", said)

    expect("add_compile_options", choose(M4F.prefix, "", OPTIONS="-mcpu=cortex-m7;-mfloat-abi=hard"), [M4F.target])
    strict = choose(M4F.prefix, "", OPTIONS="-mcpu=cortex-m7;-mfloat-abi=hard;-mno-unaligned-access")
    expect("no unaligned access", strict, [aligned(M4F).target])
    expect("the override", choose(M4F.prefix, "", INTERPIXEL_RUST_TARGET=M4F.target), [M4F.target])
    for prefix, flags, advice in [
        (M4F.prefix, "", "name no Cortex-M core"),
        (M4F.prefix, "-mcpu=cortex-r5", "This package holds: thumb"),
        (M4F.prefix, "-mcpu=cortex-m55+nofp -mfloat-abi=hard", "only with a floating-point unit"),
        (M4F.prefix, "-mcpu=cortex-m3 -mbig-endian", "big-endian"),
        (M4F.prefix, "-D__XTENSA__", "Xtensa cores"),
        (RV32.prefix, "-march=rv64imac -mabi=lp64", "no archive here for riscv64imac-unknown-none-elf"),
        (RV32.prefix, "-march=rv32imafdc -mabi=ilp32d", "-mabi=ilp32f with the M and C extensions"),
    ]:
        expect_refusal(advice, partial(choose, prefix, flags))
    expect_refusal(
        "name no Cortex-M core", partial(choose, M4F.prefix, "", FROM="package", CMAKE_PREFIX_PATH=bundle(bench))
    )


def example(bench: Bench) -> None:
    folder = bundle(bench) / "example"
    build = bench.build(folder, "bundle-example", bench.no_rust, CMAKE_TOOLCHAIN_FILE=folder / "cortex-m4f.cmake")
    said = run(*M4F.qemu.split(), "-nographic", "-semihosting", "-kernel", build / "app", seconds=60)
    expect("the output", said, "2 blobs; the largest has 1257 pixels, around (100, 80)\n")


def contents(bench: Bench) -> None:
    check_contents(bundle(bench), ["libm", "heapless"])
    for archive in bundle(bench).glob("lib/riscv*/libinterpixel.a"):
        expect(f"{archive.parent.name} has attributes", ".riscv.attributes" in run("readelf", "-SW", archive), False)
    env = {"PKG_CONFIG_LIBDIR": str(bundle(bench) / "lib" / "pkgconfig")}
    folder = shlex.split(run("pkg-config", "--libs-only-L", f"interpixel-{M4F.target}", env=env))[0][2:]
    expect("pkg-config's folder", Path(folder).resolve(), bundle(bench) / "lib" / M4F.target)


def checks(is_full: bool) -> dict[str, Callable[[Bench], None]]:
    found: dict[str, Callable[[Bench], None]] = {
        "bundle: licences, pkg-config, no local paths": contents,
        "bundle: choice of archive": choice,
        "bundle: an archive for every core": every_core_is_bundled,
        "bundle: unaligned access traps": trap_is_on,
        "bundle: its example": example,
    }
    cores = [board for board in CORES if is_full or board.target in SAMPLE]
    return found | {f"bundle: blobs and map, {board.name}": partial(run_jobs, board=board) for board in cores}
