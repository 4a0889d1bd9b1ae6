"""A list of rooms whose pipes are hidden: every valve is taken to have the same pressure."""

from pipecalc.jobs._sized import SHORT_BY
from pipecalc.language import _
from pipecalc.networks._emitters import EmitterPlan
from pipecalc.networks.balance import Circuits, Pump
from pipecalc.numerals import plain
from pipecalc.pipes._panels import USUAL_HEIGHT, USUAL_TYPE, types, written

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.storage.job import Job


def next_room(job: Job) -> Values:
    """It starts from the last one's emitter and valve. Only a panel's length is left to type."""
    last, number = len(job) - 1, len(job)
    while _("room %d") % number in job.names:
        number += 1
    values = {key: job.cell(last, key) for key in ("panel", "valve_type", "emitter")}
    if values["panel"]:
        values["panel"] = values["panel"][: values["panel"].rfind("x") + 1]
    elif not last and USUAL_TYPE in types():
        values["panel"] = written(USUAL_TYPE, USUAL_HEIGHT, None)
    return dict(values, name=_("room %d") % number)


class _UnknownCircuits(Circuits):
    """The head that they need is only a lower bound, since the pipes' loss comes on top."""

    def balance(self, pump: Pump) -> None:
        if pump.flow:
            most = max([self.settings["least_valve"]] + list(self.own_leasts.values()))
            self.set_head(pump, most)

    def available(self, row: int) -> float:
        """A valve that cannot do with the common pressure takes its own."""
        return max(self.settings["least_valve"], self.own_leasts.get(row, 0))

    def shortfall(self, row: int) -> float:
        return self.available(row) + self.settings["plant"] - self.pump_of[row].head  # type: ignore[no-any-return]


class RoomsPlan(EmitterPlan):
    pipes_hidden = True

    def __init__(self, job: Job, earlier: Any = None) -> None:
        """`earlier` is the `cache` of a plan with the same settings."""
        super().__init__(job, _UnknownCircuits(job), earlier)
        circuits = self.circuits
        circuits.balance(self.pump)
        common = self.settings["least_valve"] + SHORT_BY
        for row in circuits.valves(self.pump):
            loss = circuits.available(row)
            if self._judge_valve(row, loss) and loss > common:  # even wide open
                circuits.warn(row, "valve_range")

    def temperatures(self) -> str:
        """In brackets, as is all that is assumed, unless both were given."""
        text = "%s/%s°C" % (plain(self.settings["flow_temp"]), plain(self.settings["return_temp"]))
        given = self.job.settings.get
        return text if given("flow_temp") and given("return_temp") else "(%s)" % text

    def chosen(self, row: int) -> tuple[None, int]:
        return None, 0

    def pressure(self, row: int) -> None:
        return None

    def litres(self) -> None:
        return None

    def section(self, row: int) -> Values:
        return dict(super().section(row), label="", return_label=None)
