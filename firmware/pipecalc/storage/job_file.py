"""A job's file (docs/formats.md)."""

import json
from array import array

from pipecalc.storage import sealed
from pipecalc.storage.job import (
    ALWAYS_SET,
    ASSUMED_SUPPLY,
    KIND,
    NUMBERS,
    NUMBERS_OR_BLANK,
    SINCE_VERSION_2,
    SINCE_VERSION_3,
    SINCE_VERSION_4,
    TEXTS,
    VERSION,
    Job,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Values

_ROWS_AT_ONCE = 16
_USUAL = ("kind", "water"), ("fluid", "water")
_SETTINGS_OF_VERSION_4 = "test_pressure test_flow test_node client address author fluid"


def write(job: Job, path: str) -> None:
    """The name, a line of JSON, then the number columns as they are in memory."""
    numbers = [key for key in NUMBERS + NUMBERS_OR_BLANK if any(job.columns.get(key, ()))]
    settings = dict(job.settings)
    settings["assumed"] = settings["pressure"] is None
    if settings["assumed"]:
        settings["pressure"] = ASSUMED_SUPPLY
    for key in set(job.settings) - set(ALWAYS_SET.split()):
        if settings[key] in (None, "") or (key, settings[key]) in _USUAL:
            del settings[key]
    if settings.get("kind") is None:
        settings.pop("valve", None)
    version = _oldest_version(job, settings, set(numbers))
    sealed.write_pieces(path, KIND, version, lambda: _pieces(job, settings, numbers))


def _oldest_version(job: Job, settings: Values, numbers: set[str]) -> int:
    """The oldest that holds it all, so that older firmware opens what it can size."""
    later = set(settings) - set(ALWAYS_SET.split()) - {"assumed"}
    if (
        numbers & set(SINCE_VERSION_4)
        or later & set(_SETTINGS_OF_VERSION_4.split())
        or settings.get("kind") == "rooms"
        or job.rows_with("panel")
        or job.rows_with("valve_type")
    ):
        return 4
    if later or numbers & set(SINCE_VERSION_3):
        return 3
    return 2 if settings.get("sizing") == "lean" or numbers & set(SINCE_VERSION_2) else 1


def _pieces(job: Job, settings: Values, numbers: list[str]) -> Iterator[Any]:
    head: Values = {"settings": settings, "numbers": numbers}
    if job.deleted:
        head["deleted"] = job.deleted
    if job.parked:
        head["parked"] = job.parked
    yield ("%s\n%s" % (job.name, json.dumps(head)[:-1])).encode()
    for key in ("depth",) + TEXTS:
        if key in job.columns:
            before = ', "%s": [' % key
            for row in range(0, len(job), _ROWS_AT_ONCE):
                cells = list(job.columns[key][row : row + _ROWS_AT_ONCE])
                yield (before + json.dumps(cells)[1:-1]).encode()
                before = ", "
            yield b"]"
    yield b"}\n"
    for key in numbers:
        yield job.columns[key]


def _header(file: Any) -> Any:
    """Its line is measured first: readline would need its memory several times over."""
    start = file.tell()
    while (piece := file.read(sealed.PIECE)) and b"\n" not in piece:
        pass
    length = file.tell() - len(piece) + piece.find(b"\n") + 1 - start
    file.seek(start)
    return json.loads(file.read(length))


def read(path: str) -> Job:
    with sealed.opened(path, KIND, VERSION) as file:
        name, header = str(file.readline()[:-1], "utf-8"), _header(file)
        job = Job(name, header["settings"])
        job.columns["depth"], job.columns["name"] = array("H", header["depth"]), header["name"]
        job.deleted, job.parked = header.get("deleted", ""), header.get("parked")
        shared: dict[str, str] = {}  # a repeated pipe or tally takes its memory once
        for key in TEXTS[1:]:
            if key in header:
                job.columns[key] = [shared.setdefault(text, text) for text in header[key]]
        for key in header["numbers"]:
            job.columns[key] = array("f", file.read(4 * len(job)))
    job.settings.setdefault("sizing", "standard")
    job.settings.setdefault("building", None)
    # Release 1.0.0 does not say whether its 300 kPa was given.
    if job.settings.pop("assumed", True) and job.settings["pressure"] == ASSUMED_SUPPLY:
        job.settings["pressure"] = None
    return job
