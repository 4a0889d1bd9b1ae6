"""What a sized job of any kind tells the screens and the laptop."""

from array import array
from struct import pack

from pipecalc.hydraulics.friction import litres_per_metre
from pipecalc.storage.job import count_repeats

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Floats, Iterator, Sequence, Values
    from pipecalc.pipes._stock import Stock, Stocks
    from pipecalc.pipes.sizes import Family
    from pipecalc.storage.job import Job

SHORT_BY = 0.005  # kPa; a smaller shortfall is rounding


def floats(count: int, value: float = 0) -> Floats:
    return array("f", pack("f", value) * count)


class SizedJob:
    """What the tables no longer have is reported and left unsized, never replaced."""

    cache: Any  # what it has looked up, for the next plan with the same settings
    _stocks: Stocks

    def __init__(self, job: Job) -> None:
        self.job, self.parents = job, job.parents()
        self.missing: dict[int, str] = {}  # by row, what it names that the tables lack
        self._has_problems: bool | None = None
        self._repeats: Sequence[int] = ()
        if "times" in job.columns:
            self._repeats = array("i", bytes(4 * len(job)))
            count_repeats(self._repeats, self.parents, job.columns["times"])

    # What each kind fills in.

    def chosen(self, row: int) -> tuple[Stock | None, int]:
        """The stock of a section's pipe, if it has a size, and the choice from it."""
        raise NotImplementedError

    def pressure(self, row: int) -> float | None:
        raise NotImplementedError

    def section(self, row: int) -> Values:
        """The results of one section; those that depend on something missing are None."""
        raise NotImplementedError

    def problems(self, row: int) -> list[str]:
        """The codes of a row's warnings."""
        raise NotImplementedError

    def explain(self, row: int, code: str) -> str:
        raise NotImplementedError

    def pipes_of(self, row: int) -> list[tuple[Family, int]]:
        """The family and size of a section's pipe, and of its return if it has one."""
        return [self.size_of(row)] if self.choice(row) else []

    def is_hot(self, row: int) -> bool:
        """Whether its pipe is, as opposed to cold ones in the same job."""
        return False

    def standard_label(self, row: int) -> str | None:
        """The standard's size, where the sizing is lean."""
        return None

    # The same for every kind.

    def family(self, row: int) -> Family:
        return self._stocks.family(self.job.cell(row, "pipe"))

    def choice(self, row: int) -> int:
        """What `size_of` takes, or 0 for a section without a size."""
        return row if self.chosen(row)[0] else 0

    def size_of(self, row: int) -> tuple[Family, int]:
        stock, choice = self.chosen(row)
        return stock.pipes, stock.indexes[choice]  # type: ignore[union-attr]

    def size_index(self, row: int) -> int | None:
        return self.size_of(row)[1] if self.choice(row) else None

    def occurrences(self, row: int) -> int:
        return self._repeats[row] if self._repeats else 1

    def has_problems(self) -> bool:
        """Worked out when it is first asked: an edit needs only its own section's warnings."""
        if self._has_problems is None:
            self._has_problems = any(self.problems(row) for row in range(len(self.job)))
        return self._has_problems

    def findings(self) -> Iterator[tuple[int, str, str]]:
        """Row, code and explanation of everything that is wrong."""
        for row in range(len(self.job) if self.has_problems() else 0):
            for code in self.problems(row):
                if code != "assumed_supply":
                    yield row, code, self.explain(row, code)
        if "assumed_supply" in self.problems(0):  # a doubt comes after what is certain
            yield 0, "assumed_supply", self.explain(0, "assumed_supply")

    def _metres(self, use: str = "") -> list[tuple[Family, int, float]]:
        found: dict[tuple[str, int], tuple[Family, int, float]] = {}
        for row, length in enumerate(self.job.column("length")):
            for is_return, (pipes, index) in enumerate(self.pipes_of(row)):
                if use in ("", "return" if is_return else "hot" if self.is_hot(row) else "cold"):
                    before = found.get((pipes.key, index), (0, 0, 0))[2]
                    found[pipes.key, index] = pipes, index, before + length * self.occurrences(row)
        return [found[key] for key in sorted(found)]

    def pipe_list(self, use: str = "") -> list[tuple[str, str, float]]:
        """Family name, size and metres, of all pipes or of the "cold", "hot" or "return" ones."""
        return [(pipes.name, pipes.label(at), metres) for pipes, at, metres in self._metres(use)]

    def litres(self) -> float | None:
        """What those hold."""
        held = [litres_per_metre(pipes.bore(at)) * metres for pipes, at, metres in self._metres()]
        return None if self.missing else sum(held)
