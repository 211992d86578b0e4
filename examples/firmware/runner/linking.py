"""The ways in which a Rust library tends to fail to link into C firmware."""

import re
from dataclasses import replace
from pathlib import Path

import footprint
from boards import M0, M4F, Board, library
from tools import FIRMWARE, ROOT, Failure, run

SOFT_FLOAT = replace(M4F, name="m4", target="thumbv7em-none-eabi", flags="-mcpu=cortex-m4 -mthumb -DCLOCK_MHZ=25")


def layouts(folder: Path, flag: str) -> bytes:
    """The size of each struct in the header and the offset of each field, as a caller compiles them."""
    header = re.sub(r"/\*.*?\*/", "", (ROOT / "include" / "interpixel.h").read_text(), flags=re.DOTALL)
    if re.search(r"\b(enum|bool)\b", header):
        raise Failure("the header has an enum or a bool, whose size depends on the compiler")
    values = []
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", header, re.DOTALL):
        fields = re.findall(r"\(\*(\w+)\)\([^;]*;|(\w+)(?:\[\w+\])*;", body)
        values += [f"sizeof({name})", *(f"offsetof({name}, {pointer or plain})" for pointer, plain in fields)]
    source, table = folder / "layouts.c", folder / "layouts.bin"
    source.write_text(f"#include <interpixel.h>\nconst size_t layouts[] = {{{', '.join(values)}}};\n")
    run("arm-none-eabi-objcopy", "-O", "binary", "-j", ".rodata", M4F.compile(source, folder, flag), table)
    if table.stat().st_size != 4 * len(values):
        raise Failure("the table of layouts is incomplete")
    return table.read_bytes()


def run_beside_newlib(board: Board, folder: Path, *flags: str, profile: str = "small") -> None:
    """Runs a program that shares helper routines with the library, linked in both orders."""
    objects = [board.compile(FIRMWARE / "board" / "beside_newlib.c", folder, *flags), *board.harness(folder)]
    ours, theirs = library(board.target, profile), ["-lm", "-lc", "-lgcc"]
    for order in ([ours, *theirs], [*theirs, ours, *theirs]):
        board.run(board.link(folder / "beside_newlib.elf", *objects, *order))


def check_globals() -> None:
    """The manual promises one word of global state, which only the calls that make a map or a Gmap touch."""
    functions = footprint.all_functions()
    without = [name for name in functions if re.match(r"ipx_(finder|frame|blob|histogram)_", name)]
    for chosen, promised in ((functions, 4), (without, 0)):
        sizes = run("arm-none-eabi-size", footprint.FORMAT, footprint.link_alone(chosen, "globals"))
        if (found := sum(map(int, sizes.splitlines()[1].split()[1:3]))) != promised:
            raise Failure(f"{len(chosen)} functions have {found} bytes of global state, not {promised}")


def check(folder: Path) -> None:
    check_globals()
    if layouts(folder, "-fshort-enums") != layouts(folder, "-fno-short-enums"):
        raise Failure("-fshort-enums changes a size or an offset")
    for board in (M4F, SOFT_FLOAT, M0):
        for flag in ("-fshort-enums", "-fno-short-enums"):
            run_beside_newlib(board, folder, flag)
    run_beside_newlib(M4F, folder, profile="c-debug")
