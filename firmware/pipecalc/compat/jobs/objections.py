"""What a maker's data sheet or an inspector would say of a job's devices and materials."""

from pipecalc.compat.jobs import passes
from pipecalc.compat.jobs.columns import of, rows_with
from pipecalc.compat.jobs.passes import UNKNOWN
from pipecalc.hydraulics.demand import REDUCER_RATIO

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.network import Network
    from pipecalc.hints import Callable, Column

    Note = Callable[[int, str], None]

_HOT_ENOUGH = of([54.999])[0]  # °C; NEN 1006 asks for 55 at the tap


def objections(
    network: Network, heaters: Column | None, near_a_rating: bool
) -> dict[int, list[str]]:
    """The codes by row. `heaters` has the temperature of the one that each row is behind."""
    found: dict[int, list[str]] = {}

    def note(row: int, code: str) -> None:
        found.setdefault(row, []).append(code)

    with network.store:
        if network.boosted:
            _of_boosters(network, note)
        _of_reducers(network, note)
        if heaters:
            for row in rows_with(network.column("heater")):
                if heaters[network.parents[row]]:
                    note(row, "heaters_in_series")
                if heaters[row] < _HOT_ENOUGH:
                    note(row, "lukewarm")
    if near_a_rating:
        _of_pipes(network, note)
    return found


def _of_boosters(network: Network, note: Note) -> None:
    behind = network.store.take(network.boosters)
    passes.inherit(behind, network.parents, network.count)
    for row in network.boosted:
        parent = network.parents[row]
        if not network.marks[parent] & UNKNOWN:
            if network.inlet_shortfall(row) > network.slack:
                note(row, "low_inlet")
            elif network.inlet(row) >= network.boosters[row]:
                note(row, "booster_idle")
        if behind[parent]:
            note(row, "boosters_in_series")


def _of_reducers(network: Network, note: Note) -> None:
    for row in rows_with(network.reducers):
        setting, before = network.reducers[row], network.before_reducer(row)
        if before > REDUCER_RATIO * setting + network.slack:
            note(row, "reducer_ratio")
        elif before < setting - network.slack:
            note(row, "reducer_idle")
        if setting <= network.drop(row):
            note(row, "reducer_shut")


def _of_pipes(network: Network, note: Note) -> None:
    scale, pipeless = 1 << network.shift, set(network.device_rows)
    limits = {s: int((s.rating or 1e9) * scale) + network.slack for s in network.stocks}
    for row, choice in enumerate(network.choices):
        if choice and row not in pipeless:
            stock = network.sizes.owners[choice]
            if network.highest_static(row) > limits[stock]:
                note(row, "over_pressure")
            if stock.exceeded_temp:
                note(row, "over_temperature")
