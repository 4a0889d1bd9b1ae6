"""Gravity sewers: any two of flow, slope and size give the third; all three give the depth."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics import sewer
from pipecalc.hydraulics.drainage import WC_BORE, WC_UNITS
from pipecalc.hydraulics.friction import exceeds, litres_per_metre
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.pipes import inputs
from pipecalc.pipes.families import PipeSize, pipe_field
from pipecalc.pipes.sizes import family
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, OneOf, Result
from pipecalc.schema.pictures import cross_section
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values

_SLOPE_UNITS = (units.Unit("‰"), units.Unit("%", 10), units.OneIn(), units.Unit("mm/m"))

_FLOW = Number("flow", _("Flow"), units.FLOW, 0, 1e6, adds=True, zero_clears=True)
_SLOPE = Number("slope", _("Slope"), _SLOPE_UNITS, sewer.MIN_SLOPE, sewer.MAX_SLOPE)
_SIZE = PipeSize()
_BORE = Number("bore", _("Bore"), units.MILLIMETRES, 50, 3000)
_DEPTH = Number("depth", _("Depth"), units.MILLIMETRES, 0.1, 3000)
_ROUGHNESS = Number("roughness", "kb", units.MILLIMETRES, sewer.WALL_ROUGHNESS, 20)
_KINDS = tables.choices("sewers")


class Sewer(Calculator):
    title = _("Sewer")
    help = _(
        "Give two of flow, slope and size; 0 clears one. With all three you get the depth. "
        "Fill h/D is 1 for a full pipe; the usual limit is 0.7. F1 changes it to a depth, and "
        "the kind of sewer to a roughness kb, or to the Σζ of the losses over Length."
    )
    rows = (
        _FLOW,
        _SLOPE,
        OneOf(_SIZE, _BORE),
        OneOf(Number("fill", _("Fill h/D"), units.BARE, 0.001, 1, default=1), _DEPTH),
        pipe_field("sewer", "drain"),
        OneOf(
            Choice("kind", _("Kind"), _KINDS, default=_KINDS[0][0]),
            _ROUGHNESS,
            Number("zeta", "Σζ", units.BARE, 0, 1000, adds=True),
        ),
        Number("length", _("Length"), units.METRES, 0.1, 100000, default=50, adds=True),
        Result("drop", _("Drop"), units.METRES),
        Number("min_velocity", _("Min speed"), units.VELOCITY, 0, 10, default=0.7),
    )
    everyday = 3
    proposes = "size"
    results = (
        _BORE,
        _ROUGHNESS,
        Result("flow_full", _("Q full"), units.FLOW),
        Result("velocity_full", _("v full"), units.VELOCITY),
        _DEPTH,
        Result("drop", _("Drop"), units.METRES),
        Result("fill", _("Fill h/D")),
        _FLOW,
        inputs.VELOCITY,
        _SLOPE,
        inputs.LABEL,
        inputs.SIZE,
    )
    context = ("pipe",)
    answer = ("label", "", "velocity", "h/D {fill}")
    aside = _("full {flow_full}")
    warnings = {
        "overloaded": (_("overloaded"), _("The pipe carries at most {flow_full}.")),
        "over_fill": (_("over the fill limit"), _("The water stands at h/D {fill}.")),
        "too_slow": (_("under {min_velocity}"), _("At {velocity}, solids may settle.")),
        "narrow_for_wc": (_("too narrow for a WC"), _("A pipe with a WC on it needs DN100.")),
    }

    def compute(self, values: Values) -> Values:
        flow, slope = values["flow"], values["slope"]
        if [flow, slope, values["bore"] or values["size"]].count(None) > 1:
            raise Refusal(_("Give two of flow, slope and size"))
        result = _pipe(values)
        bore = result["bore"]
        if (values["bore"] or values["size"]) and exceeds(values["depth"] or 0, bore):
            raise Refusal(_("The depth is more than the bore"))
        roughness, limit = _roughness(values, bore), _fill_limit(values, bore)
        if roughness > _ROUGHNESS.high:
            raise Refusal(_("That Σζ is too much for this length: kb is over 20 mm"))
        if slope is None:
            slope = sewer.slope_for(flow / sewer.part_full(limit)[0], bore, roughness)
            if slope is None:
                raise Refusal(_("That flow needs a slope outside 0.01 to 1000 ‰"))
        full = sewer.full_flow(bore, slope, roughness)
        fill = limit
        if flow is None:
            flow = full * sewer.part_full(limit)[0]
        elif values["slope"] is not None:
            fill = 1 if exceeds(flow, full) else sewer.fill_for(flow / full)
        overloaded = exceeds(flow, full)
        velocity_full = full / litres_per_metre(bore)
        velocity = velocity_full * (flow / full if overloaded else sewer.part_full(fill)[1])
        result.update(flow=flow, slope=slope, roughness=roughness, fill=fill, velocity=velocity)
        result.update(flow_full=full, velocity_full=velocity_full)
        result.update(depth=fill * bore, drop=slope * values["length"] / 1000)
        result["warnings"] = inputs.raised(
            overloaded=overloaded,
            over_fill=not overloaded and exceeds(fill, limit),
            narrow_for_wc=_is_indoors(values) and bore < WC_BORE and not exceeds(WC_UNITS, flow),
            too_slow=exceeds(values["min_velocity"], velocity),
        )
        return result

    def context_for(self, values: Values) -> Sequence[str]:
        """A fill limit with an own kb, as Drain load hands over, stays in view."""
        if values["roughness"] and values["fill"] < 1 and not values["depth"]:
            return ("h/D %s kb %s" % (plain(values["fill"]), plain(values["roughness"])), "pipe")
        return self.context

    def answer_for(self, values: Values) -> Sequence[str]:
        for name in ("flow", "slope"):
            if values[name] is None:
                return (name,) + self.answer[1:]
        return (
            ("depth", _("deep")) + self.answer[2:]
            if values["size"] or values["bore"]
            else self.answer
        )

    def edited(self, values: Values, name: str) -> None:
        if name == "pipe":
            _SIZE.follow_pipe(values)

    def equivalents(self, values: Values) -> Values:
        return _SIZE.equivalents(values)

    def nudge(self, values: Values, result: Values, direction: int) -> None:
        if result and not values["bore"]:
            values["size"] = _SIZE.step(values, result, direction)

    def water_level(self, result: Values) -> float | None:
        return float(result["fill"])

    def picture(self, result: Values) -> Sequence[int]:
        level = self.water_level(result)
        return () if level is None else cross_section(level)


def _pipe(values: Values) -> Values:
    """The bore: typed, chosen, or the smallest in stock that carries the flow."""
    if values["bore"]:
        return {"bore": values["bore"]}
    pipes = family(values["pipe"], "sewer", "drain")
    if values["size"]:
        return pipes.describe(pipes.index(values["size"]))

    def capacity(bore: float) -> float:
        full = sewer.full_flow(bore, values["slope"], _roughness(values, bore))
        return full * sewer.part_full(_fill_limit(values, bore))[0]

    low, high = 0, len(pipes.stock)
    while low < high:
        middle = (low + high) // 2
        if exceeds(values["flow"], capacity(pipes.stock_bores[middle])):
            low = middle + 1
        else:
            high = middle
    if low == len(pipes.stock):
        words = (pipes.label(pipes.stock[-1]), rounded(capacity(pipes.stock_bores[-1])))
        raise Refusal(_("No size fits: %s carries %s l/s") % words)
    return pipes.describe(pipes.stock[low])


def _is_indoors(values: Values) -> bool:
    """Nothing here says what is connected, but a flow under that of one WC has none in it."""
    return not values["bore"] and family(values["pipe"]).use == "drain"


def _fill_limit(values: Values, bore: float) -> float:
    return float(min(values["depth"] / bore, 1) if values["depth"] else values["fill"])


def _roughness(values: Values, bore: float) -> float:
    if values["roughness"]:
        return float(values["roughness"])
    if values["zeta"] is not None:
        return sewer.operating_roughness(bore, values["length"], values["zeta"])
    return float(tables.needed("sewers", values["kind"])[1])


CALCULATOR = Sewer()
