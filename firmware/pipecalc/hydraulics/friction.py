"""Friction in a full pipe (Waterwerkblad WB 2.1 G), computed by the integer kernel.

    v = q/A      Re = v·d/ν      R = λ/d · ρ·v²/2
    1/√λ = −2·log10(k/(3.72·d) + 2.51/Re · x)
    wb: x = (Re·d/k)^0.0625 / 0.48        exact (Prandtl-Colebrook): x = 1/√λ

Flow in l/s, bore and roughness in mm, ν in mm²/s, ρ in kg/m³, gradient in kPa/m.
"""

from array import array
from collections import namedtuple
from math import pi
from struct import pack_into, unpack_from

from pipecalc.errors import Refusal
from pipecalc.hydraulics import kernel
from pipecalc.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence

# The kernel is accurate to this fraction, so a value this close to a limit is on it.
TOLERANCE = 5e-6
LAMINAR_BELOW = 2300
WB_FROM = 600  # the printed tables go down to Re 617
WB_SMOOTHEST = 0.01  # mm; the wb formula runs away as k approaches 0
EXACT_STEPS = 11

MIN_BORE, MAX_BORE = 4, 2000
MAX_ROUGHNESS = 5
MAX_RELATIVE_ROUGHNESS = 0.05
MAX_REYNOLDS = 1e8
# What the kernel is proven safe for.
MIN_FLOW, MAX_FLOW = 1e-6, 1e7
MIN_VISCOSITY, MAX_VISCOSITY = 0.01, 1e5
MIN_DENSITY, MAX_DENSITY = 0.01, 2e4

_ABOVE = 1 + TOLERANCE
_BELOW = 1 - TOLERANCE

Flow = namedtuple("Flow", ("gradient", "velocity", "reynolds", "friction"))
STILL = Flow(0.0, 0.0, 0.0, 0.0)


def litres_per_metre(bore: float) -> float:
    """The contents of a pipe, which is also its flow in l/s at 1 m/s."""
    return pi / 4000 * bore * bore


def exceeds(value: float, limit: float) -> bool:
    return value > limit * _ABOVE


def is_laminar(reynolds: float) -> bool:
    return 0 < reynolds < LAMINAR_BELOW * _BELOW


def searchable(bores: Sequence[float]) -> "array[int]":
    """Ascending bores in the form that Conduit.first_fit takes."""
    return array("i", bytes(array("f", bores)))


class Conduit:
    """A wall roughness, a fluid and a method: all that friction needs besides flow and bore."""

    wb_from = WB_FROM

    def __init__(self, roughness: float, viscosity: float, density: float, method: str) -> None:
        if not 0 <= roughness <= MAX_ROUGHNESS:
            raise Refusal(_("Roughness must be 0 to 5 mm"))
        if not MIN_VISCOSITY * _BELOW <= viscosity <= MAX_VISCOSITY * _ABOVE:
            raise Refusal(_("Viscosity must be 0.01 to 100000 mm²/s"))
        if not MIN_DENSITY * _BELOW <= density <= MAX_DENSITY * _ABOVE:
            raise Refusal(_("Density must be 0.01 to 20000 kg/m³"))
        self.roughness, self.viscosity, self.density = roughness, viscosity, density
        self.method = "exact" if roughness < WB_SMOOTHEST * _BELOW else method
        exact = self.method == "exact"
        self.turbulent_from = LAMINAR_BELOW if exact else self.wb_from
        self._constants = (
            abs(roughness),  # -0.0 has its sign bit set
            viscosity,
            density,
            self.turbulent_from * _BELOW,
            EXACT_STEPS if exact else 1,
        )

    def carrying(self, flow: float, bore: float) -> Flow:
        if not MIN_BORE * _BELOW <= bore <= MAX_BORE * _ABOVE:
            raise Refusal(_("Bore must be 4 to 2000 mm"))
        if exceeds(self.roughness, MAX_RELATIVE_ROUGHNESS * bore):
            raise Refusal(_("Roughness is over 5 % of the bore"))
        if not flow:
            return STILL
        self._load(flow, bore)
        kernel.solve(kernel.WORK, 1)
        result = Flow(*unpack_from("4f", kernel.WORK, 4 * kernel.GRADIENT))
        if exceeds(result.reynolds, MAX_REYNOLDS):
            raise Refusal(_("Reynolds number is over 1e8"))
        return result

    def friction_factor(self, flow: float, bore: float) -> float:
        """λ alone, for a bore that is known to be in range."""
        if not flow:
            return 0.0
        self._load(flow, bore)
        kernel.solve(kernel.WORK, 1)
        return unpack_from("4f", kernel.WORK, 4 * kernel.GRADIENT)[3]  # type: ignore[no-any-return]

    def first_fit(
        self, flow: float, bores: "array[int]", max_velocity: float, max_gradient: float
    ) -> int:
        """The index of the smallest bore that meets both limits, or -1."""
        if not flow:
            return 0
        self._load(flow, MIN_BORE)
        limits = (abs(max_gradient) * _ABOVE, max_velocity * _ABOVE)
        pack_into("2f", kernel.WORK, 4 * kernel.MAX_GRADIENT, *limits)
        return kernel.search(kernel.WORK, bores, len(bores))

    def flow_at(self, reynolds: float, bore: float) -> float:
        return reynolds * self.viscosity * bore * (pi / 4e6)

    def _load(self, flow: float, bore: float) -> None:
        if not MIN_FLOW * _BELOW <= flow <= MAX_FLOW * _ABOVE:
            raise Refusal(_("Flow must be 0, or 1e-6 to 1e7 l/s"))
        pack_into("6fi", kernel.WORK, 4 * kernel.FLOW, flow, bore, *self._constants)
