"""Water and other fluids from the tables."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics.friction import Conduit
from pipecalc.hydraulics.properties import fluid_at
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.storage import tables


def _table_of(fluid: str) -> list[list[float]]:
    return tables.unpack("water" if fluid == "water" else "fluid_properties/" + fluid)


def properties(fluid: str, temp: float) -> tuple[float, float]:
    """ν and ρ."""
    table = tables.derived(_table_of, fluid)
    if not table:
        raise Refusal(_("'%s' is not in the tables") % fluid)
    temps, viscosities, densities = table
    if not temps[0] <= temp <= temps[-1]:
        words = (plain(temps[0]), plain(temps[-1]))
        raise Refusal(_("The tables have this fluid from %s to %s °C") % words)
    return fluid_at(temps, viscosities, densities, temp)


def _water_conduit(roughness: float, temp: float, method: str) -> Conduit:
    viscosity, density = properties("water", temp)
    return Conduit(roughness, viscosity, density, method)


def water_in(roughness: float, temp: float, method: str) -> Conduit:
    return tables.derived(_water_conduit, roughness, temp, method)  # type: ignore[no-any-return]
