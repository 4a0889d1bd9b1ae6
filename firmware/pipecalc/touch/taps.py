"""What a finger does: an action on the thing that it taps. The screens say which."""

from pipecalc.errors import Refusal
from pipecalc.touch import lists, pad

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action, Any

# What a phone's keyboard puts in by itself, and the handheld's font lacks.
_PLAIN = (("‘’‚‛′´", "'"), ("“”„‟″«»", '"'), ("‐‑‒–—−", "-"))


def _perform(app: App, work: Action) -> None:
    """As the app does a key's work: errors are reported, and what is postponed follows."""
    app.postpone(work)
    app.press("")


def tap(app: App, what: str, *arguments: Any) -> None:
    """`what` is a key of _TAPS. A row, a tab or a button is given by its index."""
    _perform(app, lambda: _TAPS[what](app.screens[-1], *arguments))


def _run(screen: Any, action: Any) -> None:
    """A screen written for release 1.2 gives keys."""
    if isinstance(action, str):
        for key in action.split():
            screen.app.press(key)
    elif action:
        action()


def _point_at(screen: Any, index: int) -> bool:
    return bool(screen.point_at(index)) and screen.app.screens[-1] is screen


def _row(screen: Any, index: int) -> None:
    if _point_at(screen, index):
        action = screen.row_action(screen.cursor)
        pad.show(screen, not action)
        _run(screen, action)


def _row_menu(screen: Any, index: int) -> None:
    if _point_at(screen, index):
        _run(screen, screen.row_menu(index))


def _menu(screen: Any) -> None:
    if pad.close(screen):
        _run(screen, screen.corner_menu() or dict(screen.buttons()).get(""))


def _button(screen: Any, index: int) -> None:
    if pad.close(screen):
        _run(screen, [action for label, action in screen.buttons() if label][index])


def _answer(screen: Any) -> None:
    if pad.close(screen):
        _run(screen, screen.answer_action())


def _undo(screen: Any) -> None:
    offer = screen.undoable()
    if offer and pad.close(screen):
        offer[1]()


def _back(screen: Any) -> None:
    """The phone's own Back puts the pad away first, as it does a keyboard."""
    pad.close(screen) if pad.is_open(screen) else _leave(screen)


def _leave(screen: Any) -> None:
    """Unlike ESC, it keeps the number that is being typed."""
    if not (screen.view == "form" and screen.is_typing()) or pad.close(screen):
        screen.press("ESC")


def _nudge(form: Any, direction: int) -> None:
    if pad.close(form):
        form.nudge(direction)


def _tab(tally: Any, index: int) -> None:
    pad.close(tally)
    tally.turn_to(index)


def _add(tally: Any, index: int, more: int) -> None:
    tally.point_at(index)
    tally.count_more(more)


def _count(tally: Any, index: int) -> None:
    tally.point_at(index)
    pad.show(tally, True)


def _units(form: Any, index: int) -> None:
    if _point_at(form, index):
        lists.offer_units(form)


def _steps(form: Any, index: int) -> None:
    if _point_at(form, index):
        lists.offer_steps(form)


_TAPS: dict[str, Any] = {
    "row": _row,
    "row menu": _row_menu,
    "menu": _menu,
    "button": _button,
    "answer": _answer,
    "undo": _undo,
    "back": _back,
    "leave": _leave,
    "nudge": _nudge,
    "tab": _tab,
    "add": _add,
    "count": _count,
    "units": _units,
    "steps": _steps,
    "rub out": pad.rub_out,
    "next": pad.go_on,
    "done": pad.done,
}


def enter_text(app: App, text: str) -> str:
    """A whole name from the phone's own keyboard. Gives the reason if it is refused."""
    entry: Any = app.screens[-1]
    refusals = [""]
    for marks, plain in _PLAIN:
        text = "".join([plain if mark in marks else mark for mark in text])

    def take() -> None:
        try:
            entry.take_whole(text)
        except Refusal as refusal:
            refusals.append(refusal.args[0])

    if entry.view == "name":
        _perform(app, take)
    return refusals[-1]
