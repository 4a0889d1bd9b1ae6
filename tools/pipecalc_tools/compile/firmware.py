"""The firmware as files: as source for the laptop's runtimes, compiled for a board."""

import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pipecalc_tools import resources
from pipecalc_tools.compile.catalogue import catalogue_file
from pipecalc_tools.compile.font import font_file
from pipecalc_tools.errors import UserError

Files = dict[str, bytes]


def source_files(native: bool) -> Files:
    """Without a native emitter, the viper functions run unchanged as bytecode."""
    files = {"pipecalc/ui/font.bin": font_file()}
    for code in resources.decimal_marks():
        if code != "en":
            files[f"pipecalc/lang/{code}.bin"] = catalogue_file(code)
    for path in sorted((resources.FIRMWARE / "pipecalc").rglob("*.py")):
        source = path.read_bytes()
        name = path.relative_to(resources.FIRMWARE).as_posix()
        files[name] = source if native else source.replace(b"@micropython.viper", b"")
    return files


def compiled_files(board: str, architecture: str | None) -> Files:
    files = source_files(native=architecture is not None)
    files["board.py"] = (resources.BOARDS / board / "board.py").read_bytes()
    sources = [name for name in files if name.endswith(".py")]
    with ThreadPoolExecutor() as pool:
        compiled = list(
            pool.map(lambda name: compile_module(name, files[name], architecture), sources)
        )
    for name, code in zip(sources, compiled, strict=True):
        del files[name]
        files[name.removesuffix(".py") + ".mpy"] = code
    return files


def compile_module(name: str, source: bytes, architecture: str | None) -> bytes:
    import mpy_cross

    mpy_cross.fix_perms()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.py").write_bytes(source)
        # The name in tracebacks stays in the board's memory for good, so it is kept short.
        command = [mpy_cross.mpy_cross, "-s", name.removeprefix("pipecalc/"), "-o", "out.mpy"]
        command += [f"-march={architecture}"] if architecture else []
        run = subprocess.run([*command, "in.py"], cwd=folder, capture_output=True, text=True)
        if run.returncode:
            raise UserError(f"mpy-cross cannot compile {name}: {' '.join(run.stderr.split())}")
        return Path(folder, "out.mpy").read_bytes()


def main_file(slot: str) -> bytes:
    source = (resources.FIRMWARE / "main.py").read_text(encoding="utf-8")
    return source.replace('SLOT = "a"', f'SLOT = "{slot}"').encode()


def write_files(files: Files, folder: Path) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
