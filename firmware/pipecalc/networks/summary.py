"""A balanced network as a whole: its pumps, and what was assumed."""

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


def assumptions(plan: Any) -> Iterator[tuple[str, str]]:
    """A code and a sentence for each."""
    return _ASSUMPTIONS[plan.job.kind](plan, plan.circuits.settings, assumed(plan.job.settings))


def _of_heating(plan: Any, settings: Values, blank: Values) -> Iterator[tuple[str, str]]:
    if "flow_temp" in blank or "return_temp" in blank:
        temps = plain(settings["flow_temp"]), plain(settings["return_temp"])
        yield "temperatures", _("Flow and return are assumed to be %s and %s °C.") % temps
    if plan.valve:
        yield (
            "valve",
            _("Presets are for %s; check its kv against your supplier.") % plan.valve.name,
        )
    if plan.job.rows_with("rise") or settings["pressure"] is not None:
        yield "closed", _("Height and the supply pressure do not count in a closed circuit.")
    if "plant" in blank:
        yield "plant", _("The head leaves out the loss of the boiler or heat pump.")
    yield from _of_valves(blank)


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


_ASSUMPTIONS = {"heating": _of_heating, "circulation": _of_circulation}
