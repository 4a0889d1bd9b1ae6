"""What a heating job consists of, and what circulation adds to a job of drinking water."""

from pipecalc.jobs.inputs import HEATING_VELOCITY, KIND, NAME, JobInputs, optional
from pipecalc.language import _
from pipecalc.networks.settings import assumed, check_temperatures
from pipecalc.pipes import inputs
from pipecalc.pipes.families import pipe_field
from pipecalc.pipes.valves import valve_field
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

_GRADIENT = tuple(reversed(units.GRADIENT))
_PRESSURES = (
    optional("pump", _("Pump head"), units.PRESSURE, 1000),
    Number("plant", _("Plant loss"), units.PRESSURE, 0, 500, in_full=True),
    Number("least_valve", _("Valve min."), units.PRESSURE, 0.1, 100, in_full=True),
)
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
    rows = JobInputs.rows + _OF_A_LOOP + _PRESSURES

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
        + _PRESSURES
        + (
            Number("max_gradient", _("Max R"), _GRADIENT, 0.001, 10, in_full=True),
            Number(
                "max_velocity", _("Max speed"), units.VELOCITY, 0.1, 10, default=HEATING_VELOCITY
            ),
            inputs.FACTOR,
            KIND,
        )
    )

    def compute(self, values: Values) -> Values:
        check_temperatures(values)
        return assumed(values)


class AnyJobInputs(Calculator):
    """For a sheet, which has a column for every setting."""

    def __init__(self, kind: str | None = "heating") -> None:
        """Of a field that both kinds of job have, it takes that of this `kind`."""
        kinds: Any = [HeatingInputs, CirculationInputs]
        first, other = kinds if kind == "heating" else kinds[::-1]
        names = [field.name for field in first.rows]
        self.rows = first.rows + tuple([field for field in other.rows if field.name not in names])
        super().__init__()
