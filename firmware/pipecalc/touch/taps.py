"""What a finger does. It moves the cursor and presses keys, and so can do no more than they."""

from pipecalc.schema.fields import Text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Any

# What a phone's keyboard puts in by itself, and the handheld's font lacks.
_PLAIN = (("‘’‚‛′´", "'"), ("“”„‟″«»", '"'), ("‐‑‒–—−", "-"))


def tap_row(app: App, index: int, key: str) -> None:
    """`key` is pressed once the cursor is there; "units" lists what F1 would go through."""
    screen: Any = app.screens[-1]
    if screen.point_at(index) and app.screens[-1] is screen:
        _list_units(screen) if key == "units" else app.press(key)


def tap_button(app: App, keys: str) -> None:
    for key in keys.split():
        app.press(key)


def tap_tab(app: App, index: int) -> None:
    screen: Any = app.screens[-1]
    pages, page = screen.tabs()
    for _turn in range((index - page) % len(pages)):
        app.press("F1")


def _list_units(form: Any) -> None:
    from pipecalc.ui.choice_list import ChoiceList

    members, canvas, options = form.alternatives(form.cursor), form.app.canvas, []
    for field in members:
        label = canvas.label(field.label_for(form.values), 0, field.name)
        for unit in field.units:
            words = [label] * (len(members) > 1) + [unit.symbol] * bool(unit.symbol)
            options.append(((field, unit), ", ".join(words)))

    def in_use() -> Any:
        return form.field, form.readout.unit(form.field)

    def choose(wanted: Any) -> None:
        for _option in options:
            if in_use() != wanted:
                form.press("F1")

    choices = ChoiceList(form.field.label_for(form.values), options, choose)
    choices.chosen, choices.field_name = in_use(), form.field.name
    form.app.push(choices)


def enter_text(app: App, text: str) -> None:
    """A whole name from the phone's own keyboard, for the row at the cursor."""
    field = getattr(app.screens[-1], "field", None)
    if field and field.editor == "text":
        app.press("ENT")
    if app.screens[-1].takes_text:
        for marks, plain in _PLAIN:
            text = "".join([plain if mark in marks else mark for mark in text])
        app.letters = True
        for key in ["BACK"] * Text.longest + list(text) + ["ENT"]:
            app.press(key)
        app.letters = False
