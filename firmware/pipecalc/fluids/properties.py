"""Water and other fluids from the tables."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics.friction import Conduit
from pipecalc.hydraulics.properties import fluid_at
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any


_last_water: tuple[Any, Any] = None, None


def section_of(fluid: str) -> str:
    return "water" if fluid == "water" else "fluid_properties/" + fluid


def properties(fluid: str, temp: float) -> tuple[float, float]:
    """ν and ρ."""
    table = tables.columns(section_of(fluid))
    if not table:
        raise Refusal(_("'%s' is not in the tables") % fluid)
    temps, viscosities, densities = table
    if not temps[0] <= temp <= temps[-1]:
        words = (plain(temps[0]), plain(temps[-1]))
        raise Refusal(_("The tables have this fluid from %s to %s °C") % words)
    return fluid_at(temps, viscosities, densities, temp)


def water_in(roughness: float, temp: float, method: str) -> Conduit:
    """The last one is kept: it is the same for every digit of a load."""
    global _last_water
    if _last_water[0] != (roughness, temp, method):
        viscosity, density = properties("water", temp)
        _last_water = (roughness, temp, method), Conduit(roughness, viscosity, density, method)
    return _last_water[1]  # type: ignore[no-any-return]
