"""A sentence for each of a job's warnings."""

from pipecalc.jobs._checks import METER_OVERLOAD, highest_static
from pipecalc.jobs._sized import SHORT_BY
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.jobs._tree import Tree
    from pipecalc.jobs.plan import Plan


def explain(plan: Plan, row: int, code: str, _remark: Any = None) -> str:
    if code == "missing":
        return plan.missing[row] + "."
    quoted = [each[1:] for each in plan.noted.get(row, ()) if each[0] == code]
    if quoted and quoted[0]:
        return _of_note(code, quoted[0])
    return _of_load(code) or _at_node(plan, row, code) or _of_pipe(plan, row, code)


def _of_note(code: str, quoted: Any) -> str:
    if code == "no_hot_side":
        name = (tables.row("fixtures", quoted[0]) or "?")[0]
        return _("%s has no hot side, but is behind a heater. Its cold load counts.") % name
    if code == "group_showers":
        text = _(
            "These %d showers may well run at the same time, and then need more than this flow. "
            "If they do, set Together to yes."
        )
        return text % quoted  # type: ignore[no-any-return]
    if code == "one_height":
        text = _(
            "All %d copies are taken at one height. If they are floors, the top one has %s kPa "
            "less than the lowest. Enter one floor, and copy that branch for each next one."
        )
        return text % (quoted[0], rounded(quoted[1]))
    if code == "heater_too_small":
        text = _("This asks for %s l/min of hot water, and the heater at %s gives %s.")
        return text % (rounded(quoted[0], 3, True), quoted[1], plain(quoted[2]))
    if code == "test_conflict":
        text = _(
            "The flow test lost %s kPa, but the way to %s should by itself lose %s. Check the "
            "readings, sizes and lengths. The supply is taken to lose nothing."
        )
        return text % (rounded(quoted[0], 3, True), quoted[1], rounded(quoted[2]))
    return str(quoted[0])  # it came with its sentence


def _of_load(code: str) -> str:
    if code == "past_150_te":
        return _(
            "The method is meant for loads up to 150 TE. For more, give the job a kind of building."
        )
    if code == "not_a_dwelling":
        return _(
            "With so many showers this is no dwelling, and tap units give too low a flow. "
            "Give the job a kind of building."
        )
    if code == "past_500_l_s":
        return _("DIN 1988-300 ends at a ΣVR of 500 l/s.")
    if code == "assumed_supply":
        return _("The supply of 300 kPa is assumed, and these sizes would not work at 200.")
    return _("Nothing draws water here or further on.") if code == "no_load" else ""


def _at_node(plan: Plan, row: int, code: str) -> str:
    tree, node = plan.tree, plan.tree.node_rows[row]
    devices, static_before = tree.devices_in(node), tree.statics[tree.parents[node]]
    if code == "low_inlet":
        words = rounded(tree.inlet(node)), rounded(tree.inlet_need(node))
        text = _("The booster's inlet has %s kPa while water flows, and needs %s.") % words
        tank = _("If it draws from a break tank, give the node before it a needed pressure of 0.")
        return text + " " + tank if static_before < tree.inlet_need(node) else text
    if code == "booster_idle":
        return _("The booster never runs: its inlet has %s kPa.") % rounded(tree.inlet(node))
    if code == "boosters_in_series":
        return _("This booster draws from another. They hunt, unless controlled together.")
    if code == "reducer_ratio":
        words = rounded(devices.boosted(static_before)), rounded(devices.reducer)
        return _("From %s to %s kPa is over the 3:1 that one reducer can do.") % words
    if code == "reducer_idle":
        words = rounded(devices.boosted(static_before)), rounded(devices.drop)
        return _("The reducer is set above the %s kPa before it, so it only costs %s kPa.") % words
    if code == "reducer_shut":
        words = rounded(devices.drop), rounded(devices.reducer)
        return _("The reducer's drop of %s kPa leaves nothing of its %s.") % words
    if code == "heaters_in_series":
        return _("This heater is behind another. Waiting times count from this one.")
    if code == "lukewarm":
        temp = plain(plan.job.cell(row, "heater"))
        return _("%s °C is under the 55 that hot water needs against legionella.") % temp
    if code == "meter_overloaded":
        most = METER_OVERLOAD * plan.job.cell(row, "meter")
        words = rounded(3.6 * tree.flows[node]), plain(most)
        return _("%s m³/h overloads the meter, which takes %s.") % words
    if code == "slow_hot_water":
        wait = rounded(plan.hot_water(row)[1] or 0)
        return _("Hot water takes at least %s s; 35 s is the most.") % wait
    if code == "high_static":
        return _("%s kPa at rest; 500 kPa is the most.") % rounded(tree.statics[node])
    if code != "low_pressure":
        return ""
    return _shortfall(tree, node) + (_why_no_booster(tree, node) if node == tree.governing else "")


def _why_no_booster(tree: Tree, node: int) -> str:
    """If none can be advised anywhere on the way, and there is none yet."""
    for row in tree.route(node):
        if row in tree.boosters or tree.inlet(row) >= tree.inlet_need(row) - SHORT_BY:
            return ""
    return " " + _(
        "The supply is too low for a booster as well, whose inlet needs 100 kPa. It takes a "
        "better supply, or a break tank with a booster behind it."
    )


def _shortfall(tree: Tree, node: int) -> str:
    needed = tree.own_needs[node]
    short = rounded(needed - tree.pressures[node])
    if not needed:
        return _("The pressure falls %s kPa below 0, which every node needs.") % short
    return _("%s kPa short of the %s kPa needed.") % (short, plain(needed))


def _of_pipe(plan: Plan, row: int, code: str) -> str:
    tree, pipe = plan.tree, plan.tree.pipe_rows[row]
    stock = tree.stocks[pipe]
    if code == "rise_over_length":
        figures = [plain(abs(plan.job.cell(row, key) or 0)) for key in ("rise", "length")]
        return _("%s m of height does not fit in %s m of pipe.") % tuple(figures)
    if code == "over_pressure":
        static = rounded(highest_static(tree, pipe))
        words = static, stock.pipes.name, plain(stock.rating)
        return _("%s kPa at rest; %s takes %s kPa at most.") % words
    if code == "over_temperature":
        words = plain(stock.temp), stock.pipes.name, plain(stock.exceeded_temp)
        return _("Water of %s °C; %s takes %s °C at most.") % words
    if code == "too_fast":
        speeds = rounded(plan.velocity(row)), plain(stock.max_velocity)
        return _("%s m/s is over the limit of %s m/s.") % speeds
    text = _("Pressure forces %s where velocity needs only %s. At %s m/s the water stands still.")
    sizes = stock.label(tree.choices[pipe]), stock.label(stock.narrowest(tree.flows[pipe]))
    return text % (sizes + (rounded(plan.velocity(row), 2),))
