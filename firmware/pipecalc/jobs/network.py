"""A tree of sections as columns: its flows, and its pressures for a choice of sizes."""

from array import array

from pipecalc.hydraulics import demand
from pipecalc.hydraulics.friction import MAX_FLOW
from pipecalc.hydraulics.kernel import WORK
from pipecalc.jobs import columns, passes, singles
from pipecalc.jobs.columns import at_least, plus, reciprocal, times
from pipecalc.jobs.flows import LOADS, design_flows
from pipecalc.jobs.passes import FLOWING, SETTLED, UNKNOWN, ZERO

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Column, Sequence, Values
    from pipecalc.jobs.columns import Store
    from pipecalc.jobs.stocks import Sizes, Stock

SHORT_BY = 0.005  # kPa; a smaller shortfall is rounding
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

    def __init__(self, parents: Sequence[int], given: Values, sizes: Sizes, store: Store) -> None:
        """`given` has an array of floats by the name of each of a section's numbers in use."""
        self.parents, self.given, self.sizes, self.store = parents, given, sizes, store
        self.count = len(parents)
        store.start(self.count)
        self.nothing, self.marks = store.nothing, array("H", bytes(2 * self.count))
        self.stocks: list[Stock] = []
        take = store.take
        # Indexes in `sizes`: those that velocity alone needs, and those chosen.
        self.slowest, self.choices = take(), take()
        # Singles. A draw is the design flow of a node's own loads; a run is length times factor.
        self.draws, self.flows, self.runs, self.gradients = take(), take(), take(), take()
        # Fixed-point numbers; the last three with ZERO added.
        self.needs, self.frictions = take(), take()
        self.lifts, self.statics, self.pressures = take(), take(), take()
        self.boosters = take() if "booster" in given else self.nothing
        self.reducers = take() if "reducer" in given else self.nothing
        self.devices = take() if any([key in given for key in _LOSSES]) else self.nothing
        self.governing, self.total_te = 0, 0.0

    def column(self, key: str) -> Column:
        """What is given, as singles, in a column from the store."""
        return self.store.take(self.given.get(key))

    def loads(self) -> dict[str, Column]:
        return {key: self.column(key) for key in LOADS if key in self.given}

    def carry(self, loads: dict[str, Column], rule: Any) -> None:
        """Work out the flows, and the sizes that their velocity needs. Sums `loads` in place."""
        design_flows(self.draws, loads, rule, self.store)
        for column in loads.values():  # units are summed, never flows
            columns.summed_up(column, self.parents)
        self.total_te = columns.single(loads.get("te", self.nothing), 0)
        design_flows(self.flows, loads, rule, self.store)
        columns.mark(self.marks, FLOWING, columns.at_most(self.flows, MAX_FLOW))
        self.advance(self.slowest, self.flows, self.sizes.capacities)
        with self.store as store:
            self.runs[:] = times(
                self.column("length"), store.looked_up(self.sizes.factors, self.slowest)
            )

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
            return columns.single(columns.summed_up(self.litres(choices), self.parents), 0)

    def loading(self, key: str) -> Column:
        """Each flow over a rating in m³/h, or 0 where there is none."""
        return times(times(reciprocal(self.column(key)), self.flows), _PER_HOUR)

    def set_scale(self, shift: int, supply: float) -> None:
        """Hold pressures in units of 2^-shift kPa. `clipped` says when those are too small."""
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
        self.follow(self.statics, self.supply, self.nothing, self.nothing)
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
            if "needed" in self.given:
                own = self.column("needed")
                for row in columns.rows_with(own):
                    needs[row] = own[row]
        self.fixed(needs)
        # A booster's inlet needs 0 kPa, so the node before it needs what is lost in between.
        self.boosted = list(columns.rows_with(self.boosters))
        self.own_needs: dict[int, int] = {}
        for row in self.boosted:
            parent = self.parents[row]
            self.own_needs.setdefault(parent, needs[parent])
            needs[parent] = max(needs[parent], self.devices[row])

    def fixed(self, column: Column) -> Column:
        """Singles in kPa as fixed-point numbers, in place."""
        self.clipped |= singles.to_fixed(column, self.shift, self.nothing, 0, len(column))
        return column

    def kpa(self, fixed: int) -> float:
        return fixed / (1 << self.shift)

    def follow(self, pressures: Column, supply: int, devices: Column, frictions: Column) -> Column:
        """Fill in the pressure at every node."""
        pressures[0] = ZERO + supply
        self.clipped |= passes.follow(
            pressures,
            self.parents,
            devices,
            self.boosters,
            self.reducers,
            self.lifts,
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

    def own_need(self, row: int) -> int:
        return self.own_needs.get(row, self.needs[row])

    def margin(self, row: int) -> int:
        margin = self.pressures[row] - ZERO - self.needs[row]
        return 0 if -self.slack <= margin < 0 else margin

    def inlet(self, row: int) -> int:
        """The flowing pressure before a section's booster or reducer."""
        return self.pressures[self.parents[row]] - ZERO - self.devices[row]
