"""The firmware as files: as source for the laptop's runtimes, compiled for a board."""

import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from pipecalc_tools import resources
from pipecalc_tools.compile.catalogue import catalogue_file
from pipecalc_tools.compile.font import font_file
from pipecalc_tools.compile.linker import link
from pipecalc_tools.compile.sources import Source
from pipecalc_tools.errors import UserError

Files = dict[str, bytes]


def loadable(sources: Sequence[Source], native: bool) -> Files:
    """With the font and the texts. Without a native emitter, viper functions run as bytecode."""
    files = {f"{code}.bin": catalogue_file(code) for code in resources.decimal_marks()}
    files["font.bin"] = font_file()
    for source in sources:
        text = source.text if native else source.text.replace("@micropython.viper", "")
        files[source.path] = text.encode()
    return files


def compiled_files(board: str, architecture: str | None, scripts: Sequence[Source] = ()) -> Files:
    files = loadable([bundle.source for bundle in link(scripts)], native=architecture is not None)
    files["board.py"] = (resources.BOARDS / board / "board.py").read_bytes()
    for name in [name for name in files if name.endswith(".py")]:
        files[name.removesuffix(".py") + ".mpy"] = compile_module(
            name, files.pop(name), architecture
        )
    return files


def compile_module(name: str, source: bytes, architecture: str | None) -> bytes:
    import mpy_cross

    mpy_cross.fix_perms()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.py").write_bytes(source)
        # Tracebacks name the module rather than the file: that string is in memory anyway.
        command = [mpy_cross.mpy_cross, "-s", Source(name, "").module, "-o", "out.mpy"]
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
