"""Builds the firmware examples, runs them under QEMU, and holds them to the host's results and their budgets."""

import argparse
import re
import sys
from pathlib import Path

import camera
import footprint
import frame
import linking
import speeds
from boards import BOARDS, M4F, Board, run_on_host
from tools import FIRMWARE, OUT, ROOT, Failure, command, require_tools, run, run_bytes

STACK_BUDGET = 2 * 1024
# These also run on the worst frames.
CAMERA_PARTS = ["blobs", "blobs_colour"]
SPEED = "instructions/pixel"


class Report:
    def __init__(self) -> None:
        self.passed = 0
        self.failures: list[str] = []

    def check(self, holds: bool, failure: str) -> None:
        self.passed += holds
        if not holds:
            self.failures.append(failure)

    def figure(self, where: str, name: str, value: float, limit: int = 0) -> None:
        shown = f"{value:,.0f}" if value == int(value) else f"{value:,.1f}"
        print(f"{where:<40} {name:<28} {shown:>13}" + (f"  of {limit:,}" if limit else ""), flush=True)
        if limit:
            self.check(value <= limit, f"{where}: {name} is {shown}, over its budget of {limit:,}")


def setting(part: Path, name: str) -> list[str]:
    found = re.search(rf"^[ /]\* {name}: ([\w ]+?)(?: \*/)?$", part.read_text(), re.MULTILINE)
    return found[1].split() if found else []


def results(output: bytes) -> list[str]:
    return [line for line in output.decode().splitlines() if line.startswith(("result ", "file "))]


def run_part(report: Report, part: Path, board: Board, subject: str = "") -> dict[str, float]:
    """Gives the part's figures."""
    folder, where, figures = OUT / board.name, f"{part.stem} on {board.name}{subject}", {}
    compiled = board.compile(part, folder)
    program = board.link(folder / f"{part.stem}.elf", compiled, *board.harness(folder), *board.libraries())
    output = board.run(program)
    got, want = results(output), results(run_on_host(part, folder))
    differing = sorted({line.split()[1] for line in set(got) ^ set(want)})
    report.check(bool(want) and got == want, f"{where}: results differ from the host's: {', '.join(differing)}")
    for name, value, per, limit in re.findall(r"^figure (\S+) (\w+) (\w+) (\w+)$", output.decode(), re.MULTILINE):
        figures[name] = int(value, 16) / int(per, 16)
        report.figure(where, name, figures[name], int(limit, 16) if board is M4F else 0)
    for name, data in re.findall(r"^file (\S+) (\w*)$", output.decode(), re.MULTILINE):
        (folder / name).write_bytes(bytes.fromhex(data))
        if name.endswith("map.ipx"):
            # The command fails unless what the board stored opens on the host.
            command("map", folder / name)
    if board is M4F:
        alone = footprint.link_alone(footprint.functions_called_by(compiled), part.stem)
        report.figure(where, "flash", footprint.flash(alone), sum(map(int, setting(part, "flash"))))
        report.check(not (found := footprint.forbidden_symbols(program)), f"{where} contains {found}")
    return figures


def show(shot: camera.Shot, board: Board) -> None:
    (OUT / board.name).mkdir(parents=True, exist_ok=True)
    camera.write_header(shot.narrowed() if board.small else shot, OUT / board.name)


def run_camera(report: Report, name: str) -> None:
    """Runs a part on each of the camera's frames, and on the worst."""
    part = FIRMWARE / "parts" / f"{name}.c"

    def speed(shot: camera.Shot, board: Board) -> float:
        show(shot, board)
        return run_part(report, part, board, f", {shot.name}")[SPEED]

    for shot in camera.shots():
        for board in BOARDS.values():
            speed(shot, board)
    report.figure(f"{name} on m4f", f"{SPEED}, worst", max(speed(shot, M4F) for shot in camera.worst()))


def run_speeds(report: Report, folder: Path | None) -> None:
    for frames, job, mean in speeds.measure(folder):
        report.figure(f"{SPEED}, {frames}", job, mean, speeds.budget(job))


def check_whole_library(report: Report) -> None:
    functions = footprint.all_functions()
    program = footprint.link_alone(functions, "whole")
    report.figure("whole library on m4f", "flash", footprint.flash(program))
    report.check(not (found := footprint.forbidden_symbols(program)), f"the library contains {found}")
    graph = footprint.CallGraph(program)
    depth, deepest = max((graph.deepest(function), function) for function in functions)
    report.figure("whole library on m4f", f"stack bound ({deepest})", depth, STACK_BUDGET)


def run_rust(report: Report) -> None:
    crate, folder = FIRMWARE / "rust", OUT / "rust"
    cargo = [ROOT / "scripts" / "cargo-cross", M4F.target, "build"]
    run(*cargo, "--release", "--locked", "--target-dir", folder, folder=crate)
    program = folder / M4F.target / "release" / "firmware"
    log = run_bytes("defmt-print", "--log-format", "{s}", "-e", program, "stdin", data=M4F.run(program)).decode()
    print("".join(f"{'rust on m4f':<34} {line}\n" for line in log.splitlines()), end="")
    report.check(log == (crate / "expected.log").read_text(), "the Rust firmware's log is not rust/expected.log")


def run_all(report: Report, image: Path | None, only: list[str] | None) -> None:
    large = frame.read(image.resolve()) if image else frame.scene()
    small = frame.centre(large)
    for board in BOARDS.values():
        own = small if board.small else large
        print(f"frame on {board.name}: {own.width} x {own.height}, {own.regions} regions, {own.linels} linels")
        (OUT / board.name).mkdir(exist_ok=True)
        frame.write_header(own, OUT / board.name)
    parts = {part.stem: part for part in sorted((FIRMWARE / "parts").glob("*.c"))}
    for name in only or parts:
        if name not in parts or not setting(parts[name], "boards"):
            raise Failure(f"there is no part {name} with a line of boards; the parts are {', '.join(parts)}")
        if name in CAMERA_PARTS:
            run_camera(report, name)
            continue
        for board_name in setting(parts[name], "boards"):
            show(camera.shots()[0], BOARDS[board_name])
            run_part(report, parts[name], BOARDS[board_name])
    check_whole_library(report)
    if not only:
        run_speeds(report, None)
        run_rust(report)
        linking.check(OUT / M4F.name)
        print("links beside newlib and libgcc in either order: hard and soft float, both enum sizes, debug")


def main() -> int:
    parser = argparse.ArgumentParser(prog="examples/firmware/run", description=__doc__)
    parser.add_argument("image", nargs="?", type=Path, help="a label image, such as a PGM; else a scene is generated")
    parser.add_argument("--only", nargs="+", metavar="PART", help="run just these files of parts/")
    parser.add_argument(
        "--frames",
        nargs="?",
        type=Path,
        default=argparse.SUPPRESS,
        metavar="FOLDER",
        help="just measure speed: each program of speed/ on the PNG files of FOLDER with its name, or on generated ones",
    )
    arguments, report = parser.parse_args(), Report()
    try:
        require_tools()
        OUT.mkdir(parents=True, exist_ok=True)
        if "frames" in arguments:
            run_speeds(report, arguments.frames)
        else:
            run_all(report, arguments.image, arguments.only)
    except Failure as failure:
        report.failures.append(str(failure))
    for message in report.failures:
        print(message, file=sys.stderr)
    print(f"{report.passed} passed, {len(report.failures)} failed")
    return int(bool(report.failures))


if __name__ == "__main__":
    sys.exit(main())
