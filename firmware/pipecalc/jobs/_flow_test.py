"""A flow test: a gauge read at one node, at rest and while a known flow runs there."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values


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
