"""The fields for fittings. The relations behind them load only once a fitting is counted."""

from pipecalc.language import _
from pipecalc.schema.fields import Number, Result
from pipecalc.schema.tally import Tally, items
from pipecalc.schema.units import BARE, PRESSURE
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values
    from pipecalc.hydraulics.friction import Conduit, Flow


def _relations() -> Any:
    from pipecalc.calcs.shared import fittings

    return fittings


class Fittings(Tally):
    def pages(self) -> Sequence[str]:
        return _("Bends and tees"), _("Valves"), _("Changes of bore"), _("Other fittings")

    def kinds(self, page: int) -> list[tuple[str, str]]:
        keys, names, groups = tables.named("fittings")[:3]
        wanted = _relations().GROUPS[page]
        return [(key, name) for key, name, group in zip(keys, names, groups) if group == wanted]

    def verify(self, item: Any) -> None:
        details = _relations().relation_and_details(item.key, item.details)[1]
        for field, value in zip(self.detail_fields(item.key), details):
            field.check(value, field.units[0], {}, "%s: %s" % (item.key, field.label))

    def describe(self, item: Any) -> str:
        return str(_relations().describe(item.key, item.details))

    def detail_fields(self, key: str) -> list[Any]:
        return list(_relations().detail_fields(key))


FITTINGS = Fittings("fittings", _("Fittings"))
ZETA = Number("zeta", "Σζ", BARE, 0, 100000, adds=True)
BREAKDOWN = (
    ZETA,
    Result("friction_loss", _("Friction"), PRESSURE),
    Result("fittings_loss", _("Fittings"), PRESSURE),
    Result("height_loss", _("Height"), PRESSURE),
)


def zeta(values: Values, conduit: Conduit, flow: float, bore: float, state: Flow) -> float:
    """Σζ: as typed, or of the tally in a pipe with this flow."""
    if not values["fittings"]:
        return float(values.get("zeta") or 0)
    relations = _relations()
    pipe = relations.fittings.Upstream(conduit, flow, bore, state)
    return float(relations.total(items(values["fittings"]), pipe))
