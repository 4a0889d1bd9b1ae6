"""The general pressure-loss formula: any fluid, any section, fittings, appliances and gases."""

from pipecalc.errors import Refusal
from pipecalc.fittings import fields
from pipecalc.fluids import gas
from pipecalc.fluids.properties import properties
from pipecalc.hydraulics import duct, friction
from pipecalc.hydraulics._kv import kv_loss
from pipecalc.language import _
from pipecalc.numerals import rounded
from pipecalc.pipes import inputs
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
    return "gas" if values["pressure"] or values["flow_at"] else "liquid"


def _shape_given(values: Values) -> str:
    return "rectangle" if values["width"] else "annulus" if values["core"] else "round"


def _dimension(name: str, label: str, *shapes: str) -> Number:
    return Number(name, label, units.MILLIMETRES, 1, 5000, when=lambda v: v["shape"] in shapes)


class _Flow(Number):
    """For a gas, the label says at which pressure and temperature the volume counts."""

    def label_for(self, values: Values) -> str:
        return dict(gas.BASES)[values["flow_at"]] if _is_gas(values) else self.label

    def seed(self, values: Values, result: Values) -> Any:
        return min(super().seed(values, result) * _swelling(values), self.high)


_FLOW = _Flow("flow", inputs.FLOW.label, units.FLOW, 0, inputs.FLOW.high, adds=True)
_MASS_FLOW = Number("mass_flow", _("Mass"), units.only("kg/h"), 0, 1e9, adds=True)
_LIGHTEST_LIQUID = 50  # kg/m³; liquid hydrogen has 71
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
        "absolute pressure at the inlet or the outlet; density and ν count at that end. Its flow "
        "is that in the line, free air (20 °C) or normal (0 °C). F1 changes the flow to a velocity "
        "or a mass, the material to a roughness and the fittings to Σζ. kv is in m³/h."
    )
    rows = (
        OneOf(_FLOW, inputs.VELOCITY, _MASS_FLOW),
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
            when=lambda v: v["fluid"] != "liquid",
        ),
        _DENSITY,
        _VISCOSITY,
        Number(
            "pressure", _("p abs"), units.PRESSURE, 1, 10000, default=duct.ATMOSPHERE, when=_is_gas
        ),
        Choice("known", _("p is at"), _ENDS, default="inlet", when=_is_gas),
        Choice("flow_at", _("Flow as"), gas.BASES, default="line", when=_is_gas),
        OneOf(
            Choice("material", _("Wall"), _MATERIALS, default=_MATERIALS[0][0]),
            inputs.ROUGHNESS,
        ),
        OneOf(fields.FITTINGS, fields.ZETA),
        inputs.RISE,
        inputs.APPLIANCES,
        Number("kv", "kv", units.only("m³/h"), 0.001, 1e6),
        Choice("shape", _("Section"), _SHAPES, default=_shape_given),
    )
    results: tuple[Result, ...] = fields.BREAKDOWN[1:] + (
        Result("appliances_loss", _("Appliances"), units.PRESSURE),
        inputs.LOSS,
        Result("gauge_loss", _("On a gauge"), units.PRESSURE),
        fields.ZETA,
        Result("diameter", _("Hydr. D"), units.MILLIMETRES),
        Result("reynolds", "Re"),
        Result("friction", "λ"),
        inputs.GRADIENT,
        inputs.VELOCITY,
        inputs.FLOW,
    )
    results += gas.FLOWS + (
        _MASS_FLOW,
        inputs.ROUGHNESS,
        _DENSITY,
        _VISCOSITY,
        Result("correction", _("Gas factor")),
        Result("other_pressure", _("Other end"), units.PRESSURE),
    )
    results += fields.DOUBTS
    context = ("fluid",)
    answer = ("loss", "", "velocity", "gradient")
    aside = "Re {reynolds}"
    running_total = ("Σζ {zeta}", "loss")
    warnings = inputs.warnings("laminar", "rise_over_length")
    warnings["thin_core"] = (
        _("thin core"),
        _("The laminar factor holds for a core over a third of the bore."),
    )
    warnings["light_liquid"] = (
        _("is it a gas?"),
        _("No liquid is this light. Choose Own gas, so that its expansion counts."),
    )
    warnings.update(gas.WARNINGS)
    warnings.update(fields.WARNINGS)

    def compute(self, values: Values) -> Values:
        if values["flow"] is None and values["velocity"] is None and values["mass_flow"] is None:
            raise Refusal(_("Give a flow or a velocity"))
        area, diameter, laminar_factor = _section(values)
        if not friction.MIN_BORE <= diameter <= friction.MAX_BORE:
            raise Refusal(
                _("The hydraulic diameter is %s mm; it must be 4 to 2000") % rounded(diameter)
            )
        viscosity, density = _properties(values)
        velocity = _velocity(values, area, density)
        conduit = friction.Conduit(_roughness(values), viscosity, density, "exact")
        # Friction is that of a round pipe of the hydraulic diameter at the same velocity.
        round_flow = velocity * friction.litres_per_metre(diameter)
        gradient, _same, reynolds, factor = conduit.carrying(round_flow, diameter)
        laminar = friction.is_laminar(reynolds)
        if laminar:
            gradient, factor = gradient * laminar_factor, factor * laminar_factor
        state = friction.Flow(gradient, velocity, reynolds, factor)
        zeta = fields.zeta_of(values)(conduit, round_flow, diameter, state)
        flow = velocity * area / 1000
        by_kv = kv_loss(flow, values["kv"], density) if values["kv"] else 0
        result = {
            "friction_loss": gradient * values["length"],
            "fittings_loss": zeta * duct.velocity_head(density, velocity),
            "height_loss": duct.static_head(density, values["rise"]),
            "appliances_loss": values["appliances"] + by_kv,
        }
        result["loss"] = result["gauge_loss"] = sum(result.values())
        result.update(flow=flow, velocity=velocity, reynolds=reynolds, friction=factor)
        result.update(
            gradient=gradient, zeta=zeta, diameter=diameter, mass_flow=3.6 * flow * density
        )
        result.update(roughness=conduit.roughness, density=density, viscosity=viscosity)
        thin = (
            values["shape"] == "annulus" and values["bore"] >= duct.WIDEST_ANNULUS * values["core"]
        )
        result["warnings"] = inputs.rise_warnings(values) + inputs.raised(
            laminar=laminar,
            thin_core=laminar and thin,
            light_liquid=values["fluid"] == "liquid" and density < _LIGHTEST_LIQUID,
        )
        gas_velocity = gas.expand(values, result, by_kv) if _is_gas(values) else 0
        fields.warn_of_ranges(values, result, values["shape"] == "round", gas_velocity)
        return result

    def aside_for(self, values: Values) -> str:
        return _("gauge {gauge_loss}") if values["rise"] and _is_gas(values) else self.aside

    def answer_for(self, values: Values) -> Sequence[str]:
        return self.answer if values["velocity"] is None else ("loss", "", "flow", "gradient")


def _swelling(values: Values) -> float:
    return gas.swelling(values, values["flow_at"]) if _is_gas(values) else 1


def _velocity(values: Values, area: float, density: float) -> float:
    if values["velocity"] is not None:
        return float(values["velocity"])
    if values["mass_flow"] is not None:
        return float(values["mass_flow"] / (3.6 * density) * 1000 / area)
    return float(values["flow"] / _swelling(values) * 1000 / area)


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
    return float(tables.needed("materials", values["material"])[1])


CALCULATOR = Fluid()
