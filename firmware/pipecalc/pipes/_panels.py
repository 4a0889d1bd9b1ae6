"""Steel panel radiators from the tables. One is written "22 600x1600": type, height × length."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics.properties import bracket
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.storage import tables

SHORTEST, LONGEST = 200, 6000  # mm
USUAL_TYPE, USUAL_HEIGHT = "22", 600
_GOES_ON_FROM, _GOES_ON_TO = 900, 1000  # mm; a table that is this high is extended so far


def types() -> list[str]:
    """Tables of an older format have none."""
    table = tables.columns("panels")
    return sorted(set(table[0])) if table else []


def written(kind: str, height: float, length: float | None) -> str:
    """One whose length has yet to be typed ends in the x."""
    return "%s %dx%s" % (kind, round(height), round(length) if length else "")


def parts(panel: str) -> tuple[str, float, float | None]:
    """Its type, height and length."""
    try:
        kind, sizes = panel.lower().replace("×", "x").split(None, 1)
        height, length = sizes.split("x")
        return kind, int(height), int(length) if length.strip() else None
    except ValueError:
        raise Refusal(_("Write a panel as 22 600x1600: its type, then height and length in mm"))


def rated_power(kind: str, height: float, length: float | None) -> float:
    """W at 75/65/20 °C, linear between the table's heights. Without a length, 0."""
    table = tables.columns("panels")
    if not table:
        raise Refusal(_("These tables are too old for this. Run pipecalc flash."))
    if kind not in table[0]:
        raise Refusal(_("There is no panel type '%s'; there are %s") % (kind, ", ".join(types())))
    start = table[0].index(kind)
    heights, watts = [column[start : start + table[0].count(kind)] for column in table[1:]]
    highest = _GOES_ON_TO if _GOES_ON_FROM <= heights[-1] < _GOES_ON_TO else heights[-1]
    if not heights[0] <= height <= highest:
        words = kind, plain(heights[0]), plain(highest)
        raise Refusal(_("A panel of type %s is %s to %s mm high") % words)
    if length is None:
        return 0
    if not SHORTEST <= length <= LONGEST:
        raise Refusal(_("A panel is %d to %d mm long") % (SHORTEST, LONGEST))
    at = bracket(heights, height)[0]
    slope = (watts[at + 1] - watts[at]) / (heights[at + 1] - heights[at])
    return (watts[at] + slope * (height - heights[at])) * length / 1000  # type: ignore[no-any-return]
