"""What a finger does. It moves the cursor and presses keys, and so can do no more than they."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.schema.fields import Field, Text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Any

# What a phone's keyboard puts in by itself, and the handheld's font lacks.
_PLAIN = (("‘’‚‛′´", "'"), ("“”„‟″«»", '"'), ("‐‑‒–—−", "-"))


def tap_row(app: App, index: int, key: str) -> None:
    """`key` is pressed once the cursor is there. "units" and "steps" bring a list of them."""
    screen: Any = app.screens[-1]
    if screen.point_at(index) and app.screens[-1] is screen:
        if key == "units":
            _list_units(screen)
        elif key == "steps":
            try:
                _list_steps(screen)
            except Refusal as refusal:  # its pipe has left the tables
                app.notify(refusal.args[0])
        else:
            app.press(key)


def tap_button(app: App, keys: str) -> None:
    for key in keys.split():
        app.press(key)


def tap_tab(app: App, index: int) -> None:
    screen: Any = app.screens[-1]
    pages, page = screen.tabs()
    for _turn in range((index - page) % len(pages)):
        app.press("F1")


def _list_units(form: Any) -> None:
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

    _offer(form, options, in_use(), choose)


def has_steps(field: Any) -> bool:
    """Whether it is a number, such as a trade size, that LEFT and RIGHT step through."""
    return field.editor == "number" and type(field).step is not Field.step


def _list_steps(form: Any) -> None:
    field, values = form.field, form.values.copy()
    steps: list[tuple[Any, str]] = []
    values[field.name], unit = field.initial(values), form.readout.unit(form.field)
    while values[field.name] not in [value for value, _label in steps]:
        value, label = values[field.name], field.label_for(values)
        text = _("none given") if value is None else field.show_input(value, unit, values)
        steps.append((value, text if label == field.label else "%s: %s" % (label, text)))
        values[field.name] = field.step(values, {}, 1)
    _offer(form, steps, form.values[field.name], lambda value: form.take_picked(field.name, value))


def _offer(form: Any, options: list[Any], chosen: Any, choose: Any) -> None:
    from pipecalc.ui.choice_list import ChoiceList

    choices = ChoiceList(form.field.label_for(form.values), options, choose)
    choices.chosen, choices.field_name = chosen, form.field.name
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
