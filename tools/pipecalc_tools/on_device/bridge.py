"""Serves the laptop in JSON: [operation, arguments] in, and a line [outcome, value] out.

A request follows a line with its length in bytes. MicroPython's `readline` and `json.dumps` grow
their text a few bytes at a time, which for a large job takes time by the square of its size.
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
from pipecalc.ui.canvas import HEIGHT, WIDTH, Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

_COLLECT_EVERY_MS = 500

_folders: dict[str, str] = {}
_app: Any = None
_since_start = loader.Loader()
_since_start.turn_to("anything", loader.PASSING)


def switch_on(code: str | None, size: tuple[int, int] = (WIDTH, HEIGHT), **options: Any) -> str:
    global _app
    _since_start.unload(loader.PASSING)  # as a reset does: code holds texts in its language
    _app = App(Canvas(_folders["code"], *size), _folders["code"], _folders["data"], **options)
    if code and code != _app.state.settings["language"]:
        _app.switch_language(code)
    return _frame()


def press(keys: list[str]) -> list[str]:
    frames = []
    for key in keys:
        _app.press(key)
        frames.append(_frame())
    return frames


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


def _as_json(value: Any) -> str:
    """Lists are written item by item."""
    if isinstance(value, dict):
        members = [json.dumps(str(name)) + ":" + _as_json(each) for name, each in value.items()]
        return "{" + ",".join(members) + "}"
    if isinstance(value, list):
        return "[" + ",".join([json.dumps(item) for item in value]) + "]"
    return json.dumps(value)


def _answer_one() -> bool:
    length = sys.stdin.readline()
    if not length:
        return False
    try:
        operation, arguments = json.loads(sys.stdin.buffer.read(int(length)))
        reply = ("done", (globals().get(operation) or __getattr__(operation))(**arguments))
    except Refusal as refusal:
        reply = ("refused", refusal.args)
    except Exception as error:
        trace = io.StringIO()
        sys.print_exception(error, trace)  # type: ignore[attr-defined]
        reply = ("fault", trace.getvalue())
    print('["' + reply[0] + '",' + _as_json(reply[1]) + "]")
    return True


def _serve() -> None:
    collected = ticks_ms()
    while _answer_one():
        # On WASI this is the one safe place to collect: everything in use hangs off a module.
        if not gc.isenabled() and abs(ticks_diff(ticks_ms(), collected)) > _COLLECT_EVERY_MS:
            gc.collect()
            collected = ticks_ms()


def serve(folders: dict[str, str]) -> None:
    _folders.update(folders)
    speak("en")
    tables.load(folders["code"])
    _serve()
