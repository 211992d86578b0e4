"""Markdown for the docs."""

import importlib.metadata
import os
import platform
import re
import subprocess
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path

import build


def figure(value: float) -> str:
    """Gives three digits, with no exponent."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}" if value >= 0.001 else f"{value:.6f}"


def factor(ratio: float) -> str:
    """Gives two digits, since a ratio varies by a fifth between runs."""
    rounded = float(f"{ratio:.2g}")
    return f"{rounded:,.0f}×" if rounded >= 10 else f"{rounded:#.2g}×"


def paragraph(text: str) -> None:
    print(textwrap.fill(text, 110, break_on_hyphens=False), end="\n\n", flush=True)


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]], note: str = "") -> None:
    lines = [f"| {' | '.join(row)} |" for row in (header, *rows)]
    lines.insert(1, "|---" * len(header) + "|")
    print(f"## {title}\n", *lines, "", sep="\n", flush=True)
    if note:
        paragraph(note)


def version(*command: str) -> str:
    return subprocess.run(command, cwd=build.ROOT, capture_output=True, text=True, check=True).stdout.splitlines()[0]


def setting(command: str) -> None:
    processor = Path("/proc/cpuinfo").read_text()
    facts = dict(re.findall(r"^(model name|cpu MHz)\s*: (.*)", processor, re.MULTILINE))
    clock = f" at {float(facts['cpu MHz']) / 1000:.1f} GHz" if "cpu MHz" in facts else ""
    avx2 = ", AVX2" if " avx2" in processor else ""
    packages = (build.SOURCES / "requirements.txt").read_text().split()
    paragraph(
        f"`{command}` on {facts.get('model name', 'an unnamed processor')}{clock} ({platform.machine()}{avx2}, "
        f"{os.cpu_count()} cores), {platform.system()}; {version('rustc', '--version')}; {version('cc', '--version')}; "
        f"Python {platform.python_version()}, {', '.join(f'{p} {importlib.metadata.version(p)}' for p in packages)}."
    )
    paragraph(
        "Times are CPU time on one thread: the best of at least three runs, with the two sides taking turns. The "
        "library is called through its C ABI, built with no `target-cpu`. Each of our jobs starts from pixels and ends "
        "with its results in arrays. Our capacities are found beforehand and our buffers are allocated outside the "
        "timing. The peers allocate as they run, from a heap that keeps freed pages. File reading is left out."
    )
