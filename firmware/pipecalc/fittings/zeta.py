"""Σζ of a tally of fittings, and which of them are outside their relation's range."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics import fitting_ranges, fittings
from pipecalc.hydraulics.duct import MAX_GAS_VELOCITY
from pipecalc.hydraulics.friction import LAMINAR_BELOW, MAX_REYNOLDS, STILL, TOLERANCE, exceeds
from pipecalc.language import _
from pipecalc.numerals import rounded
from pipecalc.schema.items import items
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.hydraulics.friction import Conduit, Flow

# The relations that must be worked out anew in another bore, or whose range must.
_BY_BORE = ("by_dn", "butterfly", "bellows", "screen", "coil", "orifice_meter", "nozzle_meter")


class _Kind:
    """One line of a tally. In the bore it was fitted to, ζ = steady + per_friction·λ + curve."""

    def __init__(self, key: str, given: tuple[float, ...]) -> None:
        row = tables.row("fittings", key)
        if not row:
            raise Refusal(_("Fitting '%s' is not in the tables") % key)
        self.name, self.relation = row[0], row[2]
        self.details: list[Any] = list(given)
        self.details += [usual for usual in row[3 + len(given) : 5] if usual is not None]
        if self.relation in ("by_dn", "coil"):
            table = "coil" if self.relation == "coil" else "check_valves/" + key
            self.details.append(tables.columns(table))
        self.bore = self.steady = self.per_friction = 0.0
        self.by_bore = self.relation in _BY_BORE
        self.curve: Any = None
        self._worded: tuple[Any, str] = None, ""

    def fit(self, pipe: fittings.Upstream) -> None:
        """`pipe` gives the bore; its λ is overwritten."""
        relation = self.relation
        if relation in fittings.CURVES:
            self.curve = fittings.CURVES[relation](pipe.bore, *self.details)
        else:
            pipe.friction = 0
            self.steady = fittings.RELATIONS[relation](pipe, *self.details)
            pipe.friction = 1
            self.per_friction = fittings.RELATIONS[relation](pipe, *self.details) - self.steady
        self.bore = pipe.bore
        self.misfit: Any = None
        self.reynolds: Any = None
        for symbol, value, low, high in fitting_ranges.limits(relation, pipe.bore, self.details):
            if value is None:
                self.reynolds = symbol, low * (1 - TOLERANCE), high * (1 + TOLERANCE)
            elif exceeds(low, value) or exceeds(value, high):
                self.misfit = self.misfit or (symbol, low, high)

    def range_left(self, reynolds: float) -> str:
        """The range that this fitting is outside, in words, if any."""
        limit = self.misfit or self.reynolds
        if not limit:
            return ""
        symbol, low, high = limit
        if not self.misfit and low <= reynolds < high:
            return ""
        if limit != self._worded[0]:  # writing numbers is slow
            words: tuple[str, ...] = (symbol, rounded(low, 3, True))
            if high >= MAX_REYNOLDS:
                self._worded = limit, _("%s from %s") % words
            else:
                words += (rounded(high, 3, True, " mm" if symbol == "D" else ""),)
                self._worded = limit, _("%s %s to %s") % words
        return self._worded[1]


_kinds: dict[Any, _Kind] = {}  # those of the last tally: a key changes only one of its lines


class FittingSum:
    """A search for a flow asks often, so all that does not follow the flow is worked out once."""

    def __init__(self, tally: str) -> None:
        global _kinds
        self.tally, self._bore = tally, 0.0
        self._terms, kept = [], {}
        for key, count, given in items(tally):
            kept[key, given] = kind = _kinds.get((key, given)) or _Kind(key, given)
            if count:
                self._terms.append((count, kind))
        _kinds = kept
        self._doubted: tuple[Any, Values] = None, {}

    def _fit(self, conduit: Conduit, bore: float) -> None:
        self._pipe = pipe = fittings.Upstream(conduit, 0, bore, STILL)
        steady = per_friction = 0.0
        self._curves, self._edges = [], [LAMINAR_BELOW * (1 - TOLERANCE)]
        self._limits = []  # all that a bore changes about the doubts
        for count, kind in self._terms:
            if not kind.bore or (kind.by_bore and kind.bore != bore):
                kind.fit(pipe)
            if kind.by_bore:
                self._limits.append((kind.misfit, kind.reynolds, not kind.steady))
            if kind.reynolds:
                self._edges.extend(kind.reynolds[1:])
            if kind.curve:
                self._curves.append((count, kind.curve))
            else:
                steady += count * kind.steady
                per_friction += count * kind.per_friction
        self._steady, self._per_friction, self._bore = steady, per_friction, bore

    def at(self, conduit: Conduit, flow: float, bore: float, state: Flow) -> float:
        if bore != self._bore:
            self._fit(conduit, bore)
        pipe = self._pipe
        pipe.conduit, pipe.flow = conduit, flow
        pipe.friction, pipe.reynolds = state.friction, state.reynolds
        total = self._steady + self._per_friction * pipe.friction
        for count, curve in self._curves:
            total += count * curve(pipe)
        return total

    def doubts(self, reynolds: float, is_round: bool, gas_velocity: float) -> Values:
        """The results that name the fittings outside their range, in the bore last asked for."""
        passed = [reynolds >= edge for edge in self._edges]  # only there can Re change them
        case = passed, is_round, gas_velocity, self._limits
        if case != self._doubted[0]:
            self._doubted = case, self._find(reynolds, not passed[0], is_round, gas_velocity)
        return self._doubted[1]

    def _find(self, reynolds: float, laminar: bool, is_round: bool, gas_velocity: float) -> Values:
        first, found = "", []
        for _count, kind in self._terms:
            if not (kind.curve or kind.steady or kind.per_friction):
                continue
            holds_for = kind.range_left(reynolds)
            if laminar and not holds_for:
                holds_for = _("turbulent flow")
            elif not is_round and kind.relation not in fitting_ranges.ANY_SECTION:
                holds_for = _("round pipes")
            elif gas_velocity and exceeds(
                gas_velocity, MAX_GAS_VELOCITY * fitting_ranges.opening(kind.relation, kind.details)
            ):
                holds_for = _("up to 60 m/s in its opening")
            if holds_for:
                first = first or kind.name
                found += ["; ", kind.name, " (", holds_for, ")"]
        return {"doubtful": first, "outside_range": "".join(found[1:])} if found else {}
