"""PlatformIO runs this in the library's folder. It links the archive that fits the compiler's flags."""

import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from SCons.Script import Import


def refuse_to_link(env: Any, message: str) -> None:  # noqa: ANN401
    """PlatformIO runs this script in every environment, so only one that links the library may fail."""

    def fail(**_: object) -> int:
        print(message, file=sys.stderr)
        return 1

    env.Append(LIBS=env.Command("$BUILD_DIR/interpixel/libinterpixel.a", [], env.Action(fail, None)))


def link_archive(env: Any) -> None:  # noqa: ANN401
    root = Path.cwd()
    compiler = env.subst("$CC $CFLAGS $CCFLAGS")
    probe = root / "lib" / "cmake" / "interpixel" / "rust-target.c"
    variables = {name: str(value) for name, value in env["ENV"].items()}
    done = subprocess.run(
        f'{compiler} -E -P "{probe}"', shell=True, env=variables, capture_output=True, text=True, check=False
    )
    said = {
        name: "".join(re.findall(r'"(.*?)"', value))
        for name, value in re.findall(r"\b(rust_target|reason) = ([^;]*);", done.stdout)
    }
    folder = root / "lib" / said.get("rust_target", "")
    if not (folder / "libinterpixel.a").exists():
        why = f"It needs {folder.name}." if "rust_target" in said else said.get("reason", done.stderr)
        refuse_to_link(env, f"interpixel has no archive for '{compiler}'. {why}\nThis package holds: @TARGETS@.")
    else:
        env.Append(LIBPATH=[str(folder)], LIBS=["interpixel"])


Import("env")
link_archive(globals()["env"])
