"""The fields for fittings. The relations behind them load only once a fitting is counted."""

from pipecalc.language import _
from pipecalc.schema.fields import Number, Result
from pipecalc.schema.tally import Tally
from pipecalc.schema.units import BARE, PRESSURE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Callable, Values
    from pipecalc.hydraulics.friction import Conduit, Flow
    from pipecalc.schema.tally import Catalogue


def _catalogue() -> Catalogue:
    from pipecalc.calcs.shared import fitting_sum  # noqa: F401  now, not at the first count
    from pipecalc.calcs.shared.fitting_list import FittingList

    return FittingList()


FITTINGS = Tally("fittings", _("Fittings"), catalogue=_catalogue)
ZETA = Number("zeta", "Σζ", BARE, 0, 100000, adds=True)
BREAKDOWN = (
    ZETA,
    Result("friction_loss", _("Friction"), PRESSURE),
    Result("fittings_loss", _("Fittings"), PRESSURE),
    Result("height_loss", _("Height"), PRESSURE),
)


def zeta_of(values: Values) -> Callable[[Conduit, float, float, Flow], float]:
    """Σζ as a function of conduit, flow, bore and state: that of the tally, or as typed."""
    if not values["fittings"]:
        return lambda *_pipe: values.get("zeta") or 0
    from pipecalc.calcs.shared.fitting_sum import FittingSum

    return FittingSum(values["fittings"]).at
