"""Pipe families from the tables, with their sizes."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics.friction import exceeds, searchable
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values

_ALWAYS_BORNE = 10  # °C; the tables take no lower rating


class Family:
    """The sizes of one kind of pipe, by rising bore. A size is an index into its columns."""

    def __init__(self, key: str) -> None:
        row = tables.row("families", key)
        if not row:
            raise Refusal(_("Pipe '%s' is not in the tables") % key)
        self.key = key
        self.name, self.use, _sized_by, self.roughness, self.factor = row
        self.sizes, self.walls, self.in_stock, self.inches = tables.unpack("pipes/" + key)
        self.stock: Sequence[int] = range(len(self.sizes))
        self.stock_bores = self.sizes
        if self.walls or not all(self.in_stock):  # else there is nothing to work out
            self.stock = bytes([index for index in self.stock if self.in_stock[index]])
            self.stock_bores = [self.bore(index) for index in self.stock]
        self.searchable = searchable(self.stock_bores)
        self._labels: dict[int, str] = {}
        self._ratings: list[float | None] = []

    def ratings(self) -> list[float | None]:
        """The highest kPa, °C, and °C in heating; None where the tables have none."""
        if not self._ratings:
            index = tables.named("families")[0].index(self.key)
            self._ratings = [column[index] for column in tables.unpack("families+3")] or [None] * 3
        return self._ratings

    def exceeded_temp(self, temp: float, heating: bool = False) -> float | None:
        """Its highest temperature, if this one is over that."""
        if temp <= _ALWAYS_BORNE:  # which spares cold water the reading of a table
            return None
        _pressure, highest, in_heating = self.ratings()
        highest = (heating and in_heating) or highest
        return highest if highest and exceeds(temp, highest) else None

    def bore(self, index: int) -> float:
        size = self.sizes[index]
        return size - 2 * self.walls[index] if self.walls else size  # type: ignore[no-any-return]

    def label(self, index: int) -> str:
        """Kept once written: a form asks for it on every key."""
        if index not in self._labels:
            size = self.sizes[index]
            if self.walls:
                self._labels[index] = plain(size, "×") + plain(self.walls[index])
            else:
                self._labels[index] = ("DN" if self.use == "sewer" else "Ø") + plain(size)
        return self._labels[index]

    def nearest(self, size: float) -> int:
        if size in self.sizes:
            return int(self.sizes.index(size))
        return min(range(len(self.sizes)), key=lambda index: abs(self.sizes[index] - size))

    def index(self, size: float, system: str = "mm") -> int:
        """`system` may also be "DN", "inch", or "" for mm if there is such a size, else either."""
        index, in_mm = self.nearest(size), system in ("mm", "")
        if in_mm and abs(self.sizes[index] - size) <= 0.001:
            return index
        if self.inches or not in_mm:
            from pipecalc.pipes import nominal

            return nominal.find(self, size, system)
        words = (self.name, plain(size), plain(self.sizes[index]))
        raise Refusal(_("%s has no size %s; the nearest is %s") % words)

    def full_label(self, index: int) -> str:
        """With its DN, if it has one."""
        if not self.inches:
            return self.label(index)
        from pipecalc.pipes import nominal

        return nominal.label(self, index)

    def describe(self, index: int) -> Values:
        return {"size": self.sizes[index], "label": self.label(index), "bore": self.bore(index)}


_last_family: Family | None = None


def family(key: str, *uses: str) -> Family:
    """Only the last one is kept, to bound the memory.

    A remembered choice must still have one of the `uses`: new tables may have changed that.
    """
    global _last_family
    if not _last_family or _last_family.key != key:
        _last_family = Family(key)
    if uses and _last_family.use not in uses:
        raise Refusal(_("Pipe '%s' is not for this use") % key)
    return _last_family


def families(use: str, *more: str) -> list[tuple[Any, str]]:
    rows = zip(*tables.named("families")[:3])
    return [(key, name) for key, name, its_use in rows if its_use == use or its_use in more]
