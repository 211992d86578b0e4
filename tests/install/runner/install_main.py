"""Builds, installs and uses the library as its users do, outside the checkout."""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import c_users
import host_linking
import rust_users
from workbench import ROOT, Bench, Failure, missing_tools


def checks() -> dict[str, Callable[[Bench], None]]:
    found: dict[str, Callable[[Bench], None]] = {}
    for kind, shared in [("static", False), ("shared", True)]:
        found[f"find_package, {kind}"] = partial(c_users.package, shared=shared)
        found[f"pkg-config, {kind}"] = partial(c_users.pkg_config, shared=shared)
        found[f"add_subdirectory, {kind}"] = partial(c_users.subproject, how="subdirectory", shared=shared)
    found["exports and SONAME, installed"] = host_linking.installed_shared
    for source in sorted([*ROOT.glob("examples/*.c"), *ROOT.glob("examples/*.cpp")]):
        found[f"examples/{source.name}"] = partial(c_users.example, source=source)
    found["rebuild after an edit"] = c_users.rebuild
    found["FetchContent"] = partial(c_users.subproject, how="git", shared=False)
    found["cross: Cortex-M4F"] = c_users.cross
    found["cross: choice of Rust target"] = c_users.target_choice
    for profile in ["dev", "release"]:
        found[f"link from plain C, {profile}"] = partial(host_linking.plain, profile=profile)
    for profile in ["release", "small", "c-debug"]:
        found[f"link beside other Rust, {profile}"] = partial(host_linking.beside_rust, profile=profile)
    found["link a cdylib: exports and SONAME"] = host_linking.cargo_shared
    found["cargo package"] = rust_users.archive
    found["cargo git dependency"] = rust_users.git
    found["cargo install --git"] = rust_users.command
    found["source tree untouched"] = c_users.source_untouched
    return found


def passes(name: str, check: Callable[[Bench], None], bench: Bench) -> bool:
    start = time.monotonic()
    try:
        check(bench)
    except (Failure, OSError) as failure:
        print(f"FAILED {name}\n{failure}", flush=True)
        return False
    print(f"ok     {name} ({time.monotonic() - start:.0f} s)", flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/install/run", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the checks with one of these in their name")
    words = parser.parse_args().words
    chosen = {name: check for name, check in checks().items() if not words or any(word in name for word in words)}
    if not chosen:
        parser.error("no check has such a name. They are:\n" + "\n".join(checks()))
    if missing := missing_tools():
        print(*missing, f"0 passed, {len(missing)} failed", sep="\n")
        return 1
    with tempfile.TemporaryDirectory(prefix="interpixel-") as folder:
        bench = Bench(Path(folder))
        passed = sum(passes(name, check, bench) for name, check in chosen.items())
    print(f"{passed} passed, {len(chosen) - passed} failed")
    return int(passed < len(chosen))


if __name__ == "__main__":
    sys.exit(main())
