"""A job: a tree of sections, held as columns so that 250 of them fit in a few kilobytes.

Row 0 is the supply. Rows are in depth-first order, so a branch is a run of rows and the
`depth` column alone gives the shape.
"""

import json
from array import array

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.storage import sealed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Sequence, Values

KIND, VERSION = b"PCJB", 3
MAX_SECTIONS = 250  # on a handheld
ASSUMED_SUPPLY = 300  # kPa, where the setting "pressure" is None
TEXTS = ("name", "fixtures", "pipe")
NUMBERS = ("length", "rise", "te", "se", "reels", "continuous", "showers", "appliances")
DEVICES = ("appliances", "kv", "meter", "booster", "reducer", "heater")
_SINCE_VERSION_2 = ("kv", "meter", "booster", "reducer", "heater", "needed")
_SINCE_VERSION_3 = ("tap", "times", "reducer_drop", "device_at", "circulates", "power")
# Other settings came with version 3, and are left out where they are blank.
ALWAYS_SET = "pressure pipe temp max_velocity factor method shower_factor shower_reels sizing"
NUMBERS_OR_BLANK = ("size", "temp", "max_velocity") + _SINCE_VERSION_2 + _SINCE_VERSION_3
# A stored 0 stands for blank, so where 0 is a value it is stored as next to nothing.
_ZERO_COUNTS, _NEXT_TO_NOTHING = ("needed", "reducer_drop"), 1e-30
_ROWS_AT_ONCE = 16
_MOST_REPEATS = 100000


def _blank(key: str, count: int) -> Any:
    return [None] * count if key in TEXTS else array("f", bytes(4 * count))


def too_large() -> str:
    return _("This board has too little memory for the job. Use pipecalc job on a laptop.")


def single_row(depth: int, name: str) -> dict[str, Any]:
    return {"depth": array("H", (depth,)), "name": [name]}


def count_repeats(repeats: Any, parents: Sequence[int], times: Sequence[float]) -> None:
    """Fill in how often each section occurs, in a column of integers that are 0."""
    for row, parent in enumerate(parents):
        repeats[row] = (repeats[parent] or 1) * (int(times[row]) or 1)
        if repeats[row] > _MOST_REPEATS:
            raise Refusal(_("A section would occur over %d times") % _MOST_REPEATS)


class Job:
    def __init__(self, name: str, settings: Values) -> None:
        self.name, self.settings = name, settings
        self.columns = single_row(0, "1")  # a column exists once a section has a value in it
        self._parents: Sequence[int] = ()

    @staticmethod
    def from_rows(name: str, settings: Values, rows: list[Values]) -> "Job":
        """A job of any size, from the values and the "depth" of each row."""
        job = Job(name, settings)
        job.columns = {"depth": array("H", [row["depth"] for row in rows])}
        for row, values in enumerate(rows):
            job.put(row, values)
        return job

    def __len__(self) -> int:
        return len(self.columns["depth"])

    @property
    def supply(self) -> float:
        given = self.settings["pressure"]
        return ASSUMED_SUPPLY if given is None else given

    @property
    def is_heating(self) -> bool:
        return self.settings.get("kind") == "heating"

    @property
    def network(self) -> str:
        """The module of `networks` that sizes it, if its water circulates."""
        if self.is_heating:
            return "heating"
        given = self.columns.get
        return "circulation" if any(given("circulates", ())) or any(given("power", ())) else ""

    @property
    def names(self) -> list[str]:
        return self.columns["name"]  # type: ignore[no-any-return]

    def column(self, key: str) -> Any:
        return self.columns.get(key) or _blank(key, len(self))

    def cell(self, row: int, key: str) -> Any:
        """None where the section has no value."""
        value = self.columns[key][row] or None if key in self.columns else None
        if value and key == "device_at":
            return "end"
        return 0 if value and key in _ZERO_COUNTS and value < 2 * _NEXT_TO_NOTHING else value

    def get(self, row: int) -> Values:
        values = {key: self.cell(row, key) for key in TEXTS + NUMBERS_OR_BLANK}
        values.update({key: self.cell(row, key) or 0 for key in NUMBERS})
        return values

    def put(self, row: int, values: Values) -> None:
        for key, value in values.items():
            if key == "device_at":
                value = value == "end"
            elif key == "times" and value == 1:
                value = 0
            elif key in _ZERO_COUNTS and value == 0:
                value = _NEXT_TO_NOTHING
            if value or key in self.columns:
                self.columns[key] = self.column(key)
                self.columns[key][row] = (value or None) if key in TEXTS else (value or 0)

    def parents(self) -> Sequence[int]:
        """Kept until the shape changes."""
        if len(self._parents) != len(self):
            parents, latest_at_depth = array("H", bytes(2 * len(self))), [0] * len(self)
            for row, depth in enumerate(self.columns["depth"]):
                parents[row] = latest_at_depth[depth - 1] if depth else 0
                latest_at_depth[depth] = row
            self._parents = parents
        return self._parents

    def branch_end(self, row: int) -> int:
        """The first row after everything that `row` feeds."""
        depths, end = self.columns["depth"], row + 1
        while end < len(depths) and depths[end] > depths[row]:
            end += 1
        return end

    def branch(self, row: int) -> dict[str, Any]:
        """A copy of a section and everything that it feeds."""
        end = self.branch_end(row)
        return {key: column[row:end] for key, column in self.columns.items()}

    def insert(self, row: int, branch: dict[str, Any]) -> None:
        if len(self) - 1 + len(branch["depth"]) > MAX_SECTIONS:
            raise Refusal(_("A job holds at most %d sections") % MAX_SECTIONS)
        self._splice(row, row, branch)

    def remove(self, row: int) -> None:
        self._splice(row, self.branch_end(row), None)

    def _splice(self, start: int, end: int, branch: dict[str, Any] | None) -> None:
        self._parents = ()
        # Built aside, so that running out of memory cannot leave columns of unequal length.
        self.columns = {
            key: (
                column[:start] + (branch.get(key) or _blank(key, len(branch["depth"])))
                if branch
                else column[:start]
            )
            + column[end:]
            for key, column in self.columns.items()
        }

    def unused_names(self, count: int) -> list[str]:
        """Node numbers that continue from the highest in use."""
        highest = max([int(name) for name in self.names if _is_number(name)] + [0])
        return [str(highest + 1 + offset) for offset in range(count)]

    def save(self, path: str) -> None:
        """The name, a line of JSON, then the number columns as they are in memory."""
        numbers = [key for key in NUMBERS + NUMBERS_OR_BLANK if any(self.columns.get(key, ()))]
        settings = dict(self.settings)
        settings["assumed"] = settings["pressure"] is None
        if settings["assumed"]:
            settings["pressure"] = ASSUMED_SUPPLY
        # The oldest version that holds it all, so that older firmware opens what it can size.
        version = 1
        if settings.get("sizing") == "lean" or set(numbers) & set(_SINCE_VERSION_2):
            version = 2
        for key in set(self.settings) - set(ALWAYS_SET.split()):
            if settings[key] in (None, "water") or key == "valve" and not self.is_heating:
                del settings[key]
            else:
                version = 3
        if set(numbers) & set(_SINCE_VERSION_3):
            version = 3
        sealed.write_pieces(path, KIND, version, lambda: self._pieces(settings, numbers))

    def _pieces(self, settings: Values, numbers: list[str]) -> Iterator[Any]:
        head = json.dumps({"settings": settings, "numbers": numbers})[:-1]
        yield ("%s\n%s" % (self.name, head)).encode()
        for key in ("depth",) + TEXTS:
            if key in self.columns:
                before = ', "%s": [' % key
                for row in range(0, len(self), _ROWS_AT_ONCE):
                    cells = list(self.columns[key][row : row + _ROWS_AT_ONCE])
                    yield (before + json.dumps(cells)[1:-1]).encode()
                    before = ", "
                yield b"]"
        yield b"}\n"
        for key in numbers:
            yield self.columns[key]


def _is_number(name: str) -> bool:
    return name.isdigit() and len(name) < 30


def _line(file: Any) -> bytes:
    """Measured first: readline would need room for it several times over."""
    start = file.tell()
    while (piece := file.read(sealed.PIECE)) and b"\n" not in piece:
        pass
    length = file.tell() - len(piece) + piece.find(b"\n") + 1 - start
    file.seek(start)
    return file.read(length)  # type: ignore[no-any-return]


def load(path: str) -> Job:
    with sealed.opened(path, KIND, VERSION) as file:
        name, header = str(_line(file)[:-1], "utf-8"), json.loads(_line(file))
        job = Job(name, header["settings"])
        job.columns["depth"], job.columns["name"] = array("H", header["depth"]), header["name"]
        shared: dict[str, str] = {}  # a repeated pipe or tally takes its memory once
        for key in TEXTS[1:]:
            if key in header:
                job.columns[key] = [shared.setdefault(text, text) for text in header[key]]
        for key in header["numbers"]:
            job.columns[key] = array("f", file.read(4 * len(job)))
    job.settings.setdefault("sizing", "standard")
    job.settings.setdefault("building", None)
    # Release 1.0.0 does not say whether its 300 kPa was given.
    if job.settings.pop("assumed", True) and job.settings["pressure"] == ASSUMED_SUPPLY:
        job.settings["pressure"] = None
    return job
