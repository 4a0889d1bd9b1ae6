"""The results of what circulates, for the laptop: a heating job, and hot water's returns."""

from pipecalc.language import _
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

# What only drinking water has, or only a pipe that the tables know.
_BLANK_IN_HEATING = (
    "size bore gradient velocity loss needed boost static hot_litres wait reducer_drop device_at "
    "inlet factor method valve_flow valve_name preset_mark preset_unit lowest_flow_temp"
)
_OF_AN_EMITTER = "emitter panel need room_temp emitter_power valve_type valve_least"
# With one of these, some flow is unknown or is not reached.
_FLOW_IN_DOUBT = (
    "missing no_power starved valve_range return_under_room not_a_loop no_heater device_in_loop"
)


def add_network(result: Values, plan: Any, settings: str) -> None:
    """With the settings that it was worked out with, given or assumed."""
    from pipecalc.networks import summary

    result["pumps"] = list(summary.pumps(plan))
    result["assumptions"] += list(summary.assumptions(plan))
    keys = ["pump", "plant", "least_valve"] + settings.split()
    result["network"] = {key: plan.circuits.settings.get(key) for key in keys}
    codes = {code for row in range(len(plan.job)) for code in plan.problems(row)}
    result["flows_checked"] = bool(result["pumps"]) and not codes & set(_FLOW_IN_DOUBT.split())


def _emitter(plan: Any, row: int) -> Values:
    if not plan.has_emitter(row):
        return dict.fromkeys(_OF_AN_EMITTER.split())
    job, flow, is_floor = plan.job, plan.circuits.valve_flows[row], row in plan.floors
    panel, valve = job.cell(row, "panel"), job.cell(row, "valve_type") or job.settings.get("valve")
    return {
        "emitter": "floor" if is_floor else "radiator",
        "panel": panel if panel and not panel.endswith("x") else None,
        "need": job.cell(row, "power"),
        "room_temp": plan.room_temp(row),
        "emitter_power": flow * plan.watts_per_flow or None,
        "valve_type": None if is_floor else valve,
        "valve_least": plan.circuits.least(row) if flow else None,
    }


def _of_heating(plan: Any) -> tuple[Values, Any]:
    job, pump, blank = plan.job, plan.pump, dict.fromkeys(_BLANK_IN_HEATING.split())

    def section(row: int) -> Values:
        found = dict(blank, **plan.section(row))
        found.update(_emitter(plan, row))
        found.pop("setting", None)  # which is the preset's mark and unit
        found["devices"] = [key for key in ("appliances", "kv") if job.cell(row, key)]
        found["device_loss"] = None
        if found["size"]:
            found["factor"] = 1 if row in plan.floors else plan.chosen(row)[0].factor
            found["method"] = "exact"
            found["device_loss"] = (
                max(plan.circuits.losses[row] - found["loss"], 0) if found["devices"] else 0
            )
        return found

    result: Values = dict.fromkeys(("governing", "margin", "min_pressure", "least_pressure"))
    result.update(kind="heating", supply=None, sizing="standard", standard_litres=None)
    result.update(litres=plan.litres(), assumptions=[], advice=[])
    add_network(result, plan, "flow_temp return_temp max_gradient")
    result["network"]["valve"] = plan.valve and plan.valve.name
    fluid = tables.row("fluids", plan.fluid)
    result["network"].update(fluid=plan.fluid, fluid_name=fluid[0] if fluid else _("Water"))
    result["pipes_hidden"] = plan.pipes_hidden
    result["flows_checked"] = result["flows_checked"] and not plan.lacks_pipes()
    lowest = plan.lowest_flow_temp()
    result["lowest_flow_temp"] = lowest and lowest[0]
    result["lowest_flow_room"] = lowest and job.names[lowest[1]]
    result["rooms_compared"] = len(plan.compared())
    result["emitter_count"] = sum([plan.has_emitter(row) for row in range(len(job))])
    if pump.governing:
        result.update(governing=job.names[pump.governing], margin=pump.head - pump.needed)
    return result, section


BY_KIND = {"heating": _of_heating, "rooms": _of_heating}
