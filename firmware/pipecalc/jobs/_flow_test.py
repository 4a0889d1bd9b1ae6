"""A job's supply, from a flow test at one of its nodes.

What the test lost, less what the job's own pipes and devices lose on the way to that node, is lost
before the job: in the service pipe, the meter and the stopcock.
"""

from pipecalc.errors import Refusal
from pipecalc.jobs._devices import LOSSES, loss_of
from pipecalc.jobs._sized import SHORT_BY
from pipecalc.language import _
from pipecalc.loads._flow_test import check, loss_at, weakness

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.jobs.plan import Plan


class FlowTest:
    """It gives a plan's tree its supply, and the plan the figures of the test."""

    def __init__(self, plan: Plan) -> None:
        settings, names, tree = plan.job.settings, plan.job.names, plan.tree
        check(settings, names)
        node = settings.get("test_node") or names[0]
        self._plan, self._route = plan, tree.route(tree.node_rows[names.index(node)])
        if any([row in self._route for row, _set in tree.given("booster") + tree.given("reducer")]):
            text = _(
                "The flow test's node '%s' is behind a booster or reducer, which hides the supply. "
                "Read the gauge before it, or leave that device out: the test then includes it."
            )
            raise Refusal(text % node)
        self._at_rest = settings["pressure"] + sum([tree.heights[row] for row in self._route])
        tree.set_supply(self._at_rest)
        self._figures = plan.flow_test = {
            "node": node,
            "at_rest": settings["pressure"],
            "pressure": settings["test_pressure"],
            "flow": settings["test_flow"],
            "design_flow": tree.flows[0],
        }
        self._follow_sizes()

    def holds(self) -> bool:
        """Whether the sizes just chosen stand. If not, the supply is ready for another try.

        Wider pipes on the way to the gauge leave more of the test's loss to the supply. So each
        try has less pressure than the one before, and with pinned pipes the first one holds.
        """
        tree, sized_for = self._plan.tree, self._plan.tree.supply
        self._follow_sizes()
        if tree.supply < sized_for - SHORT_BY:
            return False
        tree.follow_sizes()
        self._warn()
        return True

    def _follow_sizes(self) -> None:
        test, own = self._figures, self._own_loss()
        test["own_loss"], test["loss"] = own, max(test["at_rest"] - test["pressure"] - own, 0.0)
        test["design_loss"] = loss_at(test["design_flow"], test["flow"], test["loss"])
        self._plan.tree.supply = self._at_rest - test["design_loss"]

    def _own_loss(self) -> float:
        """Of the job's pipes and devices on the way to the gauge, at the test's flow."""
        tree, flow, loss = self._plan.tree, self._figures["flow"], 0.0
        for row in self._route:
            if tree.stocks[row]:
                loss += tree.stocks[row].gradients(flow, (tree.choices[row],))[0] * tree.runs[row]
        for key in LOSSES:
            for row, value in tree.given(key):
                if row in self._route:
                    loss += loss_of(tree, row, key, value, flow)
        return loss

    def _warn(self) -> None:
        test, note = self._figures, self._plan.note
        lost = test["at_rest"] - test["pressure"]
        if test["own_loss"] > lost + SHORT_BY:
            note(0, "test_conflict", lost, test["node"], test["own_loss"])
        if why := weakness(self._plan.job.settings, test["design_flow"]):
            note(0, "weak_test", why)
