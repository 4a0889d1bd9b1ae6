"""Serves the laptop: a JSON line [operation, arguments] in, a line [outcome, value] out."""

import gc
import io
import json
import sys
from binascii import b2a_base64
from time import ticks_diff, ticks_ms  # type: ignore[attr-defined]

from pipecalc import calcs, language
from pipecalc.app import App
from pipecalc.errors import Refusal
from pipecalc.schema.fields import Choice, Number, OneOf
from pipecalc.schema.given import complete, listing, run
from pipecalc.schema.tally import Tally
from pipecalc.storage import tables
from pipecalc.ui.canvas import Canvas
from pipecalc.ui.readout import Readout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

_COLLECT_EVERY_MS = 500

_folders: dict[str, str] = {}
_app: Any = None


def calc(name: str, given: Values) -> Values:
    return run(calcs.load(name), given)


def working(name: str, given: Values) -> list[Any]:
    """The page behind F2."""
    calculator = calcs.load(name)
    readout = Readout(calculator, complete(calculator, given), {})
    if readout.refusal:
        raise Refusal(readout.refusal)
    return list(readout.working())


def calculators() -> list[tuple[str, str]]:
    return list(calcs.titles().items())


def describe(name: str) -> Values:
    calculator = calcs.load(name)
    defaults = calculator.defaults()
    fields = []
    for field in calculator.fields:
        allowed = ""
        if isinstance(field, Number):
            allowed = field.allowed(field.units[0])
        elif isinstance(field, Choice):
            allowed = listing([value for value, _label in field.options])
        elif isinstance(field, Tally):
            listed = field.catalogue()
            keys = [key for page in range(len(listed.pages())) for key, _l in listed.kinds(page)]
            allowed = "NAME*COUNT joined by +, from: " + listing(keys)
        fields.append((field.name, field.label, defaults[field.name], allowed))
    return {
        "title": calcs.titles()[name],
        "fields": fields,
        "alternatives": [
            [member.name for member in row.members]
            for row in calculator.rows
            if isinstance(row, OneOf)
        ],
        "results": [(result.name, result.units[0].symbol) for result in calculator.results],
        "warnings": sorted(calculator.warnings),
    }


def switch_on(code: str | None) -> str:
    global _app
    _app = App(Canvas(_folders["code"]), _folders["code"], _folders["data"])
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


def _answer_one() -> bool:
    line = sys.stdin.readline()
    if not line:
        return False
    try:
        operation, arguments = json.loads(line)
        reply = ("done", globals()[operation](**arguments))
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
