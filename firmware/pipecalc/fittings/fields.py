"""The fields for fittings. The relations behind them load only once a fitting is counted."""

from pipecalc.language import _
from pipecalc.schema.fields import Number, Result
from pipecalc.schema.tally import Tally
from pipecalc.schema.units import BARE, PRESSURE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.fittings.zeta import FittingSum
    from pipecalc.hints import Callable, Values
    from pipecalc.hydraulics.friction import Conduit, Flow
    from pipecalc.schema.items import Catalogue


def _catalogue() -> Catalogue:
    from pipecalc.fittings.catalogue import FittingList

    if not _last_sum:
        _sum_of("")  # loads the relations now, not at the first count
    return FittingList()


FITTINGS = Tally("fittings", _("Fittings"), catalogue=_catalogue)
ZETA = Number("zeta", "Σζ", BARE, 0, 100000, adds=True)
BREAKDOWN = (
    ZETA,
    Result("friction_loss", _("Friction"), PRESSURE),
    Result("fittings_loss", _("Fittings"), PRESSURE),
    Result("height_loss", _("Height"), PRESSURE),
)
# The first fitting that is outside its range, and all of them with their ranges.
DOUBTS = (Result("doubtful", ""), Result("outside_range", ""))
WARNINGS = {
    "fitting_range": (
        "ζ? {doubtful}",
        _("ζ may be far off. Outside the range in brackets: {outside_range}."),
    )
}

_last_sum: FittingSum | None = None


def _sum_of(tally: str) -> FittingSum:
    """The last one is kept: it is the same for every digit of a flow."""
    global _last_sum
    if not _last_sum or _last_sum.tally != tally:
        from pipecalc.fittings.zeta import FittingSum

        _last_sum = FittingSum(tally)
    return _last_sum


def zeta_of(values: Values) -> Callable[[Conduit, float, float, Flow], float]:
    """Σζ as a function of conduit, flow, bore and state: that of the tally, or as typed."""
    if not values["fittings"]:
        return lambda *_pipe: values.get("zeta") or 0
    return _sum_of(values["fittings"]).at


def warn_of_ranges(
    values: Values, result: Values, is_round: bool = True, gas_velocity: float = 0
) -> None:
    """Add the warning to a result whose Σζ has just come from `zeta_of`."""
    if values["fittings"] and result["reynolds"]:
        doubts = _sum_of(values["fittings"]).doubts(result["reynolds"], is_round, gas_velocity)
        if doubts:
            result.update(doubts)
            result["warnings"].append("fitting_range")
