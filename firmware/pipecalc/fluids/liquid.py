"""A liquid that carries heat."""

from pipecalc.errors import Refusal
from pipecalc.fluids.properties import properties, section_of
from pipecalc.hydraulics.friction import LAMINAR_BELOW, Conduit
from pipecalc.hydraulics.properties import interpolate
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values

_BOILS = 100  # °C, unless the tables have the liquid hotter than that


class Carrier(Conduit):
    """At its mean temperature. `capacity` is ρ·cp, in kW for each l/s and K."""

    wb_from = LAMINAR_BELOW  # these circuits often run laminar, and no printed table binds them

    def __init__(self, fluid: str, roughness: float, temp: float, method: str) -> None:
        viscosity, density = properties(fluid, temp)
        super().__init__(roughness, viscosity, density, method)
        temps = tables.columns(section_of(fluid))[0]
        self.cp = _specific_heat(fluid, temps, temp)
        self.capacity = density * self.cp / 1e6
        self._margins = temp - temps[0], max(temps[-1], _BOILS) - temp

    def report(self, result: Values, delta_t: float) -> None:
        """Add to the results of a flow what heat it carries."""
        result["power"] = result["flow"] * self.capacity * delta_t
        result["formula"], result["delta_t"] = "P/(ρ·cp·ΔT)", delta_t
        result["density"], result["cp"] = self.density, self.cp
        for code, margin in zip(("may_freeze", "may_boil"), self._margins):
            if delta_t > 2 * margin:
                result["warnings"].insert(0, code)


def _specific_heat(fluid: str, temps: list[float], temp: float) -> float:
    column = tables.columns(section_of(fluid) + "+2")
    known = [pair for pair in zip(temps, column[0] if column else ()) if pair[1]]
    if len(known) < 2:
        if not tables.unpack("format"):
            raise Refusal(_("These tables are too old for this. Run pipecalc flash."))
        raise Refusal(_("The tables have no cp for '%s'. Fill in cp_j_kg_k") % fluid)
    known_temps, values = zip(*known)
    if not known_temps[0] <= temp <= known_temps[-1]:
        words = plain(known_temps[0]), plain(known_temps[-1])
        raise Refusal(_("The tables have its cp from %s to %s °C") % words)
    return interpolate(known_temps, values, temp)
