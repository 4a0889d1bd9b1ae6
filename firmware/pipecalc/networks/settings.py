"""The limits of a network, and what is assumed where a job leaves a setting blank."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values

NOISY = 20  # kPa over a radiator valve
LEAST_AUTHORITY = 0.3  # its share of the head
COLDEST = 60  # °C, anywhere in a loop of hot water (WB 4.4 A)
LONGEST_WAIT = 20  # s, from the loop
AMBIENT = 20  # °C

_ASSUMED: dict[str, Values] = {
    "heating": {
        "flow_temp": 70,
        "return_temp": 50,
        "plant": 0,
        "least_valve": 10,
        "max_gradient": 0.15,
    },
    "water": {"plant": 5, "least_valve": 3, "insulation": 20},
}

# A section's values that have no meaning in heating.
TAPS = ("te", "fixtures", "se", "reels", "continuous", "showers", "tap")
OF_WATER = ("meter", "booster", "reducer", "heater", "needed", "circulates", "temp")
FOREIGN = TAPS + OF_WATER


def assumed(settings: Values) -> Values:
    usual = _ASSUMED[settings.get("kind") or "water"]
    return {key: value for key, value in usual.items() if settings.get(key) is None}


def completed(settings: Values) -> Values:
    return dict(settings, **assumed(settings))


def check_temperatures(settings: Values) -> None:
    if settings.get("kind") != "heating":
        return
    settings = completed(settings)
    flow, back = settings["flow_temp"], settings["return_temp"]
    if back > flow - 0.499:
        text = _("The return of %s °C must be colder than the flow of %s °C")
        raise Refusal(text % (plain(back), plain(flow)))
