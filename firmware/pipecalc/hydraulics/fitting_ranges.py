"""Where the relations of fittings.py hold. docs/methods.md gives the sources."""

from pipecalc.hydraulics.fittings import OPEN_MESH_FROM
from pipecalc.hydraulics.friction import MAX_REYNOLDS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence

    # A quantity's symbol, its value, and its range. Re has no value: it follows the flow.
    Limit = tuple[str, Any, float, float]

# These follow from the areas alone; all others were measured in round pipes.
ANY_SECTION = ("fixed", "entrance", "contraction", "orifice", "expansion", "screen")
_COARSEST_WIRE = 1  # mm


def limits(relation: str, bore: float, details: Sequence[Any]) -> Sequence[Limit]:
    """What a relation asks for besides turbulent flow and the ranges of its own numbers."""
    if relation == "by_dn":
        size, first, last = details[0], details[1][0][0], details[1][0][-1]
        if size:  # ζ is on the pipe's velocity, so the valve must be of the pipe's size
            return ("DN", size, first, last), ("D/DN", bore / size, 0.75, 1.25)
        return (_nominal(bore, first, last),)
    if relation == "butterfly":
        return (_nominal(bore, 50, 600),)
    if relation in ("contraction", "orifice"):
        return (("A2/A1", details[0], 0.1, 1),)
    if relation == "screen":
        mesh = details[0] >= OPEN_MESH_FROM
        turbulent = ("Re", None, (500 if mesh else 400) * bore / _COARSEST_WIRE, MAX_REYNOLDS)
        return (turbulent,) if mesh else (("A2/A1", details[0], 0.05, 0.8), turbulent)
    if relation == "coil":
        reynolds, ratios = details[2][:2]
        return (
            ("Dw/D", details[1] / bore, ratios[0], ratios[-1]),
            ("Re", None, reynolds[0], reynolds[-1]),
        )
    if relation == "orifice_meter":
        beta = details[0]
        return (
            ("D", bore, max(50, 12.5 / beta), 1000),
            ("Re", None, 16000 * beta * beta if beta > 0.56 else 5000, MAX_REYNOLDS),
        )
    if relation == "nozzle_meter":
        return ("D", bore, 50, 630), ("Re", None, 1e4, 1e7)
    return ()


def _nominal(bore: float, first: float, last: float) -> Limit:
    """A bore is only near its DN: that of 15×1 is 13 mm, and that of 108×2 is 104."""
    near = 0.85 * first <= bore <= 1.12 * last
    return "DN", first if near else bore, first, last


def opening(relation: str, details: Sequence[Any]) -> float:
    """The share of the pipe's area that is open at the fitting's narrowest."""
    if relation in ("contraction", "orifice", "cone_in", "screen"):
        return float(details[0])
    return float(details[0] ** 2) if relation in ("orifice_meter", "nozzle_meter") else 1.0
