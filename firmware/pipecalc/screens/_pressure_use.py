"""The page that says where an outlet's pressure goes, and what would cure it."""

from pipecalc import loader
from pipecalc.errors import Refusal
from pipecalc.jobs._breakdown import breakdown
from pipecalc.jobs._sized import SHORT_BY
from pipecalc.language import _
from pipecalc.numerals import rounded
from pipecalc.ui.screen import Page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Iterator, Values
    from pipecalc.screens.open_job import OpenJob

_SHORT_LIST = 10  # parts


def page(work: OpenJob, row: int, announce: Callable[[str], None]) -> Page:
    """For a row of the job. The supply's row stands for the node with the least margin."""
    if work.plan().missing:
        raise Refusal(_("Not every section could be sized."))
    if len(work.job) == 1:
        raise Refusal(_("No sections yet"))
    node = work.plan().tree.node_rows[row] if row else work.plan().tree.governing
    found = breakdown(work.plan(), node)
    if found["pressure"] < found["needed"] - SHORT_BY:
        _add_cures(work, node, found, announce)
    return Page(found["node"], _parts(found))


def _add_cures(work: OpenJob, node: int, found: Values, announce: Callable[[str], None]) -> None:
    from pipecalc.jobs._widening import Widening

    widening = Widening(work.plan(), node, found)
    if widening.trials:
        announce(_("Trying wider pipes…"))
        work.set_aside()  # a small board has it sized again when this page closes
        for pipes in widening.trials:
            widening.take(pipes, type(work)(widening.job_with(pipes), "").plan())
        if not loader.is_small:
            work.resize()
    widening.conclude()


def _parts(found: Values) -> Iterator[Any]:
    yield _("It has"), rounded(found["pressure"]) + " kPa"
    yield _("It needs"), rounded(found["needed"]) + " kPa"
    yield from ["!" + text for text in found["warnings"]]
    is_long = len(found["parts"]) > _SHORT_LIST
    yield from found["remarks"] * is_long
    yield found["start_text"], rounded(found["start"]) + " kPa"
    yield _("Lost, in kPa:")
    for part in found["parts"]:
        yield part["text"], rounded(part["loss"], 3 if abs(part["loss"]) >= 10 else 2)
    yield from found["remarks"] * (not is_long)
