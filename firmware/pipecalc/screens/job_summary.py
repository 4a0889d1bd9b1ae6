"""The page behind F1 in a job's tree."""

from pipecalc.jobs import summary
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.screens import _warnings
from pipecalc.ui.screen import Page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator
    from pipecalc.jobs.plan import Plan

_SHORT_LIST = 4  # warnings


def page(plan: Plan, can_fold: bool = False) -> Page:
    return Page(
        plan.job.name, parts(plan, can_fold) if len(plan.job) > 1 else [_("No sections yet")]
    )


def parts(plan: Plan, can_fold: bool = False) -> Iterator[Any]:
    names, verdict = plan.job.names, summary.verdict(plan)
    if verdict["governing"] is not None:
        yield _("Worst outlet"), verdict["governing"]
        yield _("Margin"), rounded(verdict["margin"]) + " kPa"
        yield _("Min supply"), _supply(verdict["min_pressure"])
        if verdict["margin"] < 0:
            yield _("Without friction"), _supply(verdict["least_pressure"])
            if not can_fold:
                yield _("F2 in the tree shows where the pressure goes.")
    kinds = _warnings.by_kind(plan)
    warnings = _warnings.paragraphs(plan, kinds, can_fold)
    if sum([len(rows) for _code, rows in kinds]) <= _SHORT_LIST:
        yield from warnings
    if kinds:
        from pipecalc.jobs.cures import advice

        yield from [cure["text"] for cure in advice(plan)]
    yield from warnings  # a long list comes after the advice
    for row in plan.job.rows_with("booster"):
        flow, boost = plan.section(row)["flow"], plan.boost(row)
        if flow is not None and boost is not None:
            yield _("Booster"), names[row]
            yield rounded(flow) + " l/s", "+%s kPa" % rounded(boost)
            yield summary.place(plan, row, bool(plan.job.cell(row, "device_at")))
    for row in sorted(plan.powers or ()):
        yield _("%s at %s") % (_("Heater"), names[row]), rounded(plan.powers[row]) + " kW"
    yield from _pipes(plan)
    yield from _litres(plan)
    yield from _hot_outlets(plan)
    for _code, sentence in summary.assumptions(plan):
        yield sentence


def _supply(pressure: float | None) -> str:
    return _("none") if pressure is None else rounded(pressure) + " kPa"


def _pipes(plan: Plan) -> Iterator[Any]:
    """Under headings, unless all are cold."""
    uses = ("cold", _("Cold pipes:")), ("hot", _("Hot pipes:")), ("return", _("Returns:"))
    for use, heading in uses if plan.powers else (("", ""),):
        pipes = plan.pipe_list(use)
        if pipes and heading:
            yield heading
        for name, label, metres in pipes:
            yield "%s %s" % (name, label), plain(metres) + " m"


def _litres(plan: Plan) -> Iterator[tuple[str, str]]:
    litres, standard = summary.contents(plan)
    if litres is not None:
        yield _("Contents"), rounded(litres) + " l"
        if standard:
            yield _("By the standard"), rounded(standard) + " l"
        if standard and standard >= litres:
            yield _("Lean saves"), "%d %%" % round(100 - 100 * litres / standard)


def _hot_outlets(plan: Plan) -> Iterator[Any]:
    if any(plan.waits or ()):
        yield _("Hot water takes at least:")
        for row, name in enumerate(plan.job.names):
            litres, wait = plan.hot_water(row)
            if litres and wait:
                yield name, "%s l %s s" % (rounded(litres, 2), rounded(wait, 2))
