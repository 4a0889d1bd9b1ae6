"""The pressure that water loses in a given pipe, or the flow that a given pressure drives."""

from pipecalc.errors import Refusal
from pipecalc.fittings import fields
from pipecalc.fluids.properties import water_in
from pipecalc.hydraulics import duct
from pipecalc.hydraulics.friction import exceeds, litres_per_metre
from pipecalc.hydraulics.inverse import largest_flow
from pipecalc.language import _
from pipecalc.loads import notes
from pipecalc.pipes import inputs
from pipecalc.pipes.families import PipeSize, pipe_field
from pipecalc.pipes.sizes import family
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Number, OneOf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Callable, Sequence, Values
    from pipecalc.hydraulics.friction import Conduit

_SIZE = PipeSize()


class Loss(Calculator):
    title = _("Loss")
    help = _(
        "F1 changes Flow to a velocity, or to the pressure available. It changes Size to a free "
        "bore, and Length factor to a tally of fittings or their Σζ. "
        "A value in brackets comes from the tables."
    )
    rows = (
        OneOf(
            inputs.FLOW,
            inputs.VELOCITY,
            Number("pressure", _("Available"), units.PRESSURE, 0, 100000),
        ),
        inputs.LENGTH,
        OneOf(_SIZE, inputs.BORE),
        pipe_field("water"),
        inputs.ROUGHNESS,
        inputs.TEMP,
        OneOf(inputs.FACTOR, fields.FITTINGS, fields.ZETA),
        inputs.RISE,
        inputs.MAX_VELOCITY,
        inputs.METHOD,
    )
    everyday = 3
    results = (
        inputs.WORKING
        + (inputs.FLOW, inputs.ROUGHNESS, inputs.FACTOR)
        + fields.BREAKDOWN
        + (inputs.LOSS, notes.AVAILABLE, inputs.MAX_TEMP, inputs.LABEL, inputs.SIZE)
        + fields.DOUBTS
    )
    context = ("pipe", "temp")
    answer = ("loss", "", "velocity", "gradient")
    running_total = ("Σζ {zeta}", "loss")
    warnings = inputs.warnings(
        "too_fast", "laminar", "exact_used", "past_150_te", "rise_over_length", "over_temperature"
    )
    warnings.update(notes.warnings("high_loss", "over_budget", "past_500_l_s", "not_a_dwelling"))
    warnings.update(notes.warnings("group_showers"))
    warnings.update(fields.WARNINGS)

    def compute(self, values: Values) -> Values:
        if values["flow"] is None and values["velocity"] is None and values["pressure"] is None:
            raise Refusal(_("Give a flow, a velocity or a pressure"))
        if not values["bore"] and not values["size"]:
            raise Refusal(_("Give a size or a bore"))
        pipes = family(values["pipe"], "water")
        result = {} if values["bore"] else pipes.describe(pipes.index(values["size"]))
        bore = values["bore"] or result["bore"]
        roughness = pipes.roughness if values["roughness"] is None else values["roughness"]
        conduit = water_in(roughness, values["temp"], values["method"])
        tallied = _is_tallied(values)
        factor = 1 if tallied else values["factor"] or pipes.factor
        height = duct.static_head(conduit.density, values["rise"])
        zeta_at = fields.zeta_of(values)

        run, head = values["length"] * factor, duct.velocity_head(conduit.density, 1)
        tried = friction = local = zeta = -1.0

        def loss_at(flow: float) -> float:
            """Keeps its parts: a search ends on the flow that it tried last."""
            nonlocal tried, friction, local, zeta
            state = conduit.carrying(flow, bore)
            tried, zeta = flow, zeta_at(conduit, flow, bore, state)
            friction, local = state.gradient * run, zeta * head * state.velocity * state.velocity
            return float(friction + local)

        flow = _flow(values, conduit, bore, height, loss_at)
        if flow != tried:
            loss_at(flow)
        result.update(inputs.friction_results(conduit, flow, bore, values["method"]))
        total = friction + local + height
        result.update(factor=None if tallied else factor, loss=total, pressure=total)
        if tallied or height:
            result.update(
                zeta=zeta, friction_loss=friction, fittings_loss=local, height_loss=height
            )
        _warn(values, result, friction + local)
        inputs.warn_of_heat(result, pipes.exceeded_temp(values["temp"]))
        return inputs.exact_last(result)

    def answer_for(self, values: Values) -> Sequence[str]:
        if values["pressure"] is not None:
            return ("flow", "", "velocity", "gradient")
        return self.answer if values["velocity"] is None else ("loss", "", "flow", "gradient")

    def aside_for(self, values: Values) -> str:
        """What weighs on the answer from rows that are out of view."""
        parts = ["Σζ {zeta}"] if _is_tallied(values) else []
        parts += ["▲{rise}"] if values["rise"] else []
        return " ".join(parts) or inputs.BORE_ASIDE

    def edited(self, values: Values, name: str) -> None:
        if name == "pipe":
            _SIZE.follow_pipe(values)
            values["roughness"] = None

    def equivalents(self, values: Values) -> Values:
        return _SIZE.equivalents(values)

    def nudge(self, values: Values, result: Values, direction: int) -> None:
        if values["size"] and not values["bore"]:
            values["size"] = _SIZE.step(values, result, direction) or values["size"]


def _is_tallied(values: Values) -> bool:
    return values["fittings"] is not None or values["zeta"] is not None


def _warn(values: Values, result: Values, spent: float) -> None:
    known = notes.read(values, notes.FLOW, result["flow"])
    if known.get("available"):
        result["available"] = known["available"]
    first = []
    if exceeds(result["velocity"], values["max_velocity"]):
        first = ["too_fast"]
    elif values["pressure"] is None:
        first = notes.loss_warnings(spent, known.get("available"))
    result["warnings"] = first + result["warnings"] + inputs.rise_warnings(values)
    if known.get("doubt"):
        result["warnings"].append(known["doubt"])
    fields.warn_of_ranges(values, result)


def _flow(
    values: Values, conduit: Conduit, bore: float, height: float, loss_at: Callable[[float], float]
) -> float:
    if values["velocity"] is not None:
        return float(values["velocity"] * litres_per_metre(bore))
    if values["pressure"] is None:
        return float(values["flow"])
    if values["pressure"] < height:
        raise Refusal(_("That pressure does not lift the water up the rise"))
    return largest_flow(conduit, bore, loss_at, values["pressure"] - height)


CALCULATOR = Loss()
