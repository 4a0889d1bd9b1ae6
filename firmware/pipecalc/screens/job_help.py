"""The keys and marks of a job's tree."""

from pipecalc.language import _
from pipecalc.ui.screen import Page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any


def keys_help(with_marks: bool = True, network: str = "") -> Page:
    text = _(
        "RIGHT adds a section after this one, # one beside it. ENT edits it; on the supply, the "
        "job. LEFT goes upstream and a node's number goes to it."
    )
    if network:
        text += " " + _("* lists the valves, to balance by.")
    marks: Any = (
        ("!", _("problem; see F1")),
        ("=", _("pinned size")),
        ("≈", _("hot water")),
        ("Δ", _("Heater").lower()),
        ("↑", _("Booster").lower()),
        ("↓", _("Reducer").lower()),
        ("M", _("meter")),
        ("K", "kv"),
        ("≥", _("own needed pressure")),
        ("‹", _("a return starts")),
        ("›", _("devices at its end")),
        ("×", _("occurs several times")),
    )
    if network == "heating":
        text += " " + _("The kPa at a node are those between flow and return.")
        marks = [mark for mark in marks if mark[0] in "!=K×"] + [("W", _("an emitter"))]
    return Page(_("Help"), (text,) + tuple(["%s %s" % mark for mark in marks if with_marks]))
