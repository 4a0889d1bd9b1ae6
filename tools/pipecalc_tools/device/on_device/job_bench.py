"""An open job, sized again against the clock and with an eye on the heap."""

import gc
from time import ticks_diff, ticks_us  # type: ignore[attr-defined]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any


def time(handheld: Any) -> None:
    """Microseconds for a sizing, as after an edit."""
    work = handheld.app.screens[-1]._work
    work._plan = work._announce = None
    gc.collect()
    start = ticks_us()
    work.resize()
    print(ticks_diff(ticks_us(), start))


def fullest(handheld: Any, lean: bool) -> None:
    """Bytes in use at the fullest moment of a sizing. Only lean has more than its columns then."""
    memory: Any = gc
    peaks = []

    def look() -> None:
        gc.collect()
        peaks.append(memory.mem_alloc())

    if lean:
        from pipecalc.jobs.lean import _Search

        search: Any = _Search
        way_down = search._way_down
        search._way_down = lambda self: (look(), way_down(self))  # type: ignore[func-returns-value]
    handheld.app.screens[-1]._work.resize()
    look()
    print(max(peaks))
