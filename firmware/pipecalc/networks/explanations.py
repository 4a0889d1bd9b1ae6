"""A sentence for each warning of a network, with what would cure it."""

from math import ceil, floor

from pipecalc.hydraulics._kv import kv_loss
from pipecalc.language import _
from pipecalc.networks.settings import COLDEST, LEAST_AUTHORITY, LONGEST_WAIT, NOISY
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


def _worst_on_the_way(circuits: Circuits, row: int) -> str:
    """The section that loses most."""
    pump, worst = circuits.pump_of[row], row
    for _step in range(_MOST_STEPS_BACK):
        row = circuits.parents[row]
        if circuits.pump_of[row] is not pump:
            break
        worst = row if circuits.losses[row] > circuits.losses[worst] else worst
    return _("%s takes most, %s kPa.") % (ends(circuits, worst), rounded(circuits.losses[worst]))


def _starved(circuits: Circuits, row: int) -> str:
    short, least = circuits.shortfall(row), circuits.settings["least_valve"]
    words = rounded(short), plain(least), _up(circuits.pump_of[row].needed)
    text = _(
        "It starves: the pump is %s kPa short, with %s for the valve. Give it %s kPa, or lose less:"
    )
    return "%s %s" % (text % words, _worst_on_the_way(circuits, row))


def of_heating(plan: Any, row: int, code: str) -> str:
    if code == "missing":
        valve = plan.settings.get("valve")
        return "%s." % (plan.missing.get(row) or _("Valve '%s' is not in the tables") % valve)
    if code == "no_power" and not row:
        return _("No sections yet") + "."
    if code == "no_power":
        return _("The pipe ends here, at an emitter without power. Give its power.")
    if code == "taps_in_heating":
        return _("A heating job has no taps. Clear them, or make the job one of drinking water.")
    if code == "not_in_heating":
        return _(
            "A section of heating has no meter, booster, reducer, heater, needed pressure, "
            "circulation or temperature of its own. Clear it."
        )
    if code == "starved":
        return _starved(plan.circuits, row)
    if code == "valve_range":
        return _out_of_range(plan, row)
    if code == "valve_noise":
        return _noisy(plan.circuits, row)
    if code == "low_authority":
        return _weak(plan.circuits, row)
    return _of_pipe(plan, row, code)


def _of_pipe(plan: Any, row: int, code: str) -> str:
    pipes, settings = plan.family(row), plan.settings
    if code == "over_temperature":
        temp = settings["flow_temp"]
        words = plain(temp), pipes.name, plain(pipes.exceeded_temp(temp, True))
        return _("Water of %s °C; %s takes %s °C at most.") % words
    section = plan.section(row)
    if code == "too_fast":
        limit = plan.job.cell(row, "max_velocity") or settings["max_velocity"]
        text = _("%s m/s is over the limit of %s m/s.")
        text %= rounded(section["velocity"]), plain(limit)
    else:
        text = _("%s Pa/m is over the limit of %s Pa/m.")
        text %= rounded(1000 * section["gradient"]), plain(1000 * settings["max_gradient"])
    return "%s %s" % (text, _("Take a wider pipe, or a colder return."))


def _out_of_range(plan: Any, row: int) -> str:
    circuits, valve, pump = plan.circuits, plan.valve, plan.pump
    kv, loss = circuits.kv(row), circuits.available(row)
    too_small = kv < valve.steps[0]
    nearest = valve.steps[0 if too_small else -1]
    takes = kv_loss(circuits.valve_flows[row], nearest, pump.water.density)
    words = rounded(kv), valve.name, plain(nearest)
    if too_small:
        text = _("It needs kv %s, and %s closes to %s. Throttle its lockshield by %s kPa.")
        return text % (words + (rounded(loss - takes, 2),))
    text = _("It needs kv %s, and %s opens to %s. Fit a larger valve, or take a colder return.")
    head = pump.head + takes - loss
    if head <= _quiet_up_to(circuits, pump.nearest):
        return "%s %s" % (text % words, _("A head of %s kPa would do too.") % _up(head))
    return text % words


def _quiet_up_to(circuits: Circuits, row: int) -> float:
    """The most head that a valve can have."""
    return circuits.pump_of[row].head + NOISY - circuits.available(row)  # type: ignore[no-any-return]


def _noisy(circuits: Circuits, row: int) -> str:
    pump, loss = circuits.pump_of[row], circuits.available(row)
    text = _("The valve takes %s kPa, and over %d it is noisy.") % (rounded(loss), NOISY)
    quiet = _quiet_up_to(circuits, row)
    if quiet >= pump.needed:
        cure = _("The pump needs only %s kPa; up to %s this valve is quiet.")
        cure %= _up(pump.needed), plain(floor(10 * quiet) / 10)
    else:
        cure = _("Take %s kPa off before it, with its lockshield or a differential pressure valve.")
        cure %= _up(loss - NOISY)
    return "%s %s" % (text, cure)


def _weak(circuits: Circuits, row: int) -> str:
    pump, loss = circuits.pump_of[row], circuits.available(row)
    text = _("The valve takes %s of the head, and under %s it controls badly.")
    text %= plain(floor(100 * loss / pump.head) / 100), plain(LEAST_AUTHORITY)
    head = (pump.head - loss) / (1 - LEAST_AUTHORITY)
    if head <= _quiet_up_to(circuits, pump.nearest):
        cure = _("Give the pump %s kPa, or lose less:") % _up(head)
    else:
        cure = _("More head would make a valve noisy, so lose less:")
    plant = circuits.settings["plant"]
    if plant > circuits.circuits[row]:
        return "%s %s %s" % (text, cure, _("the plant takes most, %s kPa.") % plain(plant))
    return "%s %s %s" % (text, cure, _worst_on_the_way(circuits, row))


def of_circulation(plan: Any, row: int, code: str) -> str:
    circuits = plan.circuits
    if code == "no_heater":
        return _("A return starts here, but no heater comes before it. Give a section a heater.")
    if code == "power_in_water":
        return _("A job of drinking water has no emitters. Clear the power, or make it heating.")
    if code == "device_in_loop":
        return _("Water cannot circulate through a booster or reducer. Put it before the heater.")
    if code == "starved":
        return _starved(circuits, row)
    if code == "slow_hot_water":
        text = _("From the loop, hot water takes at least %s s; %d s is the most. Bring it nearer.")
        return text % (rounded(plan.hot_water(row)[1]), LONGEST_WAIT)
    if code == "cold_return":
        loop = next(loop for loop in circuits.pumps if loop.row == row)
        temp = plan.return_temp(loop.coldest)
        words = ends(circuits, loop.coldest), rounded(min(temp, COLDEST - 0.1)), COLDEST
        text = _("The return of %s cools to %s °C, and needs %d against legionella.") % words
        enough = ceil(loop.temp + COLDEST - temp - 0.0002)  # it cools as much at any temperature
        return "%s %s" % (text, _("Set the heater to %d °C.") % enough)
    flow = rounded(3600 * circuits.flows[row])
    if code == "fast_loop":
        return _("The %s l/h that circulate are too fast for this pipe. Pin a wider one.") % flow
    return _("Even the widest return is too fast with %s l/h. Take another pipe.") % flow
