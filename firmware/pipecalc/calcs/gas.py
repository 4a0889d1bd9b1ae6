"""A pipe for natural gas at low pressure, from the heat input of its appliances.

    Qn = 3.6·P/Hi        Δp = λ·L·factor/D·ρ·v²/2 + (ρ − ρ_air)·g·rise

The gas is ideal, at 15 °C and 25 mbar over the atmosphere. docs/methods.md has the sources.
"""

from math import log10, sqrt

from pipecalc.errors import Refusal
from pipecalc.hydraulics import duct
from pipecalc.hydraulics.friction import exceeds, litres_per_metre
from pipecalc.language import _
from pipecalc.pipes import inputs
from pipecalc.pipes.sizes import families, family
from pipecalc.pipes.sizing import CHOSEN_SIZE, Sizer
from pipecalc.schema import units
from pipecalc.schema.fields import Choice, Number, Result
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values
    from pipecalc.pipes.sizes import Family

# The lower heating value in MJ and the mass in kg, both of a normal m³, and the viscosity in µPa·s.
_GASES = {"l": (31.65, 0.83, 11.5), "h": (36.6, 0.776, 10.7)}
_COMPRESSION = duct.swelling(duct.ATMOSPHERE + 2.5, 15, duct.NORMAL_TEMP)
_AIR = 1.225  # kg/m³ at 15 °C
_ALWAYS_LAMINAR = 400  # under this Re, 64/Re is the larger λ for any wall
_MBAR = (units.Unit("mbar"), units.Unit("Pa", 0.01), units.Unit("kPa", 10))


def _marked_families() -> list[tuple[str, str]]:
    """Tables from before format 4 have no marks."""
    marks = tables.unpack("families+4")
    marked = (
        [key for key, mark in zip(tables.named("families")[0], *marks) if mark] if marks else []
    )
    return [each for each in families("water", "heating") if each[0] in marked]


_PIPES = _marked_families()


class Gas(Sizer):
    title = _("Gas")
    help = _(
        "Add up the heat input of all appliances on the pipe, on the lower heating value. Take a "
        "combi boiler's for hot water. Length is from the meter to the appliance, and the length "
        "factor allows for bends. L is Dutch gas, and H that of Belgium and Britain. Give a Size "
        "to check a pipe that is there; 0 clears it."
    )
    rows = (
        Number("power", _("Heat input"), units.only("kW"), 0, 10000, default=0, adds=True),
        inputs.LENGTH,
        CHOSEN_SIZE,
        inputs.RISE,
        Choice("gas", _("Gas"), (("l", _("L-gas")), ("h", _("H-gas"))), default="l"),
        Choice("pipe", _("Pipe"), _PIPES or [("?", "?")], default=_PIPES[0][0] if _PIPES else "?"),
        Number("allowed", _("Max loss"), _MBAR, 0.01, 10, default=1),
        Number("max_velocity", _("Max speed"), units.VELOCITY, 0.1, 20, default=6),
        inputs.FACTOR,
    )
    everyday = 3
    off_screen = ()
    results = (
        Result("method", _("Method"), words={"physics": _("physics")}),
        Result("heating_value", "Hi", units.only("MJ/m³"), in_full=True),
        Result("flow", _("Flow"), units.only("m³/h")),
        inputs.BORE,
        inputs.VELOCITY,
        Result("reynolds", "Re"),
        Result("friction", "λ"),
        inputs.FACTOR,
        Result("friction_loss", _("Friction"), _MBAR),
        Result("height_loss", _("Height"), _MBAR),
        Result("loss", _("Loss"), _MBAR),
        inputs.LABEL,
        inputs.SIZE,
    )
    context = ("pipe", "gas")
    answer = ("label", "loss", "flow", "velocity")
    aside = _("not NEN 1078")
    warnings = inputs.warnings("too_fast", "rise_over_length")
    warnings["over_allowed"] = (_("over {allowed}"), _("{loss} is over the allowed {allowed}."))
    warnings["not_in_stock"] = Sizer.warnings["not_in_stock"]

    def compute(self, values: Values) -> Values:
        pipes = _family(values["pipe"])
        for index in (
            [pipes.index(values["size"])] if values["size"] else _slow_enough(values, pipes)
        ):
            result = _in_pipe(values, pipes, index)
            if not result["warnings"]:
                break
        if result["warnings"] and not values["size"]:
            raise Refusal(self._too_narrow(pipes.label(index), values, result))
        result.update(pipes.describe(index))
        result["warnings"] += inputs.rise_warnings(values)
        result["warnings"] += inputs.raised(not_in_stock=not pipes.in_stock[index])
        return result

    def _too_narrow(self, label: str, values: Values, result: Values) -> str:
        too_fast = "too_fast" in result["warnings"]
        name, limit = ("velocity", "max_velocity") if too_fast else ("loss", "allowed")
        unit = self.quantities[name].units[0]
        words = label, unit.show(result[name], 3, False), unit.show(values[limit])
        return _("No size fits: %s gives %s, the limit is %s") % words

    def edited(self, values: Values, name: str) -> None:
        if name == "pipe":
            CHOSEN_SIZE.follow_pipe(values)

    def remarks_for(self, values: Values) -> Sequence[str]:
        return (
            _(
                "This is physics, with the British and Belgian limits of 1 mbar and 6 m/s unless "
                "you change them. It is not NEN 1078 or NPR 3378."
            ),
            _("The meter, the regulator and tightness are not checked. The flow is in normal m³."),
        )


def _family(key: str) -> Family:
    if not _PIPES:
        too_old = _("These tables are too old for this. Run pipecalc flash.")
        raise Refusal(
            _("The tables mark no pipe for gas") if tables.unpack("families+4") else too_old
        )
    if key not in [code for code, _name in _PIPES]:
        raise Refusal(_("Pipe '%s' is not for this use") % key)
    return family(key)


def _slow_enough(values: Values, pipes: Family) -> Sequence[int]:
    """The sizes in stock from the first that may keep to the velocity limit, or the largest."""
    in_line = values["power"] / _GASES[values["gas"]][0] / _COMPRESSION  # l/s
    least = sqrt(in_line / values["max_velocity"] / litres_per_metre(1))
    narrow = len([bore for bore in pipes.stock_bores[:-1] if exceeds(least, bore)])
    return pipes.stock[narrow:]


def _in_pipe(values: Values, pipes: Family, index: int) -> Values:
    """The results in one size, with a warning for each limit that it breaks."""
    heating_value, normal_density, viscosity = _GASES[values["gas"]]
    flow, density = 3.6 * values["power"] / heating_value, normal_density * _COMPRESSION
    bore, factor = pipes.bore(index), values["factor"] or pipes.factor
    velocity = flow / 3.6 / _COMPRESSION / litres_per_metre(bore)
    reynolds = 1000 * density * velocity * bore / viscosity
    friction = _friction_factor(reynolds, pipes.roughness / bore)
    zeta = friction * 1000 * values["length"] * factor / bore
    friction_loss = 10 * zeta * duct.velocity_head(density, velocity)
    height_loss = 10 * duct.static_head(density - _AIR, values["rise"]) or 0.0  # never -0
    loss = friction_loss + height_loss
    return {
        "method": "physics",
        "heating_value": heating_value,
        "flow": flow,
        "velocity": velocity,
        "reynolds": reynolds,
        "friction": friction,
        "factor": factor,
        "friction_loss": friction_loss,
        "height_loss": height_loss,
        "loss": loss,
        "warnings": inputs.raised(
            over_allowed=exceeds(loss, values["allowed"]),
            too_fast=exceeds(velocity, values["max_velocity"]),
        ),
    }


def _friction_factor(reynolds: float, relative_roughness: float) -> float:
    """The larger of 64/Re and Colebrook's λ. A gas pipe often runs just under Re 2300.

    The kernel takes 64/Re there, which would give little more than half of BS 6891's loss.
    """
    if reynolds < _ALWAYS_LAMINAR:
        return 64 / reynolds if reynolds else 0
    root = 5.0  # 1/√λ
    for _step in range(9):
        root = -2 * log10(relative_roughness / 3.72 + 2.51 * root / reynolds)
    return max(64 / reynolds, 1 / (root * root))


CALCULATOR = Gas()
