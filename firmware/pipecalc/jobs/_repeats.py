"""Repeats that look like floors. All copies start at one node, so they are at one height."""

from pipecalc.jobs._tree import STOREY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.jobs.plan import Plan

_TALLEST = 3  # times the least that counts as a storey


def warn_of_floors(plan: Plan) -> None:
    """A repeated section that climbs one storey. With more storeys in its branch it is a riser."""
    tree = plan.tree
    for row, times in tree.times.items():
        step, job_row = tree.heights[row], tree.job_rows[row]
        if STOREY <= abs(step) <= _TALLEST * STOREY:
            behind = range(job_row + 1, plan.job.branch_end(job_row))
            if not any(tree.heights[tree.pipe_rows[each]] / step >= 0.9 for each in behind):
                plan.note(job_row, "one_height", int(times), (times - 1) * abs(step))
