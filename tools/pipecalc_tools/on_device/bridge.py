"""Serves the laptop: a JSON line [operation, arguments] in, a line [outcome, value] out."""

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


def _answer_one() -> bool:
    line = sys.stdin.readline()
    if not line:
        return False
    try:
        operation, arguments = json.loads(line)
        reply = ("done", (globals().get(operation) or __getattr__(operation))(**arguments))
    except Refusal as refusal:
        reply = ("refused", refusal.args)
    except Exception as error:
        trace = io.StringIO()
        sys.print_exception(error, trace)  # type: ignore[attr-defined]
        reply = ("fault", trace.getvalue())
    print(json.dumps(reply))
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
