"""Sections with their devices at the end.

To the sizing a device is always at a section's start. So it is given such a section as two: the
pipe, and then a section without length that has the devices and the loads.
"""

from array import array

from pipecalc.compat.jobs import singles
from pipecalc.compat.jobs.columns import rows_with
from pipecalc.storage.job import DEVICES, TEXTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.storage.job import Job

_OF_THE_PIPE = ("length", "rise", "times")
_OF_BOTH = ("pipe", "size", "max_velocity", "temp")


class Split:
    """Stands in for the job's columns. Each is made when asked for, so that none is held twice."""

    def __init__(self, job: Job) -> None:
        self._columns = columns = job.columns
        devices = [columns[key] for key in DEVICES if key in columns]
        ends = {row for row in rows_with(columns["device_at"]) if any([c[row] for c in devices])}
        # By the job's row, its two rows here; and by the row here, the job's.
        self.pipe_rows, self.node_rows, self.job_rows = array("H"), array("H"), array("i")
        self.parents, self.device_rows = array("H"), []  # type: Any, list[int]
        for row, parent in enumerate(job.parents()):
            here = len(self.parents)
            self.pipe_rows.append(here)
            self.node_rows.append(here + (row in ends))
            self.parents.append(self.node_rows[parent])
            self.job_rows.append(row)
            if row in ends:
                self.parents.append(here)
                self.job_rows.append(row)
                self.device_rows.append(here + 1)

    def __contains__(self, key: str) -> bool:
        return key in self._columns

    def __getitem__(self, key: str) -> Any:
        given = self._columns[key]
        if key in TEXTS:
            column: Any = [given[row] for row in self.job_rows]
        else:
            # Without a native emitter, a pointer is the array itself. A slice takes the bits.
            words, bits, column = self.job_rows[:], array("i"), array("f")
            bits[:] = given
            singles.look_up(words, bits, len(words))
            column[:] = words
        if key not in _OF_BOTH:
            for row in self.device_rows:
                column[row if key in _OF_THE_PIPE else row - 1] = 0
        return column

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self._columns else default
