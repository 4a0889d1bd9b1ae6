"""Undo for a form or a tally that its menu has cleared.

The last clearing is stored with the inputs. It can be undone for as long as the rows that it
cleared stay so, also after leaving the screen or switching off.
"""

import json

from pipecalc.language import _
from pipecalc.ui.rows import DESTRUCTIVE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any
    from pipecalc.ui.form import Form

_CLEARED = "cleared"


def with_undo(form: Form, entries: list[Any], refresh: Action | None = None) -> list[Any]:
    """A menu's entries, in which what clears can be undone, and then Undo if it is on offer."""
    entries = [
        (each[0], lambda clear=each[1]: _clear(form, clear), DESTRUCTIVE)
        if DESTRUCTIVE in each[2:]
        else each
        for each in entries
    ]
    undo = offer(form, refresh)
    return entries + [(_("Undo clear"), undo[1])] if undo else entries


def _clear(form: Form, clear: Action) -> None:
    before, units = form.values, form.units.copy()
    clear()
    names = [name for name in before if before[name] != form.values.get(name)]
    if names:
        rows = {name: (before[name], json.dumps(form.values.get(name))) for name in names}
        form.app.state.remember(_CLEARED, {form.calculator.title: rows}, units)
    form.keep_parked()


def offer(form: Form, refresh: Action | None = None) -> tuple[str, Action] | None:
    """A sentence on what has been cleared, and what brings it back and then calls `refresh`."""
    cleared, units = form.app.state.recall(_CLEARED)
    rows = cleared.get(form.calculator.title)
    if not rows or any(json.dumps(form.values.get(name)) != rows[name][1] for name in rows):
        return None

    def undo() -> None:
        form.units.update(units)
        form.accept(dict(form.values, **{name: rows[name][0] for name in rows}))
        form.app.state.remember(_CLEARED, {}, {})
        if refresh:
            refresh()

    tallies = {field.name for field in form.calculator.fields if field.editor == "tally"}
    if set(rows) <= tallies:
        return _("The tally has been cleared."), undo
    return _("Everything has been cleared."), undo
