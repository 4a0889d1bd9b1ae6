"""Σζ of a tally of fittings."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics import fittings
from pipecalc.language import _
from pipecalc.schema.tally import items
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.hydraulics.friction import Conduit, Flow


class FittingSum:
    """Looks everything up beforehand: a search for a flow calls it often, and deep in the stack."""

    def __init__(self, tally: str) -> None:
        self._terms = []
        for key, count, given in items(tally):
            row = tables.row("fittings", key)
            if not row:
                raise Refusal(_("Fitting '%s' is not in the tables") % key)
            relation = row[2]
            details: list[Any] = list(given)
            details += [usual for usual in row[3 + len(given) : 5] if usual is not None]
            if relation in ("by_dn", "coil"):
                details.append(
                    tables.columns("coil" if relation == "coil" else "check_valves/" + key)
                )
            self._terms.append((count, fittings.RELATIONS[relation], details))

    def at(self, conduit: Conduit, flow: float, bore: float, state: Flow) -> float:
        pipe, total = fittings.Upstream(conduit, flow, bore, state), 0.0
        for count, relation, details in self._terms:
            total += count * relation(pipe, *details)
        return total
