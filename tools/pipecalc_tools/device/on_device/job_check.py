"""A job file from outside. A right checksum says that it is whole, not that it makes sense."""

from pipecalc.networks._any_section import AnySectionInputs
from pipecalc.networks.inputs import AnyJobInputs
from pipecalc.schema.fields import Number
from pipecalc.schema.given import parse
from pipecalc.schema.items import items
from pipecalc.storage import job as job_file

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

_COLUMNS = job_file.TEXTS + job_file.NUMBERS + job_file.NUMBERS_OR_BLANK


def _require(condition: object) -> None:
    if not condition:
        raise ValueError


def _check_shape(job: job_file.Job) -> None:
    for key, column in job.columns.items():
        _require(len(column) == len(job) and (key == "depth" or key in _COLUMNS))
    depths = job.columns["depth"]
    _require(depths[0] == 0 and len(set(job.names)) == len(job) and all(job.names))
    for row in range(1, len(job)):
        _require(1 <= depths[row] <= depths[row - 1] + 1)


def _check_value(field: Any, value: Any, values: Values) -> None:
    """What the tables lack passes: the job opens, and says so."""
    _require(isinstance(value, str) or field.name not in job_file.TEXTS)
    if field.name == "fixtures":
        items(value)
    elif field.editor == "number":
        _require(type(value) in (int, float))
        Number.check(field, value, field.units[0], values, "")
    elif field.name not in ("pipe", "building", "valve", "valve_type", "fluid"):
        _require(parse(field, value, values) == value)


def check(job: job_file.Job) -> None:
    """Raises some Exception unless the keypad or a sheet could have given this job."""
    _check_shape(job)
    settings, inputs = dict(job.settings, name=job.name), AnyJobInputs("rooms")
    _require(set(settings) <= {field.name for field in inputs.fields})
    for field in inputs.fields:
        if field.name not in settings:
            _require(field.name not in job_file.ALWAYS_SET.split())
        elif settings[field.name] is not None or field.default is not None:
            _check_value(field, settings[field.name], settings)
    parked = job.parked or {}
    _require(isinstance(job.deleted, str) and set(parked) <= {"max_velocity", "valve"})
    for name, value in parked.items():
        _check_value(inputs.quantities[name], value, settings)
    for field in AnySectionInputs(settings).fields:
        for value in {job.cell(row, field.name) for row in range(len(job))}:
            if value is not None:
                _check_value(field, value, settings)
