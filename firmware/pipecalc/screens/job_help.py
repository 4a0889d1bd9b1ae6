"""The keys and marks of a job's tree."""

from pipecalc.language import _
from pipecalc.ui.screen import Page


def keys_help(with_marks: bool = True) -> Page:
    text = _(
        "RIGHT adds a section after this one, # one beside it. ENT edits it; on the supply, the "
        "job. LEFT goes upstream and a node's number goes to it."
    )
    marks = (
        ("!", _("problem; see F1")),
        ("=", _("pinned size")),
        ("≈", _("hot water")),
        ("Δ", _("Heater").lower()),
        ("↑", _("Booster").lower()),
        ("↓", _("Reducer").lower()),
        ("M", _("meter")),
        ("K", "kv"),
        ("≥", _("own needed pressure")),
        ("›", _("devices at its end")),
        ("×", _("occurs several times")),
    )
    return Page(_("Help"), (text,) + tuple(["%s %s" % mark for mark in marks if with_marks]))
