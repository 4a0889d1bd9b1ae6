"""What a heating job consists of, and what circulation adds to a job of drinking water."""

from pipecalc.jobs._fields import NAME, optional
from pipecalc.jobs._settings import HEATING_VELOCITY, KIND, JobInputs
from pipecalc.language import _
from pipecalc.networks.settings import KPA_A_METRE, assumed, check_temperatures
from pipecalc.pipes import inputs
from pipecalc.pipes.families import pipe_field
from pipecalc.pipes.valves import valve_field
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

_GRADIENT = tuple(reversed(units.GRADIENT))
_HEAD = units.PRESSURE + (units.Unit("m", KPA_A_METRE),)
_ANY_KIND = Choice("kind", KIND.label, tuple(KIND.options) + (("rooms", ""),), default="water")


def _pressures(its_units: Any, at_a_valve: str) -> tuple[Number, ...]:
    return (
        optional("pump", _("Pump head"), its_units, 1000),
        Number("plant", _("Plant loss"), its_units, 0, 500, in_full=True),
        Number("least_valve", at_a_valve, its_units, 0.1, 100, in_full=True),
    )


def _fluid_field() -> Choice:
    rows = zip(*tables.named("fluids")[:3])
    liquids = [(key, name) for key, name, phase in rows if phase == "liquid"]
    options = [("water", _("Water"))] + liquids
    return Choice("fluid", _("Fluid"), options, default="water", numbered_last=True)


_OF_A_LOOP = (
    Number("heat_loss", _("Heat loss"), units.only("W/m"), 0.1, 1000),
    Number(
        "insulation",
        _("Insulation"),
        units.MILLIMETRES,
        0,
        300,
        in_full=True,
        when=lambda values: values["heat_loss"] is None,
    ),
)


class CirculationInputs(JobInputs):
    help = (
        JobInputs.help
        + " "
        + _(
            "The loop loses the heat that you give for a metre, or else what its insulation lets "
            "through. Plant loss is that of the heater and its check valve, and Valve min. the "
            "least that a balancing valve takes. Leave Pump head blank to have it worked out."
        )
    )
    rows = JobInputs.rows + _OF_A_LOOP + _pressures(units.PRESSURE, _("Valve min."))

    def compute(self, values: Values) -> Values:
        return dict(assumed(values), **super().compute(values))


class HeatingInputs(JobInputs):
    help = _(
        "Two-pipe heating. A value in brackets is assumed. Leave Pump head blank to have it worked "
        "out; give it to see which emitters starve. Plant loss is that of the boiler or heat pump, "
        "and Valve min. the least that a radiator valve takes. Sizes keep to Max R and Max speed."
    )
    rows = (
        (
            Number("flow_temp", _("Flow temp."), units.CELSIUS, 20, 95, in_full=True),
            Number("return_temp", _("Return temp."), units.CELSIUS, 10, 95, in_full=True),
            NAME,
            pipe_field("water", "heating"),
            valve_field(),
        )
        + _pressures(_HEAD, _("Valve min."))
        + (
            Number("max_gradient", _("Max R"), _GRADIENT, 0.001, 10, in_full=True),
            Number(
                "max_velocity", _("Max speed"), units.VELOCITY, 0.1, 10, default=HEATING_VELOCITY
            ),
            inputs.FACTOR,
            _fluid_field(),
            KIND,
        )
    )

    def compute(self, values: Values) -> Values:
        check_temperatures(values)
        return assumed(values)


class _RoomsInputs(HeatingInputs):
    """It keeps the settings of the pipes out of sight, for when those are added."""

    help = _(
        "A list of rooms whose pipes are hidden. A value in brackets is assumed. Every valve is "
        "taken to have the pressure difference Valve Δp. Pump head and Plant loss only serve to "
        "warn of a pump that is surely too weak."
    )

    def __init__(self) -> None:
        own = {field.name: field for field in self.rows}
        own.update({field.name: field for field in _pressures(_HEAD, _("Valve Δp"))})
        shown = "flow_temp return_temp name valve least_valve fluid pump plant"
        self.rows = tuple([own.pop(name) for name in shown.split()])
        self.off_screen = list(own.values())
        super().__init__()


class AnyJobInputs(Calculator):
    """For a sheet, which has a column for every setting."""

    def __init__(self, kind: str | None = "heating") -> None:
        """Of a field that both kinds of job have, it takes that of this `kind`."""
        from pipecalc.jobs._parties import PARTIES

        self.off_screen = PARTIES
        kinds: Any = [HeatingInputs, CirculationInputs]
        first, other = kinds if kind in ("heating", "rooms") else kinds[::-1]
        names = [field.name for field in first.rows]
        self.rows = first.rows + tuple([field for field in other.rows if field.name not in names])
        if kind == "rooms":  # which no row offers
            self.rows = tuple([_ANY_KIND if field is KIND else field for field in self.rows])
        super().__init__()
