"""What the fixtures draw. `bath_mixer` is its cold side, `bath_mixer.hot` its hot side."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics.demand import is_no_dwelling
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.schema.items import Catalogue, items
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Sequence

_HOT = ".hot"
_SHOWERS, _KITCHEN = ("shower_mixer", "rain_shower"), "kitchen_mixer"
GROUP_OF_SHOWERS = 4  # so many in one place are likely to run at the same time
OWN_SHOWERS = ("dwelling", "hospital", "hotel", "nursing")  # buildings where they are not


class TableList(Catalogue):
    """The fixtures of a table. Those with a value in `hot_column` have a hot side too."""

    table = ""
    hot_column = 0  # counted from the name

    def find(self, key: str) -> tuple[list[Any], bool]:
        """Its row, and whether this is the hot side."""
        hot = key.endswith(_HOT)
        row = tables.row(self.table, key[: -len(_HOT)] if hot else key)
        if not row or (hot and not (self.hot_column and row[self.hot_column])):
            raise Refusal(_("Fixture '%s' is not in the tables") % key)
        return row, hot

    def pages(self) -> Sequence[str]:
        return _("Cold"), _("Hot")

    def kinds(self, page: int) -> list[tuple[str, str]]:
        if not page:
            return tables.choices(self.table)
        table = tables.named(self.table)
        rows = zip(table[0], table[1], table[1 + self.hot_column])
        return [(key + _HOT, name) for key, name, hot in rows if hot]

    def verify(self, item: Any) -> None:
        self.find(item.key)
        if item.details:
            raise Refusal(_("'%s' takes %d numbers") % (item.key, 0))


class FixtureList(TableList):
    table, hot_column = "fixtures", 5

    def describe(self, item: Any) -> str:
        te, se, _shower, flow = figures(item.key)
        parts = ["%s l/s" % plain(flow)] if flow else []
        if te or se:
            parts.append("%s TE" % plain(te) if te else "%s SE" % plain(se))
        return " ".join(parts)


_LIST = FixtureList()


def figures(key: str) -> tuple[float, float, float, float]:
    """TE, SE, emergency shower flow and tap flow of one fixture."""
    (_name, cold_flow, cold_te, cold_se, hot_flow, hot_te, shower), hot = _LIST.find(key)
    if hot:
        return hot_te, 0, 0, hot_flow
    return cold_te or 0, cold_se or 0, shower or 0, cold_flow or shower


def loads(tally: str | None) -> tuple[float, float, float]:
    """TE, SE and emergency shower flow of a tally."""
    te = se = showers = 0.0
    for key, count, _details in items(tally):
        its_te, its_se, its_shower, _flow = figures(key)
        te, se, showers = te + count * its_te, se + count * its_se, showers + count * its_shower
    return te, se, showers


def _mixers(counted: Iterator[tuple[str, int]]) -> tuple[int, int]:
    """Showers and kitchens, from keys and counts. A mixer may be given on either side, or both."""
    showers, kitchens = [0, 0], [0, 0]
    for key, count in counted:
        kind = key.split(".")[0]
        if kind in _SHOWERS or kind == _KITCHEN:
            (kitchens if kind == _KITCHEN else showers)[key != kind] += count
    return max(showers), max(kitchens)


def is_shower(key: str) -> bool:
    return key.split(".")[0] in _SHOWERS


def count_showers(counted: Iterator[tuple[str, int]]) -> int:
    return _mixers(counted)[0]


def too_many_showers(counted: Iterator[tuple[str, int]]) -> bool:
    """For a dwelling."""
    return is_no_dwelling(*_mixers(counted))


def all_hot(tally: str) -> bool:
    return all([item.key.endswith(_HOT) for item in items(tally)])
