"""Cures for pipes that are there already: which one or two pinned ones to widen for a short node.

The friction of the wider sizes tells which are worth a try. What is reported comes from sizing the
whole job with them, since sections that are not pinned may change as well.
"""

from pipecalc.jobs._sized import SHORT_BY
from pipecalc.language import _
from pipecalc.numerals import rounded
from pipecalc.pipes._stock import Stock
from pipecalc.storage.job import Job

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.jobs._tree import Tree
    from pipecalc.jobs.plan import Plan

_STEPS = 2  # sizes that a pipe may go up
_LEAST_GAIN = 0.5  # kPa


class Widening:
    """Size each of its `trials`, pass that plan to `take`, and then `conclude`.

    It keeps nothing of the plan that it was made from, so that two need not be in memory.
    """

    def __init__(self, plan: Plan, row: int, found: Values) -> None:
        """`found` is the breakdown of this row of the tree, and gets the cures."""
        from pipecalc.jobs._breakdown import blame, source_of  # unloaded before the trials

        self._row, self._found, self._job = row, found, plan.job
        self._short = found["needed"] - found["pressure"] - SHORT_BY
        spare, self._cause, self._why = blame(plan, row, found) if self._short > 0 else (-1, "", "")
        self._settings = _with_the_same_supply(plan)
        route = plan.tree.route(row) if spare >= -SHORT_BY else []
        source = source_of(plan.tree, route)[1]
        self.trials = self._worth_a_try(
            _wider_pipes(plan.tree, [at for at in route if at >= source])
        )

    def _worth_a_try(self, pipes: list[list[Values]]) -> list[list[Values]]:
        """The pipe that gains most, and unless one size up cures it, the two that do."""
        if not pipes:
            return []
        one = self._least_that_cures([[wider] for wider in pipes[0]])
        if len(pipes) < 2 or pipes[0][0]["gain"] >= self._short:
            return [one]
        pairs = [[first, second] for second in pipes[1] for first in pipes[0]]
        return [one, self._least_that_cures(pairs)]

    def _least_that_cures(self, choices: list[list[Values]]) -> list[Values]:
        """Or else the first, which is one size up."""
        for choice in choices:
            if sum([wider["gain"] for wider in choice]) >= self._short:
                return choice
        return choices[0]

    def job_with(self, pipes: list[Values]) -> Job:
        job = Job(self._job.name, self._settings)
        job.columns = dict(self._job.columns, size=self._job.columns["size"][:])
        for wider in pipes:
            job.put(wider["row"], {"size": wider["size"]})
        return job

    def take(self, pipes: list[Values], plan: Plan) -> None:
        found, names, pressure = self._found, self._job.names, plan.tree.pressures[self._row]
        gain, margin = pressure - found["pressure"], pressure - found["needed"]
        if gain < _LEAST_GAIN and margin < -SHORT_BY:
            return
        listed, words = [], []
        for wider in sorted(pipes, key=lambda wider: wider["row"]):
            row, label = wider["row"], wider["label"]
            listed.append({"node": names[row], "size": wider["size"], "label": label})
            words.append(_("%s › %s to %s") % (names[plan.parents[row]], names[row], label))
        text = _("Widen %s: that gains %s kPa, and leaves %s kPa to spare.")
        if margin < -SHORT_BY:
            text = _("Widening %s gains %s kPa, but leaves it %s kPa short.")
        text %= _(" and ").join(words), rounded(gain), rounded(abs(margin))
        found["cures"].append({"pipes": listed, "gain": gain, "margin": margin, "text": text})

    def conclude(self) -> None:
        """A cure that is enough comes first. Without one, another cause is said instead."""
        cures, remarks = self._found["cures"], self._found["remarks"]
        enough = [cure for cure in cures if cure["margin"] >= -SHORT_BY]
        if self._cause and not enough:
            self._found.update(cause=self._cause, cures=[])
            remarks.append(self._why)
            return
        cures[:] = enough + [cure for cure in cures if cure not in enough]
        remarks += [cure["text"] for cure in cures]
        if self._short > 0 and not cures:
            remarks.append(_("No wider pipe in stock will cure this."))
        elif self._short > 0 and not enough:
            remarks.append(
                _("One or two wider pipes are not enough: it takes more of them, or a booster.")
            )


def _with_the_same_supply(plan: Plan) -> Values:
    """A flow test ran through the old pipes. So it is moved to the supply, which stays as it is."""
    settings, test, at_rest = plan.job.settings, plan.flow_test, plan.tree.statics[0]
    if not test:
        return settings
    return dict(settings, pressure=at_rest, test_pressure=at_rest - test["loss"], test_node=None)


def _wider_pipes(tree: Tree, route: list[int]) -> list[list[Values]]:
    """Of the two pinned pipes on the way that gain most, the next sizes in stock."""
    found: list[list[Values]] = []
    for each in route:
        stock, sizes = tree.stocks[each], []
        if stock.pinned and tree.frictions[each]:
            for index, gradient in _next_sizes(stock, tree.flows[each]):
                gain = tree.frictions[each] - gradient * tree.runs[each]
                sizes.append(dict(stock.pipes.describe(index), row=tree.job_rows[each], gain=gain))
        if sizes and sizes[0]["gain"] > SHORT_BY:
            found = sorted(found + [sizes], key=lambda sizes: -sizes[0]["gain"])[:2]
    return found


def _next_sizes(stock: Stock, flow: float) -> Any:
    """Pairs of a place among its family's sizes and the gradient there."""
    indexes = [index for index in stock.pipes.stock if index > stock.indexes[0]][:_STEPS]
    if not indexes:
        return ()
    wider = Stock(stock.pipes, indexes, stock.water, stock.max_velocity)
    return zip(indexes, wider.gradients(flow, range(len(indexes))))
