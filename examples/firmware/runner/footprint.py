"""What the library adds to Cortex-M4F firmware, read from the machine code: flash, and the deepest stack."""

import functools
import re
from collections import defaultdict
from pathlib import Path

from boards import M4F, library
from tools import OUT, Failure, run

# Naming the format keeps binutils from offering the files to a linker plugin.
FORMAT = "--target=elf32-littlearm"
FORBIDDEN = re.compile(r"core::fmt|alloc::|__rust_alloc|\b_?(malloc|calloc|sbrk)(_r)?$")


def all_functions() -> list[str]:
    return re.findall(r"T (ipx_\w+)", run("arm-none-eabi-nm", FORMAT, library(M4F.target)))


def functions_called_by(part: Path) -> list[str]:
    return re.findall(r"U (ipx_\w+)", run("arm-none-eabi-nm", FORMAT, part))


def link_alone(functions: list[str], name: str) -> Path:
    """These functions and all that they need, helpers such as memcpy included, with no program."""
    keep = [f"-Wl,--require-defined={function}" for function in functions]
    return M4F.link(OUT / f"{name}-library.elf", *keep, *M4F.libraries())


def flash(program: Path) -> int:
    text, data = run("arm-none-eabi-size", FORMAT, program).splitlines()[1].split()[:2]
    return int(text) + int(data)


def forbidden_symbols(program: Path) -> list[str]:
    return [line for line in run("arm-none-eabi-nm", FORMAT, "-C", program).splitlines() if FORBIDDEN.search(line)]


def pushed(mnemonic: str, operands: str) -> int:
    """The bytes that one instruction takes from the stack."""
    if mnemonic in ("push", "vpush") or mnemonic in ("stmdb", "vstmdb") and operands.startswith("sp!"):
        spans = re.findall(r"([a-z]+)(\d*)(?:-[a-z](\d+))?", operands[operands.index("{") :])
        return sum(
            (8 if kind == "d" else 4) * (int(last) - int(first) + 1 if last else 1) for kind, first, last in spans
        )
    if mnemonic in ("sub", "subw") and operands.startswith("sp,"):
        if size := re.search(r"#(\d+)", operands):
            return int(size[1])
        raise Failure(f"a stack frame of unknown size: {mnemonic} {operands}")
    size = re.search(r"\[sp, #-(\d+)\]!", operands)
    return int(size[1]) if size else 0


def node(name: str, address: int) -> str:
    """Each object file numbers its outlined fragments from 0, so their names alone are ambiguous."""
    return f"{name}@{address:x}" if name.startswith("OUTLINED_FUNCTION") else name


class CallGraph:
    """Frames and calls. A call through a pointer may reach any function whose address the entry point can take."""

    def __init__(self, program: Path) -> None:
        self.frames: dict[str, int] = defaultdict(int)
        self.calls: dict[str, set[str]] = defaultdict(set)
        self.indirect: set[str] = set()
        function = ""
        for line in run("arm-none-eabi-objdump", FORMAT, "-d", "--no-show-raw-insn", program).splitlines():
            if start := re.fullmatch(r"([0-9a-f]+) <(.+)>:", line):
                function = node(start[2], int(start[1], 16))
                self.frames[function] = 0
            elif instruction := re.fullmatch(r"\s*[0-9a-f]+:\t(\w+)(?:\.\w+)?\t(.*)", line):
                self.add(function, instruction[1], instruction[2])
        self.references = references()

    def add(self, function: str, mnemonic: str, operands: str) -> None:
        self.frames[function] += pushed(mnemonic, operands)
        if mnemonic.startswith(("blx", "bx")) and not operands.startswith("lr"):
            self.indirect.add(function)
        branch = re.search(r"([0-9a-f]+) <([^>+]+)(\+\w+)?>", operands)
        if branch and mnemonic.startswith(("b", "cb")):
            callee = node(branch[2], int(branch[1], 16) - int(branch[3] or "0", 16))
            if callee != function or mnemonic == "bl" and not branch[3]:
                self.calls[function].add(callee)

    def pointed_at(self, entry: str) -> frozenset[str]:
        seen, pending, found = {entry}, [entry], set()
        while pending:
            for symbol, is_call in self.references[pending.pop()]:
                if not is_call and symbol in self.frames:
                    found.add(symbol)
                if symbol not in seen:
                    seen.add(symbol)
                    pending.append(symbol)
        return frozenset(found)

    def deepest(self, entry: str) -> int:
        targets, path = self.pointed_at(entry), []

        @functools.cache
        def depth(function: str, entered: frozenset[str]) -> int:
            if (function, entered) in path:
                raise Failure(f"{function} is recursive")
            path.append((function, entered))
            below = [depth(callee, entered) for callee in self.calls[function]]
            if function in self.indirect:
                below += [depth(callee, entered | {callee}) for callee in targets - entered]
            path.pop()
            return self.frames[function] + max(below, default=0)

        return depth(entry, frozenset())


def references() -> dict[str, set[tuple[str, bool]]]:
    """For each function or constant of the library, the symbols that it names, and whether in a call."""
    found: dict[str, set[tuple[str, bool]]] = defaultdict(set)
    section, owner = re.compile(r"^\.(text\.unlikely|text|rodata|data\.rel\.ro)\."), ""
    for line in run("arm-none-eabi-objdump", FORMAT, "-r", library(M4F.target)).splitlines():
        if start := re.fullmatch(r"RELOCATION RECORDS FOR \[(.+)\]:", line):
            owner = section.sub("", start[1])
        elif entry := re.fullmatch(r"[0-9a-f]+ R_ARM_(\w+) +(\S+)", line):
            found[owner].add((section.sub("", entry[2]), "CALL" in entry[1] or "JUMP" in entry[1]))
    return found
