"""Radiator valves that can be preset, from the tables."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics.properties import bracket
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

_ROUNDING = 1.005  # a kv that reads as the first or last step's is in range


def valve_field() -> Any:
    """The first in the table is the default. Tables of an older format have none."""
    from pipecalc.schema.fields import Choice  # sizing a job does without the forms' code

    options = tables.choices("valves") if tables.unpack("valves") else [("?", "?")]
    return Choice("valve", _("Valve"), options, default=options[0][0])


class Valve:
    def __init__(self, key: str) -> None:
        row = tables.row("valves", key)
        if not row:
            raise Refusal(_("Valve '%s' is not in the tables") % key)
        self.name, self._last_mark = row[:2]
        self.steps: list[float] = [kv for kv in row[2:] if kv]  # the kv of preset 1, 2, …

    def preset(self, kv: float) -> float:
        """To the nearest half. Outside its range, the first or the last."""
        step, part = bracket(self.steps, kv)
        return step + 1 + int(2 * part + 0.5) / 2

    def in_range(self, kv: float) -> bool:
        return self.steps[0] / _ROUNDING <= kv <= self.steps[-1] * _ROUNDING

    def mark(self, preset: float) -> str:
        """As it stands on the valve."""
        return (preset == len(self.steps) and self._last_mark) or plain(preset)
