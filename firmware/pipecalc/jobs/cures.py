"""The boosters and reducers that would cure a job. They hold for the sizes that it has now."""

from array import array

from pipecalc.hydraulics.demand import MAX_STATIC_PRESSURE
from pipecalc.jobs import columns
from pipecalc.jobs.findings import OUTLET
from pipecalc.jobs.network import after_devices
from pipecalc.jobs.passes import ZERO
from pipecalc.language import _
from pipecalc.numerals import rounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Column, Values
    from pipecalc.jobs.network import Network
    from pipecalc.jobs.plan import Plan

_ANY = 2 * ZERO  # more than any pressure
_STEP = 10  # kPa, to which a set pressure is rounded
_HIGHEST_SET = 2500


def wanted(network: Network, frictions: Column, boosters: Column) -> Column:
    """What each section needs after its devices to serve all it feeds; in row 0, the supply."""
    parents, lifts, devices = network.parents, network.lifts, network.devices
    needs = network.needs[:]
    for row in range(network.count - 1, 0, -1):
        needs[row] = need = min(max(needs[row] + frictions[row] + lifts[row] - ZERO, -_ANY), _ANY)
        if boosters[row] and need <= boosters[row] + network.slack:
            need = 0
        if need + devices[row] > needs[parents[row]]:
            needs[parents[row]] = need + devices[row]
    return needs


def advice(plan: Plan) -> list[Values]:
    """Each has the row, the device, the `low` and `high` end of its set pressure, and a text.

    Together they leave no node short, and no outlet over 500 kPa that a reducer can spare.
    """
    if plan.missing or not plan.has_problems():
        return []
    cure = _Cure(plan)
    if plan.network.margin(plan.network.governing) < 0:
        cure.shortfalls()
    if max(cure.boosters) or max(plan.network.statics) > ZERO + cure.most:
        cure.excesses()
    return cure.found


class _Cure:
    """A device goes as far downstream as it can while one does for the whole branch."""

    def __init__(self, plan: Plan) -> None:
        self._network, self._names = plan.network, plan.job.names
        self.boosters, self.reducers = plan.network.boosters[:], plan.network.reducers[:]
        self._step, self.most = (
            _STEP << plan.network.shift,
            MAX_STATIC_PRESSURE << plan.network.shift,
        )
        self.found: list[Values] = []
        # Rows are in depth-first order, so a row's first child follows it. This has the next ones.
        self._siblings, latest = (
            plan.network.nothing[:],
            plan.network.nothing[:],
        )
        for row in range(len(plan.job) - 1, 0, -1):
            self._siblings[row], latest[plan.parents[row]] = latest[plan.parents[row]], row

    def _children(self, row: int) -> list[int]:
        parents, children, child = self._network.parents, [], row + 1
        while 0 < child < len(parents) and parents[child] == row:
            children.append(child)
            child = self._siblings[child]
        return children

    def _rounded_up(self, pressure: int) -> int:
        return max(-(-pressure // self._step), 1) * self._step

    def shortfalls(self) -> None:
        network = self._network
        able = array("i", [_ANY if booster else 0 for booster in self.boosters])
        needs, pressures = wanted(network, network.frictions, able), network.nothing[:]
        pressures[0] = network.supply
        for row in range(1, network.count):
            inlet = pressures[network.parents[row]] - network.devices[row]
            need, drop = (
                needs[row] - network.slack,
                network.frictions[row] + network.lifts[row] - ZERO,
            )
            setting = self._rounded_up(needs[row])
            if network.kpa(setting) <= _HIGHEST_SET:
                if self.reducers[row] and self.reducers[row] < need:
                    self.reducers[row] = setting
                    self._add(
                        row, "reducer", setting, _("Set the reducer before %s to %s kPa or more.")
                    )
                start = after_devices(inlet, self.boosters[row], self.reducers[row])
                if (
                    start < need
                    and inlet >= -network.slack
                    and not self._can_wait(row, start - drop, needs)
                ):
                    self._boost(row, setting, inlet)
            pressures[row] = max(
                after_devices(inlet, self.boosters[row], self.reducers[row]) - drop, -_ANY
            )

    def _can_wait(self, row: int, pressure: int, needs: Column) -> bool:
        """Whether one booster further on would do, if the section's end has this pressure."""
        network = self._network
        if self.boosters[row] or pressure < network.needs[row] - network.slack:
            return False
        short = [
            child
            for child in self._children(row)
            if not self.boosters[child]
            and pressure - network.devices[child] < needs[child] - network.slack
        ]
        return (
            len(short) == 1
            and pressure >= network.devices[short[0]]
            and not self.reducers[short[0]]
        )

    def _boost(self, row: int, setting: int, inlet: int) -> None:
        text = _("A booster before %s, set to %s kPa, would cure the shortfall.")
        if self.boosters[row]:
            text = _("Set the booster before %s to %s kPa or more.")
        self.boosters[row] = setting
        self._add(row, "booster", setting, text)
        duty = columns.single(self._network.flows, row), self._network.kpa(setting - inlet)
        self.found[-1]["text"] += " " + _("Its duty: %s l/s at %s kPa.") % (
            rounded(duty[0]),
            rounded(duty[1]),
        )

    def excesses(self) -> None:
        network = self._network
        needs, bears = wanted(network, network.frictions, self.boosters), self._bearable()
        statics = network.nothing[:]
        statics[0] = network.supply
        for row in range(1, network.count):
            inlet, lift = statics[network.parents[row]], network.lifts[row] - ZERO
            start = after_devices(inlet, self.boosters[row], self.reducers[row])
            if start > bears[row] + network.slack:
                low, high = self._rounded_up(needs[row]), bears[row] // self._step * self._step
                if low <= high and not self._is_further_on(row, start - lift, needs, bears):
                    self._reduce(row, inlet, low, high)
            statics[row] = min(
                max(after_devices(inlet, self.boosters[row], self.reducers[row]) - lift, -_ANY),
                _ANY,
            )

    def _bearable(self) -> Column:
        """The most that each section may have after its devices at rest."""
        network = self._network
        bears = array("i", [self.most if marks & OUTLET else _ANY for marks in network.marks])
        for row in range(network.count - 1, 0, -1):
            bears[row] = most = min(max(bears[row] + network.lifts[row] - ZERO, -_ANY), _ANY)
            # A device that is there is set right in its turn.
            if not (self.reducers[row] or self.boosters[row] > most):
                bears[network.parents[row]] = min(bears[network.parents[row]], most)
        return bears

    def _is_further_on(self, row: int, static: int, needs: Column, bears: Column) -> bool:
        if self.boosters[row] or self.reducers[row]:
            return False
        if self._network.marks[row] & OUTLET and static > self.most + self._network.slack:
            return False
        high = [
            child
            for child in self._children(row)
            if static > bears[child] and not self.reducers[child]
        ]
        return (
            len(high) == 1
            and needs[high[0]] + self._step <= bears[high[0]]
            and not self.boosters[high[0]]
        )

    def _reduce(self, row: int, inlet: int, low: int, high: int) -> None:
        device, text = (
            "reducer",
            _("A reducer before %s, set to %s kPa, would cure the pressure at rest."),
        )
        if self.reducers[row]:
            text = _("Set the reducer before %s to %s kPa.")
        elif self.boosters[row] and inlet <= high:
            device, text = "booster", _("Set the booster before %s to %s kPa.")
        (self.reducers if device == "reducer" else self.boosters)[row] = high
        self._add(row, device, low, text, high)

    def _add(self, row: int, device: str, low: int, text: str, high: int = 0) -> None:
        low, high = low >> self._network.shift, high >> self._network.shift
        setting = _("%s to %s") % (low, high) if high > low else str(low)
        cure = {"row": row, "device": device, "low": low, "high": high or None}
        cure["text"] = text % (self._names[row], setting)
        self.found.append(cure)
