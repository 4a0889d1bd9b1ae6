"""What a gas adds to the general formula: how its flow is quoted, and its expansion."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics import duct
from pipecalc.hydraulics.friction import exceeds
from pipecalc.language import _
from pipecalc.numerals import rounded
from pipecalc.schema import units
from pipecalc.schema.fields import Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values

# The ways to quote a flow, with the label that each gives its row.
BASES = (("line", _("Line flow")), ("free", _("Free air")), ("normal", _("Normal")))
_QUOTED_AT = {"free": duct.FREE_AIR_TEMP, "normal": duct.NORMAL_TEMP}
FLOWS = tuple([Result(basis + "_flow", label, units.FLOW) for basis, label in BASES[1:]])

WARNINGS = {
    "appliance_first": (
        _("appliance at end?"),
        _(
            "The appliance is taken to be at the outlet. If it comes first, the pipe loses more: "
            "give the pressure behind it."
        ),
    ),
    "kv_choking": (
        _("kv near choking"),
        _("The kv takes over a quarter of the pressure, so it loses more than shown."),
    ),
}
_NOTICEABLE = 0.05  # of the whole loss
_MOST_KV_DROP = 0.25  # of the inlet's pressure


def swelling(values: Values, basis: str) -> float:
    """A flow on this basis over the flow in the line."""
    if basis == "line":
        return 1
    return duct.swelling(values["pressure"], values["temp"], _QUOTED_AT[basis])


def expand(values: Values, result: Values, by_kv: float) -> float:
    """Correct a result for a gas that speeds up as its pressure drops; gives its top speed.

    Only what follows the velocity grows: friction, fittings and kv.
    """
    pressure, inlet_known = values["pressure"], values["known"] == "inlet"
    typed = values["appliances"]
    moving = result["friction_loss"] + result["fittings_loss"] + by_kv
    correction = duct.expansion(moving, pressure, inlet_known) or 0
    loss = moving * correction + result["height_loss"] + typed
    other = pressure - loss if inlet_known else pressure + loss
    if not correction or other <= 0:
        raise Refusal(_("No solution: this pressure cannot drive that flow"))
    fastest: float = result["velocity"] * pressure / min(pressure, other)
    if exceeds(fastest, duct.MAX_GAS_VELOCITY):
        raise Refusal(_("The gas reaches %s m/s; the method holds to 60") % rounded(fastest))

    result["friction_loss"] *= correction
    result["fittings_loss"] *= correction
    result.update(appliances_loss=typed + by_kv * correction, loss=loss)
    result.update(correction=correction, other_pressure=other)
    result["gauge_loss"] = loss - duct.static_head(duct.OUTSIDE_AIR, values["rise"])
    for basis in _QUOTED_AT:
        result[basis + "_flow"] = result["flow"] * swelling(values, basis)
    # Behind an appliance, the same mass loses p/(p − appliance) times as much.
    if inlet_known and moving * typed > _NOTICEABLE * (moving + typed) * (pressure - typed):
        result["warnings"].append("appliance_first")
    if by_kv * correction > _MOST_KV_DROP * max(pressure, other):
        result["warnings"].append("kv_choking")
    return fastest
