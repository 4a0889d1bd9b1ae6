"""A flow test: a gauge read at rest, and again while a known flow runs. In kPa and l/s."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain, rounded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values

# A test says little if it lost under this share of the pressure, or of the design flow ran less.
_LEAST_LOSS, _LEAST_FLOW = 0.1, 0.5
_MOST_FLOW = 10  # times the design flow; past that, its unit is in doubt
_ROUNDING = 1 - 1e-5


def check(settings: Values, names: Sequence[str]) -> None:
    """Refuse a test that cannot be, with the name of the setting at fault. No test is no fault."""
    at_rest, flowing = settings.get("pressure"), settings.get("test_pressure")
    flow, node = settings.get("test_flow"), settings.get("test_node")
    if flowing is None:
        if flow or node:
            text = _("The flow test lacks its pressure while the water ran")
            raise Refusal(text, "test_flow" if flow else "test_node")
    elif at_rest is None:
        raise Refusal(_("The flow test needs the pressure at rest, as the supply"), "test_pressure")
    elif flowing > at_rest:
        text = _("The flow test's %s kPa is above the %s kPa at rest")
        raise Refusal(text % (plain(flowing), plain(at_rest)), "test_pressure")
    elif not flow:
        raise Refusal(_("The flow test has no flow"), "test_pressure")
    elif node and node not in names:
        raise Refusal(_("The flow test's node '%s' is not in the job") % node, "test_node")


def loss_at(flow: float, test_flow: float, test_loss: float) -> float:
    """A supply's loss goes with the square of the flow."""
    return test_loss * (flow / test_flow) ** 2


def weakness(settings: Values, design_flow: float) -> str:
    """Why a test says too little about this flow, if it does."""
    at_rest, flow = settings["pressure"], settings["test_flow"]
    lost = at_rest - settings["test_pressure"]
    if flow < _LEAST_FLOW * _ROUNDING * design_flow:
        text = _("The flow test ran at %s l/s, under half of the %s needed. Test with more flow.")
        return text % (rounded(flow, 3, True), rounded(design_flow, 3, True))
    if design_flow and flow > _MOST_FLOW * design_flow:
        text = _("The flow test ran at %s l/s, far over the %s needed. Did you mean l/min?")
        return text % (rounded(flow, 3, True), rounded(design_flow, 3, True))
    if lost < _LEAST_LOSS * _ROUNDING * at_rest:
        text = _("The flow test lost only %s of %s kPa, so it says little. Test with more flow.")
        return text % (rounded(lost, 3, True), rounded(at_rest, 3, True))
    return ""
