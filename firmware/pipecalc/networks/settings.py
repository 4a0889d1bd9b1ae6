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
COOLING = 2  # K, from its heater to every end
LONGEST_WAIT = 20  # s, from the loop
AMBIENT = 20  # °C, around a pipe and in a room
HIGHEST_HEAD = 60  # kPa, of an ordinary circulator
WARMEST_FLOOR = 45  # °C of the flow
KPA_A_METRE = 9.81  # of water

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
_ASSUMED["rooms"] = _ASSUMED["heating"]

# A section's values that have no meaning in heating.
TAPS = ("te", "fixtures", "se", "reels", "continuous", "showers", "tap")
OF_WATER = ("meter", "booster", "reducer", "heater", "needed", "circulates", "temp")
FOREIGN = TAPS + OF_WATER + ("together", "heater_capacity", "return_size")
# And those that have none in a list of rooms.
OF_PIPES = ("length", "size", "pipe", "appliances", "kv", "max_velocity")


def longest_loop(size: float) -> float:
    """Metres of floor loop in a pipe of so many mm: 100 at 16, and 10 more for each mm."""
    return 100 + 10 * (size - 16)


def assumed(settings: Values) -> Values:
    usual = _ASSUMED[settings.get("kind") or "water"]
    return {key: value for key, value in usual.items() if settings.get(key) is None}


def completed(settings: Values) -> Values:
    return dict(settings, **assumed(settings))


def check_temperatures(settings: Values) -> None:
    if settings.get("kind") not in ("heating", "rooms"):
        return
    settings = completed(settings)
    flow, back = settings["flow_temp"], settings["return_temp"]
    if back > flow - 0.499:
        text = _("The return of %s °C must be colder than the flow of %s °C")
        raise Refusal(text % (plain(back), plain(flow)))
