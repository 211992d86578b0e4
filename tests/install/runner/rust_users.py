"""Users of cargo."""

import json
import shutil

from workbench import CARGO_TARGET, Bench, expect, run


def consume(bench: Bench, name: str, dependency: str) -> None:
    folder = bench.folder / name
    (folder / "src").mkdir(parents=True)
    shutil.copy(bench.consumer / "main.rs", folder / "src")
    manifest = f'[package]\nname = "{name}"\nedition = "2024"\n[workspace]\n[dependencies]\ninterpixel = {dependency}\n'
    (folder / "Cargo.toml").write_text(manifest)
    expect("the areas", bench.cargo("run", folder=folder), "[8, 1]\n")


def archive(bench: Bench) -> None:
    # The consumer is the verification.
    bench.cargo("package", "--locked", "--no-verify", "-p", "interpixel")
    name = f"interpixel-{bench.version}"
    run("tar", "-xmf", CARGO_TARGET / "package" / f"{name}.crate", folder=bench.folder)
    consume(bench, "from-archive", f'{{ path = "../{name}", features = ["alloc"] }}')


def git(bench: Bench) -> None:
    consume(bench, "from-git", f'{{ git = "{bench.source.as_uri()}", features = ["alloc"] }}')


def command(bench: Bench) -> None:
    # Optimising would take minutes, and prove nothing more about installing.
    quick = {"CARGO_PROFILE_RELEASE_OPT_LEVEL": "0", "CARGO_PROFILE_RELEASE_LTO": "false"}
    root = bench.folder / "command"
    arguments = ["install", "--locked", "--git", bench.source.as_uri(), "interpixel-cli", "--root", root]
    bench.cargo(*arguments, folder=bench.folder, env=quick)
    program = root / "bin" / "interpixel"
    expect("the version", run(program, "--version"), f"interpixel {bench.version}\n")
    ring = bench.folder / "ring.pgm"
    ring.write_bytes(b"P5 3 3 255\naaaabaaaa")
    expect(
        "the areas", [region["area"] for region in json.loads(run(program, "map", ring, "--json"))["regions"]], [8, 1]
    )
