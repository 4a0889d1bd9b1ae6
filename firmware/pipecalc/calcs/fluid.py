"""The general pressure-loss formula: any fluid, any section, fittings, appliances and gases."""

from pipecalc.calcs.shared import fitting_tally, inputs
from pipecalc.calcs.shared.fluids import properties
from pipecalc.errors import Refusal
from pipecalc.hydraulics import duct, friction
from pipecalc.language import _
from pipecalc.numerals import rounded
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, OneOf, Result
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values

_TYPED = ("liquid", "gas")  # fluids whose density and viscosity the user gives
_FLUIDS = [("water", _("Water"))] + tables.choices("fluids")
_FLUIDS += [("liquid", _("Own liquid")), ("gas", _("Own gas"))]
_GASES = ["gas"] + [key for key, _name, phase in zip(*tables.named("fluids")) if phase == "gas"]
_MATERIALS = tables.choices("materials")


def _is_gas(values: Values) -> bool:
    return values["fluid"] in _GASES


def _is_typed(values: Values) -> bool:
    return values["fluid"] in _TYPED


def _fluid_given(values: Values) -> str:
    if not (values["density"] or values["viscosity"]):
        return "water"
    return "gas" if values["pressure"] else "liquid"


def _shape_given(values: Values) -> str:
    return "rectangle" if values["width"] else "annulus" if values["core"] else "round"


def _dimension(name: str, label: str, *shapes: str) -> Number:
    return Number(name, label, units.MILLIMETRES, 1, 5000, when=lambda v: v["shape"] in shapes)


_DENSITY = Number(
    "density",
    _("Density"),
    units.DENSITY,
    friction.MIN_DENSITY,
    friction.MAX_DENSITY,
    when=_is_typed,
)
_VISCOSITY = Number(
    "viscosity",
    "ν",
    units.VISCOSITY,
    friction.MIN_VISCOSITY,
    friction.MAX_VISCOSITY,
    when=_is_typed,
)
_SHAPES = (("round", _("Round")), ("rectangle", _("Rectangle")), ("annulus", _("Annulus")))
_ENDS = (("inlet", _("inlet")), ("outlet", _("outlet")))


class Fluid(Calculator):
    title = _("Fluid")
    help = _(
        "Friction by Colebrook, plus fittings, appliances and height. For a gas, give the "
        "absolute pressure at the inlet or the outlet; flow, density and ν count at that end. "
        "F1 changes the material to a roughness and the fittings to Σζ. kv is in m³/h."
    )
    rows = (
        OneOf(inputs.FLOW, inputs.VELOCITY),
        inputs.LENGTH,
        _dimension("bore", _("Bore"), "round", "annulus"),
        _dimension("core", _("Core"), "annulus"),
        _dimension("width", _("Width"), "rectangle"),
        _dimension("height", _("Height"), "rectangle"),
        Choice("fluid", _("Fluid"), _FLUIDS, default=_fluid_given),
        Number(
            "temp",
            _("Temp."),
            units.CELSIUS,
            -100,
            500,
            default=20,
            when=lambda v: not _is_typed(v),
        ),
        _DENSITY,
        _VISCOSITY,
        Number(
            "pressure", _("p abs"), units.PRESSURE, 1, 10000, default=duct.ATMOSPHERE, when=_is_gas
        ),
        Choice("known", _("p is at"), _ENDS, default="inlet", when=_is_gas),
        OneOf(
            Choice("material", _("Wall"), _MATERIALS, default=_MATERIALS[0][0]),
            inputs.ROUGHNESS,
        ),
        OneOf(fitting_tally.FITTINGS, fitting_tally.ZETA),
        inputs.RISE,
        inputs.APPLIANCES,
        Number("kv", "kv", units.only("m³/h"), 0.001, 1e6),
        Choice("shape", _("Section"), _SHAPES, default=_shape_given),
    )
    results = fitting_tally.BREAKDOWN[1:] + (
        Result("appliances_loss", _("Appliances"), units.PRESSURE),
        inputs.LOSS,
        fitting_tally.ZETA,
        Result("diameter", _("Hydr. D"), units.MILLIMETRES),
        Result("reynolds", "Re"),
        Result("friction", "λ"),
        inputs.GRADIENT,
        inputs.VELOCITY,
        inputs.FLOW,
        inputs.ROUGHNESS,
        _DENSITY,
        _VISCOSITY,
        Result("correction", _("Gas factor")),
        Result("other_pressure", _("Other end"), units.PRESSURE),
    )
    context = ("fluid",)
    answer = ("loss", "", "velocity", "gradient")
    aside = "Re {reynolds}"
    running_total = ("Σζ {zeta}", "loss")
    warnings = inputs.warnings("laminar")
    warnings["thin_core"] = (
        _("thin core"),
        _("The laminar factor holds for a core over a third of the bore."),
    )

    def compute(self, values: Values) -> Values:
        if values["flow"] is None and values["velocity"] is None:
            raise Refusal(_("Give a flow or a velocity"))
        area, diameter, laminar_factor = _section(values)
        if not friction.MIN_BORE <= diameter <= friction.MAX_BORE:
            raise Refusal(
                _("The hydraulic diameter is %s mm; it must be 4 to 2000") % rounded(diameter)
            )
        velocity = values["velocity"]
        if velocity is None:
            velocity = values["flow"] * 1000 / area
        viscosity, density = _properties(values)
        conduit = friction.Conduit(_roughness(values), viscosity, density, "exact")
        # Friction is that of a round pipe of the hydraulic diameter at the same velocity.
        round_flow = velocity * friction.litres_per_metre(diameter)
        gradient, _velocity, reynolds, factor = conduit.carrying(round_flow, diameter)
        laminar = friction.is_laminar(reynolds)
        if laminar:
            gradient, factor = gradient * laminar_factor, factor * laminar_factor
        state = friction.Flow(gradient, velocity, reynolds, factor)
        zeta = fitting_tally.zeta_of(values)(conduit, round_flow, diameter, state)
        flow = velocity * area / 1000
        by_kv = duct.kv_loss(flow, values["kv"], density) if values["kv"] else 0
        losses = {
            "friction_loss": gradient * values["length"],
            "fittings_loss": zeta * duct.velocity_head(density, velocity),
            "height_loss": duct.static_head(density, values["rise"]),
            "appliances_loss": values["appliances"] + by_kv,
        }
        losses["loss"] = sum(losses.values())
        result = _expanded(losses, values, velocity) if _is_gas(values) else losses
        result.update(flow=flow, velocity=velocity, reynolds=reynolds, friction=factor)
        result.update(gradient=gradient, zeta=zeta, diameter=diameter)
        result.update(roughness=conduit.roughness, density=density, viscosity=viscosity)
        thin = (
            values["shape"] == "annulus" and values["bore"] >= duct.WIDEST_ANNULUS * values["core"]
        )
        result["warnings"] = inputs.raised(laminar=laminar, thin_core=laminar and thin)
        return result

    def answer_for(self, values: Values) -> Sequence[str]:
        return self.answer if values["velocity"] is None else ("loss", "", "flow", "gradient")


def _section(values: Values) -> tuple[float, float, float]:
    bore, core = values["bore"], values["core"]
    if values["shape"] == "rectangle":
        if not (values["width"] and values["height"]):
            raise Refusal(_("Give the width and the height"))
        return duct.rectangle(values["width"], values["height"])
    if not bore:
        raise Refusal(_("Give the bore"))
    if values["shape"] == "round":
        return duct.circle(bore)
    if not core or core >= bore:
        raise Refusal(_("Give a core that is smaller than the bore"))
    return duct.annulus(bore, core)


def _properties(values: Values) -> tuple[float, float]:
    if _is_typed(values):
        if not (values["viscosity"] and values["density"]):
            raise Refusal(_("Give the density and the viscosity"))
        return values["viscosity"], values["density"]
    viscosity, density = properties(values["fluid"], values["temp"])
    compression = values["pressure"] / duct.ATMOSPHERE if _is_gas(values) else 1
    return viscosity / compression, density * compression


def _roughness(values: Values) -> float:
    if values["roughness"] is not None:
        return float(values["roughness"])
    row = tables.row("materials", values["material"])
    if not row:
        raise Refusal(_("'%s' is not in the tables") % values["material"])
    return float(row[1])


def _expanded(losses: Values, values: Values, velocity: float) -> dict[str, Any]:
    """The losses of a gas, which speeds up as its pressure drops."""
    pressure, inlet_known = values["pressure"], values["known"] == "inlet"
    correction = duct.expansion(losses["loss"], pressure, inlet_known)
    if correction is None:
        raise Refusal(_("No solution: this pressure cannot drive that flow"))
    result = {name: loss * correction for name, loss in losses.items()}
    other = pressure - result["loss"] if inlet_known else pressure + result["loss"]
    fastest = velocity * pressure / max(min(pressure, other), 1e-6)
    if friction.exceeds(fastest, duct.MAX_GAS_VELOCITY):
        raise Refusal(_("The gas reaches %s m/s; the method holds to 60") % rounded(fastest))
    result.update(correction=correction, other_pressure=other)
    return result


CALCULATOR = Fluid()
