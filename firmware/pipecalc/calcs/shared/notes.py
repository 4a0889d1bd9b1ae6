"""What is known of a figure that another calculator, or F1, has worked out.

A note is kept among a form's values, and lapses when the user types another figure.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

FLOW = "flow_note"  # past_150_te: of the load behind it; available: kPa that it may lose
BUDGET = "budget_note"  # on Max R. available: kPa to spend; assumed: whether the supply was
_SAME = 1e-4  # saving a figure, or giving it in another way, rounds it


def write(figure: float, **facts: Any) -> Values | None:
    return {"on": figure, "facts": facts} if any(facts.values()) else None


def read(values: Values, name: str, figure: float | None) -> Values:
    """The facts, if the note is still about this figure."""
    note = values.get(name)
    if note and figure is not None and abs(figure - note["on"]) <= _SAME * figure:
        return note["facts"]  # type: ignore[no-any-return]
    return {}
