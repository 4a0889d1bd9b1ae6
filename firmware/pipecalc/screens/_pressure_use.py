"""The page that says where an outlet's pressure goes, and what would cure it."""

from pipecalc import loader
from pipecalc.errors import Refusal
from pipecalc.jobs._widening import Widening
from pipecalc.language import _
from pipecalc.numerals import rounded
from pipecalc.ui.screen import Page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Values
    from pipecalc.screens.open_job import OpenJob

_SHORT_LIST = 10  # parts


class PressureUse(Page):
    """The cures are sized in steps of their own, before its first frame."""

    def __init__(self, work: OpenJob, row: int, app: Any) -> None:
        """For a row of the job. The supply's row stands for the node with the least margin."""
        plan, modules = work.plan(), loader.loaded()
        if plan.missing:
            raise Refusal(_("Not every section could be sized."))
        if len(work.job) == 1:
            raise Refusal(_("No sections yet"))
        from pipecalc.jobs._breakdown import breakdown

        node = plan.tree.node_rows[row] if row else plan.tree.governing
        self._work, self._found = work, breakdown(plan, node)
        self._widening: Any = Widening(plan, node, self._found)
        super().__init__(self._found["node"], _parts(self._found))
        if self._widening.trials:
            app.show_working(_("Trying wider pipes…"))
            work.set_aside()
            app.unload_all_but(modules)
        for pipes in self._widening.trials:
            app.postpone(self._try, pipes)
        app.postpone(self._conclude)

    def _try(self, pipes: list[Values]) -> None:
        job = self._widening.job_with(pipes)
        self._widening.take(pipes, type(self._work)(job, "").plan())

    def out_of_memory(self) -> str:
        """A job that only just fits may leave no room for the cures. Its losses are still shown."""
        was_trying, self._widening = self._widening, None
        text = _("This board has too little memory to try wider pipes. A phone or laptop can.")
        return text if was_trying else ""

    def _conclude(self) -> None:
        self._widening.conclude()
        self._widening = None
        if self._work.waiting and not loader.is_small:  # or else the tree does, once this closes
            self._work.resize()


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
