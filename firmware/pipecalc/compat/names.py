"""A column of names in a third of the memory: a text of its own costs 32 bytes at least."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator

_RUN, _BETWEEN = 8, "\0"


class Names:
    """As much of a list as a job needs. A slice is a real list."""

    def __init__(self, names: list[str]) -> None:
        self._count = len(names)
        self._runs = [_BETWEEN.join(names[at : at + _RUN]) for at in range(0, len(names), _RUN)]

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[str]:
        for run in self._runs:
            yield from run.split(_BETWEEN)

    def __getitem__(self, row: Any) -> Any:
        if isinstance(row, int):
            return self._runs[row // _RUN].split(_BETWEEN)[row % _RUN]
        end = self._count if row.stop is None else min(row.stop, self._count)
        return [self[at] for at in range(row.start or 0, end)]

    def __setitem__(self, row: int, name: str) -> None:
        run = self._runs[row // _RUN].split(_BETWEEN)
        run[row % _RUN] = name
        self._runs[row // _RUN] = _BETWEEN.join(run)

    def index(self, name: str) -> int:
        return [each == name for each in self].index(True)


def packed(names: Any) -> Any:
    if isinstance(names, Names) or any([_BETWEEN in name for name in names]):
        return names
    return Names(names)
