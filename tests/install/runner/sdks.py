"""The bundle as an ESP-IDF component, a Zephyr module and a PlatformIO library. No check uses the network."""

import base64
import json
import shutil
import tarfile
from collections.abc import Callable

from boards import M4F, RV32
from bundle import bundle, toolchain
from workbench import PYTHON_TOOLS, Bench, expect, expect_refusal, run


def python(code: str, *arguments: object) -> str:
    return run(PYTHON_TOOLS / "python", "-c", f"import sys\n{code}", *arguments).strip()


def esp_idf_cmake(bench: Bench) -> None:
    project, flags = bench.consumer.parent / "sdks" / "esp-idf", bench.folder / "cflags"
    run("cmake", f"-DBUNDLE={bundle(bench)}", "-P", project / "CMakeLists.txt")
    # The ESP32-C3's flags, in a file as newer versions pass them.
    flags.write_text("-march=rv32imc_zicsr_zifencei -mabi=ilp32\n")
    bench.build(project, "esp-idf", bench.no_rust, BUNDLE=bundle(bench), **toolchain(RV32.prefix, f'@"{flags}"'))


def zephyr_cmake(bench: Bench) -> None:
    project = bench.consumer.parent / "sdks" / "zephyr"
    bench.build(project, "zephyr", bench.no_rust, BUNDLE=bundle(bench), **toolchain(M4F.prefix, ""))


def esp_idf_manifest(bench: Bench) -> None:
    out = bench.folder / "component"
    pack = ["component", "pack", "--name", "interpixel", "--project-dir", bundle(bench), "--dest-dir", out]
    run(PYTHON_TOOLS / "compote", "--warnings-as-errors", *pack, env={"IDF_TOOLS_PATH": str(bench.folder / "idf")})
    with tarfile.open(out / f"interpixel_{bench.version}.tgz") as packed:
        names = {name.removeprefix("./") for name in packed.getnames()}
    expect("what it lacks", {"CMakeLists.txt", "lib/riscv32imc-unknown-none-elf/libinterpixel.a"} - names, set())


def zephyr_manifest(bench: Bench) -> None:
    """Zephyr's schema is in its own tree, so this holds the file to the keys that its manual gives."""
    folder = bundle(bench) / "zephyr"
    module = json.loads(
        python("import json, yaml; print(json.dumps(yaml.safe_load(open(sys.argv[1]))))", folder / "module.yml")
    )
    expect("module.yml", module, {"name": "interpixel", "build": {"cmake": "zephyr", "kconfig": "zephyr/Kconfig"}})
    root = bench.folder / "Kconfig"
    root.write_text(f'config CPU_CORTEX_M\n\tdef_bool y\nconfig RISCV\n\tbool\nsource "{folder / "Kconfig"}"\n')
    read = "import kconfiglib; read = kconfiglib.Kconfig(sys.argv[1]); print(read.syms['INTERPIXEL'].assignable, read.warnings)"
    expect("the values that the option takes, and the warnings", python(read, root), "(0, 2) []")


def platformio_manifest(bench: Bench) -> None:
    # Its check of the licence would download a list.
    check = """from platformio.package.manifest import parser, schema
manifest = parser.ManifestParserFactory.new_from_dir(sys.argv[1]).as_dict()
del manifest["license"]
print(schema.ManifestSchema().load_manifest(manifest)["version"])"""
    expect("the version", python(check, bundle(bench)), bench.version)


def platformio_build(bench: Bench) -> None:
    """Runs PlatformIO's builder under SCons from PyPI, since `pio run` downloads its own."""
    project, sdks = bench.folder / "platformio", bench.consumer.parent / "sdks"
    shutil.copytree(sdks / "platformio", project)
    shutil.copytree(bundle(bench), project / "lib" / "interpixel")
    (project / "src").mkdir()
    shutil.copy(sdks / "app.c", project / "src")
    builder = python("import platformio; print(platformio.__path__[0])") + "/builder/main.py"
    settings = {"PIOENV": "board", "PROJECT_CONFIG": "platformio.ini", "BUILD_SCRIPT": "platform/builder/main.py"}
    settings = {name: value if name == "PIOENV" else str(project / value) for name, value in settings.items()}
    encoded = [f"{name}={base64.urlsafe_b64encode(value.encode()).decode()}" for name, value in settings.items()]
    env = {"PLATFORMIO_CORE_DIR": str(project / "core"), "PLATFORMIO_SETTING_ENABLE_TELEMETRY": "no"}

    def build(flags: str) -> str:
        (project / "platformio.ini").write_text(
            f"[env:board]\nplatform = {project / 'platform'}\nbuild_flags = {flags}\n"
        )
        return run(PYTHON_TOOLS / "scons", "--sconstruct", builder, "PIOVERBOSE=1", *encoded, folder=project, env=env)

    expect("links the archive", f"lib/{M4F.target} " in build("-mcpu=cortex-m7 -mfloat-abi=hard"), True)
    expect_refusal("name no Cortex-M core", lambda: build("-mcpu=cortex-r5"))
    (project / "src" / "app.c").write_text("int main(void) { return 0; }\n")
    expect("a program that does not use it mentions it", "libinterpixel" in build("-mcpu=cortex-r5"), False)


STAND_INS: dict[str, Callable[[Bench], None]] = {
    "bundle: ESP-IDF's CMake, in a stand-in": esp_idf_cmake,
    "bundle: Zephyr's CMake, in a stand-in": zephyr_cmake,
}
MAKERS_TOOLS: dict[str, Callable[[Bench], None]] = {
    "bundle: ESP-IDF's component manager": esp_idf_manifest,
    "bundle: Zephyr's module.yml and Kconfig": zephyr_manifest,
    "bundle: PlatformIO's schema": platformio_manifest,
    "bundle: PlatformIO's builder": platformio_build,
}
