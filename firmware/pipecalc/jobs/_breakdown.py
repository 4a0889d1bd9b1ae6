"""Where the pressure goes on the way to one node, and why it is short if no pipe is to blame."""

from pipecalc.jobs._devices import LOSSES, loss_of
from pipecalc.jobs._sized import SHORT_BY, floats
from pipecalc.language import _
from pipecalc.numerals import rounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Floats, Iterator, Sequence, Values
    from pipecalc.jobs._tree import Tree
    from pipecalc.jobs.plan import Plan

# Warnings on the way to a node that bear on what comes out of it.
_DOUBTS = (
    "assumed_supply weak_test test_conflict not_a_dwelling past_150_te past_500_l_s "
    "group_showers one_height low_inlet"
)
_MOST_PIPES = 30  # that are listed by themselves
_HOPELESS = 0.25  # of its friction: with less to spare, nearly every pipe would have to be wider
_OF_THE_NODE = ("low_pressure", "heater_too_small")


def breakdown(plan: Plan, row: int) -> Values:
    """For a row of the tree whose pressure is known. `start`, less all `parts`, is its pressure.

    It holds only texts and numbers, so it outlasts the plan. _widening.py adds the `cures`.
    """
    tree, route = plan.tree, plan.tree.route(row)
    found: Values = {"node": _name(plan, row), "pressure": tree.pressures[row]}
    found.update(needed=tree.needs[row], cures=[], cause=None, remarks=[])
    source, first = source_of(tree, route)
    if first:
        start = getattr(tree.devices[first], source)
        label = _placed(plan, first, _("Booster") if source == "booster" else _("Reducer"))
    else:
        start, label = tree.statics[0], _("Supply at rest")
    parts = [part for part in _parts(plan, route, first) if abs(part["loss"]) > SHORT_BY]
    parts.sort(key=lambda part: -part["loss"])
    found.update(source=source, start=start, start_text=label, parts=parts)
    boosters = [each for each in tree.boosters if tree.parents[each] == row]  # it is their inlet
    found["warnings"] = list(_warnings(plan, route + boosters, tree.job_rows[row]))
    if tree.needs[row] > tree.own_needs[row]:
        found["remarks"].append(_("It is a booster's inlet that needs this."))
    if "heater_too_small" in plan.problems(tree.job_rows[row]):
        found["cause"] = "heater"
        found["remarks"].append(_("No wider pipe gives more hot water: the heater is too small."))
    return found


def _name(plan: Plan, row: int) -> str:
    return plan.job.names[plan.tree.job_rows[row]]


def _placed(plan: Plan, row: int, thing: str) -> str:
    text = _("%s towards %s") if plan.tree.is_pipe(row) else _("%s at %s")
    return text % (thing, _name(plan, row))


def source_of(tree: Tree, route: Sequence[int]) -> tuple[str, int]:
    """The last booster or reducer that holds its set pressure. What is lost before it is moot."""
    for row in reversed(route):
        devices, inlet = tree.devices_in(row), tree.inlet(row)
        if devices.reducer and devices.boosted(inlet) > devices.reducer:
            return "reducer", row
        if devices.booster and devices.booster > inlet:
            return "booster", row
    return "supply", 0


def _parts(plan: Plan, route: list[int], source: int) -> Iterator[Values]:
    tree, job = plan.tree, plan.job

    def part(code: str, row: int, loss: float, text: str) -> Values:
        return {"code": code, "node": _name(plan, row), "loss": loss, "text": text}

    if source:
        route = route[route.index(source) :]
    else:
        yield part("supply", 0, tree.statics[0] - tree.supply, _("In the supply"))
    if route:
        yield part("height", route[-1], sum([tree.heights[row] for row in route]), _("Height"))
    labels = {"appliances": _("Appliances"), "kv": _("Valve"), "meter": _("Water meter")}
    pipes = [row for row in route if tree.frictions[row]]
    listed = _largest(pipes, tree.frictions)
    for row in listed:
        size = tree.stocks[row].label(tree.choices[row])
        yield part("pipe", row, tree.frictions[row], _("%s to %s") % (size, _name(plan, row)))
    if others := set(pipes) - set(listed):
        loss = sum([tree.frictions[row] for row in others])
        yield part("pipe", route[-1], loss, _("%d other pipes") % len(others))
    for row in [row for row in route if tree.devices[row]]:
        job_row = tree.job_rows[row]
        yield part("reducer", row, tree.devices_in(row).drop, _placed(plan, row, _("Reducer")))
        for key in LOSSES if tree.is_node(row) and row != source else ():
            if value := job.cell(job_row, key):
                loss = loss_of(tree, row, key, value, tree.flows[row])
                if key == "appliances" and tree.heaters[row] == row:
                    yield part("heater", row, loss, _placed(plan, row, _("Heater")))
                else:
                    yield part(key, row, loss, _placed(plan, row, labels[key]))


def _largest(rows: list[int], losses: Floats) -> list[int]:
    """MicroPython's sort is too slow for a long route, whose losses are nearly in order."""
    found, least = [], 0.0
    for row in rows:
        if losses[row] > least:
            found.append(row)
            if len(found) > _MOST_PIPES:
                found.remove(min(found, key=lambda each: losses[each]))
                least = min([losses[each] for each in found])
    return found


def _warnings(plan: Plan, route: list[int], own_row: int) -> Iterator[str]:
    tree, on_the_way = plan.tree, set(route)
    doubted = [tree.job_rows[row] for row in route if tree.devices_in(row).booster]
    doubted += [row for row in plan.noted if tree.pipe_rows[row] in on_the_way]
    for row in sorted(set(doubted + [0, own_row])):
        for code in plan.problems(row):
            if code in _DOUBTS.split() or row == own_row and code in _OF_THE_NODE:
                where = "" if row == own_row else plan.job.names[row] + ": "
                yield where + plan.explain(row, code)


def blame(plan: Plan, row: int, found: Values) -> tuple[float, str, str]:
    """Of a short node: its margin without friction, and a cause other than its pipes, if any.

    The cause comes as a code and as sentences.
    """
    tree = plan.tree
    best = tree.follow(tree.supply, floats(tree.count), tree.route(row))[row]
    spare = best - found["needed"]
    if spare >= _HOPELESS * (best - found["pressure"]):
        return spare, "", ""
    text = _(
        "Wider pipes will hardly cure this: without any friction, it has only %s kPa to spare."
    )
    if spare < -SHORT_BY:
        text = _("No wider pipe will cure this: without any friction, it is still %s kPa short.")
    height = sum([part["loss"] for part in found["parts"] if part["code"] == "height"])
    others = [part for part in found["parts"] if part["code"] not in ("height", "pipe")]
    if others and found["start"] - height >= found["needed"]:
        code, loss = others[0]["code"], rounded(others[0]["loss"])
        why = _("The cause: %s, which takes %s kPa.") % (others[0]["text"], loss)
        if code == "supply":
            why = _("The supply loses %s kPa: look at the service pipe, meter and stopcock.") % loss
        why += " " + _("Unless that can be mended, it takes a booster.")
    elif (code := found["source"]) == "supply":
        why = _("The supply has too little pressure, even at rest.")
    else:
        why = _("%s is set too low.") % found["start_text"]
    return spare, code, text % rounded(abs(spare)) + " " + why
