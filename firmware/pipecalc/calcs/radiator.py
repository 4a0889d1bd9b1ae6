"""What a radiator gives at given temperatures, or the lowest at which it gives enough."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics import emitter
from pipecalc.language import _
from pipecalc.pipes import _panels
from pipecalc.pipes._emitter_fields import size_fields, type_options
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, OneOf, Result, Text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values

_WATTS = units.only("W")
_HOTTEST = 90  # °C: what a boiler gives at most
_HEAT_PUMP = 55  # and a usual heat pump
_LEAST_LEFT = 1  # K of the return over the room, under which the formula means little


class _PanelType(Choice):
    def seed(self, values: Values, result: Values) -> str:
        known = [kind for kind, _label in self.options]
        return _panels.USUAL_TYPE if _panels.USUAL_TYPE in known else known[0]


def _of_a_panel(values: Values) -> float | None:
    """Its rated power, if one is given."""
    if values["panel"] and (values["rated"] or values["type"]):
        raise Refusal(_("Give only one of %s") % "rated, type, panel")
    if not (values["panel"] or values["type"]):
        return None
    parts = values["type"], values["height"], values["length"]
    rated = _panels.rated_power(*(_panels.parts(values["panel"]) if values["panel"] else parts))
    if not rated:
        raise Refusal(_("Give the radiator's length."))
    return rated


class Radiator(Calculator):
    title = _("Radiator")
    help = _(
        "Type its power at 75/65/20 °C, from the maker's list, to see what it gives at your "
        "temperatures. With Needed it gives the lowest flow temperature that does that, with the "
        "same difference between flow and return; 0 clears it. The exponent is 1.3, as for panel "
        "radiators. A convector gives less."
    )
    help += " " + _(
        "For a steel panel, F1 changes the power to its type and size. That table is second-hand, "
        "and makes differ by up to 10%."
    )
    rows = (
        (
            OneOf(
                Number("rated", _("At 75/65/20"), _WATTS, 0, 100000, default=0, adds=True),
                _PanelType("type", _("Panel"), type_options() or [("?", "?")]),
            ),
        )
        + tuple(size_fields("type", "height", "length"))
        + (
            Number("flow_temp", _("Goes in at"), units.CELSIUS, 10, 130, default=55),
            Number("return_temp", _("Returns at"), units.CELSIUS, 5, 120, default=45),
            Number("room", _("Room"), units.CELSIUS, 0, 40, default=20),
            Number("needed", _("Needed"), _WATTS, 1, 100000),
        )
    )
    off_screen = (Text("panel", _("Type and size")),)  # the three rows at once, for the laptop
    results = (
        Result("output", _("Gives"), _WATTS),
        Result("rated", _("At 75/65/20"), _WATTS),
        Result("share", _("Of its rating"), units.only("%")),
        Result("flow_temp", _("Goes in at"), units.CELSIUS),
        Result("return_temp", _("Returns at"), units.CELSIUS),
        Result("excess", "ΔTlog", units.only("K")),
    )
    answer = ("output", "share", "", "ΔTlog {excess}")
    warnings = {
        "too_hot": (
            _("radiator too small"),
            _("It needs {flow_temp}, and a boiler gives 90 °C at most. Take a larger one."),
        ),
        "past_heat_pump": (
            _("over 55 °C"),
            _("It needs {flow_temp}, and most heat pumps give 55 °C at most."),
        ),
        "cold_return": (
            _("return near the room"),
            _("The return is within 1 K of the room, where the formula is unsure. Cool it less."),
        ),
    }

    def compute(self, values: Values) -> Values:
        of_a_panel, needed, room = _of_a_panel(values), values["needed"], values["room"]
        rated = of_a_panel or values["rated"]
        flow, back = values["flow_temp"], values["return_temp"]
        if back >= flow:
            raise Refusal(_("The return must be colder than the flow"))
        warnings = []
        if needed is None:
            if back <= room:
                raise Refusal(_("The return must be warmer than the room"))
            excess = emitter.log_excess(flow, back, room)
        else:
            if not rated:
                raise Refusal(_("Give its power at 75/65/20 °C"))
            excess, drop = emitter.excess_for(needed / rated), flow - back
            flow = emitter.flow_temp_for(excess, drop, room)
            back = flow - drop
            if round(flow, 1) > _HEAT_PUMP:
                warnings.append("too_hot" if flow > _HOTTEST else "past_heat_pump")
        if back - room < _LEAST_LEFT:
            warnings.append("cold_return")
        share = emitter.share_at(excess)
        return {
            "output": rated * share,
            "rated": rated,
            "share": 100 * share,
            "flow_temp": flow,
            "return_temp": back,
            "excess": excess,
            "warnings": warnings,
        }

    def answer_for(self, values: Values) -> Sequence[str]:
        if values["needed"] is None:
            return self.answer
        return ("flow_temp", "return_temp", "output", "share")

    def remarks_for(self, values: Values) -> Sequence[str]:
        if not (values["type"] or values["panel"]):
            return ()
        return (_("A panel's power is from a second-hand table, and makes differ by up to 10%."),)

    def aside_for(self, values: Values) -> str:
        if values["needed"] is None:
            return _("second-hand data") if values["type"] else ""
        return _("lowest in and out")


CALCULATOR = Radiator()
