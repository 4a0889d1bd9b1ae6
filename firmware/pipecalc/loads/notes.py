"""What is known of a figure that another calculator, or F1, has worked out.

A note is kept among a form's values, and lapses when the user types another figure.
"""

from pipecalc.hydraulics.demand import USUAL_MOST_LOSS
from pipecalc.hydraulics.friction import exceeds
from pipecalc.language import _
from pipecalc.loads.taps import all_hot
from pipecalc.schema.fields import Result
from pipecalc.schema.units import PRESSURE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values

FLOW = "flow_note"  # doubt: a warning about the load behind it; available: kPa that it may lose
BUDGET = "budget_note"  # on Max R. available: kPa to spend; assumed: whether the supply was
_HANDED = "handed_note"  # on a flow that another calculator has handed over
OF_THE_PIPE = ("length", "pipe", "temp", "factor", "max_velocity", "method")  # from Size to Loss
AVAILABLE = Result("available", _("To spend"), PRESSURE)
_COLD_WATER, _HOT_WATER = 10, 60  # °C; the hot sides of fixtures are rated at the second
_SAME = 1e-4  # saving a figure, or giving it in another way, rounds it


def write(figure: float, **facts: Any) -> Values | None:
    return {"on": figure, "facts": facts} if any(facts.values()) else None


def read(values: Values, name: str, figure: float | None) -> Values:
    """The facts, if the note is still about this figure."""
    note = values.get(name)
    if note and figure is not None and abs(figure - note["on"]) <= _SAME * figure:
        return note["facts"]  # type: ignore[no-any-return]
    return {}


def doubt_in(result: Values) -> str | None:
    """The warning that stays with a flow: its load is past the method that gave it."""
    for code in result.get("warnings", ()):
        if code in ("past_150_te", "past_500_l_s", "not_a_dwelling", "group_showers"):
            return str(code)
    return None


def handed(flow: float, **facts: Any) -> Values:
    """A flow for another calculator, with its notes."""
    return {"flow": flow, FLOW: write(flow, **facts), _HANDED: flow}


def with_handed_flow(held: Values, flow: float | None, *names: str) -> Values:
    """A form's flow and these other values, if that flow is still the one that it was handed."""
    if flow is None or abs(flow - held.get(_HANDED, -1)) > _SAME * flow:
        return {}
    return _only(held, names + ("flow", FLOW, _HANDED))


def budget_in(held: Values) -> Values:
    """What Budget has handed to Size, if Max R is still that and no load has joined it yet.

    One budget and one load make a pair. Whichever comes after that is for another pipe.
    """
    if _HANDED in held or not read(held, BUDGET, held.get("max_gradient")):
        return {}
    return _only(held, ("max_gradient", "length", BUDGET))


def _only(held: Values, names: Sequence[str]) -> Values:
    return {name: held[name] for name in names if name in held}


def load_for_size(result: Values, tally: str | None, needs_cold: bool) -> Values:
    """A design flow with its doubt and, if a tally tells, the temperature of its water."""
    carried = handed(result["flow"], doubt=doubt_in(result))
    carried["te"] = 0
    if tally:
        carried["temp"] = _HOT_WATER if all_hot(tally) and not needs_cold else _COLD_WATER
    return carried


def loss_warnings(loss: float, available: float | None) -> list[str]:
    """For what a pipe loses to friction and fittings, with a budget or without."""
    if not exceeds(loss, available or USUAL_MOST_LOSS):
        return []
    return ["over_budget" if available else "high_loss"]


def warnings(*codes: str) -> dict[str, tuple[str, str]]:
    known = {
        "past_500_l_s": (_("ΣVR past 500 l/s"), _("DIN 1988-300 ends at a ΣVR of 500 l/s.")),
        "not_a_dwelling": (
            _("no dwelling: Peak"),
            _("With so many showers, tap units give too low a flow. Use Peak flow (menu 8 3)."),
        ),
        "group_showers": (
            _("showers together?"),
            _("Showers that run together need more: give their whole flow as continuous use."),
        ),
        "high_loss": (
            _("high loss: Budget"),
            _("The pipe loses over 100 kPa, which the supply may not have to spare. See Budget."),
        ),
        "over_budget": (
            _("over the budget"),
            _("The pipe loses more than the {available} that there was to spend. See Budget."),
        ),
    }
    return {code: known[code] for code in codes}
