"""A job: a tree of sections, held as columns so that 250 of them fit in a few kilobytes.

Row 0 is the supply. Rows are in depth-first order, so a branch is a run of rows and the
`depth` column alone gives the shape.
"""

from array import array

from pipecalc.errors import Refusal
from pipecalc.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values

KIND, VERSION = b"PCJB", 4
MAX_SECTIONS = 250  # on a handheld
ASSUMED_SUPPLY = 300  # kPa, where the setting "pressure" is None
TEXTS = ("name", "fixtures", "pipe", "panel", "valve_type")
NUMBERS = ("length", "rise", "te", "se", "reels", "continuous", "showers", "appliances")
DEVICES = ("appliances", "kv", "meter", "booster", "reducer", "heater")
SINCE_VERSION_2 = ("kv", "meter", "booster", "reducer", "heater", "needed")
SINCE_VERSION_3 = ("tap", "times", "reducer_drop", "device_at", "circulates", "power")
_OF_AN_EMITTER = ("rated", "room_temp", "emitter_flow", "emitter")
SINCE_VERSION_4 = ("together", "heater_capacity", "return_size") + _OF_AN_EMITTER
OF_EMITTERS = ("power", "panel", "valve_type") + _OF_AN_EMITTER
# Other settings came with version 3 or 4, and are left out where they are blank.
ALWAYS_SET = "pressure pipe temp max_velocity factor method shower_factor shower_reels sizing"
NUMBERS_OR_BLANK = (
    ("size", "temp", "max_velocity") + SINCE_VERSION_2 + SINCE_VERSION_3 + SINCE_VERSION_4
)
# A choice of two is stored as 0 or 1. This is what 1 stands for.
_SECOND_CHOICE = {"device_at": "end", "emitter": "floor"}
# A stored 0 stands for blank, so where 0 is a value it is stored as next to nothing.
_ZERO_COUNTS, _NEXT_TO_NOTHING = ("needed", "reducer_drop"), 1e-30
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
    deleted = ""  # the name of a branch, if deleting that was the last change
    parked: Any = None  # settings of the kind of job that it was before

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
    def kind(self) -> str:
        """Its key in the table of kinds."""
        kind: str = self.settings.get("kind") or "water"
        if kind == "water":  # circulation also warns of what is left over from heating
            for key in ("circulates", "return_size") + OF_EMITTERS:
                if any(self.columns.get(key, ())):
                    return "circulation"
        return kind

    @property
    def names(self) -> list[str]:
        return self.columns["name"]  # type: ignore[no-any-return]

    def column(self, key: str) -> Any:
        return self.columns.get(key) or _blank(key, len(self))

    def rows_with(self, key: str) -> list[int]:
        """Those that have a value in this column."""
        column = self.columns.get(key, ())
        if key in TEXTS:
            return [row for row in range(len(column)) if column[row]]
        raw = bytes(column)  # to read a float allocates it, and its last byte tells as much
        return [at >> 2 for at in range(3, len(raw), 4) if raw[at]]

    def cell(self, row: int, key: str) -> Any:
        """None where the section has no value."""
        value = self.columns[key][row] or None if key in self.columns else None
        if value and key in _SECOND_CHOICE:
            return _SECOND_CHOICE[key]
        return 0 if value and key in _ZERO_COUNTS and value < 2 * _NEXT_TO_NOTHING else value

    def get(self, row: int) -> Values:
        values = {key: self.cell(row, key) for key in TEXTS + NUMBERS_OR_BLANK}
        values.update({key: self.cell(row, key) or 0 for key in NUMBERS})
        return values

    def put(self, row: int, values: Values) -> None:
        """A key that starts with "_" is a form's own, and no column."""
        for key, value in values.items():
            if key.startswith("_"):
                continue
            if key in _SECOND_CHOICE:
                value = value == _SECOND_CHOICE[key]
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

    def remove(self, row: int, end: int = 0) -> None:
        """Its branch, or else the rows before `end`."""
        self._splice(row, end or self.branch_end(row), None)

    def _splice(self, start: int, end: int, branch: dict[str, Any] | None) -> None:
        # Built aside, so that running out of memory cannot leave columns of unequal length.
        columns = {
            key: (
                column[:start] + (branch.get(key) or _blank(key, len(branch["depth"])))
                if branch
                else column[:start]
            )
            + column[end:]
            for key, column in self.columns.items()
        }
        self.reshape(columns)

    def reshape(self, columns: dict[str, Any]) -> None:
        self.columns, self._parents = columns, ()

    def unused_names(self, count: int) -> list[str]:
        """Node numbers that continue from the highest in use. The supply counts as 1."""
        highest = max([int(name) for name in self.names if _is_number(name)] + [1])
        return [str(highest + 1 + offset) for offset in range(count)]

    def save(self, path: str) -> None:
        from pipecalc.storage.job_file import write

        write(self, path)


def _is_number(name: str) -> bool:
    return name.isdigit() and len(name) < 30


def load(path: str) -> Job:
    from pipecalc.storage.job_file import read

    return read(path)
