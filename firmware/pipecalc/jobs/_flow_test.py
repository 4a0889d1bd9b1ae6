"""A flow test: a gauge read at one node, at rest and while a known flow runs there.

What the test lost, less what the job's own pipes and devices lose on the way to that node, is lost
before the job: in the service pipe, the meter and the stopcock. That goes with the flow squared.
"""

from pipecalc.errors import Refusal
from pipecalc.jobs._devices import LOSSES, loss_of
from pipecalc.jobs._sized import SHORT_BY
from pipecalc.language import _
from pipecalc.numerals import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values
    from pipecalc.jobs.plan import Plan

# A test says little if it lost under this share of the pressure, or of the design flow ran less.
_LEAST_LOSS, _LEAST_FLOW = 0.1, 0.5
_ROUNDING = 1 - 1e-5


def check(settings: Values, names: Sequence[str]) -> None:
    """Refuse a test that cannot be, with the name of the setting at fault. No test is no fault."""
    at_rest, flowing = settings.get("pressure"), settings.get("test_pressure")
    flow, node = settings.get("test_flow"), settings.get("test_node")
    if flowing is None:
        if flow or node:
            text = _("The flow test lacks its pressure while the water ran")
            raise Refusal(text, "test_flow" if flow else "test_node")
    elif at_rest is None:
        raise Refusal(_("The flow test needs the pressure at rest, as the supply"), "test_pressure")
    elif flowing > at_rest:
        text = _("The flow test's %s kPa is above the %s kPa at rest")
        raise Refusal(text % (plain(flowing), plain(at_rest)), "test_pressure")
    elif not flow:
        raise Refusal(_("The flow test has no flow"), "test_pressure")
    elif node and node not in names:
        raise Refusal(_("The flow test's node '%s' is not in the job") % node, "test_node")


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
        test["design_loss"] = test["loss"] * (test["design_flow"] / test["flow"]) ** 2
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
        if test["flow"] < _LEAST_FLOW * _ROUNDING * test["design_flow"]:
            note(0, "weak_test", "flow", test["flow"], test["design_flow"])
        elif lost < _LEAST_LOSS * _ROUNDING * test["at_rest"]:
            note(0, "weak_test", "loss", lost, test["at_rest"])
