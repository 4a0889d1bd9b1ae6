"""The boosters and reducers that would cure a job. They hold for the sizes that it has now."""

from array import array

from pipecalc.hydraulics.demand import MAX_STATIC_PRESSURE, REDUCER_DROP, REDUCER_RATIO
from pipecalc.jobs import columns
from pipecalc.jobs.network import OUTLET, after_devices
from pipecalc.jobs.passes import ZERO
from pipecalc.jobs.summary import ANY_PRESSURE as _ANY
from pipecalc.jobs.summary import place, wanted
from pipecalc.language import _
from pipecalc.numerals import rounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Callable, Column, Values
    from pipecalc.jobs.plan import Plan

_STEP = 10  # kPa, to which a set pressure is rounded
_HIGHEST_SET = 2500


def _bounded(pressure: int) -> int:
    return min(max(pressure, -_ANY), _ANY)


def advice(plan: Plan) -> list[Values]:
    """Each has the row, the device and its place, the `low` and `high` set pressure, and a text.

    Together they leave no node short, no reducer past its ratio, and no outlet over 500 kPa that
    a reducer can spare.
    """
    if plan.missing or not plan.has_problems():
        return []
    with plan.network.store:
        cure, network = _Cure(plan), plan.network
        if network.margin(network.governing) < 0:
            cure.shortfalls()
        if max(cure.boosters) or max(cure.reducers) or max(network.statics) > ZERO + cure.most:
            cure.excesses()
    return cure.found


class _Cure:
    """A device goes as far downstream as it can while one does for the whole branch."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._network = plan, (network := plan.network)
        take = network.store.take
        self.boosters, self.reducers = take(network.boosters), take(network.reducers)
        self._step, self.most = _STEP << network.shift, MAX_STATIC_PRESSURE << network.shift
        self._usual_drop = REDUCER_DROP << network.shift
        self.found: list[Values] = []
        # Flowing and at rest, with the cures so far.
        self._pressures, self._statics = take(), take()
        # Rows are in depth-first order, so a row's first child follows it. This has the next ones.
        self._siblings, latest = take(), self._pressures  # which a walk fills in afresh
        for row in range(network.count - 1, 0, -1):
            self._siblings[row], latest[network.parents[row]] = latest[network.parents[row]], row

    def _children(self, row: int) -> list[int]:
        parents, children, child = self._network.parents, [], row + 1
        while 0 < child < len(parents) and parents[child] == row:
            children.append(child)
            child = self._siblings[child]
        return children

    def _walk(self, treat: Callable[[int], bool]) -> None:
        """From the supply down. `treat` gives whether it has changed a section's devices."""
        self._pressures[0] = self._statics[0] = self._network.supply
        for row in range(1, self._network.count):
            self._follow(row)
            if treat(row):
                self._follow(row)

    def _follow(self, row: int) -> None:
        network, booster, reducer = self._network, self.boosters[row], self.reducers[row]
        fall = network.frictions[row] + network.lifts[row] - ZERO
        if reducer and not network.reducers[row]:
            fall += self._usual_drop
        self._pressures[row] = _bounded(after_devices(self._inlet(row), booster, reducer) - fall)
        static = after_devices(self._statics[network.parents[row]], booster, reducer)
        self._statics[row] = _bounded(static - network.heights[row] + ZERO)

    def _inlet(self, row: int) -> int:
        return self._pressures[self._network.parents[row]] - self._network.devices[row]

    def _rounded_up(self, pressure: int) -> int:
        return max(-(-pressure // self._step), 1) * self._step

    def _amply(self, boosters: Column) -> Column:
        """What is wanted if every booster's inlet needs its most, as it may after a cure."""
        network = self._network
        with network.store as store:
            needs = network.with_inlets(network.needs[:], store.filled(_ANY))
        return wanted(network, network.frictions, boosters, needs)

    def _takes_one(self, row: int) -> bool:
        """Whether one device at the start of this section is one device, and can be keyed in."""
        network = self._network
        repeated = network.repeats and network.repeats[row] > network.repeats[network.parents[row]]
        return not repeated and row + 1 not in network.device_rows

    def shortfalls(self) -> None:
        network = self._network
        able = array("i", [_ANY if booster else 0 for booster in self.boosters])
        self._needs = wanted(network, network.frictions, able)
        self._ample = self._amply(able) if network.boosted else self._needs
        self._walk(self._raise)

    def _raise(self, row: int) -> bool:
        network, need = self._network, self._needs[row] - self._network.slack
        booster, reducer, inlet = self.boosters[row], self.reducers[row], self._inlet(row)
        if after_devices(inlet, booster, reducer) >= need:
            return False
        setting = self._rounded_up(self._ample[row])
        if network.kpa(setting) > _HIGHEST_SET:
            return False
        if reducer and reducer < need:
            self._add(row, "reducer", _("Set the reducer %s to %s kPa or more."), setting)
            self._follow(row)
        short = after_devices(inlet, booster, 0) < need
        if short and self._can_suck(row) and (booster or not self._can_wait(row)):
            self._boost(row, setting)
        return True

    def _can_suck(self, row: int) -> bool:
        network = self._network
        need = network.inlet_need(row, self._statics[network.parents[row]])
        return self._inlet(row) >= need - network.slack

    def _starves_its_booster(self, row: int) -> bool:
        """Whether this is the pipe before a booster at a section's end."""
        return row + 1 in self._network.device_rows and bool(self.boosters[row + 1])

    def _can_wait(self, row: int) -> bool:
        """Whether one booster further on would do."""
        network, children = self._network, self._children(row)
        if self._pressures[row] < network.own_need(row) - network.slack:
            return False
        if not all([self._can_suck(child) for child in children if self.boosters[child]]):
            return False
        short = [
            child
            for child in children
            if not self.boosters[child] and self._inlet(child) < self._needs[child] - network.slack
        ]
        return (
            len(short) == 1
            and self._can_suck(short[0])
            and not self.reducers[short[0]]
            and (self._takes_one(short[0]) or self._starves_its_booster(short[0]))
        )

    def _boost(self, row: int, setting: int) -> None:
        network = self._network
        text = _("A booster %s, set to %s kPa, would cure the shortfall.")
        if self.boosters[row]:
            text = _("Set the booster %s to %s kPa or more.")
        elif self._starves_its_booster(row):
            text, self.boosters[row + 1] = _("Put the booster %s, set to %s kPa."), 0
            fall = network.frictions[row] + network.lifts[row] - ZERO + network.devices[row + 1]
            setting = self._rounded_up(max(self._ample[row + 1], 0) + fall)
        self._add(row, "booster", text, setting)
        duty = columns.single(network.flows, row), network.kpa(setting - self._inlet(row))
        self.found[-1]["text"] += " " + _("Its duty: %s l/s at %s kPa.") % (
            rounded(duty[0]),
            rounded(duty[1]),
        )

    def excesses(self) -> None:
        network = self._network
        self._needs = self._ample = self._amply(self.boosters)
        # The most that each section may have after its devices at rest.
        self._bears = bears = array(
            "i", [self.most if marks & OUTLET else _ANY for marks in network.marks]
        )
        for row in range(network.count - 1, 0, -1):
            bears[row] = _bounded(bears[row] + network.heights[row] - ZERO)
            parent = network.parents[row]
            bears[parent] = min(bears[parent], self._bears_before(row))
        self._walk(self._lower)

    def _bears_before(self, row: int) -> int:
        """A device that is there is set right in its turn."""
        if self.reducers[row]:
            high = self._rounded_down(self._bears[row])
            return REDUCER_RATIO * high if high >= self._needs[row] else _ANY
        return _ANY if self.boosters[row] > self._bears[row] else self._bears[row]

    def _rounded_down(self, pressure: int) -> int:
        return pressure // self._step * self._step

    def _lower(self, row: int) -> bool:
        network, booster, reducer = self._network, self.boosters[row], self.reducers[row]
        inlet = self._statics[network.parents[row]]
        before = after_devices(inlet, booster, 0)
        strained = reducer and before > REDUCER_RATIO * reducer + network.slack
        if not strained and after_devices(before, 0, reducer) <= self._bears[row] + network.slack:
            return False
        high = self._rounded_down(min(self._bears[row], before))
        low = self._rounded_up(self._needs[row])
        if booster and not reducer and inlet <= high and low <= high:
            self._add(row, "booster", _("Set the booster %s to %s kPa."), low, high)
            return True
        text = _("Set the reducer %s to %s kPa.")
        spare = after_devices(self._inlet(row), booster, 0) - self._needs[row] + network.slack
        if not reducer:
            text = _("A reducer %s, set to %s kPa, would cure the pressure at rest.")
            low, spare = low + self._usual_drop, spare - self._usual_drop
            if spare < 0 or self._is_further_on(row):
                return False
        if low > high:
            return False
        same = self._plan.job_rows[row], "reducer"  # this takes the place of "or more"
        self.found = [cure for cure in self.found if (cure["row"], cure["device"]) != same]
        least = self._rounded_up(before // REDUCER_RATIO)
        if least > high:
            first = max(least, low + self._usual_drop)
            stage = _("One reducer does 3:1 at most: put a first stage %s, set to %s kPa.")
            if spare < self._usual_drop or first > REDUCER_RATIO * high:
                return False
            most = 0 if reducer else self._bears_with_a_stage_after(row)
            if first <= most:
                self._add(row, "reducer", stage, first, min(most, self._rounded_down(before)))
                return True
            self._add(row, "reducer", stage, first)
            least = self._rounded_up(first // REDUCER_RATIO)
        self._add(row, "reducer", text, max(low, least), high)
        return True

    def _bears_with_a_stage_after(self, row: int) -> int:
        """The most at this section's start, if each section that it feeds gets a reducer."""
        network = self._network
        limits = [REDUCER_RATIO * self._rounded_down(self._bears[c]) for c in self._children(row)]
        limits.append(self.most if network.marks[row] & OUTLET else _ANY)
        return self._rounded_down(min(limits) + network.heights[row] - ZERO)

    def _is_further_on(self, row: int) -> bool:
        network, static = self._network, self._statics[row]
        if self.boosters[row] or (
            network.marks[row] & OUTLET and static > self.most + network.slack
        ):
            return False
        high = [child for child in self._children(row) if static > self._bears_before(child)]
        if len(high) != 1 or self.boosters[high[0]] or self.reducers[high[0]]:
            return False
        need, most = self._needs[high[0]] + self._usual_drop, self._bears[high[0]]
        return (
            self._takes_one(high[0])
            and need <= min(self._rounded_down(most), self._inlet(high[0]))
            and static <= REDUCER_RATIO * self._rounded_down(most)
        )

    def _add(self, row: int, device: str, text: str, low: int, high: int = 0) -> None:
        plan, shift = self._plan, self._network.shift
        (self.reducers if device == "reducer" else self.boosters)[row] = high or low
        low, high, at_end = low >> shift, high >> shift, row in self._network.device_rows
        setting = _("%s to %s") % (low, high) if high > low else str(low)
        cure = {"row": plan.job_rows[row], "device": device, "low": low, "high": high or None}
        cure["device_at"] = "end" if at_end else "start"
        cure["text"] = text % (place(plan, plan.job_rows[row], at_end), setting)
        self.found.append(cure)
