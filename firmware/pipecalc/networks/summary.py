"""A balanced network as a whole: its pumps, its pipes, and what was assumed."""

from pipecalc.hydraulics.friction import litres_per_metre
from pipecalc.language import _
from pipecalc.networks.settings import AMBIENT, assumed
from pipecalc.numerals import plain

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
        duty["governing"], duty["times"] = names[pump.governing], plan.occurrences(row)
        if row:
            duty.update(heat_loss=pump.heat_loss, kwh_a_year=pump.heat_loss * _KWH_A_YEAR)
            duty.update(coldest=plan.return_temp(pump.coldest), coldest_in=names[pump.coldest])
            duty["heater"] = names[row]
        else:
            duty["power"] = pump.flow * plan.watts_per_flow
        yield duty


def settings(plan: Any) -> Values:
    """Those that it was worked out with, given or assumed."""
    keys = "pump plant least_valve "
    keys += "flow_temp return_temp max_gradient" if plan.job.is_heating else "heat_loss insulation"
    used = {key: plan.circuits.settings.get(key) for key in keys.split()}
    if plan.job.is_heating:
        used["valve"] = plan.valve and plan.valve.name
    return used


def _metres(plan: Any) -> list[tuple[Any, int, float]]:
    """Family, size and metres, out and back together."""
    found: dict[tuple[str, int], tuple[Any, int, float]] = {}
    for row, length in enumerate(plan.job.column("length")):
        for pipes, index in plan.pipes_of(row):
            before = found.get((pipes.key, index), (0, 0, 0))[2]
            found[pipes.key, index] = pipes, index, before + length * plan.occurrences(row)
    return [found[key] for key in sorted(found)]


def pipe_list(plan: Any) -> list[tuple[str, str, float]]:
    return [(pipes.name, pipes.label(index), metres) for pipes, index, metres in _metres(plan)]


def litres(plan: Any) -> float | None:
    if plan.missing:
        return None
    return sum([litres_per_metre(pipes.bore(at)) * metres for pipes, at, metres in _metres(plan)])


def assumptions(plan: Any) -> Iterator[tuple[str, str]]:
    """A code and a sentence for each."""
    job, circuits = plan.job, plan.circuits
    settings, blank = circuits.settings, assumed(job.settings)
    if job.is_heating:
        if "flow_temp" in blank or "return_temp" in blank:
            temps = plain(settings["flow_temp"]), plain(settings["return_temp"])
            yield "temperatures", _("Flow and return are assumed to be %s and %s °C.") % temps
        if plan.valve:
            text = _("Presets are for %s; check its kv against your supplier.")
            yield "valve", text % plan.valve.name
        if any(job.columns.get("rise", ())) or settings["pressure"] is not None:
            yield "closed", _("Height and the supply pressure do not count in a closed circuit.")
    elif not circuits.pumps:
        return
    elif not settings.get("heat_loss"):
        text = _("The loop's heat loss is that under %s mm of insulation, in air of %d °C.")
        yield "insulation", text % (plain(settings["insulation"]), AMBIENT)
    if "plant" in blank and job.is_heating:
        yield "plant", _("The head leaves out the loss of the boiler or heat pump.")
    elif "plant" in blank:
        yield "plant", _("Heater and check valve are assumed to lose %d kPa.") % blank["plant"]
    if "least_valve" in blank:
        text = _("A valve is assumed to need %d kPa at least.")
        yield "least_valve", text % blank["least_valve"]
    for row, marked in enumerate(job.columns.get("circulates", ()) if not plan.missing else ()):
        if (
            marked
            and not job.is_heating
            and circuits.pump_of[row]
            and not circuits.valve_flows[row]
        ):
            yield "runs_on", _("Where the loop runs on past a marked node, no return starts.")
            break
