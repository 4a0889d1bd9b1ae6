"""The keys and marks of a job's tree."""

from pipecalc.language import _
from pipecalc.screens._job_kinds import KINDS
from pipecalc.ui.screen import Page


def keys_help(with_marks: bool = True, network: str = "") -> Page:
    """`network` is the kind of job."""
    kind = KINDS[network or "water"]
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
        ("‹", _("a return starts")),
        ("›", _("devices at its end")),
        ("×", _("occurs several times")),
        ("W", _("an emitter")),
    )
    lines = ["%s %s" % mark for mark in marks if with_marks and mark[0] in kind.marks]
    menu = [_("F2 also inserts a section, and moves, copies or deletes a branch.")] * with_marks
    if with_marks and not kind.has_valves:
        menu.append(_("* shows where a node's pressure goes; on the supply, the worst one's."))
    return Page(_("Help"), [text + kind.tree_help()] + menu + lines)
