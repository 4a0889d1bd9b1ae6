"""The firmware as files: as source for the laptop's runtimes, compiled for a board."""

import subprocess
import tempfile
from collections.abc import Sequence
from functools import cache
from hashlib import sha256
from pathlib import Path

from pipecalc_tools.common import resources
from pipecalc_tools.common.cache import remembered
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.compile import archive, words
from pipecalc_tools.device.compile.catalogue import catalogue_file
from pipecalc_tools.device.compile.font import font_file
from pipecalc_tools.device.compile.sources import Source

Files = dict[str, bytes]


def loadable(sources: Sequence[Source], native: bool) -> Files:
    """With the font and the texts. Without a native emitter, viper functions run as bytecode."""
    files = dict(_font_and_texts())
    for source in sources:
        text = source.text if native else source.text.replace("@micropython.viper", "")
        files[source.path] = text.encode()
    return files | (_touch_texts() if "pipecalc/touch/sheet.py" in files else {})


@cache
@remembered
def _touch_texts() -> Files:
    from pipecalc_tools.device.compile.wording import touch_file

    return {f"{code}.touch": touch_file(code) for code in resources.decimal_marks()}


@cache
@remembered
def _font_and_texts() -> Files:
    from pipecalc_tools.device.compile.wording import wording_file

    catalogues = {f"{code}.bin": catalogue_file(code) for code in resources.decimal_marks()}
    labels = {f"{code}.whole": wording_file(code) for code in resources.decimal_marks()}
    return catalogues | labels | {"font.bin": font_file()}


def compiled_files(board: str, architecture: str | None, scripts: Sequence[Source] = ()) -> Files:
    """As they are on a board."""
    return archived(compiled_modules(board, architecture, scripts))


def archived(files: Files) -> Files:
    modules = {path: file for path, file in files.items() if path.startswith("pipecalc/")}
    reader = compile_module("pipecalc/__init__.py", archive.reader_source(modules), None)
    return {path: file for path, file in files.items() if path not in modules} | {
        "pipecalc/__init__.mpy": reader,
        "pipecalc/modules": archive.joined(modules),
    }


def compiled_modules(board: str, architecture: str | None, scripts: Sequence[Source] = ()) -> Files:
    """A file for each, with the font and the texts."""
    import mpy_cross

    compiler = sha256(Path(mpy_cross.mpy_cross).read_bytes()).hexdigest()
    pins = (resources.BOARDS / board / "board.py").read_bytes()
    bundles = {path: text for path, text, _origins in _linked(tuple(scripts))}
    return _compiled(bundles, architecture, compiler) | {
        "board.mpy": compile_module("board.py", pins, architecture)
    }


def line_origins() -> dict[str, dict[int, str]]:
    """By module on a board, the file and line that each of its lines came from."""
    return {Source(path, text).module: origins for path, text, origins in _linked(())}


@remembered
def _linked(scripts: Sequence[Source]) -> list[tuple[str, str, dict[int, str]]]:
    from pipecalc_tools.device.compile.linker import link

    return [(each.source.path, each.source.text, each.origins) for each in link(scripts)]


@remembered
def _compiled(bundles: dict[str, str], architecture: str | None, _compiler: str) -> Files:
    """`_compiler` is there so that another mpy-cross does not find this one's work."""
    files = loadable([Source(*bundle) for bundle in bundles.items()], architecture is not None)
    for name in [name for name in files if name.endswith(".py")]:
        files[name.removesuffix(".py") + ".mpy"] = compile_module(
            name, files.pop(name), architecture
        )
    return files | {"pipecalc/words.mpy": _words_module(files)}


def _words_module(files: Files) -> bytes:
    code = {
        path: file
        for path, file in files.items()
        if path.startswith("pipecalc/") and words.is_wanted(path)
    }
    module = compile_module("words.py", words.packages_source(list(code)), None)
    return words.with_words(module, code)


def compile_module(name: str, source: bytes, architecture: str | None) -> bytes:
    import mpy_cross

    mpy_cross.fix_perms()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.py").write_bytes(source)
        # Tracebacks name the module rather than the file: that string is in memory anyway.
        command = [mpy_cross.mpy_cross, "-s", Source(name, "").module, "-o", "out.mpy"]
        command += [f"-march={architecture}"] if architecture else []
        run = subprocess.run(
            [*command, "in.py"], cwd=folder, capture_output=True, encoding="utf-8", errors="replace"
        )
        if run.returncode:
            raise UserError(f"mpy-cross cannot compile {name}: {' '.join(run.stderr.split())}")
        return Path(folder, "out.mpy").read_bytes()


def main_file(slot: str) -> bytes:
    source = (resources.FIRMWARE / "main.py").read_text(encoding="utf-8")
    return source.replace('SLOT = "a"', f'SLOT = "{slot}"').encode()


def write_files(files: Files, folder: Path) -> None:
    for parent in {name.rpartition("/")[0] for name in files}:
        (folder / parent).mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        with open(f"{folder}/{name}", "wb") as file:
            file.write(content)
