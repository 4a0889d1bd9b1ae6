"""A sized job of drinking water as a whole: the supply that it needs, and what was assumed."""

from pipecalc.jobs._sized import SHORT_BY, floats
from pipecalc.language import _
from pipecalc.numerals import rounded
from pipecalc.storage import tables
from pipecalc.storage.job import DEVICES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Floats, Iterator, Values
    from pipecalc.jobs._tree import Tree
    from pipecalc.jobs.plan import Plan


def verdict(plan: Plan) -> Values:
    """The governing node, its margin, and the lowest supply with and without friction."""
    tree, tightest = plan.tree, plan.tightest()
    result: Values = dict.fromkeys(("governing", "margin", "min_pressure", "least_pressure"))
    if tightest:
        result["governing"], result["margin"] = tightest
        result["min_pressure"] = _lowest_supply(tree, tree.frictions)
        result["least_pressure"] = _lowest_supply(tree, floats(tree.count))
    return result


def settings_needed(tree: Tree, frictions: Floats, needs: Floats, devices: list[Any]) -> Floats:
    """Turn the nodes' needs into the set pressure with which each row would serve all it feeds.

    Row 0 gets the supply. `devices` are the tree's own, or those that a cure would bring.
    """
    for row in reversed(tree.rows):
        parent, own = tree.parents[row], devices[row]
        needs[row] = need = needs[row] + frictions[row] + tree.heights[row]
        if own:
            needs[row] = need = need + own.drop
            need = own.loss + (0 if own.booster and need <= own.booster + SHORT_BY else need)
        if need > needs[parent]:
            needs[parent] = need
    return needs


def _lowest_supply(tree: Tree, frictions: Floats) -> float | None:
    """As the job gives it: at rest, and where a flow test was read. None if no supply helps."""
    needed = settings_needed(tree, frictions, tree.needs[:], tree.devices)
    for row, setting in tree.given("reducer"):
        if needed[row] > setting + SHORT_BY:
            return None
    return needed[0] + (tree.job.supply - tree.supply)


def place(plan: Plan, row: int, at_end: bool) -> str:
    """Of a device in the section in this row of the job."""
    ends = plan.job.names[plan.parents[row]], plan.job.names[row]
    return (_("at the end of %s › %s") if at_end else _("at the start of %s › %s")) % ends


def contents(plan: Plan) -> tuple[float | None, float | None]:
    """The litres in the outward pipes; and those with the standard's sizes, if these are lean."""
    if plan.missing:
        return None, None
    tree, metres, standard = plan.tree, plan.metres(), plan.standard_choices
    return tree.litres(tree.choices, metres), standard and tree.litres(standard, metres)


def devices(plan: Plan, row: int) -> Values:
    """A section's devices, their place and loss, and a booster's or reducer's flowing inlet."""
    job, tree, node = plan.job, plan.tree, plan.tree.node_rows[row]
    present, own = [key for key in DEVICES if job.cell(row, key)], tree.devices_in(node)
    found: Values = {"devices": present, "device_loss": own.loss}
    found["device_at"] = (job.cell(row, "device_at") or "start") if present else None
    known = not tree.unknown[tree.parents[node]]
    found["inlet"] = tree.inlet(node) if (own.booster or own.reducer) and known else None
    return found


def assumptions(plan: Plan) -> Iterator[tuple[str, str]]:
    """A code and a sentence for each."""
    job, stocks = plan.job, set(plan.tree.stocks) - {None}
    if job.settings["pressure"] is None:
        yield "supply", _("No supply pressure was given: 300 kPa is assumed.")
    if plan.flow_test:
        yield from _of_flow_test(plan)
    if any([job.cell(row, "rise") for row in job.rows_with("times")]):
        text = _("All copies of a repeated section are at one height. For floors, copy a floor.")
        yield "repeats", text
    if job.rows_with("meter"):
        yield "meter", _("A meter is assumed to lose 63 kPa at Q3, the most for its class.")
    if None in [job.cell(row, "reducer_drop") for row in job.rows_with("reducer")]:
        yield "reducer_drop", _("A reducer is assumed to drop 50 kPa while water flows.")
    for name in sorted({stock.pipes.name for stock in stocks if not stock.rating}):
        yield "unrated", _("The tables give no highest pressure for %s.") % name
    if job.settings.get("building"):
        name = tables.needed("buildings", job.settings["building"])[0]
        yield "building", _("Flows follow DIN 1988-300 as others quote it, for: %s.") % name
    if job.rows_with("heater_capacity"):
        text = _("A heater's capacity is checked for one hot tap at a time, and not for bare TE.")
        yield "heater_capacity", text
    if any(plan.waits or ()):
        yield "wait", _("Waiting times leave out the heater's delay and the warming of the pipe.")


def _of_flow_test(plan: Plan) -> Iterator[tuple[str, str]]:
    test, tree = plan.flow_test, plan.tree
    text = _(
        "By the flow test at %s, the supply loses %s kPa at %s l/s. That is taken to go with the "
        "square of the flow: %s kPa at the design flow of %s l/s."
    )
    figures = [rounded(test[key]) for key in ("loss", "flow", "design_loss", "design_flow")]
    yield "flow_test", text % tuple([test["node"]] + figures)
    route = tree.route(tree.node_rows[plan.job.names.index(test["node"])])
    if any([tree.stocks[row] and not tree.stocks[row].pinned for row in route]):
        text = _("The test is taken to have run through the sizes shown. Pin those that are there.")
        yield "test_sizes", text
