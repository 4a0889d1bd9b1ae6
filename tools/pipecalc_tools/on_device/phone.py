"""The app on a phone. The page's worker asks it one thing at a time, through `answer`."""

import json

import quick_raster  # type: ignore[import-not-found]
from font_shapes import SHAPES  # type: ignore[import-not-found]
from frame_text import Reader  # type: ignore[import-not-found]

from pipecalc import language
from pipecalc.app import App
from pipecalc.errors import Refusal
from pipecalc.schema.fields import Text
from pipecalc.storage import job as job_file
from pipecalc.storage import sealed, state
from pipecalc.storage.shelf import MAX_JOBS, Shelf
from pipecalc.ui.canvas import Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Values

_CODE, _DATA = "/code", "/data"
_FRAME = "/tmp/frame"  # a file is the fast way out for bytes; this runtime's base64 is in Python
_JOBS_KEY = "5"  # on the home menu
_NAME_STEM = 36  # characters that leave room for a number

_reader = Reader(*SHAPES)
_app: Any = None
_present: Any = None


def connect(present: Callable[[str, str], None]) -> None:
    """`present` shows a frame while a key is still being worked on."""
    global _present
    _present = present
    quick_raster.install()


def switch_on(code: str, size: tuple[int, int]) -> None:
    """`code` is the language until the stored settings name one."""
    global _app
    state.DEFAULT_SETTINGS["language"] = code
    _app = App(Canvas(_CODE, *size), _CODE, _DATA, displays=(), dims=False)
    _app.present = lambda: _present(json.dumps(_frame()), lines())


def load_ahead() -> bool:
    return bool(_app.load_ahead())


def resize(size: tuple[int, int]) -> None:
    _app.canvas = Canvas(_CODE, *size)


def press(key: str) -> None:
    _app.press(key)
    _app.save()


def enter_text(text: str) -> None:
    """A whole name from the phone's own keyboard, where the keypad would need taps."""
    if _app.screens[-1].takes_text:
        _app.letters = True
        for key in ["BACK"] * Text.longest + list(text) + ["ENT"]:
            _app.press(key)
        _app.letters = False
        _app.save()


def jobs() -> list[tuple[str, str]]:
    """Each job's name, and its file within the data folder."""
    return [(name, path[len(_DATA) + 1 :]) for name, path in Shelf(_DATA).jobs()]


def _is_stored_at(path: str, job: job_file.Job) -> bool:
    try:
        other = job_file.load(path)
    except sealed.Unreadable:
        return False
    one, two = [
        (each.settings, each.columns["depth"], [each.get(row) for row in range(len(each))])
        for each in (job, other)
    ]
    return one == two


def _checked_job(path: str) -> job_file.Job:
    """A Refusal holds a code, for which the page has the words."""
    with open(path, "rb") as file:
        header = file.read(sealed.HEADER_SIZE)
    if not (header.startswith(job_file.KIND) and b"\0" in header):
        raise Refusal("foreign")
    version = int.from_bytes(header[4:6], "little")
    try:
        sealed.read(path, job_file.KIND, version)
        if version <= job_file.VERSION:
            job = job_file.load(path)
            __import__("job_check").check(job)
    except Exception:
        raise Refusal("damaged")
    if version > job_file.VERSION:
        raise Refusal("newer")
    if len(job) - 1 > job_file.MAX_SECTIONS:
        raise Refusal("long", job_file.MAX_SECTIONS)
    return job


def take_job(path: str) -> tuple[Any, ...]:
    """Adds this file's job, under another name if its own is taken. Gives what became of it."""
    try:
        job, shelf = _checked_job(path), Shelf(_DATA)
    except Refusal as refusal:
        return refusal.args
    there, name, number = dict(shelf.jobs()), job.name, 1
    while job.name in there:
        if _is_stored_at(there[job.name], job):
            return "same", job.name
        number += 1
        job.name = "%s %d" % (name[:_NAME_STEM].strip(), number)
    if len(shelf.jobs()) >= MAX_JOBS:
        return "full", MAX_JOBS
    job.save(shelf.new_path())
    # Afresh, because a list of jobs that is open would now point at the wrong one.
    switch_on(_app.state.settings["language"], (_app.canvas.width, _app.canvas.height))
    _app.press(_JOBS_KEY)
    return "added" if number == 1 else "renamed", job.name


def _frame() -> Values:
    canvas = _app.canvas
    with open(_FRAME, "wb") as file:
        file.write(canvas.pixels)
    return {
        "size": (canvas.width, canvas.height),
        "language": language.LANGUAGES[language.index][0],
        "takesText": _app.screens[-1].takes_text,
    }


def lines() -> str:
    """The frame's text, as JSON. It is asked for once the frame is on its way."""
    return json.dumps(_reader.lines(bytes(_app.canvas.pixels), _app.canvas.width))


def answer(request: str) -> str:
    operation, arguments = json.loads(request)
    value = globals()[operation](*arguments)
    _app.draw()
    return json.dumps({"value": value, "frame": _frame()})
