"""A balanced network as a whole: its pumps, and what was assumed."""

from pipecalc.language import _
from pipecalc.networks.settings import AMBIENT, KPA_A_METRE, OF_PIPES, assumed
from pipecalc.numerals import plain, rounded
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Values

_KWH_A_YEAR = 8.76  # of one W


def pumps(plan: Any) -> Iterator[Values]:
    """The duty of each that has something to drive. Its node is where it stands."""
    job, names = plan.job, plan.job.names
    for pump in plan.circuits.pumps:
        if not pump.head:
            continue
        row = pump.row
        duty: Values = {"flow": pump.flow, "head": pump.head, "needed": pump.needed}
        duty["node"] = names[row if job.cell(row, "device_at") else plan.parents[row]]
        duty["governing"] = names[pump.governing] if pump.governing else None
        duty["times"], duty["at_least"] = plan.occurrences(row), not pump.governing
        duty["head_m"], duty["needed_m"] = pump.head / KPA_A_METRE, pump.needed / KPA_A_METRE
        duty["given"] = bool(job.settings.get("pump"))
        if row:
            duty.update(heat_loss=pump.heat_loss, kwh_a_year=pump.heat_loss * _KWH_A_YEAR)
            duty.update(coldest=plan.return_temp(pump.coldest), coldest_in=names[pump.coldest])
            duty["heater"] = names[row]
        else:
            duty["power"] = pump.flow * plan.watts_per_flow
        yield duty


def assumptions(plan: Any) -> Iterator[tuple[str, str]]:
    """A code and a sentence for each."""
    return _ASSUMPTIONS[plan.job.kind](plan, plan.circuits.settings, assumed(plan.job.settings))


def _of_heating(plan: Any, settings: Values, blank: Values) -> Iterator[tuple[str, str]]:
    job, circuits, governing = plan.job, plan.circuits, plan.pump.governing
    yield from _of_emitters(plan, settings, blank)
    if job.rows_with("rise") or settings["pressure"] is not None:
        yield "closed", _("Height and the supply pressure do not count in a closed circuit.")
    unmeasured = len(job) - 1 - len(job.rows_with("length"))
    if unmeasured:
        yield "no_length", _("Sections without a length lose nothing: there are %d.") % unmeasured
    if "plant" in blank:
        yield "plant", _("The head leaves out the loss of the boiler or heat pump.")
    if governing in circuits.own_leasts and not plan.valves[governing].unit:
        text = _("The valve of %s takes %s kPa wide open. A larger one would lower the pump head.")
        yield "wide_open", text % (job.names[governing], rounded(circuits.least(governing)))
    if len(plan.floors) < len(list(circuits.valves(plan.pump))) or not plan.floors:
        yield from _of_valves(blank)
    if plan.floors:
        yield "floor", _("A floor loop is one pipe, and its manifold is assumed to need 2 kPa.")
    if plan.floors - set(job.rows_with("size")):
        yield "floor_size", _("A floor loop without a size was sized as any pipe. Give its own.")


def _of_rooms(plan: Any, settings: Values, blank: Values) -> Iterator[tuple[str, str]]:
    job, common = plan.job, settings["least_valve"]
    text = _("The pipes are hidden, so every valve is taken to have %s kPa.") % plain(common)
    yield "same_pressure", text
    if plan.pump.head:
        text = _("The pump head that this takes is unknown, and at least %s kPa.")
        yield "unknown_head", text % rounded(plan.pump.needed, 3, True)
    if settings.get("pump"):
        yield "given_head", _("The presets do not follow from the pump head that was given.")
    throttling = [row for row in plan.circuits.valves(plan.pump) if _throttles(plan.valves[row])]
    most = max(
        [0] + [kpa for row, kpa in plan.circuits.own_leasts.items() if row not in throttling]
    )
    if throttling and most > common:
        text = _(
            "A flow limiter needs %s kPa. If the other valves get that too, set Valve Δp to it."
        )
        yield "limiter_pressure", text % plain(most)
    yield from _of_emitters(plan, settings, blank)
    if any([job.rows_with(key) for key in OF_PIPES + ("rise",)]):
        yield "pipes_unused", _("In a list of rooms, pipes and the losses in them do not count.")


def _throttles(valve: Any) -> bool:
    return not (valve and valve.unit)


def _of_emitters(plan: Any, settings: Values, blank: Values) -> Iterator[tuple[str, str]]:
    job, rows = plan.job, list(plan.circuits.valves(plan.pump))
    if "flow_temp" in blank or "return_temp" in blank:
        temps = plain(settings["flow_temp"]), plain(settings["return_temp"])
        yield "temperatures", _("Flow and return are assumed to be %s and %s °C.") % temps
    if plan.fluid != "water":
        yield "fluid", _("The fluid is %s.") % tables.needed("fluids", plan.fluid)[0]
    in_use = {plan.valves[row] for row in rows if row not in plan.floors}
    names = ", ".join(sorted({valve.name for valve in in_use if valve}))
    if names:
        text = _("Presets are for %s, from second-hand data: check against your supplier.")
        yield "valve", text % names
    if any([plan.rated[row] and not job.cell(row, "rated") for row in job.rows_with("panel")]):
        text = _("A panel's power is from a second-hand table, and makes differ by up to 10%.")
        yield "panels", text
    if any([plan.rated[row] and not job.cell(row, "room_temp") for row in rows]):
        yield "room_temp", _("A room is assumed to be %d °C, unless given.") % AMBIENT
    compared = len(plan.compared())
    if 0 < compared < len(rows):
        text = _("The lowest flow temperature is for %d of %d emitters: those with need and size.")
        yield "not_compared", text % (compared, len(rows))


def _of_circulation(plan: Any, settings: Values, blank: Values) -> Iterator[tuple[str, str]]:
    circuits = plan.circuits
    if not circuits.pumps:
        return
    if not settings.get("heat_loss"):
        text = _("The loop's heat loss is that under %s mm of insulation, in air of %d °C.")
        yield "insulation", text % (plain(settings["insulation"]), AMBIENT)
    if "plant" in blank:
        yield "plant", _("Heater and check valve are assumed to lose %d kPa.") % blank["plant"]
    yield from _of_valves(blank)
    marked = () if plan.missing else plan.job.rows_with("circulates")
    if any([circuits.pump_of[row] and not circuits.valve_flows[row] for row in marked]):
        yield "runs_on", _("Where the loop runs on past a marked node, no return starts.")


def _of_valves(blank: Values) -> Iterator[tuple[str, str]]:
    if "least_valve" in blank:
        yield "least_valve", _("A valve is assumed to need %d kPa at least.") % blank["least_valve"]


_ASSUMPTIONS = {"heating": _of_heating, "rooms": _of_rooms, "circulation": _of_circulation}
