"""What sets an emitter's flow: a valve with presets, a flow limiter, or a floor's flow meter.

Flows are in l/s and pressures in kPa. A preset is in the valve's own `unit`.
"""

from pipecalc.errors import Refusal
from pipecalc.hydraulics._kv import kv_loss
from pipecalc.hydraulics.properties import bracket
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

_ROUNDING = 1.005  # a kv or a flow that reads as the end of a range is in that range


def valve_field() -> Any:
    """The first in the table is the default."""
    from pipecalc.pipes._emitter_fields import valve_options  # sizing does without the forms' code
    from pipecalc.schema.fields import Choice

    options = valve_options() or [("?", "?")]
    return Choice("valve", _("Valve"), options, default=options[0][0])


def any_valve(key: str) -> Any:
    is_other = key not in tables.named("valves")[0] and tables.unpack("limiters")
    limiter = is_other and tables.row("limiters", key)
    if limiter:
        return _Limiter(*limiter)
    return Valve(key)


class Valve:
    """It is set to a kv, so its flow depends on the pressure that it gets."""

    unit = ""

    def __init__(self, key: str) -> None:
        row = tables.row("valves", key)
        if not row:
            raise Refusal(_("Valve '%s' is not in the tables") % key)
        self.name, self._last_mark = row[:2]
        self.steps: list[float] = [kv for kv in row[2:] if kv]  # the kv of preset 1, 2, …

    def least(self, flow: float, density: float) -> float:
        """What it takes wide open."""
        return kv_loss(flow, self.steps[-1], density)

    def preset(self, kv: float) -> float:
        """To the nearest half. Outside its range, the first or the last."""
        step, part = bracket(self.steps, kv)
        return step + 1 + int(2 * part + 0.5) / 2

    def in_range(self, kv: float) -> bool:
        return self.steps[0] / _ROUNDING <= kv <= self.steps[-1] * _ROUNDING

    def mark(self, preset: float) -> str:
        """As it stands on the valve."""
        return (preset == len(self.steps) and self._last_mark) or plain(preset)


class _Limiter:
    """It is set to a flow, and holds that from its least pressure up to `most_pressure`."""

    unit = "l/h"
    _scale, _steps_in_a_unit = 3600, 1

    def __init__(self, name: str, lowest: float, highest: float, *pressures: float) -> None:
        self.name, self.lowest, self.highest = name, lowest, highest
        self._least, self.most_pressure, self._high_above, self._least_when_high = pressures

    def least(self, flow: float, density: float) -> float:
        is_high = self._high_above and self.reading(flow) > self._high_above * _ROUNDING
        return self._least_when_high if is_high else self._least

    def reading(self, flow: float) -> float:
        return self._scale * flow

    def preset(self, flow: float) -> float:
        """Outside its range, the lowest or the highest."""
        steps, within = self._steps_in_a_unit, min(self.reading(flow), self.highest)
        return max(int(max(within, self.lowest) * steps + 0.5), 1) / steps

    def in_range(self, flow: float) -> bool:
        return self.lowest / _ROUNDING <= self.reading(flow) <= self.highest * _ROUNDING

    def mark(self, preset: float) -> str:
        return plain(preset)


class FlowMeter(_Limiter):
    """On a floor's manifold. It holds nothing by itself, but is set by its reading likewise."""

    unit = "l/min"
    _scale, _steps_in_a_unit = 60, 10

    def __init__(self) -> None:
        super().__init__(_("flow meter"), 0, 5, 2, 1e30, 0, 0)
