"""The tally of fixtures. `bath_mixer` is its cold side, `bath_mixer.hot` its hot side."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.schema.tally import Catalogue, Tally, items
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence

_HOT = ".hot"
_HOT_TE_COLUMN = 6


def _one(key: str) -> tuple[float, float, float, float]:
    """TE, SE, emergency shower flow and tap flow of one fixture."""
    hot = key.endswith(_HOT)
    row = tables.row("fixtures", key[: -len(_HOT)] if hot else key)
    if row:
        _name, cold_flow, cold_te, cold_se, hot_flow, hot_te, shower = row
        if not hot:
            return cold_te or 0, cold_se or 0, shower or 0, cold_flow or shower
        if hot_te:
            return hot_te, 0, 0, hot_flow
    raise Refusal(_("Fixture '%s' is not in the tables") % key)


def loads(tally: str | None) -> tuple[float, float, float]:
    """TE, SE and emergency shower flow of a tally."""
    te = se = showers = 0.0
    for key, count, _details in items(tally):
        its_te, its_se, its_shower, _flow = _one(key)
        te, se, showers = te + count * its_te, se + count * its_se, showers + count * its_shower
    return te, se, showers


def all_hot(tally: str) -> bool:
    return all([item.key.endswith(_HOT) for item in items(tally)])


class FixtureList(Catalogue):
    def pages(self) -> Sequence[str]:
        return _("Cold"), _("Hot")

    def kinds(self, page: int) -> list[tuple[str, str]]:
        if not page:
            return tables.choices("fixtures")
        table = tables.named("fixtures")
        rows = zip(table[0], table[1], table[_HOT_TE_COLUMN])
        return [(key + _HOT, name) for key, name, hot_te in rows if hot_te]

    def verify(self, item: Any) -> None:
        _one(item.key)
        if item.details:
            raise Refusal(_("'%s' takes %d numbers") % (item.key, 0))

    def describe(self, item: Any) -> str:
        te, se, _shower, flow = _one(item.key)
        parts = ["%s l/s" % plain(flow)] if flow else []
        if te or se:
            parts.append("%s TE" % plain(te) if te else "%s SE" % plain(se))
        return " ".join(parts)


FIXTURES = Tally("fixtures", _("Fixtures"), default="", catalogue=FixtureList)
