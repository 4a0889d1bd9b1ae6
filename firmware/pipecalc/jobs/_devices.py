"""What a section's devices do to the pressure, in kPa: the losses, then booster, then reducer."""

from pipecalc.hydraulics._kv import kv_loss, meter_loss
from pipecalc.hydraulics.demand import REDUCER_DROP

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.jobs._tree import Tree


class Devices:
    loss = 0.0  # in appliances, a kv and a meter, at the design flow
    meter = 0.0  # its Q3 in m³/h
    booster = reducer = 0.0  # their set pressures; 0 is no such device
    drop = 0.0  # of the reducer, while water flows

    def boosted(self, inlet: float) -> float:
        return self.booster if self.booster and inlet < self.booster else inlet

    def at_rest(self, before: float) -> float:
        """A booster gives at least its set pressure, and a reducer at most."""
        pressure = self.boosted(before)
        return self.reducer if self.reducer and pressure > self.reducer else pressure

    def flowing(self, before: float) -> float:
        return self.at_rest(before - self.loss) - self.drop


NONE = Devices()
LOSSES = ("appliances", "kv", "meter")


def loss_of(tree: Tree, row: int, key: str, value: float, flow: float) -> float:
    """Of one of the LOSSES. Appliances lose what was given, at any flow."""
    if key == "kv":
        return kv_loss(flow, value, tree.stocks[row].water.density if tree.stocks[row] else 1000)
    return meter_loss(flow, value) if key == "meter" else value


def devices_of(tree: Tree) -> list[Any]:
    """By row, its Devices or None, for a tree that has its flows."""
    found: list[Any] = [None] * tree.count
    for key in LOSSES + ("booster", "reducer"):
        for row, value in tree.given(key):
            devices = found[row] = found[row] or Devices()
            if key == "booster":
                devices.booster = value
            elif key == "reducer":
                drop = tree.job.cell(tree.job_rows[row], "reducer_drop")
                devices.reducer, devices.drop = value, REDUCER_DROP if drop is None else drop
            else:
                devices.loss += loss_of(tree, row, key, value, tree.flows[row])
                if key == "meter":
                    devices.meter = value
    return found
