"""What the calculators that choose a size have in common."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics.friction import exceeds
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.pipes import inputs
from pipecalc.pipes.families import PipeSize
from pipecalc.schema.calculator import Calculator

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values
    from pipecalc.hydraulics.friction import Conduit
    from pipecalc.pipes.sizes import Family
    from pipecalc.schema.fields import Field

NO_LIMIT = 1e30
CHOSEN_SIZE = PipeSize()


class Sizer(Calculator):
    """Gives the smallest pipe in stock that keeps within the limits; LEFT and RIGHT show others.

    It needs the fields max_velocity, length and method; max_gradient and factor may be left out.
    """

    off_screen: Sequence[Field] = (CHOSEN_SIZE,)
    proposes = "size"
    warnings = inputs.warnings("too_fast", "laminar", "exact_used", "over_temperature")
    warnings["too_steep"] = (
        _("over {max_gradient}"),
        _("{gradient} is over the allowed {max_gradient}."),
    )
    warnings["not_in_stock"] = (
        _("not in stock"),
        _("Sizing never picks {label}: it is not in stock."),
    )

    def sized(self, values: Values, pipes: Family, conduit: Conduit, flow: float) -> Values:
        """`fit` is the size's place in the stock, or -1; `broken` whether it breaks a limit."""
        limit = values.get("max_gradient")
        max_velocity, max_gradient = values["max_velocity"], NO_LIMIT if limit is None else limit
        if values["size"]:
            fit, index = -1, pipes.index(values["size"])
        else:
            fit = conduit.first_fit(flow, pipes.searchable, max_velocity, max_gradient)
            index = pipes.stock[fit]  # -1, when nothing fits, is the largest
        result = inputs.friction_results(conduit, flow, pipes.bore(index), values["method"])
        result["size"], result["label"] = pipes.sizes[index], pipes.label(index)
        result["factor"] = factor = values.get("factor") or pipes.factor
        result["loss"] = result["gradient"] * values["length"] * factor
        result["fit"], result["max_gradient"] = fit, limit
        if fit < 0:
            broken = result["broken"] = inputs.raised(
                too_fast=exceeds(result["velocity"], max_velocity),
                too_steep=exceeds(result["gradient"], max_gradient),
            )
            if broken and not values["size"]:
                raise Refusal(self._nothing_fits(result, max_velocity))
            stock = [] if pipes.in_stock[index] else ["not_in_stock"]
            result["warnings"] = broken + result["warnings"] + stock
        return result

    def _nothing_fits(self, largest: Values, max_velocity: float) -> str:
        if largest["max_gradient"] == 0:
            return _("No size fits: the budget leaves no pressure for friction")
        if largest["broken"][0] == "too_fast":
            found, limit = rounded(largest["velocity"], after=" m/s"), plain(max_velocity)
        else:
            unit = self.quantities["gradient"].units[0]
            found = unit.show(largest["gradient"], 3, False)
            limit = rounded(unit.from_base(largest["max_gradient"]))
        return _("No size fits: %s gives %s, the limit is %s") % (largest["label"], found, limit)

    def edited(self, values: Values, name: str) -> None:
        values["size"] = None

    def nudge(self, values: Values, result: Values, direction: int) -> None:
        if result:
            values["size"] = CHOSEN_SIZE.step(values, result, direction) or result["size"]
