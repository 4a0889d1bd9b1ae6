"""The page that says which of a job's sizes other tables, or other firmware, have changed."""

from array import array

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.storage import sealed
from pipecalc.ui.screen import Page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Any
    from pipecalc.screens.open_job import OpenJob

_MOST_LISTED = 30


def tell(app: App, work: OpenJob) -> None:
    """Nothing is said unless sizes were noted for this very file, and some now differ."""
    noted, start = work.noted_sizes(), sealed.HEADER_SIZE
    if noted[:start] != work.sizes_heading()[:start]:
        return
    try:
        now = work.sizes()
    except Refusal:  # the tree says why
        return
    before = array("H", noted[noted.index(b"\n", start) + 1 :])
    changed = [at for at, size in enumerate(now) if size and before[at] not in (0, size)]
    parts: list[Any] = ["!" + _("New tables or firmware give other sizes:")]
    for at in changed[:_MOST_LISTED]:
        name, sizes = work.job.names[at // 2], (plain(before[at] / 10), plain(now[at] / 10))
        parts.append((_("return %s") % name if at % 2 else name, _("%s, now %s mm") % sizes))
    if len(changed) > _MOST_LISTED:
        parts.append(_("And %d more.") % (len(changed) - _MOST_LISTED))
    if changed:
        app.push(Page(work.job.name, parts, _("ENT continues")))
