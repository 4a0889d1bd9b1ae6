import gc
import os
from contextlib import ExitStack

import pytest

from pipecalc_tools import cli as command_line
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.device.runtime.firmware import Firmware, stage
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from pipecalc_tools.office.tables.shipped import shipped_pack

pytest.register_assert_rewrite("rigs")

from rigs import micropython, shortcuts  # noqa: E402
from rigs.handheld import Handheld  # noqa: E402
from rigs.virtual_board import VirtualBoard  # noqa: E402

gc.set_threshold(50_000)  # collections would mostly go over the libraries, again and again


@pytest.fixture(scope="session", autouse=True)
def _this_run(tmp_path_factory):
    """Its cache starts empty, and xdist's workers share it."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PIPECALC_CACHE", str(shared / "cache"))
        shortcuts.take(patch, tmp_path_factory)
        patch.setenv("PIPECALC_WORDS", str(base / "words"))  # not those of whoever runs the tests
        yield


@pytest.fixture(scope="session")
def pack():
    return shipped_pack()


@pytest.fixture(scope="module", params=launch.installed())
def firmware(request, pack):
    """The firmware on each MicroPython that this machine has."""
    with Firmware(pack, runtime=request.param) as running:
        yield running


@pytest.fixture
def switch_on(pack, tmp_path):
    """Switches on a handheld; a second call is the same one after a power cut."""
    with ExitStack() as stack:

        def start(language=None, tables=pack, runtime=None, board=None):
            firmware = stack.enter_context(Firmware(tables, tmp_path / "data", runtime))
            return Handheld(firmware, language, board)

        yield start


@pytest.fixture
def handheld(switch_on):
    return switch_on()


@pytest.fixture
def run_in_app(pack, tmp_path):
    """Runs statements beside an `app`, and gives what they leave in `seen`."""
    stage(tmp_path / "code", pack, launch.default_runtime())
    start = """
import json
from pipecalc.app import App
from pipecalc.ui.canvas import Canvas
app, seen = App(Canvas(FOLDERS["code"]), FOLDERS["code"], FOLDERS["data"] + "/data"), []
def look():
    seen.append(app.canvas.pixels.hex())
def press(keys):
    for key in keys.split():
        app.press(key)
    app.draw()
"""
    return lambda statements: micropython.run(
        f"{start}{statements}\nprint(json.dumps(seen))", code=tmp_path / "code", data=tmp_path
    )


@pytest.fixture
def cli(capsys):
    """Runs `pipecalc`. Gives its output; with fails=True, its one line of error."""

    def run(*arguments, fails=False):
        status = command_line.main([str(argument) for argument in arguments])
        output, errors = capsys.readouterr()
        assert bool(status) == fails, errors or output
        if fails:
            assert errors.startswith("pipecalc: ") and errors.count("\n") == 1
        return errors if fails else output + errors

    return run


@pytest.fixture
def board(tmp_path):
    with VirtualBoard(tmp_path / "board") as virtual:
        yield virtual


@pytest.fixture
def tables_folder(cli, tmp_path):
    cli("tables", "export", tmp_path / "tables")
    return tmp_path / "tables"


@pytest.fixture(scope="module")
def running(pack):
    with Firmware(pack) as firmware:
        yield firmware


@pytest.fixture
def read(running, tmp_path):
    """A sheet's job as the firmware holds it, with the doubts about it."""

    def run(source, sheet=None):
        if isinstance(source, str):
            (tmp_path / "job.csv").write_text(source, encoding="utf-8")
            source = tmp_path / "job.csv"
        notes = []
        content = service.encode(running, read_job(source, notes, sheet), {}, notes)
        return service.decode(running, content) | {"doubts": notes}

    return run
