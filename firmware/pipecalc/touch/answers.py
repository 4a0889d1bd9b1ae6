"""An answer for the phone's page: figures with their labels, warnings in sentences, a picture."""

from math import acos, pi, sin

from pipecalc.language import _
from pipecalc.schema.calculator import Calculator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values
    from pipecalc.touch.sheet import Sheet
    from pipecalc.ui.form import Form
    from pipecalc.ui.readout import Readout

_MIDDLE, _RADIUS = 12, 9.5  # of a picture of 24 × 24


def split_unit(text: str) -> tuple[str, str]:
    """A figure, and its unit with the space before it."""
    at = max(text.rfind(" "), text.rfind("°"))
    alone = at > 0 and text[at - 1].isdigit() and " " not in text[:at] and not text[0].isalpha()
    if alone and not text[at + 1 : at + 2].isdigit():
        return text[:at], text[at:]
    return text, ""


def _figure(label: str, text: str) -> Values:
    value, unit = split_unit(text)
    return {"label": label, "value": value, "unit": unit}


def of_foot(foot: Sequence[str], labels: Sequence[str]) -> Values:
    large = [_figure(label, text) for label, text in zip(labels, foot[2:]) if text]
    return {"large": large, "aside": foot[0]}


def _figures(readout: Readout, sheet: Sheet, templates: Sequence[str]) -> list[Values]:
    """A figure that stands alone gets its label. A word that stands alone is then not needed."""
    quantities, figures = readout.calculator.quantities, []
    for template in templates:
        before, _brace, name = template.rstrip("}").rpartition("{")
        if name in quantities and before in ("", "≤", "≥", "↑"):
            label = sheet.label(quantities[name].label, 0, name)
            figures.append(_figure(label, readout.fill(template.replace("↑", ""))))
        elif "{" in template:
            figures.append(_figure("", readout.fill(sheet.label(template))))
    return figures


def of_readout(readout: Readout, sheet: Sheet, templates: Sequence[str]) -> Values:
    """The first two templates are shown large."""
    if readout.refusal:
        return {"message": sheet.reworded(readout.refusal)}
    return {
        "answer": {
            "large": _figures(readout, sheet, templates[:2]),
            "small": _figures(readout, sheet, templates[2:]),
        },
        "warnings": [sheet.reworded(readout.fill(text)) for _short, text in readout.warnings()],
        "remarks": readout.remarks(),
    }


def of_form(form: Form, sheet: Sheet) -> Values:
    foreseen = form.foreseen(sheet.patient)
    readout, message = foreseen or (form.readout, "")
    calculator = readout.calculator
    if form.is_typing() and message:  # a number is judged when it is finished
        return _unfinished(form.readout, sheet)
    if message or not calculator.answer:
        return {"message": sheet.reworded(message), "refused": form.refuses()}
    view = of_readout(readout, sheet, calculator.answer_for(readout.values))
    if "answer" in view:
        aside = readout.fill(sheet.label(calculator.aside_for(readout.values)))
        view["answer"].update(aside=aside, picture=_picture(calculator, readout.result))
        view["answer"]["leadsTo"] = _("Working")
        view["answer"]["nudges"] = type(calculator).nudge is not Calculator.nudge
    view["behind"] = not foreseen  # the page asks again in a pause
    return view


def _unfinished(before: Readout, sheet: Sheet) -> Values:
    """The last answer's labels, without its figures."""
    templates = before.calculator.answer and before.calculator.answer_for(before.values)
    if not templates:
        return {}
    large = _figures(before, sheet, templates[:2])
    return {"answer": {"large": [dict(figure, value="…", unit="") for figure in large]}}


def _picture(calculator: Any, result: Values) -> tuple[str, str] | None:
    """Two paths of SVG: one to outline and one to fill."""
    level = calculator.water_level(result) if hasattr(calculator, "water_level") else None
    if level is not None:
        return _water(1, 11), _water(level, _RADIUS)
    dots = [
        "M%d %dh1v1h-1z" % (x, y)
        for x, bits in enumerate(calculator.picture(result))
        for y in range(24)
        if bits >> y & 1
    ]
    return ("", "".join(dots)) if dots else None


def _water(level: float, radius: float) -> str:
    """The part of a circle that is under a level from 0 to 1."""
    level = min(level, 0.99999)
    angle = acos(1 - 2 * level)
    half, y = radius * sin(angle), _MIDDLE + radius * (1 - 2 * level)
    arc = _MIDDLE - half, y, radius, radius, angle > pi / 2, 2 * half
    return "M%.3f %.3fa%g %g 0 %d 0 %.3f 0z" % arc
