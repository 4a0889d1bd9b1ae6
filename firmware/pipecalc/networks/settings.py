"""What is assumed where a job leaves a setting of its network blank."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values

MAX_VELOCITY = 1  # m/s, in heating
_HEATING = {"flow_temp": 70, "return_temp": 50, "plant": 0, "least_valve": 10, "max_gradient": 0.15}
_CIRCULATION = {"plant": 5, "least_valve": 3, "insulation": 20}

# A section's values that have no meaning in heating.
TAPS = ("te", "fixtures", "se", "reels", "continuous", "showers", "tap")
FOREIGN = TAPS + ("meter", "booster", "reducer", "heater", "needed", "circulates", "temp")


def assumed(settings: Values) -> Values:
    usual: Values = _HEATING if settings.get("kind") == "heating" else _CIRCULATION
    return {key: value for key, value in usual.items() if settings.get(key) is None}


def completed(settings: Values) -> Values:
    return dict(settings, **assumed(settings))


def check_temperatures(settings: Values) -> None:
    settings = completed(settings)
    flow, back = settings["flow_temp"], settings["return_temp"]
    if back > flow - 0.499:
        text = _("The return of %s °C must be colder than the flow of %s °C")
        raise Refusal(text % (plain(back), plain(flow)))
