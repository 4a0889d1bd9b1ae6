"""A tree of sections as columns: its flows, and its pressures for a choice of sizes."""

from array import array

from pipecalc.compat.jobs import columns, passes, singles
from pipecalc.compat.jobs.columns import at_least, plus, reciprocal, times
from pipecalc.compat.jobs.flows import LOADS, design_flows
from pipecalc.compat.jobs.passes import FLOWING, SETTLED, UNKNOWN, ZERO
from pipecalc.hydraulics import demand
from pipecalc.hydraulics.friction import MAX_FLOW
from pipecalc.hydraulics.kernel import WORK
from pipecalc.storage.job import count_repeats

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.columns import Store
    from pipecalc.compat.jobs.stocks import Sizes, Stock
    from pipecalc.hints import Any, Column, Sequence

SHORT_BY = 0.005  # kPa; a smaller shortfall is rounding
OUTLET = 32  # a row's mark, beside those of passes.py and findings.py
_LOSSES = ("appliances", "kv", "meter")
_METER_LOSS = 63.0  # kPa at Q3
_KV_LOSS_PER_DENSITY = 0.1  # 100 kPa at kv, for 1000 kg/m³
_PER_HOUR = 3.6  # m³/h in one l/s


def after_devices(inlet: int, booster: int, reducer: int) -> int:
    """As passes.follow has it. A set pressure of 0 is no device."""
    pressure = max(inlet, booster) if booster else inlet
    return min(pressure, reducer) if reducer else pressure


class Network:
    """Whoever makes one fills in `slowest` and `stocks`, and then has it `carry` the loads."""

    device_rows: Sequence[int] = ()  # those that stand for the end of a section; see places.py
    past_its_method = False  # whether the load is more than the design flow is meant for

    def __init__(self, parents: Sequence[int], given: Any, sizes: Sizes, store: Store) -> None:
        """`given` has an array of floats by the name of each of a section's numbers in use."""
        self.parents, self.given, self.sizes, self.store = parents, given, sizes, store
        self.count = len(parents)
        store.start(self.count)
        self.nothing, self.marks = store.nothing, array("H", bytes(2 * self.count))
        self.stocks: list[Stock] = []
        take = store.take
        # Indexes in `sizes`: those that velocity alone needs, and those chosen.
        self.slowest, self.choices = take(), take()
        # Singles. A draw is what a node itself takes; a run is length times factor.
        self.draws, self.flows, self.runs, self.gradients = take(), take(), take(), take()
        self.governing, self.total_te, self.shift = 0, 0.0, 0
        self.repeats = take() if "times" in given else None
        if self.repeats:
            count_repeats(self.repeats, parents, given["times"])

    def _take_pressures(self) -> None:
        """Late, so that reading the tables and summing the loads have had their room."""
        take, given = self.store.take, self.given
        # Fixed-point numbers; the last three with ZERO added.
        self.needs, self.frictions = take(), take()
        self.lifts, self.statics, self.pressures = take(), take(), take()
        self.boosters = take() if "booster" in given else self.nothing
        self.reducers = take() if "reducer" in given else self.nothing
        # A lift is what height takes, and a reducer's drop; at rest there is only the first.
        self.heights = take() if "reducer" in given else self.lifts
        self.devices = take() if any([key in given for key in _LOSSES]) else self.nothing

    def repeated(self, column: Column) -> Column:
        """Each row times how often it occurs."""
        if self.repeats:
            with self.store:
                times(column, self._repeats_as_singles())
        return column

    def _repeats_as_singles(self) -> Column:
        repeats = self.store.take(self.repeats)
        singles.from_fixed(repeats, 0, self.count)
        return repeats

    def column(self, key: str) -> Column:
        """What is given, as singles, in a column from the store."""
        return self.store.take(self.given.get(key))

    def loads(self) -> dict[str, Column]:
        return {key: self.column(key) for key in LOADS if key in self.given}

    def carry(self, loads: dict[str, Column], rule: Any, peaks: Column | None = None) -> None:
        """Work out the flows, and the sizes that their velocity needs. Sums `loads` in place."""
        design_flows(self.draws, loads, rule, self.store)
        for key, column in loads.items():  # units are summed, never flows
            total = self.sum_up(column)
            if key == "te":
                self.total_te = total
        if peaks:
            loads["peak"] = peaks
        else:
            self.past_its_method = self.total_te > demand.MOST_TAP_UNITS
        design_flows(self.flows, loads, rule, self.store)
        columns.mark(self.marks, FLOWING, columns.at_most(self.flows, MAX_FLOW))
        self.advance(self.slowest, self.flows, self.sizes.capacities)
        with self.store as store:
            self.runs[:] = times(
                self.column("length"), store.looked_up(self.sizes.factors, self.slowest)
            )

    def sum_up(self, column: Column) -> float:
        """Each row with all that one of its kind feeds. Gives the job's total."""
        total = columns.single(columns.summed_up(self.repeated(column), self.parents), 0)
        if self.repeats:
            with self.store:
                times(column, reciprocal(self._repeats_as_singles()))
        return total

    def lose_pressures(self) -> None:
        """Mark all that lies behind a section without a size."""
        for row in range(1, self.count):
            if not self.slowest[row] or self.marks[self.parents[row]] & UNKNOWN:
                self.marks[row] |= UNKNOWN

    def advance(self, choices: Column, wanted: Column, table: Column) -> None:
        for stock in self.stocks:
            passes.by_table(choices, wanted, table, stock.first, stock.last, self.count)

    def litres(self, choices: Column) -> Column:
        litres = self.store.looked_up(self.sizes.contents, choices)
        with self.store:
            return times(litres, self.column("length"))

    def total_litres(self, choices: Column) -> float:
        with self.store:
            return self.sum_up(self.litres(choices))

    def loading(self, key: str) -> Column:
        """Each flow over a rating in m³/h, or 0 where there is none."""
        return times(times(reciprocal(self.column(key)), self.flows), _PER_HOUR)

    def set_scale(self, shift: int, supply: float) -> None:
        """Hold pressures in units of 2^-shift kPa. `clipped` says when those are too small."""
        if not self.shift:
            self._take_pressures()
        self.shift, self.clipped = shift, 0
        self.slack = max(int(SHORT_BY * (1 << shift)), 1)
        self.supply = self.fixed(columns.of([supply]))[0]
        for key, sets in (("booster", self.boosters), ("reducer", self.reducers)):
            if key in self.given:
                sets[:] = self.given[key]
                self.fixed(sets)
        with self.store:
            self.lifts[:] = rises = self.column("rise")
            times(self.lifts, demand.KPA_PER_METRE)
            self.clipped |= singles.to_fixed(self.lifts, shift, rises, ZERO, self.count)
        self.heights[:] = self.lifts
        drops = self.given.get("reducer_drop", self.nothing)
        for row in columns.rows_with(self.reducers):
            drop = round(drops[row] * (1 << shift)) if drops[row] else demand.REDUCER_DROP << shift
            self.clipped |= self.lifts[row] + drop > 2 * ZERO
            self.lifts[row] = min(self.lifts[row] + drop, 2 * ZERO)
        self.at_rest(self.statics, self.supply)
        if self.devices is not self.nothing:
            self._lose_in_devices()
        self._set_needs()

    def _lose_in_devices(self) -> None:
        self.devices[:] = self.given.get("appliances", self.nothing)
        for key, at_rating in (("kv", _KV_LOSS_PER_DENSITY), ("meter", _METER_LOSS)):
            if key in self.given:
                with self.store as store:
                    losses = self.loading(key)
                    times(times(losses, losses), at_rating)
                    if key == "kv":
                        times(losses, store.looked_up(self.sizes.densities, self.slowest))
                    plus(self.devices, losses)
        self.fixed(self.devices)

    def _set_needs(self) -> None:
        needs = self.needs
        needs[:] = self.nothing
        at_least(needs, float(demand.TAP_PRESSURE), self.draws)
        with self.store:
            if "reels" in self.given:
                at_least(needs, float(demand.REEL_PRESSURE), self.column("reels"))
            columns.replaced(needs, self.column("needed"))
        self.fixed(needs)
        self.boosted = list(columns.rows_with(self.boosters))
        self.own_needs = {self.parents[row]: needs[self.parents[row]] for row in self.boosted}
        self._given_needs = self.given.get("needed", self.nothing)
        self.with_inlets(needs, self.statics)

    def inlet_need(self, row: int, static: int) -> int:
        """Of a booster in this section, if the node before it has this pressure at rest."""
        if self._given_needs[self.parents[row]]:
            return self.own_need(self.parents[row])
        return min(max(static >> 1, 0), demand.BOOSTER_INLET << self.shift)

    def with_inlets(self, needs: Column, statics: Column) -> Column:
        """The node before a booster needs what its inlet does, and what is lost in between."""
        for parent, own in self.own_needs.items():
            needs[parent] = own
        for row in self.boosted:
            parent = self.parents[row]
            need = self.inlet_need(row, statics[parent] - ZERO) + self.devices[row]
            self.clipped |= need > ZERO
            needs[parent] = min(max(needs[parent], need), ZERO)
        return needs

    def fixed(self, column: Column) -> Column:
        """Singles in kPa as fixed-point numbers, in place."""
        self.clipped |= singles.to_fixed(column, self.shift, self.nothing, 0, len(column))
        return column

    def kpa(self, fixed: int) -> float:
        return fixed / (1 << self.shift)

    def at_rest(self, statics: Column, supply: int) -> Column:
        return self.follow(statics, supply, self.nothing, self.nothing, self.heights)

    def follow(
        self, pressures: Column, supply: int, devices: Column, frictions: Column, lifts: Any = None
    ) -> Column:
        """Fill in the pressure at every node."""
        pressures[0] = ZERO + supply
        self.clipped |= passes.follow(
            pressures,
            self.parents,
            devices,
            self.boosters,
            self.reducers,
            lifts or self.lifts,
            frictions,
            self.count,
        )
        return pressures

    def start_from(self, choices: Column) -> None:
        columns.mark(self.marks, SETTLED, self.nothing)
        self.choices[:] = choices
        self.gradients[:] = self.frictions[:] = self.nothing

    def widen(self, allowed: Column, stocks: Sequence[Stock]) -> int:
        """Move the sections of these stocks on to a size within `allowed`; 1 if one has settled.

        The pressures follow.
        """
        settled = 0
        for stock in stocks:
            stock.load()
            settled |= passes.by_gradient(
                WORK,
                self.choices,
                self.gradients,
                self.marks,
                self.flows,
                allowed,
                self.sizes.bores,
                stock.first,
                stock.last,
                self.count,
            )
        self.frictions[:] = self.runs
        self.fixed(times(self.frictions, self.gradients))
        self.follow(self.pressures, self.supply, self.devices, self.frictions)
        self.governing = passes.tightest(
            self.marks, self.pressures, self.needs, self.slack, self.count
        )
        return settled

    def least_margin(self, supply: int, frictions: Column) -> int:
        """With another supply."""
        with self.store as store:
            needs, pressures = self.needs, store.take()
            if self.boosted:
                needs = self.with_inlets(store.take(needs), self.at_rest(pressures, supply))
            self.follow(pressures, supply, self.devices, frictions)
            row = passes.tightest(self.marks[:], pressures, needs, self.slack, self.count)
            return pressures[row] - ZERO - needs[row]

    def drop(self, row: int) -> int:
        return self.lifts[row] - self.heights[row]

    def own_need(self, row: int) -> int:
        return self.own_needs.get(row, self.needs[row])

    def shortfall(self, row: int) -> int:
        """Against the node's own need."""
        return self.own_need(row) + ZERO - self.pressures[row]

    def margin(self, row: int) -> int:
        margin = self.pressures[row] - ZERO - self.needs[row]
        return 0 if -self.slack <= margin < 0 else margin

    def inlet(self, row: int) -> int:
        """The flowing pressure before a section's booster or reducer."""
        return self.pressures[self.parents[row]] - ZERO - self.devices[row]

    def inlet_shortfall(self, row: int) -> int:
        return self.inlet_need(row, self.statics[self.parents[row]] - ZERO) - self.inlet(row)

    def before_reducer(self, row: int) -> int:
        """At rest."""
        return after_devices(self.statics[self.parents[row]] - ZERO, self.boosters[row], 0)

    def highest_static(self, row: int) -> int:
        """Along a section's pipe."""
        return self.statics[row] - ZERO + max(self.heights[row] - ZERO, 0)
