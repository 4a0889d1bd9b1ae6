"""Loss coefficients ζ, on the velocity in the pipe upstream of the fitting.

`m` is the small area over the large one; angles are in degrees. docs/methods.md gives
the equations and their sources, and fitting_ranges.py says where they hold.

Most relations are a + b·λ in a given bore. The others are written as curves: a curve takes the
bore and the fitting's numbers, works out all it can, and returns ζ as a function of the flow.
"""

from math import log, log10, pi, radians, sin, sqrt, tan

from pipecalc.hydraulics.friction import MAX_BORE, MAX_RELATIVE_ROUGHNESS, MIN_BORE
from pipecalc.hydraulics.properties import bracket

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Sequence
    from pipecalc.hydraulics.friction import Conduit, Flow

    Curve = Callable[["Upstream"], float]

_STEEL_ROUGHNESS = 0.04572  # mm; Crane's clean commercial steel
OPEN_MESH_FROM = 0.85


class Upstream:
    """The pipe that leads to a fitting."""

    def __init__(self, conduit: Conduit, flow: float, bore: float, state: Flow) -> None:
        self.conduit, self.flow, self.bore = conduit, flow, bore
        self.friction: float = state.friction
        self.reynolds: float = state.reynolds

    def friction_in(self, other_bore: float) -> float:
        """λ of the same flow in another bore, which is kept in the formula's range."""
        if other_bore < self.bore:
            other_bore = max(other_bore, MIN_BORE, self.conduit.roughness / MAX_RELATIVE_ROUGHNESS)
        elif other_bore > MAX_BORE:
            other_bore = MAX_BORE
        return self.conduit.friction_factor(self.flow, other_bore)

    def mean_friction(self, other_bore: float) -> float:
        return (self.friction + self.friction_in(other_bore)) / 2


def fixed(pipe: Upstream, zeta: float) -> float:
    return zeta


def by_dn(pipe: Upstream, size: float, table: Sequence[Sequence[float]]) -> float:
    """The row of a table of DN and ζ that is nearest to `size`, or to the bore if that is 0."""
    row, part = bracket(table[0], size or pipe.bore) if len(table[0]) > 1 else (0, 0)
    return table[1][row + (part > 0.5)]


def bend(pipe: Upstream, angle: float, radius: float) -> float:
    """A smooth bend of `radius` bores, the friction along its arc included (Rennels)."""
    half, friction = sin(radians(angle) / 2), pipe.friction
    separation: float = 6.6 * friction * (sqrt(half) + half) / radius ** (angle / 45)
    return friction * radians(angle) * radius + (0.1 + 2.4 * friction) * half + separation


def pleated_bend(pipe: Upstream, angle: float, radius: float) -> float:
    return 4 * bend(pipe, angle, radius)


def mitre(pipe: Upstream, angle: float) -> float:
    """Rennels."""
    half = sin(radians(angle) / 2)
    return 0.42 * half + 2.56 * half**3


# Equal right-angle tees after Crane, on the combined flow; `share` of it uses the branch.


def tee_split_run(pipe: Upstream, share: float) -> float:
    return (2 if share <= 0.5 else 0.3) * (2 * share - 1) * share * share


def tee_split_branch(pipe: Upstream, share: float) -> float:
    return (1 + 0.3 * share * share) ** 2


def tee_join_run(pipe: Upstream, share: float) -> float:
    return 1.55 * share - share * share


def tee_join_branch(pipe: Upstream, share: float) -> float:
    scale = 0.9 * (1 - share) if share <= 0.4 else 0.55
    return scale * (1 + share * share - 2 * (1 - share) ** 2)


def butterfly(pipe: Upstream) -> float:
    """An open centric valve: a multiple of the fully rough λ of steel pipe (Crane)."""
    multiple = 45 if pipe.bore <= 228.6 else 35 if pipe.bore <= 381 else 25
    return multiple * 0.25 / log10(_STEEL_ROUGHNESS / (3.7 * pipe.bore)) ** 2


def entrance(pipe: Upstream, radius: float) -> float:
    """An inlet whose edge is rounded by `radius` bores (Swamee); 0.5 when sharp."""
    return 0.5 / (1 + 36 * float(radius**1.2))


def _jet(m: float) -> float:
    """The share of an opening that the jet fills (Weisbach)."""
    return 0.63 + 0.37 * m**3


def _step(m: float) -> float:
    return ((1 - _jet(m)) / (m * _jet(m))) ** 2


def contraction(pipe: Upstream, m: float) -> float:
    return _step(m)


def orifice(pipe: Upstream, m: float) -> float:
    return ((1 - _jet(m) * m) / (_jet(m) * m)) ** 2


def _cone_in(bore: float, m: float, angle: float) -> Curve:
    """Rennels, whose eddies pass those of a sudden narrowing in a steep cone: they stop there."""
    half, fifth, narrow = sin(radians(angle) / 2), m**2.5, sqrt(m)
    jet = 1 + 0.622 * (angle / 180) ** 0.8 * (1 - 0.215 * m - 0.785 * fifth)
    eddies: float = (0.0696 * half * (1 - fifth) * jet * jet + (jet - 1) ** 2) / (m * m)
    eddies, wall = min(eddies, _step(m)), (1 - m * m) / (8 * half * m * m)
    return lambda pipe: eddies + wall * pipe.friction_in(pipe.bore * narrow)


def expansion(pipe: Upstream, m: float) -> float:
    return (1 - m) ** 2


def _cone_out(bore: float, m: float, angle: float) -> Curve:
    half, wide = radians(angle) / 2, 1 / sqrt(m)
    eddies = (2.6 * sin(half) if angle <= 45 else 1) * (1 - m) ** 2  # Crane
    wall = (1 - m * m) / (8 * tan(half))
    return lambda pipe: eddies + wall * pipe.mean_friction(pipe.bore * wide)


def bellows(pipe: Upstream, length: float) -> float:
    """Without a sleeve; `length` in mm."""
    return 3 * pipe.friction * length / pipe.bore


def screen(pipe: Upstream, open_area: float) -> float:
    """Round wire, or an open mesh (Blevins)."""
    if open_area < OPEN_MESH_FROM:
        return 0.52 * (1 / (open_area * open_area) - 1)
    return (0.67 + 1.3 * (1 - open_area)) * (1 - open_area)


def _bracket_logs(axis: Sequence[float], value: float) -> tuple[int, float]:
    row, part = bracket(axis, value)
    if 0 < part < 1:
        part = log(value / axis[row]) / log(axis[row + 1] / axis[row])
    return row, part


def _coil(bore: float, turns: float, diameter: float, table: Sequence[list[float]]) -> Curve:
    """What coiling to `diameter` mm adds to the pipe's friction.

    `table` has the columns Re, Dw/D and b of a full grid; b is read on logarithmic axes.
    """
    reynolds, ratios, extras = table
    ratio, width = diameter / bore, reynolds.count(reynolds[0])
    column, across = _bracket_logs(ratios[:width], ratio)
    rows = range(column, len(extras), width)
    axis = [reynolds[at] for at in rows]
    by_row = [extras[at] + across * (extras[at + 1] - extras[at]) for at in rows]
    wound = (turns + 1) * pi * ratio

    def curve(pipe: Upstream) -> float:
        row, down = _bracket_logs(axis, pipe.reynolds)
        return wound * pipe.friction * (by_row[row] + down * (by_row[row + 1] - by_row[row]))

    return curve


# Flow meters after ISO 5167; `beta` is throat over bore. Below the standard's lowest
# Reynolds number, the coefficient at that number is used.


def _lasting_loss(beta: float, discharge: float) -> float:
    area = beta * beta
    jet = discharge * area
    excess = sqrt(1 - area * area + jet * jet) / jet - 1
    return excess * excess


def _orifice_meter(bore: float, beta: float) -> Curve:
    """Corner tappings (Reader-Harris and Gallagher), its terms sorted by their power of Re."""
    steady = 0.5961 + 0.0261 * beta**2 - 0.216 * beta**8
    steady += 0.011 * (0.75 - beta) * max(2.8 - bore / 25.4, 0)
    a, b, c = 0.0188 * beta**3.5, 0.000521 * beta**0.7, 0.0063 * 0.019**0.8 * beta**4.3

    def curve(pipe: Upstream) -> float:
        slow = 1e6 / max(pipe.reynolds, 5000)
        root = slow**0.3  # a power is slow, and the other two follow from this one
        rest = slow / root
        return _lasting_loss(beta, steady + a * root + rest * (b + c * rest / root))

    return curve


def _nozzle_meter(bore: float, beta: float) -> Curve:
    """A long-radius nozzle."""
    viscous = 6.53 * sqrt(beta)
    return lambda pipe: _lasting_loss(beta, 0.9965 - viscous / sqrt(max(pipe.reynolds, 1e4)))


CURVES: dict[str, Callable[..., Curve]] = {
    "cone_in": _cone_in,
    "cone_out": _cone_out,
    "coil": _coil,
    "orifice_meter": _orifice_meter,
    "nozzle_meter": _nozzle_meter,
}


def _at_once(curve: Callable[..., Curve]) -> Callable[..., float]:
    def relation(pipe: Upstream, *details: Any) -> float:
        return curve(pipe.bore, *details)(pipe)

    return relation


cone_in, cone_out, coil = _at_once(_cone_in), _at_once(_cone_out), _at_once(_coil)
orifice_meter, nozzle_meter = _at_once(_orifice_meter), _at_once(_nozzle_meter)

# As the fittings table names them.
RELATIONS: dict[str, Callable[..., float]] = {
    "fixed": fixed,
    "by_dn": by_dn,
    "bend": bend,
    "pleated_bend": pleated_bend,
    "mitre": mitre,
    "tee_split_run": tee_split_run,
    "tee_split_branch": tee_split_branch,
    "tee_join_run": tee_join_run,
    "tee_join_branch": tee_join_branch,
    "butterfly": butterfly,
    "entrance": entrance,
    "contraction": contraction,
    "orifice": orifice,
    "cone_in": cone_in,
    "expansion": expansion,
    "cone_out": cone_out,
    "bellows": bellows,
    "screen": screen,
    "coil": coil,
    "orifice_meter": orifice_meter,
    "nozzle_meter": nozzle_meter,
}
