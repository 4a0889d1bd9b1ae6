"""Members that today's classes no longer have. Each class here stands in for one such object."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any


class _Former:
    def __init__(self, it: Any) -> None:
        self._it = it


class App(_Former):
    def make_room(self) -> None:
        from pipecalc import loader

        if loader.is_small:
            self._it.state.release()

    def load_ahead(self) -> bool:
        """Nothing is left to load ahead."""
        return False


class Screen(_Former):
    ahead, room_ahead = (), 0

    def shed(self) -> None:
        """No screen holds more than it needs."""


class Job(_Former):
    @property
    def is_heating(self) -> bool:
        return bool(self._it.kind == "heating")

    @property
    def network(self) -> str:
        return "" if self._it.kind == "water" else str(self._it.kind)


class OpenJob(_Former):
    def catch_up(self) -> None:
        self._it.resize()

    def copy(self, row: int) -> int:
        from pipecalc.screens import _branches

        row = _branches.copy(self._it.job, row, self._it.job.parents()[row])
        self._it.changed()
        return row

    def delete(self, row: int) -> None:
        self._it.deleted = list(self._it.deleted) + [(row, self._it.job.branch(row))]
        self._it.job.remove(row)
        self._it.changed()

    @property
    def deleted(self) -> list[Any]:
        return []

    def undo_delete(self) -> int:
        self._it.job.insert(*self._it.deleted[-1])
        self._it.changed()
        return int(self._it.deleted.pop()[0])


class Shelf(_Former):
    def delete(self, path: str) -> None:
        from pipecalc.storage import _deleted_jobs

        _deleted_jobs.add(self._it, path)

    def undo_delete(self) -> None:
        from pipecalc.storage import _deleted_jobs

        _deleted_jobs.bring_back(self._it)


class HeatingPlan(_Former):
    @property
    def hand_on(self) -> Any:
        return self._it.cache

    def factor(self, row: int) -> float:
        return float(self._it.job.settings["factor"] or self._it.family(row).factor)


class Plan(HeatingPlan):
    def verdict(self) -> Any:
        from pipecalc.jobs.summary import verdict

        return verdict(self._it)

    def stock(self, row: int) -> Any:
        return self._in_words().stock(row)

    def label(self, choice: int) -> str:
        pipes, index = self._it.size_of(choice)
        return str(pipes.label(index))

    def _in_words(self) -> Any:
        """The same job, sized once more into the columns of that release."""
        from pipecalc.compat.jobs.plan import Plan

        if "_in_words" not in self._it.__dict__:
            self._it._in_words = Plan(self._it.job)
        return self._it._in_words

    def __getattr__(self, name: str) -> Any:
        return getattr(self._in_words(), name)
