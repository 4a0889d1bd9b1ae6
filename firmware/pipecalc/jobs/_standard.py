"""Sizing by the mean gradient (NEN 1006 §5.1.7 to §5.1.10, Waterwerkblad WB 2.1 C).

    allowed gradient = (source − height − devices − known friction − need) / Σ length·factor

That holds for every route from a source of pressure to a node. The sources are the supply, the
boosters and the reducers. A section takes the lowest gradient of the routes through it.
"""

from pipecalc.jobs._sized import SHORT_BY, floats
from pipecalc.pipes._stock import NO_LIMIT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Floats, Sequence
    from pipecalc.jobs._tree import Tree


def size(tree: Tree) -> None:
    _Sizing(tree, tree.boosters).run()
    # What lies behind a booster that has nothing to do is sized as if it were not there.
    working = [row for row in tree.boosters if tree.inlet(row) < tree.devices[row].booster]
    if working != tree.boosters:
        _Sizing(tree, working).run()


class _Sizing:
    def __init__(self, tree: Tree, boosters: list[int]) -> None:
        self._tree, self._boosters, self._ends = tree, boosters, tree.branch_ends()
        self._allowed = floats(tree.count, NO_LIMIT)
        # What each section is known to lose after its devices, and its run if it may lose more.
        self._falls, self._runs = tree.heights[:], tree.runs[:]
        self._settled = bytearray(tree.count)
        for row in tree.rows:
            stock, flow = tree.stocks[row], tree.flows[row]
            if not flow or stock and not stock.last:
                gradient = stock.fit(flow, NO_LIMIT)[1] if stock else 0
                tree.frictions[row] = gradient * tree.runs[row]
                self._settle(row)

    def _settle(self, row: int) -> None:
        """Its size is final, so its real loss comes off the budget of the rest."""
        self._settled[row], self._runs[row] = 1, 0
        self._falls[row] += self._tree.frictions[row]

    def run(self) -> None:
        """A section whose stock cannot meet its gradient loses more than its share.

        The nodes that are then short get tighter budgets, also from before their booster, until
        none is short or no further section settles. So no shortfall is left that stock avoids.
        """
        tree = self._tree
        self._share_budgets(tree.needs, self._boosters)
        may_improve = self._choose() or bool(tree.boosters)
        widest = None
        while may_improve and tree.margin < 0:
            widest = widest or self._with_the_widest_pipes()
            needs = tree.needs[:]
            for row in range(tree.count):
                can_be_helped = tree.pressures[row] < needs[row] - SHORT_BY <= widest[row]
                if not can_be_helped or tree.unknown[row]:
                    needs[row] = NO_LIMIT  # it is served, or no pipe would serve it
            if min(needs) > NO_LIMIT / 2:
                return
            self._share_budgets(needs, ())
            may_improve = self._choose()

    def _with_the_widest_pipes(self) -> Floats:
        tree, frictions = self._tree, floats(self._tree.count)
        for row in tree.rows:
            if stock := tree.stocks[row]:
                frictions[row] = stock.gradients(tree.flows[row], (stock.last,))[0] * tree.runs[row]
        return tree.flowing(tree.supply, frictions)

    def _share_budgets(self, needs: Floats, barriers: Sequence[int]) -> None:
        """Lower the allowed gradients. No route leads through a booster among the `barriers`."""
        tree = self._tree
        scratch = floats(tree.count), floats(tree.count), floats(tree.count)
        self._share(self._reached(0, barriers), tree.supply, needs, *scratch)
        for row in tree.rows:
            devices = tree.devices[row]
            for level in (
                (devices.reducer, row in self._boosters and devices.booster) if devices else ()
            ):
                if level:  # which is after the losses, and `_share` takes those off again
                    rows = self._reached(row, barriers)
                    self._share(rows, level + devices.loss, needs, *scratch)

    def _reached(self, source: int, barriers: Sequence[int]) -> Sequence[int]:
        """The rows that a source of pressure serves, from its own on."""
        rows, start, end = [], source or 1, self._ends[source]  # type: list[int], int, int
        for row in barriers:
            if source < row < end and row >= start:
                rows.extend(range(start, row))
                start = self._ends[row]
        return rows + list(range(start, end)) if rows else range(start, end)

    def _share(
        self,
        rows: Sequence[int],
        level: float,
        needs: Floats,
        left: Floats,
        runs: Floats,
        limits: Floats,
    ) -> None:
        """Down the tree for each node's gradient, then up for the lowest that a section feeds."""
        if not rows:
            return
        parents, devices, allowed = self._tree.parents, self._tree.devices, self._allowed
        falls, own_runs = self._falls, self._runs
        left[parents[rows[0]]], runs[parents[rows[0]]] = level, 0
        for row in rows:
            parent = parents[row]
            pressure = left[parent] - falls[row]
            if devices[row]:  # a reducer on the way is taken to be wide open
                pressure -= devices[row].loss + devices[row].drop
            left[row] = pressure
            runs[row] = run = runs[parent] + own_runs[row]
            budget = pressure - needs[row]
            limits[row] = budget / run if budget > 0 and run else NO_LIMIT
        for row in reversed(rows):
            limit = limits[row]
            if limit < limits[parents[row]]:
                limits[parents[row]] = limit
            if limit < allowed[row]:
                allowed[row] = limit

    def _choose(self) -> bool:
        """Give the sections their sizes. True if one could not meet its gradient."""
        tree, any_settled, settled = self._tree, False, self._settled
        stocks, flows, runs, frictions = tree.stocks, tree.flows, tree.runs, tree.frictions
        for row in tree.rows:
            if stocks[row] and not settled[row]:
                allowed = self._allowed[row]
                tree.choices[row], gradient = stocks[row].fit(flows[row], allowed)
                frictions[row] = gradient * runs[row]
                if gradient > allowed:
                    self._settle(row)
                    any_settled = True
        tree.follow_sizes()
        return any_settled
