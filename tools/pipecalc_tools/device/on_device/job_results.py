"""A stored job's sizes and findings, for the laptop."""

from pipecalc.screens._job_kinds import kind_of
from pipecalc.storage import job as job_file

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

# What only drinking water has, or only a pipe that the tables know.
_BLANK_IN_HEATING = (
    "size bore gradient velocity loss needed boost static hot_litres wait reducer_drop device_at "
    "inlet factor method"
)


def size(path: str) -> Values:
    job = job_file.load(path)
    return of_plan(kind_of(job).planner()(job))


def of_plan(plan: Any) -> Values:
    job, names = plan.job, plan.job.names
    result, section = _BY_KIND[job.kind](plan)
    result["sections"] = (_placed(plan, row, section(row)) for row in range(1, len(job)))
    result["findings"] = ((names[row], code, text) for row, code, text in plan.findings())
    result["pipes"] = plan.pipe_list()
    return result


def _placed(plan: Any, row: int, section: Values) -> Values:
    job = plan.job
    section.update({"from": job.names[plan.parents[row]], "to": job.names[row]})
    section["pipe"] = job.cell(row, "pipe") or job.settings["pipe"]
    section["hot"] = plan.is_hot(row)
    section["times"] = plan.occurrences(row)
    section["standard_label"] = plan.standard_label(row)
    return section


def _of_water(plan: Any) -> tuple[Values, Any]:
    """The job's own results, and what gives those of a section."""
    from pipecalc.jobs import cures, summary

    def section(row: int) -> Values:
        found, stock = plan.section(row), plan.chosen(row)[0]
        found["factor"] = stock.factor if stock else None
        found["method"] = stock.water.method if stock else None
        found.update(summary.devices(plan, row))
        return found  # type: ignore[no-any-return]

    result = summary.verdict(plan)
    result.update(kind="water", supply=plan.job.supply, sizing=plan.job.settings["sizing"])
    result["litres"], result["standard_litres"] = summary.contents(plan)
    result["pumps"] = []
    result["assumptions"] = list(summary.assumptions(plan))
    result["advice"] = cures.advice(plan)
    for cure in result["advice"]:
        cure["node"] = plan.job.names[cure.pop("row")]
    return result, section


def _add_network(result: Values, plan: Any, settings: str) -> None:
    """With the settings that it was worked out with, given or assumed."""
    from pipecalc.networks import summary

    result["pumps"] = list(summary.pumps(plan))
    result["assumptions"] += list(summary.assumptions(plan))
    keys = ["pump", "plant", "least_valve"] + settings.split()
    result["network"] = {key: plan.circuits.settings.get(key) for key in keys}


def _of_circulation(plan: Any) -> tuple[Values, Any]:
    result, section = _of_water(plan)
    _add_network(result, plan, "heat_loss insulation")
    return result, section


def _of_heating(plan: Any) -> tuple[Values, Any]:
    from pipecalc.jobs._quantities import litres

    job, pump, blank = plan.job, plan.pump, dict.fromkeys(_BLANK_IN_HEATING.split())

    def section(row: int) -> Values:
        found = dict(blank, **plan.section(row))
        found["devices"] = [key for key in ("appliances", "kv") if job.cell(row, key)]
        found["device_loss"] = None
        if found["size"]:
            found.update(factor=plan.factor(row), method="exact")
            found["device_loss"] = (
                max(plan.circuits.losses[row] - found["loss"], 0) if found["devices"] else 0
            )
        return found

    result: Values = dict.fromkeys(("governing", "margin", "min_pressure", "least_pressure"))
    result.update(kind="heating", supply=None, sizing="standard", standard_litres=None)
    result.update(litres=litres(plan), assumptions=[], advice=[])
    _add_network(result, plan, "flow_temp return_temp max_gradient")
    result["network"]["valve"] = plan.valve and plan.valve.name
    if pump.head:
        result.update(governing=job.names[pump.governing], margin=pump.head - pump.needed)
    return result, section


_BY_KIND = {"water": _of_water, "circulation": _of_circulation, "heating": _of_heating}
