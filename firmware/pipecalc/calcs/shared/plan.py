"""A job, sized against today's tables."""

from array import array

from pipecalc.calcs.shared import fixtures
from pipecalc.calcs.shared.fluids import water_in
from pipecalc.calcs.shared.pipes import Family
from pipecalc.errors import Refusal
from pipecalc.hydraulics import demand
from pipecalc.hydraulics.friction import exceeds, searchable
from pipecalc.hydraulics.installation import Loads, Sizing, Stock, Tree
from pipecalc.language import _
from pipecalc.numerals import plain, rounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Values
    from pipecalc.storage.job import Job

SHORT_BY = 0.005  # kPa; a smaller shortfall is rounding
_LOAD_COLUMNS = ("te", "se", "reels", "continuous", "showers")


def known(number: float) -> float | None:
    return number if number == number else None  # only NaN differs from itself


class Plan:
    """What the tables no longer have is reported and left unsized, never replaced."""

    def __init__(self, job: Job) -> None:
        self.job, self.parents = job, job.parents()
        self.missing: dict[int, str] = {}  # row: what it names that the tables lack
        self._unknown_flows: set[int] = set()
        self._families: dict[str, Family] = {}
        self.stocks = self._stocks()
        settings = job.settings
        self.sizing = Sizing(
            Tree(
                self.parents,
                self.stocks,
                job.column("length"),
                job.column("rise"),
                job.column("appliances"),
            ),
            self._loads(),
            job.supply,
            (settings["shower_factor"], settings["shower_reels"]),
        )

    def family(self, row: int) -> Family:
        key = self.job.cell(row, "pipe") or self.job.settings["pipe"]
        if key not in self._families:
            self._families[key] = Family(key)
        return self._families[key]

    def _stocks(self) -> list[Any]:
        """Sections that are alike share one Stock."""
        stocks: list[Any] = []
        made: dict[Any, Any] = {}
        columns = [self.job.column(key) for key in ("pipe", "size", "temp", "max_velocity")]
        for row, own in enumerate(zip(*columns)):
            if own not in made:
                try:
                    made[own] = self._stock(self.family(row), *own[1:])
                except Refusal as refusal:
                    made[own] = refusal.args[0]
            stock = made[own]
            if isinstance(stock, str):
                self.missing[row], stock = stock, None
            stocks.append(stock)
        self.missing.pop(0, "")  # the supply is no pipe
        return stocks

    def _stock(self, pipes: Family, size: float, temp: float, max_velocity: float) -> Any:
        settings = self.job.settings
        if pipes.use != "water":
            raise Refusal(_("Pipe '%s' is a sewer pipe") % pipes.key)
        bores = [pipes.bore(pipes.index(size))] if size else pipes.stock_bores
        return Stock(
            water_in(pipes.roughness, temp or settings["temp"], settings["method"]),
            bores,
            searchable(bores) if size else pipes.searchable,
            bool(size),
            settings["factor"] or pipes.factor,
            max_velocity or settings["max_velocity"],
        )

    def _loads(self) -> Loads:
        loads = Loads(*[array("f", bytes(self.job.column(key))) for key in _LOAD_COLUMNS])
        tallied: dict[str, Any] = {}
        for row, tally in enumerate(self.job.column("fixtures")):
            if not tally:
                continue
            try:
                if tally not in tallied:
                    tallied[tally] = fixtures.loads(tally)
            except Refusal as refusal:
                self._lose_load(row, refusal.args[0])
                continue
            te, se, showers = tallied[tally]
            loads.te[row] += te
            loads.se[row] += se
            loads.showers[row] += showers
        return loads

    def _lose_load(self, row: int, reason: str) -> None:
        """With one load unknown, no section on the way to it can be sized."""
        self.missing[row] = reason
        while row:
            self._unknown_flows.add(row)
            self.stocks[row], row = None, self.parents[row]

    def size_index(self, row: int) -> int | None:
        if not self.stocks[row]:
            return None
        pipes, pinned = self.family(row), self.job.cell(row, "size")
        return pipes.index(pinned) if pinned else pipes.stock[self.sizing.choices[row]]

    def section(self, row: int) -> Values:
        """The results of one section; those that depend on something missing are None."""
        sizing, index = self.sizing, self.size_index(row)
        result: Values = {"size": None, "label": "?", "bore": None, "gradient": None}
        flow = None if row in self._unknown_flows else sizing.flows[row]
        result.update(flow=flow, static=sizing.statics[row])
        result.update(velocity=known(sizing.velocities[row]), loss=known(sizing.losses[row]))
        result.update(pressure=known(sizing.pressures[row]), needed=sizing.needed[row] or None)
        if index is not None:
            result.update(self.family(row).describe(index))
            state = self.stocks[row].conduit.carrying(result["flow"], result["bore"])
            result["gradient"] = state.gradient
        result["warnings"] = self.problems(row)
        return result

    def problems(self, row: int) -> list[str]:
        sizing, stock, codes = self.sizing, self.stocks[row], []
        if not row and sizing.total_te > demand.MOST_TAP_UNITS:
            codes.append("past_150_te")
        if row in self.missing:
            codes.append("missing")
        if stock and exceeds(sizing.velocities[row], stock.max_velocity):
            codes.append("too_fast")
        if sizing.needed[row]:
            if sizing.pressures[row] < sizing.needed[row] - SHORT_BY:
                codes.append("low_pressure")
            if sizing.statics[row] > demand.MAX_STATIC_PRESSURE:
                codes.append("high_static")
        return codes

    def explain(self, row: int, code: str) -> str:
        sizing = self.sizing
        if code == "past_150_te":
            return _("The method is meant for loads up to 150 TE.")
        if code == "missing":
            return self.missing[row] + "."
        if code == "too_fast":
            figures = (rounded(sizing.velocities[row]), plain(self.stocks[row].max_velocity))
            return _("%s m/s is over the limit of %s m/s.") % figures
        if code == "low_pressure":
            short = rounded(sizing.needed[row] - sizing.pressures[row])
            return _("%s kPa short of the %d kPa needed.") % (short, sizing.needed[row])
        return _("%s kPa at rest; 500 kPa is the most.") % rounded(sizing.statics[row])

    def findings(self) -> Iterator[tuple[int, str, str]]:
        """Row, code and explanation of everything that is wrong."""
        for row in range(len(self.job)):
            for code in self.problems(row):
                yield row, code, self.explain(row, code)

    def verdict(self) -> Values:
        """The governing outlet, its margin, and the lowest supply for these sizes."""
        row, margin = self.sizing.governing, self.sizing.margin
        if not row or self.missing:
            return {"governing": None, "margin": None, "min_pressure": None}
        margin = 0 if -SHORT_BY < margin < 0 else margin
        return {
            "governing": self.job.names[row],
            "margin": margin,
            "min_pressure": self.job.supply - margin,
        }

    def pipe_list(self) -> list[tuple[str, str, float]]:
        """Family name, size and metres, for every size in use."""
        metres: dict[tuple[str, int], float] = {}
        for row in range(1, len(self.job)):
            index = self.size_index(row)
            if index is not None:
                key = (self.family(row).key, index)
                metres[key] = metres.get(key, 0) + (self.job.cell(row, "length") or 0)
        return [
            (self._families[key].name, self._families[key].label(index), metres[key, index])
            for key, index in sorted(metres)
        ]
