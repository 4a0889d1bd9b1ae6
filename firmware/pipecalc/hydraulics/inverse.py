"""Formulas run backwards, in a bounded number of steps."""

from math import exp, log

from pipecalc.errors import Refusal
from pipecalc.hydraulics.friction import MAX_FLOW, MAX_REYNOLDS, MIN_FLOW, litres_per_metre
from pipecalc.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable
    from pipecalc.hydraulics.friction import Conduit

_CLOSE = 2e-6
_MOST_STEPS = 20


def largest_within(
    rising: Callable[[float], float], limit: float, low: float, high: float, start: float
) -> float | None:
    """The largest x from `low` to `high` with rising(x) <= limit, or None.

    Secant steps on logarithms: every relation here is nearly a power law, so a handful do.
    """
    x, power = min(max(start, low), high), 1.8
    last_x = last_excess = 0.0
    for _step in range(_MOST_STEPS):
        excess = log(max(rising(x) / limit, 1e-30))
        if excess <= 0 and (excess > -_CLOSE or x == high):
            return x
        if excess > 0 and x == low:
            return None
        if last_x and abs(x / last_x - 1) > 1e-4:  # closer points measure only rounding
            power = min(max((excess - last_excess) / log(x / last_x), 0.3), 4)
        last_x, last_excess = x, excess
        x = min(max(x * exp(max(-20, min(20, -(excess + _CLOSE / 2) / power))), low), high)
    return x


def largest_flow(
    conduit: Conduit, bore: float, loss_at: Callable[[float], float], budget: float
) -> float:
    """The largest flow whose loss is within the budget."""
    if not budget:
        return 0.0
    ceiling = min(conduit.flow_at(MAX_REYNOLDS, bore), MAX_FLOW)
    flow = _either_side(conduit, bore, loss_at, budget, ceiling)
    if flow == ceiling:
        raise Refusal(_("Too little resistance to limit the flow"))
    return flow


def _either_side(
    conduit: Conduit, bore: float, loss_at: Callable[[float], float], budget: float, ceiling: float
) -> float:
    """λ jumps where the laminar law ends, so each side is searched on its own, turbulent first."""
    jump, flow = conduit.flow_at(conduit.turbulent_from, bore), None
    if jump < ceiling:
        flow = largest_within(loss_at, budget, jump, ceiling, litres_per_metre(bore))
    ceiling = min(ceiling, jump * (1 - 1e-5))
    return flow or largest_within(loss_at, budget, MIN_FLOW, ceiling, jump) or 0.0


_last_most: tuple[Any, float] = None, 0.0


def most_flow(conduit: Conduit, bore: float, max_velocity: float, max_gradient: float) -> float:
    """The largest flow within both limits. The last one is kept: most keys leave it as it is."""
    global _last_most
    asked = conduit, bore, max_velocity, max_gradient
    if _last_most[0] != asked:

        def gradient_at(flow: float) -> float:
            return float(conduit.carrying(flow, bore).gradient)

        fastest = max_velocity * litres_per_metre(bore)
        _last_most = asked, _either_side(conduit, bore, gradient_at, max_gradient, fastest)
    return _last_most[1]
