"""The app on a phone. The page's worker asks it one thing at a time, through `answer`."""

import json
import os
import sys

from pipecalc import language, loader
from pipecalc.app import App
from pipecalc.errors import Refusal
from pipecalc.storage import job as job_file
from pipecalc.storage import sealed, state
from pipecalc.storage.shelf import MAX_JOBS, Shelf
from pipecalc.touch import taps
from pipecalc.touch.sheet import Sheet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Iterator, Values

_CODE, _DATA = "/code", "/data"
_JOBS_KEY = "5"  # on the home menu
_AHEAD = ("calcs", "ui", "screens", "touch", "fittings", "jobs", "networks", "storage")
_NAME_STEM = 36  # characters that leave room for a number

_app: Any = None
_present: Any = None
_shown: tuple[Any, int, Any] = None, 0, None  # the screen on the page, its number, and its rows
_screens = 0  # how many have had a number


def _modules() -> Iterator[str]:
    yield "calculator_screen"
    for folder in _AHEAD:
        for name in sorted(os.listdir("%s/pipecalc/%s" % (_CODE, folder))):
            if name.endswith(".mpy") and name != "__init__.mpy":
                yield "%s.%s" % (folder, name[:-4])


_ahead = list(_modules())


def connect(present: Callable[[str], None]) -> None:
    """`present` shows a sign while a key is still being worked on."""
    global _present
    _present = present


def switch_on(code: str) -> None:
    """`code` is the language until the stored settings name one."""
    global _app
    state.DEFAULT_SETTINGS["language"] = code
    _app = App(Sheet(_CODE), _CODE, _DATA, displays=(), dims=False)  # type: ignore[arg-type]
    _app.present = lambda: _present(_app.canvas.working)


def load_ahead() -> bool:
    """One more module, or False. What is loaded at the home menu stays, and a phone has room."""
    for name in _ahead if len(_app.screens) == 1 else ():
        if "pipecalc." + name not in sys.modules:
            try:
                loader.load(name)
            except Exception:  # it fails again when it is opened, and is reported then
                _ahead.remove(name)
            return True
    return False


def press(key: str) -> None:
    _app.press(key)
    _app.save()


def touch(number: int, what: str, *arguments: Any) -> None:
    """`number` is that of the screen which the finger was meant for."""
    if number == _shown[1]:
        taps.tap(_app, what, *arguments)
        _app.save()


def back() -> None:
    """Two in quick succession are both meant, whatever screen the second meets."""
    touch(_shown[1], "back")


def leave() -> None:
    touch(_shown[1], "leave")


def pause() -> None:
    """The page asks for an answer that was too slow to follow each digit."""
    _app.canvas.patient = True


def enter_text(text: str) -> str:
    """Gives the reason if the name is refused."""
    refusal = taps.enter_text(_app, text)
    _app.save()
    return refusal


def _parties_of(job: job_file.Job) -> Values:
    """A job without an author has the one who was last named on this phone."""
    given = {field.name: job.settings.get(field.name) for field in _party_fields()}
    remembered = _app.state.settings.get("author")
    given["author"] = given["author"] or (remembered if isinstance(remembered, str) else None)
    return given


def _party_fields() -> Any:
    return loader.load("jobs._parties").PARTIES


def set_parties(texts: Values) -> None:
    """Give the open job its client, address and author. An empty text clears one."""
    tree = _app.screens[-1]
    if tree.view != "tree":
        return
    settings = dict(tree.job.settings, name=tree.job.name)
    for field in _party_fields():
        settings[field.name] = " ".join(texts[field.name][: field.longest].split()) or None
    if settings["author"] != _parties_of(tree.job)["author"]:  # not that of a colleague's job
        _app.state.keep_setting("author", settings["author"] or "")
    tree.work.set_settings(settings)
    _app.save()


def report(today: str) -> tuple[str, str, list[Any]] | None:
    """The open job's name, its report, and the fields that `set_parties` takes.

    A job that cannot be sized says why, and has no report.
    """
    trees = [screen for screen in _app.screens if screen.view == "tree"]
    if not trees:
        return None
    tree, given = trees[0], _parties_of(trees[0].job)
    if not tree.plan():
        _app.notify(tree.why_unsized())
        return None
    # A form over the tree has its own copy of the settings, which would undo a change.
    fields = _party_fields() if tree is _app.screens[-1] else ()
    asked = [(each.name, each.label, each.longest, given[each.name] or "") for each in fields]
    try:
        page = __import__("phone_report").written(tree.plan(), _CODE, today, given)
        return tree.job.name, page, asked
    except Exception as error:
        _app.recover(error)
        return None
    finally:  # they hold firmware that a change of language unloads
        for name in ("phone_report", "job_results", "network_results"):
            sys.modules.pop(name, None)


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
    job.deleted = ""  # that branch has stayed behind
    job.save(path := shelf.new_path())
    loader.load("screens.open_job").OpenJob(job, path).save()  # which notes today's sizes
    # Afresh, because a list of jobs that is open would now point at the wrong one.
    switch_on(_app.state.settings["language"])
    _app.press(_JOBS_KEY)
    return "added" if number == 1 else "renamed", job.name


def _view() -> Values:
    """Rows that the page has already, as a large job's mostly are, are not sent again."""
    global _shown, _screens
    _app.draw()
    _app.canvas.patient = False
    view, screen, (before, _number, rows) = _app.canvas.view, _app.screens[-1], _shown
    kept = _app.canvas.kept_for(screen)
    if "number" not in kept:
        kept["number"] = _screens = _screens + 1
    _shown = screen, kept["number"], view.get("rows")
    view.update(screen=_shown[1], depth=len(_app.screens) - 1)
    view["language"] = language.LANGUAGES[language.index][0]
    if rows and rows is view.get("rows") and screen is before:
        view.update(rows=None, sameRows=True)
    return view  # type: ignore[no-any-return]


def answer(request: str) -> str:
    operation, arguments = json.loads(request)
    value = globals()[operation](*arguments)
    return json.dumps({"value": value, "view": _view()})
