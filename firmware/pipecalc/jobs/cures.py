"""The boosters and reducers that would cure a job. They hold for the sizes that it has now."""

from array import array
from math import ceil, floor

from pipecalc.hydraulics.demand import MAX_STATIC_PRESSURE as _MOST
from pipecalc.hydraulics.demand import REDUCER_DROP, REDUCER_RATIO
from pipecalc.jobs._devices import NONE, Devices
from pipecalc.jobs._sized import SHORT_BY, floats
from pipecalc.jobs._tree import STOREY
from pipecalc.jobs.summary import place, settings_needed
from pipecalc.language import _
from pipecalc.numerals import rounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Callable, Floats, Values
    from pipecalc.jobs.plan import Plan

_STEP = 10  # kPa, to which a set pressure is rounded
_HIGHEST_SET = 2500
_ANY = 1e6  # kPa, more than any pressure


def advice(plan: Plan) -> list[Values]:
    """Each has the row, the device and its place, the `low` and `high` set pressure, and a text.

    Together they leave no node short, no reducer past its ratio, and no outlet over 500 kPa that
    a reducer can spare.
    """
    if plan.missing or not plan.has_problems():
        return []
    first = _Cure(plan, True)
    boosters = first.new_boosters
    if boosters:
        second = _Cure(plan, False)
        if second.faults() < first.faults():
            return second.found
        if len(boosters) == 1 and len(second.new_boosters) == 1:
            _offer(plan, boosters[0], second.new_boosters[0])
    return first.found


def _offer(plan: Plan, first: Values, second: Values) -> None:
    """A booster further up stands in the same sentence: it comes instead, not as well."""
    if (second["row"], second["device_at"]) != (first["row"], first["device_at"]):
        first["second_choice"] = {key: second[key] for key in ("row", "device_at", "low")}
        words = place(plan, second["row"], second["device_at"] == "end"), second["low"]
        first["text"] += " " + _("The second choice is further up: %s, set to %s kPa.") % words


def _rounded_up(pressure: float) -> int:
    return max(ceil((pressure - SHORT_BY / 5) / _STEP), 1) * _STEP


def _rounded_down(pressure: float) -> int:
    return floor((pressure + SHORT_BY / 5) / _STEP) * _STEP


class _Cure:
    """A device goes as far downstream as it can while one does for the whole branch.

    But a booster that is `in_plant_room` comes before the first tee, and before the pipe climbs.
    """

    def __init__(self, plan: Plan, in_plant_room: bool) -> None:
        self._plan, self._tree = plan, (tree := plan.tree)
        self._in_plant_room = in_plant_room
        self.found: list[Values] = []
        self.new_boosters: list[Values] = []  # among those
        self._ends = tree.branch_ends()
        # With the cures so far: the devices, and the pressures flowing and at rest.
        self.devices = tree.devices[:]
        self._pressures, self._statics = floats(tree.count), floats(tree.count)
        if tree.margin < 0:
            self._cure_shortfalls()
        if any(self.devices) or max(tree.statics) > _MOST:
            self._cure_excesses()

    def faults(self) -> int:
        """How many outlets it leaves with too much pressure at rest, and nodes with too little."""
        tree, pressures, statics = self._tree, self._pressures, self._statics
        return sum(
            (tree.outlets[row] and statics[row] > _MOST + SHORT_BY)
            + (pressures[row] < tree.own_needs[row] - SHORT_BY)
            for row in tree.rows
        )

    def _in(self, row: int) -> Devices:
        return self.devices[row] or NONE

    def _set(self, row: int, device: str, setting: float) -> None:
        before, self.devices[row] = self._in(row), (after := Devices())
        after.loss, after.booster, after.reducer = before.loss, before.booster, before.reducer
        after.drop = REDUCER_DROP if device == "reducer" and not before.reducer else before.drop
        setattr(after, device, setting)

    def _children(self, row: int) -> list[int]:
        children, child = [], row + 1
        while child < self._ends[row]:
            children.append(child)
            child = self._ends[child]
        return children

    def _walk(self, treat: Callable[[int], bool]) -> None:
        """From the supply down. `treat` gives whether it has changed a section's devices."""
        self._pressures[0], self._statics[0] = self._tree.supply, self._tree.statics[0]
        for row in self._tree.rows:
            self._follow(row)
            if treat(row):
                self._follow(row)

    def _follow(self, row: int) -> None:
        devices, parent, height = self._in(row), self._tree.parents[row], self._tree.heights[row]
        fall = height + self._tree.frictions[row]
        self._pressures[row] = devices.flowing(self._pressures[parent]) - fall
        self._statics[row] = devices.at_rest(self._statics[parent]) - height

    def _inlet(self, row: int) -> float:
        return self._pressures[self._tree.parents[row]] - self._in(row).loss

    def _settings_needed(self) -> Floats:
        tree = self._tree
        return settings_needed(tree, tree.frictions, tree.needs[:], self.devices)

    def _takes_one(self, row: int) -> bool:
        """Whether one device at the start of this section is one device, and can be keyed in."""
        return row not in self._tree.times and self._tree.is_node(row)

    def _cure_shortfalls(self) -> None:
        tree = self._tree
        for row in tree.boosters:  # each can be set to what is needed behind it
            self._set(row, "booster", _ANY)
        self._needs = self._settings_needed()
        self.devices = tree.devices[:]
        self._walk(self._raise)

    def _raise(self, row: int) -> bool:
        need, devices, inlet = self._needs[row] - SHORT_BY, self._in(row), self._inlet(row)
        if devices.at_rest(inlet) >= need:
            return False
        setting = _rounded_up(self._needs[row])
        if setting > _HIGHEST_SET:
            return False
        if devices.reducer and devices.reducer < need:
            self._add(row, "reducer", _("Set the reducer %s to %s kPa or more."), setting)
            self._follow(row)
        short = devices.boosted(inlet) < need
        if short and self._can_suck(row) and (devices.booster or not self._can_wait(row)):
            self._boost(row, setting)
        return True

    def _can_suck(self, row: int) -> bool:
        return self._inlet(row) >= self._tree.inlet_need(row) - SHORT_BY

    def _leaves_the_plant_room(self, row: int) -> bool:
        """Whether this is the last place for one booster that serves a whole branch."""
        tree = self._tree
        if not self._takes_one(row) or any([row < at < self._ends[row] for at in tree.boosters]):
            return False
        return bool(
            tree.outlets[row] or len(self._children(row)) > 1 or tree.heights[row] >= STOREY
        )

    def _starves_its_booster(self, row: int) -> bool:
        """Whether this is the pipe before a booster at a section's end."""
        return not self._tree.is_node(row) and self._in(row + 1).booster > 0

    def _can_wait(self, row: int) -> bool:
        """Whether one booster further on would do."""
        if self._pressures[row] < self._tree.own_needs[row] - SHORT_BY:
            return False
        if self._in_plant_room and self._leaves_the_plant_room(row):
            return False
        short = []
        for child in self._children(row):
            if self._in(child).booster:
                if not self._can_suck(child):
                    return False
            elif self._inlet(child) < self._needs[child] - SHORT_BY:
                short.append(child)
        return (
            len(short) == 1
            and self._can_suck(short[0])
            and not self._in(short[0]).reducer
            and (self._takes_one(short[0]) or self._starves_its_booster(short[0]))
        )

    def _boost(self, row: int, setting: int) -> None:
        tree, text = self._tree, _("A booster %s, set to %s kPa, would cure the shortfall.")
        is_new = not (self._in(row).booster or self._starves_its_booster(row))
        if self._in(row).booster:
            text = _("Set the booster %s to %s kPa or more.")
        elif self._starves_its_booster(row):
            text = _("Put the booster %s, set to %s kPa.")
            self._set(row + 1, "booster", 0)
            fall = tree.frictions[row] + self._tree.heights[row] + self._in(row + 1).loss
            setting = _rounded_up(max(self._needs[row + 1], 0) + fall)
        self._add(row, "booster", text, setting)
        duty = rounded(tree.flows[row]), rounded(setting - self._inlet(row))
        self.found[-1]["text"] += " " + _("Its duty: %s l/s at %s kPa.") % duty
        self.new_boosters += self.found[-1:] * is_new

    def _cure_excesses(self) -> None:
        tree = self._tree
        self._needs = self._settings_needed()
        # The most that each section may have after its devices at rest.
        self._bears = bears = array("f", (_MOST if outlet else _ANY for outlet in tree.outlets))
        for row in reversed(tree.rows):
            bears[row] += self._tree.heights[row]
            bears[tree.parents[row]] = min(bears[tree.parents[row]], self._bears_before(row))
        self._walk(self._lower)

    def _bears_before(self, row: int) -> float:
        """A device that is there is set right in its turn."""
        if self._in(row).reducer:
            high = _rounded_down(self._bears[row])
            return REDUCER_RATIO * high if high >= self._needs[row] else _ANY
        return _ANY if self._in(row).booster > self._bears[row] else self._bears[row]

    def _lower(self, row: int) -> bool:
        devices, inlet = self._in(row), self._statics[self._tree.parents[row]]
        reducer, before = devices.reducer, devices.boosted(inlet)
        strained = reducer and before > REDUCER_RATIO * reducer + SHORT_BY
        if not strained and devices.at_rest(inlet) <= self._bears[row] + SHORT_BY:
            return False
        low, high = _rounded_up(self._needs[row]), _rounded_down(min(self._bears[row], before))
        if devices.booster and not reducer and inlet <= high and low <= high:
            self._add(row, "booster", _("Set the booster %s to %s kPa."), low, high)
            return True
        text = _("Set the reducer %s to %s kPa.")
        spare = devices.boosted(self._inlet(row)) - self._needs[row] + SHORT_BY
        if not reducer:
            text = _("A reducer %s, set to %s kPa, would cure the pressure at rest.")
            low, spare = low + REDUCER_DROP, spare - REDUCER_DROP
            if spare < 0 or self._is_further_on(row):
                return False
        if low > high:
            return False
        same = self._tree.job_rows[row], "reducer"  # this takes the place of "or more"
        self.found = [cure for cure in self.found if (cure["row"], cure["device"]) != same]
        least = _rounded_up(before / REDUCER_RATIO)
        if least > high:
            first = max(least, low + REDUCER_DROP)
            stage = _("One reducer does 3:1 at most: put a first stage %s, set to %s kPa.")
            if spare < REDUCER_DROP or first > REDUCER_RATIO * high:
                return False
            most = 0 if reducer else self._bears_with_a_stage_after(row)
            if first <= most:
                self._add(row, "reducer", stage, first, min(most, _rounded_down(before)))
                return True
            self._add(row, "reducer", stage, first)
            least = _rounded_up(first / REDUCER_RATIO)
        self._add(row, "reducer", text, max(low, least), high)
        return True

    def _bears_with_a_stage_after(self, row: int) -> int:
        """The most at this section's start, if each section that it feeds gets a reducer."""
        limits = [
            REDUCER_RATIO * _rounded_down(self._bears[child]) for child in self._children(row)
        ]
        most = min([_MOST if self._tree.outlets[row] else _ANY] + limits)
        return _rounded_down(most + self._tree.heights[row])

    def _is_further_on(self, row: int) -> bool:
        """Whether one reducer further on would do."""
        static = self._statics[row]
        if self._in(row).booster or (self._tree.outlets[row] and static > _MOST + SHORT_BY):
            return False
        high = [child for child in self._children(row) if static > self._bears_before(child)]
        if len(high) != 1 or self._in(high[0]).booster or self._in(high[0]).reducer:
            return False
        need, most = self._needs[high[0]] + REDUCER_DROP, _rounded_down(self._bears[high[0]])
        return (
            self._takes_one(high[0])
            and need <= min(most, self._inlet(high[0]))
            and static <= REDUCER_RATIO * most
        )

    def _add(self, row: int, device: str, text: str, low: int, high: int = 0) -> None:
        self._set(row, device, high or low)
        job_row, at_end = self._tree.job_rows[row], not self._tree.is_pipe(row)
        setting = _("%s to %s") % (low, high) if high > low else str(low)
        cure = {"row": job_row, "device": device, "low": low, "high": high or None}
        cure["device_at"], cure["second_choice"] = "end" if at_end else "start", None
        cure["text"] = text % (place(self._plan, job_row, at_end), setting)
        self.found.append(cure)
