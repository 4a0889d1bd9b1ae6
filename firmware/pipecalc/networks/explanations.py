"""A sentence for each warning of a circulation, with its cure, and what heating shares of it."""

from math import ceil

from pipecalc.language import _
from pipecalc.networks.settings import COLDEST, COOLING, HIGHEST_HEAD, LONGEST_WAIT
from pipecalc.numerals import plain, rounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.networks.balance import Circuits

_MOST_STEPS_BACK = 250  # so that a chain of thousands with a warning each stays linear


def _up(kpa: float) -> str:
    """To a tenth that is enough."""
    return plain(ceil(10 * kpa - 0.01) / 10)


def ends(circuits: Circuits, row: int) -> str:
    names = circuits.job.names
    return "%s › %s" % (names[circuits.parents[row]], names[row])


def _way_back(circuits: Circuits, row: int) -> list[int]:
    """The sections from this one to its pump."""
    pump, rows = circuits.pump_of[row], [row]
    while circuits.pump_of[circuits.parents[rows[-1]]] is pump and len(rows) < _MOST_STEPS_BACK:
        rows.append(circuits.parents[rows[-1]])
    return rows


def _takes_most(circuits: Circuits, row: int, valve_too: bool = True) -> str:
    """Of a circuit's pressure: a section, the plant, or a valve that needs more than others."""
    worst = max(_way_back(circuits, row), key=lambda each: circuits.losses[each])
    pipe, plant = circuits.losses[worst], circuits.settings["plant"]
    valve = circuits.own_leasts.get(row, 0) * valve_too
    if valve > max(pipe, plant):
        return _("the valve of %s takes most, %s kPa.") % (circuits.job.names[row], rounded(valve))
    if plant > pipe:
        return _("the plant takes most, %s kPa.") % plain(plant)
    return _("%s takes most, %s kPa.") % (ends(circuits, worst), rounded(pipe))


def _starved(circuits: Circuits, row: int) -> str:
    least = rounded(circuits.least(row), 3, True)
    words = rounded(circuits.shortfall(row)), least, _up(circuits.pump_of[row].needed)
    text = _(
        "It starves: the pump is %s kPa short, with %s for the valve. Give it %s kPa, or lose less:"
    )
    return "%s %s" % (text % words, _takes_most(circuits, row))


def _high_head(circuits: Circuits, row: int) -> str:
    pump = next(pump for pump in circuits.pumps if pump.row == row)
    text = _("The pump head is %s kPa, and an ordinary circulator gives %d at most.")
    text %= rounded(pump.head), HIGHEST_HEAD
    if not pump.governing:  # the pipes are hidden
        return text
    return "%s %s %s" % (text, _("Lose less:"), _takes_most(circuits, pump.governing))


def _cold_return(plan: Any, row: int) -> str:
    circuits, job = plan.circuits, plan.job
    loop = next(loop for loop in circuits.pumps if loop.row == row)
    temp = plan.return_temp(loop.coldest)
    words = ends(circuits, loop.coldest), rounded(min(temp, COLDEST - 0.1)), COLDEST
    text = _("The return of %s cools to %s °C, and needs %d against legionella.") % words
    rows = _way_back(circuits, loop.coldest) + list(
        range(loop.coldest, job.branch_end(loop.coldest))
    )
    held = [(job.cell(at, "temp") or loop.temp, at) for at in rows if circuits.pump_of[at] is loop]
    held_at, where = min(held)
    if held_at < loop.temp - COOLING:
        cure = _("%s is held at %s °C: keep the loop hot, and mix where a branch leaves it.")
        return "%s %s" % (text, cure % (ends(circuits, where), plain(held_at)))
    enough = ceil(loop.temp + COLDEST - temp - 0.0002)  # it cools as much at any temperature
    return "%s %s" % (text, _("Set the heater to %d °C.") % enough)


def of_circulation(plan: Any, row: int, code: str) -> str:
    circuits = plan.circuits
    if code == "no_heater":
        return _("A return starts here, but no heater comes before it. Give a section a heater.")
    if code == "power_in_water":
        return _("A job of drinking water has no emitters. Clear this one, or make it heating.")
    if code == "device_in_loop":
        return _("Water cannot circulate through a booster or reducer. Put it before the heater.")
    if code == "starved":
        return _starved(circuits, row)
    if code == "slow_hot_water":
        text = _("From the loop, hot water takes at least %s s; %d s is the most. Bring it nearer.")
        return text % (rounded(plan.hot_water(row)[1]), LONGEST_WAIT)
    if code == "cold_return":
        return _cold_return(plan, row)
    if code == "high_head":
        return _high_head(circuits, row)
    if code == "no_return":
        return _("This section is in no loop, so it has no return. Clear the return's size.")
    flow = rounded(3600 * circuits.flows[row])
    if code == "fast_loop":
        return _("The %s l/h that circulate are too fast for this pipe. Pin a wider one.") % flow
    if plan.job.cell(row, "return_size"):
        return _("The %s l/h that circulate are too fast for its return. Pin a wider one.") % flow
    return _("Even the widest return is too fast with %s l/h. Take another pipe.") % flow
