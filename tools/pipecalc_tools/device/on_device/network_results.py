"""The results of what circulates, for the laptop: a heating job, and hot water's returns."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

# What only drinking water has, or only a pipe that the tables know.
_BLANK_IN_HEATING = (
    "size bore gradient velocity loss needed boost static hot_litres wait reducer_drop device_at "
    "inlet factor method"
)


def add_network(result: Values, plan: Any, settings: str) -> None:
    """With the settings that it was worked out with, given or assumed."""
    from pipecalc.networks import summary

    result["pumps"] = list(summary.pumps(plan))
    result["assumptions"] += list(summary.assumptions(plan))
    keys = ["pump", "plant", "least_valve"] + settings.split()
    result["network"] = {key: plan.circuits.settings.get(key) for key in keys}


def _of_heating(plan: Any) -> tuple[Values, Any]:
    job, pump, blank = plan.job, plan.pump, dict.fromkeys(_BLANK_IN_HEATING.split())

    def section(row: int) -> Values:
        found = dict(blank, **plan.section(row))
        found["devices"] = [key for key in ("appliances", "kv") if job.cell(row, key)]
        found["device_loss"] = None
        if found["size"]:
            found.update(factor=plan.chosen(row)[0].factor, method="exact")
            found["device_loss"] = (
                max(plan.circuits.losses[row] - found["loss"], 0) if found["devices"] else 0
            )
        return found

    result: Values = dict.fromkeys(("governing", "margin", "min_pressure", "least_pressure"))
    result.update(kind="heating", supply=None, sizing="standard", standard_litres=None)
    result.update(litres=plan.litres(), assumptions=[], advice=[])
    add_network(result, plan, "flow_temp return_temp max_gradient")
    result["network"]["valve"] = plan.valve and plan.valve.name
    if pump.head:
        result.update(governing=job.names[pump.governing], margin=pump.head - pump.needed)
    return result, section


BY_KIND = {"heating": _of_heating}
