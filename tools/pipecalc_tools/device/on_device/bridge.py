"""Serves the laptop: [operation, arguments] in JSON in, a line with an outcome and JSON out.

A request follows a line with its length in bytes, and a long reply starts with lines of "part".
MicroPython's `readline` and `json.dumps` grow their text a few bytes at a time, so a large job
in one line would take time by the square of its size.
"""

import gc
import io
import json
import sys
from binascii import b2a_base64
from time import ticks_diff, ticks_ms  # type: ignore[attr-defined]

from pipecalc import language, loader
from pipecalc.app import App
from pipecalc.errors import Refusal
from pipecalc.storage import tables
from pipecalc.ui.canvas import HEIGHT, WIDTH, canvas_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator

_COLLECT_EVERY_MS, _PIECES_IN_A_PART = 500, 200

_folders: dict[str, str] = {}
_app: Any = None
loader.start()


def switch_on(
    code: str | None, size: tuple[int, int] = (WIDTH, HEIGHT), roomy: bool = False, **options: Any
) -> str:
    global _app
    _app = App(
        canvas_for(_folders["code"], size, roomy), _folders["code"], _folders["data"], **options
    )
    if code and code != _app.state.settings["language"]:
        _app.switch_language(code)
    return _frame()


def press(keys: list[str]) -> None:
    """The frames go to a file: as JSON they would take longer than drawing them."""
    with open(_folders["code"] + "/frames", "wb") as file:
        for key in keys:
            _app.press(key)
            _app.draw()
            file.write(_app.canvas.pixels)


def save() -> str:
    _app.save()
    return _frame()


def overflows() -> int:
    return int(_app.canvas.overflows)


def speak(code: str) -> None:
    language.select(_folders["code"], code)
    tables.forget()


def job(action: str, **arguments: Any) -> Any:
    service: Any = __import__("job_service")
    return getattr(service, action)(_folders["code"] + "/exchange.job", **arguments)


def _frame() -> str:
    _app.draw()
    return b2a_base64(_app.canvas.pixels).decode().strip()


def __getattr__(name: str) -> Any:
    """The operations on calculators, which are loaded when the first is asked for."""
    return getattr(__import__("calc_service"), name)


def _as_json(value: Any) -> Iterator[str]:
    """In pieces. A generator stands for a list, of which only one item need be in memory."""
    if isinstance(value, dict):
        yield "{"
        for index, name in enumerate(value):
            yield ("," if index else "") + json.dumps(str(name)) + ":"
            yield from _as_json(value[name])
        yield "}"
    elif isinstance(value, list) or hasattr(value, "send"):
        yield "["
        for index, item in enumerate(value):
            yield ("," if index else "") + json.dumps(item)
        yield "]"
    else:
        yield json.dumps(value)


def _answer(request: bytes) -> Iterator[None]:
    """Pauses in a long reply: the allocator slows down as the holes in its heap add up."""
    try:
        operation, arguments = json.loads(request)
        outcome, pieces = "done", []
        for piece in _as_json((globals().get(operation) or __getattr__(operation))(**arguments)):
            pieces.append(piece)
            if len(pieces) == _PIECES_IN_A_PART:
                print("part", "".join(pieces))
                pieces = []
                yield
    except Refusal as refusal:
        outcome, pieces = "refused", [json.dumps(refusal.args)]
    except Exception as error:
        trace = io.StringIO()
        sys.print_exception(error, trace)  # type: ignore[attr-defined]
        outcome, pieces = "fault", [json.dumps(trace.getvalue())]
    print(outcome, "".join(pieces))


def _answer_all() -> Iterator[None]:
    """Pauses when garbage should be collected."""
    collected = ticks_ms()
    while length := sys.stdin.readline():
        yield from _answer(sys.stdin.buffer.read(int(length)))
        if not gc.isenabled() and abs(ticks_diff(ticks_ms(), collected)) > _COLLECT_EVERY_MS:
            yield
            collected = ticks_ms()


_answering = _answer_all()


def serve(folders: dict[str, str]) -> None:
    _folders.update(folders)
    speak("en")
    tables.load(folders["code"])
    for _pause in _answering:
        # On WASI this is the one safe place to collect: everything in use hangs off a module.
        gc.collect()
