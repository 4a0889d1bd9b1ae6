"""Fields, results and warnings that mean the same in every calculator that has them."""

from pipecalc.hydraulics import friction
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.schema import units
from pipecalc.schema.fields import Choice, Number, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

TE = Number("te", _("Tap units"), units.only("TE"), 0, 100000, default=0, adds=True)
SE = Number("se", _("Flush units"), units.only("SE"), 0, 100000, default=0, adds=True)
REELS = Number("reels", _("Hose reels"), units.BARE, 0, 999, default=0, whole=True)
CONTINUOUS = Number("continuous", _("Constant"), units.FLOW, 0, 1000, default=0, adds=True)
SHOWERS = Number("showers", _("Showers"), units.FLOW, 0, 1000, default=0, adds=True)
SHOWER_FACTOR = Choice(
    "shower_factor",
    _("Taps at shower"),
    [(share, plain(share)) for share in (0.25, 0.5, 0.75)],
    default=0.25,
)
SHOWER_REELS = Choice(
    "shower_reels", _("Reels at shower"), ((0, "0"), (1, "1"), (2, "2")), default=0
)
LOADS = (TE, SE, REELS, CONTINUOUS, SHOWERS, SHOWER_FACTOR, SHOWER_REELS)

FLOW = Number("flow", _("Flow"), units.FLOW, 0, 1e6, adds=True)
VELOCITY = Number("velocity", _("Velocity"), units.VELOCITY, 0, 100)
BORE = Number("bore", _("Bore"), units.MILLIMETRES, friction.MIN_BORE, friction.MAX_BORE)
ROUGHNESS = Number(
    "roughness", _("Roughness"), units.MILLIMETRES, 0, friction.MAX_ROUGHNESS, in_full=True
)
LENGTH = Number("length", _("Length"), units.METRES, 0, 100000, default=10, adds=True)
RISE = Number("rise", _("Rise"), units.METRES, -1000, 1000, default=0)
APPLIANCES = Number("appliances", _("Appliances"), units.PRESSURE, 0, 10000, default=0, adds=True)
TEMP = Number("temp", _("Water"), units.CELSIUS, 1, 95, default=10)
FACTOR = Number("factor", _("Length factor"), units.BARE, 1, 10, in_full=True)
MAX_VELOCITY = Number("max_velocity", _("Max speed"), units.VELOCITY, 0.1, 10, default=2)
METHOD = Choice("method", _("Method"), (("wb", "wb"), ("exact", "exact")), default="wb")

LABEL = Result("label", _("Size"))
SIZE = Result("size", "")  # without a label it is for programs only
GRADIENT = Result("gradient", _("Gradient"), units.GRADIENT)
LOSS = Result("loss", _("Loss"), units.PRESSURE)
MAX_TEMP = Result("max_temp", _("Pipe takes"), units.CELSIUS, in_full=True)
WORKING = (BORE, Result("reynolds", "Re"), Result("friction", "λ"), METHOD, GRADIENT, VELOCITY)

BORE_ASIDE = _("bore {bore}")


def warnings(*codes: str) -> dict[str, tuple[str, str]]:
    known = {
        "too_fast": (
            _("over {max_velocity}"),
            _("{velocity} is over the limit of {max_velocity}."),
        ),
        "laminar": (_("laminar"), _("Re is under 2300: the flow is laminar.")),
        "exact_used": ("", _("The method is exact, as wb needs a roughness of 0.01 mm or more.")),
        "past_150_te": (
            _("past 150 TE: Peak"),
            _("The method is meant for loads up to 150 TE. For more, use Peak flow (menu 8 3)."),
        ),
        "over_temperature": (
            _("too hot for pipe"),
            _("The water is hotter than the {max_temp} that this pipe takes."),
        ),
        "rise_over_length": (
            _("rise over length"),
            _("A pipe of {length} cannot rise or fall {rise}."),
        ),
    }
    return {code: known[code] for code in codes}


def raised(**conditions: Any) -> list[str]:
    """The warning codes whose condition holds."""
    if not any(conditions.values()):
        return []
    return sorted([code for code, holds in conditions.items() if holds])


def warn_of_heat(result: Values, exceeded_temp: float | None) -> None:
    if exceeded_temp:
        result["max_temp"] = exceeded_temp
        result["warnings"].insert(0, "over_temperature")


def exact_last(result: Values) -> Values:
    """Programs get this remark among the warnings, after those that matter."""
    if "exact_used" in result["warnings"]:
        result["warnings"].remove("exact_used")
        result["warnings"].append("exact_used")
    return result


def rise_warnings(values: Values) -> list[str]:
    return ["rise_over_length"] if friction.exceeds(abs(values["rise"]), values["length"]) else []


def friction_results(conduit: friction.Conduit, flow: float, bore: float, asked: str) -> Values:
    """What every pipe calculator reports of a flow in a bore, by the method `asked` for."""
    gradient, velocity, reynolds, factor = conduit.carrying(flow, bore)
    codes = [] if conduit.method == asked else ["exact_used"]
    if friction.is_laminar(reynolds):
        codes.append("laminar")
    return {
        "flow": flow,
        "bore": bore,
        "gradient": gradient,
        "velocity": velocity,
        "reynolds": reynolds,
        "friction": factor,
        "method": conduit.method,
        "roughness": conduit.roughness,
        "warnings": codes,
    }
