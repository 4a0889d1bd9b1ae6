"""Loss coefficients ζ, on the velocity in the pipe upstream of the fitting.

`m` is the small area over the large one; angles are in degrees. docs/methods.md gives
the equations and their sources.
"""

from math import log, log10, radians, sin, sqrt, tan

from pipecalc.hydraulics.friction import MAX_BORE, MAX_RELATIVE_ROUGHNESS, MIN_BORE
from pipecalc.hydraulics.properties import bracket

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Callable, Sequence
    from pipecalc.hydraulics.friction import Conduit, Flow

_STEEL_ROUGHNESS = 0.04572  # mm; Crane's clean commercial steel


class Upstream:
    """The pipe that leads to a fitting."""

    def __init__(self, conduit: Conduit, flow: float, bore: float, state: Flow) -> None:
        self.conduit, self.flow, self.bore = conduit, flow, bore
        self.friction: float = state.friction
        self.reynolds: float = state.reynolds

    def mean_friction(self, other_bore: float) -> float:
        """The mean λ of this pipe and another with the same flow, kept in the formula's range."""
        narrowest = max(MIN_BORE, self.conduit.roughness / MAX_RELATIVE_ROUGHNESS)
        other = self.conduit.carrying(self.flow, min(max(other_bore, narrowest), MAX_BORE))
        return (self.friction + float(other.friction)) / 2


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


def contraction(pipe: Upstream, m: float) -> float:
    return ((1 - _jet(m)) / (m * _jet(m))) ** 2


def orifice(pipe: Upstream, m: float) -> float:
    return ((1 - _jet(m) * m) / (_jet(m) * m)) ** 2


def cone_in(pipe: Upstream, m: float, angle: float) -> float:
    friction = pipe.mean_friction(pipe.bore * sqrt(m))
    return friction * (1 - m * m) / (8 * m * m * tan(radians(angle) / 2))


def expansion(pipe: Upstream, m: float) -> float:
    return (1 - m) ** 2


def cone_out(pipe: Upstream, m: float, angle: float) -> float:
    half = radians(angle) / 2
    shock = 2.6 * sin(half) if angle <= 45 else 1  # Crane
    friction = pipe.mean_friction(pipe.bore / sqrt(m))
    return friction * (1 - m * m) / (8 * tan(half)) + shock * expansion(pipe, m)


def bellows(pipe: Upstream, length: float) -> float:
    """Without a sleeve; `length` in mm."""
    return 3 * pipe.friction * length / pipe.bore


def screen(pipe: Upstream, open_area: float) -> float:
    """Wire mesh (Blevins)."""
    return (0.67 + 1.3 * (1 - open_area)) * (1 - open_area)


def _bracket_logs(column: Sequence[float], every: int, value: float) -> tuple[int, float]:
    axis = [column[row] for row in range(0, len(column), every)]
    row = bracket(axis, value)[0]
    return row, min(max(log(value / axis[row]) / log(axis[row + 1] / axis[row]), 0), 1)


def coil(pipe: Upstream, turns: float, diameter: float, table: Sequence[Sequence[float]]) -> float:
    """What coiling to `diameter` mm adds to the pipe's friction.

    `table` has the columns Re, Dw/D and b of a full grid; b is read on logarithmic axes.
    """
    reynolds, ratios, extras = table
    ratio, width = diameter / pipe.bore, list(reynolds).count(reynolds[0])
    row, down = _bracket_logs(reynolds, width, max(pipe.reynolds, 1))
    column, across = _bracket_logs(ratios[:width], 1, ratio)
    at = row * width + column
    upper = extras[at] + across * (extras[at + 1] - extras[at])
    lower = extras[at + width] + across * (extras[at + width + 1] - extras[at + width])
    extra = upper + down * (lower - upper)
    return (turns + 1) * extra * pipe.friction * radians(180) * ratio


# Flow meters after ISO 5167; `beta` is throat over bore. Below the standard's lowest
# Reynolds number, the coefficient at that number is used.


def _lasting_loss(beta: float, discharge: float) -> float:
    return (sqrt(1 - beta**4 * (1 - discharge**2)) / (discharge * beta * beta) - 1) ** 2


def orifice_meter(pipe: Upstream, beta: float) -> float:
    """Corner tappings (Reader-Harris and Gallagher)."""
    slow = 1e6 / max(pipe.reynolds, 5000)
    discharge = 0.5961 + 0.0261 * beta**2 - 0.216 * beta**8 + 0.000521 * (slow * beta) ** 0.7
    discharge += (0.0188 + 0.0063 * (0.019 * slow * beta) ** 0.8) * beta**3.5 * slow**0.3
    discharge += 0.011 * (0.75 - beta) * max(2.8 - pipe.bore / 25.4, 0)
    return _lasting_loss(beta, discharge)


def nozzle_meter(pipe: Upstream, beta: float) -> float:
    """A long-radius nozzle."""
    return _lasting_loss(beta, 0.9965 - 0.00653 * sqrt(beta * 1e6 / max(pipe.reynolds, 1e4)))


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
