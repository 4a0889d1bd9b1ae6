"""What a drain must take: waste water by EN 12056-2, and the rain from a roof."""

from pipecalc.hydraulics import drainage
from pipecalc.language import _
from pipecalc.loads import discharges
from pipecalc.pipes import inputs
from pipecalc.pipes.sizes import families
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values

_ROOFS = (("pitched", _("pitched")), ("flat", _("flat")), ("gravel", _("gravel")))
_COUNTRIES = (("nl", _("Netherlands")), ("be", _("Belgium")))
_INDOOR_FILL, _INDOOR_ROUGHNESS = 0.5, 1.0  # h/D and kb of a collector inside a building
_STEEPEST_FLAT = 15  # degrees


class _Area(Number):
    def label_for(self, values: Values) -> str:
        return _("Roof in plan") if values["country"] == "be" else self.label


class Drain(Calculator):
    title = _("Drain EN 12056-2")
    help = _(
        "Waste water is K times the root of ΣDU (System I, not NEN 3215). Count fixtures, type "
        "discharge units "
        "(DU), or both; with a typed sum, give the Largest single DU too. LEFT and RIGHT step "
        "through K. Rain is 0.03 l/s on each m² along the slope in the Netherlands, less for a "
        "flat or steep roof, and 0.05 l/s on each m² in plan in Belgium. The figures are as "
        "others quote the standards."
    )
    rows = (
        discharges.FIXTURES,
        discharges.SUM,
        _Area("area", _("Roof area"), units.only("m²"), 0, 1e6, default=0, adds=True),
        discharges.K,
        Choice("roof", _("Roof"), _ROOFS, default="pitched"),
        Number("pitch", _("Pitch"), units.DEGREES, 0, 90, zero_clears=True),
        Choice("country", _("Rain in"), _COUNTRIES, default="nl"),
        inputs.CONTINUOUS,
        discharges.LARGEST,
    )
    everyday = 3
    results = discharges.WORKING + (
        Result("waste", _("Waste"), units.FLOW),
        Result("rainfall", _("Rainfall"), units.only("l/s·m²"), in_full=True),
        Result("roof_factor", _("Roof factor"), in_full=True),
        Result("rain", _("Rain"), units.FLOW),
        Result("flow", _("Flow"), units.FLOW),
    )
    answer = ("flow", "", "total_du", _("rain {rain}"))
    running_total = ("total_du", "flow")
    warnings = {
        "largest_unknown": (
            _("give the largest DU"),
            _("The flow is never under the largest single DU, such as 2 for a WC. Give Largest."),
        ),
        "steep_flat_roof": (
            _("is the roof flat?"),
            _("A roof with this pitch is not flat, and passes on more of the rain."),
        ),
    }
    feeds = "sewer"
    leads_to = _("Pipe")

    def compute(self, values: Values) -> Values:
        result = discharges.waste(values)
        result["rain"] = 0
        steep = False
        if values["area"]:
            result["rainfall"], factor = drainage.RAINFALL[values["country"]], 1.0
            if values["country"] == "nl":
                pitch = values["pitch"] or 0
                factor = result["roof_factor"] = drainage.roof_factor(values["roof"], pitch)
                steep = values["roof"] != "pitched" and pitch > _STEEPEST_FLAT
            result["rain"] = result["rainfall"] * factor * values["area"]
        result["flow"] = result["waste"] + result["rain"]
        unknown = result["largest_unknown"]
        result["warnings"] = inputs.raised(largest_unknown=unknown, steep_flat_roof=steep)
        return result

    def aside_for(self, values: Values) -> str:
        if not values["area"]:
            return _("K {k}, System I")
        if values["country"] == "be":
            return "K {k}, BE"
        return (
            "K {k}, NL {pitch}"
            if values["pitch"] and values["roof"] == "pitched"
            else "K {k}, NL {roof}"
        )

    def hand_over(self, values: Values, result: Values) -> Values:
        if not result["flow"]:
            return {"flow": None}
        return {"flow": result["flow"], "fill": _INDOOR_FILL, "roughness": _INDOOR_ROUGHNESS}

    def ways_on(self, values: Values, result: Values) -> Sequence[tuple[str, str, Values]]:
        load = {field.name: values[field.name] for field in discharges.FIELDS}
        load["area"] = values["area"]
        indoors = self.hand_over(values, result)
        for key, _name in families("drain")[:1]:
            indoors["pipe"] = key
        return (
            (_("Branch"), "branch", dict(load, part="branch")),
            (_("Stack"), "branch", dict(load, part="stack")),
            (_("Collector indoors"), "sewer", indoors),
            (_("Sewer"), "sewer", {"flow": result["flow"] or None}),
        )


CALCULATOR = Drain()
