"""Σζ of a tally of fittings."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics import fittings
from pipecalc.language import _
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence
    from pipecalc.hydraulics.friction import Conduit, Flow


def total(tally: Sequence[Any], conduit: Conduit, flow: float, bore: float, state: Flow) -> float:
    pipe = fittings.Upstream(conduit, flow, bore, state)
    return sum([count * _zeta(key, details, pipe) for key, count, details in tally])


def _zeta(key: str, given: Sequence[float], pipe: fittings.Upstream) -> float:
    row = tables.row("fittings", key)
    if not row:
        raise Refusal(_("Fitting '%s' is not in the tables") % key)
    relation = row[2]
    details = list(given) + [usual for usual in row[3 + len(given) : 5] if usual is not None]
    if relation == "by_dn":
        sizes, zetas = tables.columns("check_valves/" + key)
        size = details[0] or pipe.bore
        return float(zetas[min(range(len(sizes)), key=lambda row: abs(sizes[row] - size))])
    if relation == "coil":
        return fittings.coil(pipe, details[0], details[1], tables.columns("coil"))
    return fittings.RELATIONS[relation](pipe, *details)
