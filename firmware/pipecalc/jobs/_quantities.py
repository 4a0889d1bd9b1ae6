"""The pipe that a sized job takes, with its returns, and the water that this holds."""

from pipecalc.hydraulics.friction import litres_per_metre

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.jobs._sized import SizedJob


def _metres(plan: SizedJob) -> list[tuple[Any, int, float]]:
    """Family, size and metres."""
    found: dict[tuple[str, int], tuple[Any, int, float]] = {}
    for row, length in enumerate(plan.job.column("length")):
        for pipes, index in plan.pipes_of(row):
            before = found.get((pipes.key, index), (0, 0, 0))[2]
            found[pipes.key, index] = pipes, index, before + length * plan.occurrences(row)
    return [found[key] for key in sorted(found)]


def pipe_list(plan: SizedJob) -> list[tuple[str, str, float]]:
    """Family name, size and metres, for every size in use."""
    return [(pipes.name, pipes.label(index), metres) for pipes, index, metres in _metres(plan)]


def litres(plan: SizedJob) -> float | None:
    if plan.missing:
        return None
    return sum([litres_per_metre(pipes.bore(at)) * metres for pipes, at, metres in _metres(plan)])
