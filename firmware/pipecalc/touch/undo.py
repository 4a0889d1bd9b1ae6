"""The Undo that a screen offers: its own, or that of a form which has been cleared.

A form's is offered for as long as it stays as the clearing left it, also when it is opened again.
"""

from pipecalc.language import _
from pipecalc.ui.rows import DESTRUCTIVE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action, Any, Values

# By a form's title: its values and units before, its values after, and whether a tally was cleared.
_cleared: dict[str, tuple[Values, Values, Values, bool]] = {}


def _form_of(screen: Any) -> Any:
    if screen.view == "tally":
        return screen.belongs_to()[0]
    return screen if screen.view == "form" else None


def note(app: App) -> Any:
    """Before a tap: a menu or a list that is open over a form, and what that form holds."""
    menu: Any = app.screens[-1]
    form = menu.view in ("menu", "choices") and _form_of(app.screens[-2])
    return form and (menu, form, form.values, form.units.copy())


def compare(app: App, noted: Any) -> None:
    """After it. A tally also goes when its row is given another way."""
    if not noted or noted[1].values == noted[2]:
        return
    menu, form, values, units = noted
    tallies = [field.name for field in form.calculator.fields if field.editor == "tally"]
    lost = [name for name in tallies if values[name] and not form.values[name]]
    afresh = DESTRUCTIVE in menu.entries[menu.cursor][2:] and app.screens[-1] is form
    if lost or afresh:
        _cleared[form.calculator.title] = values, units, form.values, not afresh


def offer(screen: Any) -> tuple[str, Action] | None:
    form = _form_of(screen)
    cleared = form and _cleared.get(form.calculator.title)
    if not cleared or form.values != cleared[2]:
        return screen.undoable()  # type: ignore[no-any-return]

    def restore() -> None:
        del _cleared[form.calculator.title]
        form.units.update(cleared[1])
        form.accept(cleared[0])
        if screen is not form:
            screen.turn_to(screen.tabs()[1])

    text = _("The tally has been cleared.") if cleared[3] else _("Everything has been cleared.")
    return text, restore
