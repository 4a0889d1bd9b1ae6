"""Functions of release 1.2 that the firmware no longer uses."""

from pipecalc import calcs
from pipecalc.screens._job_kinds import KINDS, kind_of
from pipecalc.storage.sealed import write_pieces

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.storage.state import State
    from pipecalc.ui.screen import Page


def rehearse(state: State, name: str) -> None:
    """Work out the answer that a calculator will open with, which loads all that it takes."""
    calculator = calcs.load(name)
    values = calculator.defaults()
    values.update(state.recall(name)[0])
    calculator.compute(values)


def planner(network: str) -> Any:
    """What sizes a job, by Job.network."""
    return KINDS[network or "water"].planner()


def overview(plan: Any, show_valves: Any, show_taps: Any) -> Page:
    return kind_of(plan.job).summary(plan, show_valves, show_taps, False)


def network_settings(plan: Any) -> Values:
    """Those that it was worked out with, given or assumed."""
    keys = "pump plant least_valve "
    keys += "flow_temp return_temp max_gradient" if plan.job.is_heating else "heat_loss insulation"
    used = {key: plan.circuits.settings.get(key) for key in keys.split()}
    if plan.job.is_heating:
        used["valve"] = plan.valve and plan.valve.name
    return used


def pipe_list(plan: Any) -> Any:
    return plan.pipe_list()


def litres(plan: Any) -> Any:
    return plan.litres()


def write(path: str, kind: bytes, version: int, *parts: Any) -> None:
    write_pieces(path, kind, version, lambda: parts)


def of_heating(plan: Any, row: int, code: str) -> str:
    return str(plan.explain(row, code))
