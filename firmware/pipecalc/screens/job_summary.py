"""The page behind F1 in a job's tree."""

from pipecalc import loader
from pipecalc.jobs import columns, summary
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.ui.screen import Page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator
    from pipecalc.jobs.plan import Plan


def page(plan: Plan) -> Page:
    return Page(plan.job.name, lambda: parts(plan) if len(plan.job) > 1 else [_("No sections yet")])


def parts(plan: Plan) -> Iterator[Any]:
    names, verdict = plan.job.names, summary.verdict(plan)
    if verdict["governing"] is not None:
        yield _("Worst outlet"), verdict["governing"]
        yield _("Margin"), rounded(verdict["margin"]) + " kPa"
        yield _("Min supply"), _supply(verdict["min_pressure"])
        if verdict["margin"] < 0:
            yield _("Without friction"), _supply(verdict["least_pressure"])
    for row, _code, explanation in plan.findings():
        yield "!%s: %s" % (names[row], explanation)
    yield from _advice(plan) if plan.has_problems() else ()
    for row in columns.rows_with(plan.job.columns.get("booster")):
        flow, boost = plan.section(row)["flow"], plan.boost(row)
        if flow is not None and boost is not None:
            yield _("Booster"), names[row]
            yield rounded(flow) + " l/s", "+%s kPa" % rounded(boost)
            yield summary.place(plan, row, bool(plan.job.cell(row, "device_at")))
    for name, label, metres in plan.pipe_list():
        yield "%s %s" % (name, label), plain(metres) + " m"
    yield from _litres(plan)
    yield from _hot_outlets(plan)
    for _code, sentence in summary.assumptions(plan):
        yield sentence


def _advice(plan: Plan) -> list[str]:
    """It takes the most memory, and the rest of the page can do without it."""
    room = 5000 + 30 * len(plan.job)  # with less, nearly all of the time would go to collecting
    loader.make_room(room)
    if loader.can_hold(room):
        try:
            from pipecalc.jobs import cures

            return [cure["text"] for cure in cures.advice(plan)]
        except MemoryError:
            pass
    return [_("This board has too little memory to look for a cure.")]


def _supply(pressure: float | None) -> str:
    return _("none") if pressure is None else rounded(pressure) + " kPa"


def _litres(plan: Plan) -> Iterator[tuple[str, str]]:
    litres = summary.litres(plan, plan.network.choices)
    if litres is not None:
        yield _("Contents"), rounded(litres) + " l"
        standard = plan.standard and summary.litres(plan, plan.standard)
        if standard:
            yield _("By the standard"), rounded(standard) + " l"
        if standard and standard >= litres:
            yield _("Lean saves"), "%d %%" % round(100 - 100 * litres / standard)


def _hot_outlets(plan: Plan) -> Iterator[Any]:
    rows = [plan.job_rows[row] for row in columns.rows_with(plan.waits)]
    if rows:
        yield _("Hot water takes at least:")
    for row in rows:
        litres, wait = plan.hot_water(row)
        if litres is not None and wait is not None:
            yield plan.job.names[row], "%s l %s s" % (rounded(litres, 2), rounded(wait, 2))
