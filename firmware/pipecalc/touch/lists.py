"""What the handheld steps through with a key, as lists to pick from: units, and trade sizes."""

from pipecalc.language import _
from pipecalc.schema.fields import Field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any


def offer_units(form: Any) -> None:
    members, canvas, options = form.alternatives(form.cursor), form.app.canvas, []
    for field in members:
        label = canvas.label(field.label_for(form.values), 0, field.name)
        for unit in field.units:
            words = [label] * (len(members) > 1) + [unit.symbol] * bool(unit.symbol)
            options.append(((field, unit), ", ".join(words)))
    _offer(form, options, (form.field, form.readout.unit(form.field)), lambda to: form.give_as(*to))


def has_steps(field: Any) -> bool:
    """Whether it is a number, such as a trade size, that LEFT and RIGHT step through."""
    return field.editor == "number" and type(field).step is not Field.step


def offer_steps(form: Any) -> None:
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
