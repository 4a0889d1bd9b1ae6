"""A sentence for each warning of a heating job, with what would cure it."""

from math import ceil, floor

from pipecalc.hydraulics._kv import kv_loss
from pipecalc.language import _
from pipecalc.networks.explanations import _high_head, _starved, _takes_most, _up
from pipecalc.networks.settings import LEAST_AUTHORITY, NOISY, WARMEST_FLOOR, longest_loop
from pipecalc.numerals import plain, rounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.networks.balance import Circuits


def explained(plan: Any, row: int, code: str) -> str:
    circuits = plan.circuits
    if code == "missing":
        return "%s." % (plan.missing.get(row) or plan.lacking[row])
    if code == "no_power":
        return _without_power(plan, row)
    if code == "taps_in_heating":
        return _("A heating job has no taps. Clear them, or make the job one of drinking water.")
    if code == "not_in_heating":
        return _(
            "A section of heating has no meter, booster, reducer, heater, needed pressure, "
            "circulation or temperature of its own. Clear it."
        )
    if code == "high_head":
        return _high_head(circuits, row)
    if code == "valve_range" and plan.valves[row].unit:
        return _past_its_scale(plan, row)
    if code in ("starved", "valve_range", "valve_noise") and plan.pipes_hidden:
        return _among_rooms(plan, row, code)
    if code == "starved":
        return _starved(circuits, row)
    if code == "valve_range":
        return _out_of_range(plan, row)
    if code == "valve_noise":
        return _noisy(circuits, row)
    if code == "low_authority":
        return _weak(circuits, row)
    return _of_emitter(plan, row, code) or _of_pipe(plan, row, code)


def _without_power(plan: Any, row: int) -> str:
    if not row:
        return (_("No rooms yet") if plan.pipes_hidden else _("No sections yet")) + "."
    if plan.job.cell(row, "panel"):
        return _("Give the radiator's length.")
    if row in plan.floors:
        return _("Give the power that this loop must give, or its flow.")
    if plan.pipes_hidden:
        return _("This room has no flow yet. Give its radiator, the power it needs, or a flow.")
    return _("The pipe ends here, at an emitter without power. Give its power.")


def _of_emitter(plan: Any, row: int, code: str) -> str:
    flow, back = plain(plan.settings["flow_temp"]), plain(plan.settings["return_temp"])
    if code == "radiator_too_small":
        need, output = plan.job.cell(row, "power"), plan.outputs[row]
        text = _("At %s/%s °C it gives %s W, and the room needs %s.")
        text %= flow, back, rounded(output), rounded(need)
        lowest = plan.flow_temp_for(row)
        cure = _("Take %s/%s °C, or a radiator of %d W at 75/65/20.")
        cure %= _up(lowest), _up(lowest - plan.drop), ceil(plan.rated[row] * need / output)
        return "%s %s" % (text, cure)
    if code == "return_under_room":
        text = _("Water cannot return at %s °C from a room of %s °C. Take a warmer return.")
        return text % (back, plain(plan.room_temp(row)))
    if code == "floor_too_warm":
        text = _("Water of %s °C is too warm for a floor; %d is the most. Mix it down first.")
        return text % (flow, WARMEST_FLOOR)
    if code == "not_a_loop":
        return _("A floor loop feeds no other section, and has no panel or rated power.")
    if code == "long_loop":
        size, length = plan.section(row)["size"], plan.job.cell(row, "length")
        text = _("The loop is %s m long, and pipe of %s mm goes up to %s m. Split it.")
        return text % (plain(length), plain(size), plain(longest_loop(size)))
    return ""


def _past_its_scale(plan: Any, row: int) -> str:
    """Of a flow limiter or a flow meter."""
    valve, flow = plan.valves[row], plan.circuits.valve_flows[row]
    if valve.in_range(flow):
        text = _("It gets %s kPa, and %s holds its flow up to %s. Turn the pump down.")
        return text % (
            rounded(plan.circuits.available(row)),
            valve.name,
            plain(valve.most_pressure),
        )
    words = rounded(valve.reading(flow)), valve.unit, valve.name
    text = _("It needs %s %s, and the %s goes from %s to %s.")
    text %= words + (plain(valve.lowest), plain(valve.highest))
    if row in plan.floors:
        return "%s %s" % (text, _("Split the loop, or take a colder return."))
    return "%s %s" % (text, _("Take another valve, or another return temperature."))


def _among_rooms(plan: Any, row: int, code: str) -> str:
    """The pipes are hidden, so the cure is not in them."""
    circuits, common = plan.circuits, plan.settings["least_valve"]
    loss, plant = circuits.available(row), plan.settings["plant"]
    if code == "starved":
        text = _("It starves: the pump gives %s kPa, the valve takes %s and the plant %s.")
        text %= plain(plan.pump.head), rounded(loss, 3, True), plain(plant)
        return "%s %s" % (text, _("With the pipes it needs over %s.") % _up(loss + plant))
    if code == "valve_noise":
        return _("The valve takes %s kPa, and over %d it is noisy.") % (rounded(loss), NOISY)
    if row not in circuits.own_leasts:
        return _out_of_range(plan, row)
    text = _("Even wide open, %s takes %s kPa here, and the presets are for %s.")
    text %= plan.valves[row].name, rounded(loss), plain(common)
    if loss > NOISY:
        return "%s %s" % (text, _("Fit a larger valve, or take a colder return."))
    return "%s %s" % (text, _("Fit a larger valve, or set Valve Δp to %s.") % _up(loss))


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
    circuits, valve, pump = plan.circuits, plan.valves[row], plan.pump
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
    if circuits.own_leasts.get(row, 0) > NOISY:  # even wide open
        cure = _("Fit a larger valve, or take a colder return.")
    elif quiet >= pump.needed:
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
    return "%s %s %s" % (text, cure, _takes_most(circuits, row, False))
