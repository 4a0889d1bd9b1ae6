"""On a tall canvas: the section at the cursor, in the rows that a job's tree leaves."""

from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.screens._job_kinds import kind_of
from pipecalc.ui.text import draw_lines, shorten, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.jobs.plan import Plan
    from pipecalc.ui.canvas import Canvas


def _per_hour(flow: float) -> str:
    return rounded(3600 * flow) + " l/h"


def _of_its_valve(plan: Any, row: int) -> list[tuple[str, str]]:
    valve, lines = plan.section(row), []
    if valve.get("output"):
        radiator = (plan.job.cell(row, "panel") or "").replace("x", "×")
        lines.append((radiator, rounded(valve["output"]) + " W"))
    if valve.get("valve_kv") or "setting" in valve:
        kv = "kv " + rounded(valve["valve_kv"]) if valve["valve_kv"] else ""
        lines.append((kv, _("preset") + " " + valve["setting"] if "setting" in valve else ""))
    return lines


def draw_details(plan: Plan, row: int, canvas: Canvas, top: int) -> None:
    job, room = plan.job, canvas.rows - 2 - top
    if room < 2 or len(job) == 1:
        return
    lines: list[Any] = []
    if plan.size_index(row) is not None:
        section, length = plan.section(row), job.cell(row, "length") or 0
        lines.append((section["label"], "%s, %s m" % (plan.family(row).name, plain(length))))
        scale, unit = kind_of(job).flow_unit
        flow = rounded(scale * section["flow"]) + unit
        lines.append((flow, rounded(section["velocity"]) + " m/s"))
        if "return_temp" in section:
            lines.append(
                (_("return %s") % section["return_label"], _per_hour(section["return_flow"]))
            )
        if len(lines[0][0] + lines[0][1]) >= canvas.columns:
            lines[0] = section["label"], plain(length) + " m"
    if row and kind_of(job).has_valves:
        lines += _of_its_valve(plan, row)
    for code in plan.problems(row):
        lines += wrap("!" + plan.explain(row, code), canvas.columns)
    if len(lines) > max(room, 2):
        lines[max(room - 1, 2) :] = [_("… F1 has the rest")]
    if lines:
        canvas.rule(top, shorten(job.names[row], canvas.columns))
        draw_lines(canvas, top + 1, lines[:room])
