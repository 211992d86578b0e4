"""Times this library beside its peers, and prints Markdown tables."""

import argparse
import shlex
import sys
from pathlib import Path

import build
import camera_section
import inputs
import marker_contest
import measure
import own_sections
import report
import sections
from rows import ROWS

OTHERS = (
    sections.OTHERS | own_sections.SECTIONS | {"camera": camera_section.camera, "marker-size": marker_contest.limits}
)
NAMES = [*ROWS, *OTHERS]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="benches/compare",
        usage="%(prog)s [--check] [FOLDER] [--only NAME...]",
        description=__doc__,
        epilog="The exit status is 1 if --check finds a goal missed, and 2 on an error or a disagreement.",
    )
    add = parser.add_argument
    add(
        "folder",
        nargs="?",
        type=Path,
        metavar="FOLDER",
        help="of labels-*, grey-*, frame-*, photo-* and volume-* files, else generated",
    )
    add("--check", action="store_true", help="fail if a ratio to reach or the limit on growth is missed")
    add("--only", nargs="+", default=NAMES, metavar="NAME", help=f"run just these: {', '.join(NAMES)}")
    args = parser.parse_args()
    # --only also takes a folder that follows it.
    if not args.folder and len(args.only) > 1 and args.only[-1] not in NAMES and Path(args.only[-1]).is_dir():
        args.folder = Path(args.only.pop())
    if unknown := [name for name in args.only if name not in NAMES]:
        parser.error(f"no such name: {', '.join(unknown)}. Choose from {', '.join(NAMES)}")
    if args.folder and not args.folder.is_dir():
        parser.error(f"{args.folder} is not a folder")
    return args


def main() -> int:
    args = arguments()
    given = inputs.load(args.folder)
    build.shim()
    measure.keep_freed_memory()
    report.setting(shlex.join(["benches/compare", *sys.argv[1:]]))
    rows = [name for name in ROWS if name in args.only]
    missed = sections.peers(rows, given) if rows else []
    for name, section in OTHERS.items():
        if name in args.only:
            missed += section(given)
    print(f"Missed: {'; '.join(missed)}" if missed else "No goal that was measured is missed.")
    return 1 if missed and args.check else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except build.BenchError as error:
        print(f"compare: {error}", file=sys.stderr)
        sys.exit(2)
