"""The kinds of job, and what each has. Its code is imported only when it is asked for."""

from pipecalc.language import _
from pipecalc.numerals import rounded
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Values
    from pipecalc.screens.open_job import OpenJob
    from pipecalc.storage.job import Job
    from pipecalc.ui.screen import Page


class Water:
    """Drinking water. The other kinds say where they differ from it."""

    has_supply = has_pipes = can_be_lean = True
    has_valves = False
    marks = "!=≈Δ↑↓MK≥‹›×"  # that its tree can show
    flow_unit = 1, " l/s"

    def called(self) -> str:
        return _("Drinking water")

    def planner(self) -> Any:
        """The class that sizes a job, and explains its warnings."""
        from pipecalc.jobs.plan import Plan

        return Plan

    def settings(self) -> Any:
        """The fields of the job as a whole."""
        from pipecalc.jobs._settings import JobInputs

        return JobInputs()

    def section(self, work: OpenJob, row: int) -> Any:
        """The fields and results of one section."""
        from pipecalc.screens.job_pages import Section

        return Section(work, row)

    def first_values(self, job: Job, like: int) -> Values:
        """What a new section takes over from the one in that row."""
        inherited = "length", "pipe", "temp", "max_velocity"
        return {key: job.cell(like, key) for key in inherited} if like else {"length": 1}

    def summary(self, plan: Any, show_valves: Action, show_taps: Action, can_fold: bool) -> Page:
        from pipecalc.screens.job_summary import page

        return page(plan, can_fold)

    def source(self) -> str:
        """What the first row is."""
        return _("supply")

    def tree_help(self) -> str:
        return ""

    def verdict(self, plan: Any, width: int) -> tuple[str, str] | None:
        """The line under the tree, left and right: the governing node and its margin."""
        tightest = plan.tightest()
        if not tightest:
            return None
        margin = "%s%s kPa" % ("+" if tightest[1] >= 0 else "", rounded(tightest[1]))
        worst, width = _("Worst: %s") % tightest[0], width - 1 - len(margin) - plan.has_problems()
        return worst if len(worst) <= width else shorten(tightest[0], width), margin

    # On a phone.

    def figures(self, plan: Any) -> list[tuple[str, str]]:
        """The verdict, each figure with its label."""
        return [(_("Margin at %s") % plan.tightest()[0], self.verdict(plan, 0)[1])]  # type: ignore[index]

    def first_hint(self) -> str:
        return _(
            "Tap the supply to give its pressure and name the job. Then add the first section."
        )


class Circulation(Water):
    has_valves = True

    def planner(self) -> Any:
        from pipecalc.networks.circulation import CirculationPlan

        return CirculationPlan

    def settings(self) -> Any:
        from pipecalc.networks.inputs import CirculationInputs

        return CirculationInputs()

    def section(self, work: OpenJob, row: int) -> Any:
        from pipecalc.screens.network_sections import _InALoop

        return _InALoop(work, row)

    def summary(self, plan: Any, show_valves: Action, show_taps: Action, can_fold: bool) -> Page:
        """The taps have a page of their own: a small board cannot hold both."""
        from pipecalc.screens.balancing import _overview

        keys = {"*": show_valves, "F1": show_taps}
        return _overview(plan, _("With returns"), _("* Valves  F1 Taps"), keys, can_fold)

    def tree_help(self) -> str:
        return " " + _("* lists the valves, to balance by.")


class Heating(Circulation):
    has_supply = can_be_lean = False
    marks = "!=K×W"
    flow_unit = 3600, " l/h"

    def called(self) -> str:
        return _("Heating")

    def planner(self) -> Any:
        from pipecalc.networks.heating import HeatingPlan

        return HeatingPlan

    def settings(self) -> Any:
        from pipecalc.networks.inputs import HeatingInputs

        return HeatingInputs()

    def section(self, work: OpenJob, row: int) -> Any:
        from pipecalc.screens._heating_form import OfHeating

        return OfHeating(work, row)

    def summary(self, plan: Any, show_valves: Action, show_taps: Action, can_fold: bool) -> Page:
        from pipecalc.screens.balancing import _overview

        return _overview(plan, _("Contents"), _("* Balancing"), {"*": show_valves}, can_fold)

    def source(self) -> str:
        return _("pump")

    def tree_help(self) -> str:
        return super().tree_help() + " " + _("The kPa at a node are those between flow and return.")

    def verdict(self, plan: Any, width: int) -> tuple[str, str] | None:
        """The pump's duty."""
        if not plan.pump.head:
            return None
        duty = plan.duty()
        duty = duty if len(duty) < width - 1 else " ".join(duty.split()[2:])
        return _("Pump") * (plan.has_problems() + len(_("Pump") + duty) < width), duty

    def figures(self, plan: Any) -> list[tuple[str, str]]:
        return [(_("Flow"), rounded(3600 * plan.pump.flow) + " l/h"), (_("Pump head"), plan.head())]

    def first_hint(self) -> str:
        return _("Tap the pump to give the temperatures. Then add the first section.")


class Rooms(Heating):
    """Heating whose pipes are hidden. Every room hangs on the pump."""

    has_pipes = False
    marks = "!×"

    def called(self) -> str:
        return _("List of rooms")

    def planner(self) -> Any:
        from pipecalc.networks._rooms import RoomsPlan

        return RoomsPlan

    def settings(self) -> Any:
        from pipecalc.networks.inputs import _RoomsInputs

        return _RoomsInputs()

    def section(self, work: OpenJob, row: int) -> Any:
        from pipecalc.screens._room_form import OfRoom

        return OfRoom(work, row)

    def first_values(self, job: Job, like: int) -> Values:
        from pipecalc.networks._rooms import next_room

        return next_room(job)

    def tree_help(self) -> str:
        """All of it."""
        return _(
            "RIGHT adds a room and ENT edits it; on the first line, the job. F2 copies or deletes "
            "a room, and adds the pipes. Each room shows its valve's preset and its l/h."
        )

    def first_hint(self) -> str:
        return _("Tap the first line to give the temperatures and the valve. Then add a room.")


# By Job.kind.
KINDS = {"water": Water(), "circulation": Circulation(), "heating": Heating(), "rooms": Rooms()}
TO_CHOOSE_FROM = ("water", "heating", "rooms")  # for a new job; circulation follows by itself


def kind_of(job: Job) -> Water:
    return KINDS[job.kind]
