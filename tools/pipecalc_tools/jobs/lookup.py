"""A job's pipes, sizes and fixtures, from what was written to what the tables call them."""

from functools import cache
from typing import Any

from pipecalc_tools.errors import UserError
from pipecalc_tools.jobs.columns import JOB_COLUMNS, SECTION_COLUMNS
from pipecalc_tools.jobs.file import JobFile
from pipecalc_tools.reading.fields import Field, Form, Vocabulary
from pipecalc_tools.reading.sizes import Size
from pipecalc_tools.runtime.firmware import Firmware, Refused
from pipecalc_tools.sheets.cells import as_code
from pipecalc_tools.sheets.reader import Row
from pipecalc_tools.speech import say

_LONGEST_TALLY = 500


class Lookup:
    """What the tables lack is kept as it is: the job then opens, and says so."""

    def __init__(self, firmware: Firmware, notes: list[str]) -> None:
        self._vocabulary, self._notes = Vocabulary(firmware), notes
        self._job, self._section = (
            Form(declared, self._vocabulary).fields
            for declared in firmware.ask("job", action="fields")
        )
        self._read = cache(Field.read)
        self._suggested: set[str] = set()

    def suggestion(self, setting: str, text: Any) -> str:
        return self._job[setting].choices.suggestion(str(text))

    def settings(self, job: JobFile, overrides: dict[str, Any]) -> dict[str, Any]:
        settings = job.settings | overrides
        for name, value in settings.items():
            if not isinstance(value, str):
                continue
            if name in overrides:
                settings[name] = self._option(self._job[name], value)
            elif name in job.setting_rows:
                row, column = job.setting_rows[name], JOB_COLUMNS[name].name
                settings[name] = self._cell(self._job[name], value, row, column)
        return settings

    def _option(self, field: Field, text: str) -> str | None:
        try:
            value, unknown = field.read(text)
        except ValueError as problem:
            raise UserError(f"--{field.name}: {problem}") from None
        if unknown:
            known = ", ".join(field.choices.codes)
            problem_text = say("--{name} must be one of {known}", name=field.name, known=known)
            raise UserError(problem_text + field.choices.suggestion(text))
        return value

    def section(self, given: dict[str, Any], row: Row | None, pipe: str | None) -> dict[str, Any]:
        """`pipe` is the job's. Without a row, the section is in the tables' terms already."""
        section = {name: value for name, value in given.items() if value is not None}
        for name in ("pipe", "fixtures"):
            if row and name in section:
                column = SECTION_COLUMNS[name].name
                section[name] = self._cell(self._section[name], section[name], row, column)
        if row and isinstance(section.get("size"), Size):
            pipe = section.get("pipe") or pipe or self._job["pipe"].default
            section["size"] = self._size(section["size"], pipe, row)
        return section

    def _cell(self, field: Field, text: str, row: Row, column: str) -> str | None:
        try:
            value, unknown = self._read(field, text)
        except ValueError as problem:
            raise row.error(column, str(problem)) from None
        if field.editor == "tally" and len(value or "") > _LONGEST_TALLY:
            words = {"text": text, "most": _LONGEST_TALLY}
            problem_text = say("'{text}' is longer than the {most} characters that fit", **words)
            raise row.error(column, problem_text)
        if field.name in ("pipe", "fixtures"):
            for name in unknown:
                self._lacking(field, name, row, column)
        return value.lower() if value and unknown else value

    def _lacking(self, field: Field, name: str, row: Row, column: str) -> None:
        if name in self._suggested:
            return
        self._suggested.add(name)
        hint = field.choices.suggestion(name)
        text = say("'{name}' is not in the tables", name=name) + hint
        try:
            if field.name == "pipe":
                as_code(name)
        except ValueError:
            raise row.error(column, text) from None
        if hint:
            self._notes.append(row.doubt("missing", column, text))

    def _size(self, size: Size, pipe: str, row: Row) -> float:
        column = SECTION_COLUMNS["size"].name
        try:
            number, remark = self._vocabulary.size(pipe, size)
        except Refused as refusal:
            if size.system in ("", "mm") and size.wall is None:
                return size.number
            raise row.error(column, str(refusal)) from None
        if remark and remark not in self._suggested:
            self._suggested.add(remark)
            self._notes.append(row.doubt("nominal_size", column, remark))
        return number
