"""The form of a job's settings, in any kind of job."""

from pipecalc.schema.fields import Choice
from pipecalc.ui.form import Form

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.screens.open_job import OpenJob

_OF_ONE_KIND = ("max_velocity", "valve")


class _Nodes:
    """A job's nodes as the options of a choice. A list of them would cost 32 bytes for each."""

    def __init__(self, names: list[str]) -> None:
        self._names = names

    def __len__(self) -> int:
        return len(self._names)

    def __getitem__(self, at: Any) -> Any:
        """The supply is the blank."""
        if not isinstance(at, int):
            return [self[row] for row in range(len(self))[at]]
        return self._names[at] if at else None, self._names[at]


class SettingsForm(Form):
    def __init__(self, work: OpenJob, row: int, cancel: None = None) -> None:
        self._work, self._kind = work, work.kind
        settings, given = work.kind.settings(), dict(work.job.settings, name=work.job.name)
        if "test_node" in settings.quantities:  # a sheet names it, and here it is picked
            typed = settings.quantities["test_node"]
            nodes: Any = _Nodes(work.job.names)
            picked = Choice(typed.name, typed.label, nodes, numbered_last=True, when=typed.when)
            if given.get("test_node") == work.job.names[0]:
                given["test_node"] = None
            settings.rows = [picked if row is typed else row for row in settings.rows]
        super().__init__(settings, dict(given, **settings.defaults(given)))

    def accept(self, values: Values) -> None:
        job = self._work.job
        if values["kind"] != self.values["kind"]:  # each kind keeps its own
            values = dict(values, **(job.parked or {}))
            job.parked = {key: self.values[key] for key in _OF_ONE_KIND if self.values.get(key)}
        self._work.set_settings(values)
        self.adopt(values)
        if self._work.kind is not self._kind:
            self.app.postpone(self._change_kind)

    def draft(self, values: Values) -> None:
        self._work.save_draft(0, values)

    def _change_kind(self) -> None:
        """Another kind of job has other rows. The cursor stays on the one that says which."""
        form = SettingsForm(self._work, 0)
        form.cursor = [form.field_at(row).name for row in range(form.count())].index("kind")
        form.accept(form.values)
        form.app, self.app.screens[-1] = self.app, form
