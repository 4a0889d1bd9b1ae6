"""A job's pipes, sizes and fixtures, from what was written to what the tables call them."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from math import hypot
from typing import Any

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.common.text import printable
from pipecalc_tools.device.runtime.firmware import Firmware, Refused
from pipecalc_tools.office.jobs.file import JobFile
from pipecalc_tools.office.meaning._dialogue import Dialogue, finding
from pipecalc_tools.office.meaning._proposals import PROBLEM, Option, Query, leave_out
from pipecalc_tools.office.meaning._roles import as_hint
from pipecalc_tools.office.meaning.columns import JOB_COLUMNS, SECTION_COLUMNS
from pipecalc_tools.office.meaning.fields import REELS, Field, Form
from pipecalc_tools.office.meaning.vocabulary import Vocabulary
from pipecalc_tools.office.reading.names import either, fold, listed_names, means_none
from pipecalc_tools.office.reading.quantities import read_quantity
from pipecalc_tools.office.reading.sizes import Size
from pipecalc_tools.office.reading.tallies import Item, code_of, read_items
from pipecalc_tools.office.reading.words import NO_LOAD
from pipecalc_tools.office.sheets.cells import as_code, round_off
from pipecalc_tools.office.sheets.row import Row

_LONGEST_TALLY, _LONGEST_CODE = 500, 20
_MOST_HELPED = 100  # problems, past which no more suggestions are looked for
_WALL_SLACK = 0.31  # mm: what makers of one material differ by
_AMOUNT = r"(?i)\(?\b(\d+(?:[.,]\d+)?) ?(l/s|l/min|l/[hu]|lpm|m[3³]/[hu]|te\b|se\b)\)?"
_BY_THE_OUTSIDE = (16, 20, 25, 32)  # as plastic pipes are ordered


class Lookup:
    """In a sheet with pipecalc's own headings, what the tables lack is kept as it is: the job
    then opens, and says so.
    """

    def __init__(
        self, firmware: Firmware, notes: list[str], reader: Dialogue | None = None
    ) -> None:
        self.reader = reader or Dialogue(notes)
        self._vocabulary, self._notes = Vocabulary(firmware, self.reader.terms.words), notes
        self._declare("water")
        self._job_pipe: str | None = None  # as it was written
        self._known: dict[tuple[Any, ...], Any] = {}
        self._said: set[str] = set()
        self._file = JobFile({}, [], [], {}, self.reader)

    def _declare(self, kind: str) -> None:
        """Each kind of job has its own choice of pipes."""
        self._job, self._section = (
            Form(declared, self._vocabulary).fields
            for declared in self._vocabulary.firmware.ask("job", action="fields", kind=kind)
        )

    def suggestion(self, setting: str, text: Any) -> str:
        return self._job[setting].choices.suggestion(str(text))

    def settings(self, job: JobFile, overrides: dict[str, Any]) -> dict[str, Any]:
        settings = job.settings | overrides
        self._job_pipe, self._file = settings.get("pipe"), job
        if job.kind != "water":
            self._declare("heating")
        for name, value in settings.items():
            if not isinstance(value, str) or (name, value) == ("kind", "rooms"):
                continue
            if name in overrides:
                settings[name] = self._option(self._job[name], printable(value))
            elif name in job.setting_rows:
                row, column = job.setting_rows[name], JOB_COLUMNS[name].name
                settings[name] = self._choice(self._job[name], value, row, column)
        return settings

    def _option(self, field: Field, text: str) -> str | None:
        try:
            value, unknown = field.read(text)
        except ValueError as problem:
            raise UserError(f"--{field.name}: {problem}") from None
        if unknown:
            known = listed_names({code: field.label(code) for code in field.choices.codes})
            problem_text = say("--{name} must be one of {known}", name=field.name, known=known)
            raise UserError(problem_text + field.choices.suggestion(text))
        return value

    def section(self, given: dict[str, Any], row: Row | None, pipe: str | None) -> dict[str, Any]:
        """`pipe` is the job's. Without a row, the section is in the tables' terms already."""
        section = {name: value for name, value in given.items() if value is not None}
        section.setdefault("name", "?")  # that it is missing has been reported
        if row and "fixtures" in section:
            loads = self._once(self._loads, row, section.pop("fixtures"))
            for name, value in loads.items():
                before = section.get(name, 0)
                added = hypot(before, value) if name == "tap" else before and before + value
                section[name] = added or value
        if row and (valve := section.get("valve_type")):
            section["valve_type"] = self._choice(self._job["valve"], valve, row, "valve_type")
        if row and ("pipe" in section or "size" in section):
            written = section.pop("pipe", None), section.pop("size", None)
            section |= self._once(self._pipe, row, *written, pipe or self._job["pipe"].default)
        return section

    def _once(self, read: Any, row: Row, *written: Any) -> dict[str, Any]:
        """Cells repeat. One with a problem is read each time, so that every row is named."""
        if (found := self._known.get(written)) is None:
            problems = len(self.reader.problems)
            found = {name: value for name, value in read(row, *written).items() if value}
            if len(self.reader.problems) == problems:
                self._known[written] = found
        return dict(found)

    def _doubt(self, row: Row, code: str, column: str, text: str) -> None:
        if text not in self._said:
            self._said.add(text)
            cells = self._file.cells(row, column)
            self._notes.append(finding(code, row.doubt(code, column, text), cells))

    def _choice(self, field: Field, text: str, row: Row, column: str) -> str | None:
        if field.name == "pipe" and not field.is_blank(text):
            return self._code(field, text, row, column)
        try:
            value, unknown = field.read(text)
        except ValueError as problem:
            self.reader.problems.append(row.error(column, str(problem)))
            return None
        return value.lower() if value and unknown else value

    def _code(self, field: Field, name: str, row: Row, column: str) -> str | None:
        """Of a pipe or fixture, asked for if need be."""
        reader, kinds, label = self.reader, field.choices, self.reader.terms.label
        if reader.terms.is_left_out(name):
            return None
        codes = kinds.matches(name) if kinds.is_literal(name) or not self._is_kept(name) else []
        if len(codes) == 1:
            if not kinds.is_literal(name) and name != codes[0]:
                reader.take(field.name, name, label(codes[0]))
            return codes[0]
        if not codes and len(reader.problems) > _MOST_HELPED and not reader.is_literal:
            problem = say("'{name}' is not in the tables", name=name)
            reader.problems.append(row.error(column, problem))
            return None
        mentioned = [
            c for each in kinds.phrases.mentioned(kinds.spelled_out(name)) for c in each.codes
        ]
        near = list(kinds.nearest(name))
        likely = list(dict.fromkeys(codes or [*near, *mentioned]))
        others = [code for code in kinds.codes if not code.endswith(".hot")]
        others += [REELS] if field.name == "fixtures" else []
        options = [Option(name, code, label(code)) for code in dict.fromkeys((*likely, *others))]
        options = [each for each in options if each.name != NO_LOAD]
        options.append(leave_out(name))
        if codes:
            text = say("'{text}' can be {codes}", text=name, codes=either(map(label, codes)))
        else:
            text = say("'{name}' is not in the tables", name=name) + kinds.suggestion(name)
        kept = reader.is_literal and not codes and (field.name != "pipe" or _is_code(name))
        # A word within a name may come first in a list, but is no answer to suggest.
        hint = "" if codes or near else as_hint(name, ())
        cells, code = self._file.cells(row, column), "missing" if kept else PROBLEM
        query = Query(code, text, cells, column, 0, options, len(codes or near), hint=hint)
        if answer := reader.ask(query, row):
            reader.take(field.name, name, answer.label)
            return answer.name if answer.name != NO_LOAD else None
        if (
            not kept or reader.is_drafting or (near and text not in self._said)
        ):  # else the result says it is missing
            self._said.add(text)
            reader.report(query, row)
        return name.lower() if kept else None

    def _is_kept(self, name: str) -> bool:
        """What pipecalc wrote is a code, perhaps of other tables, and is never replaced."""
        return (
            self.reader.is_exported
            and _is_code(name)
            and fold(name) not in self.reader.terms.words.given
        )

    def _loads(self, row: Row, text: str) -> dict[str, Any]:
        field = self._section["fixtures"]
        parts, amounts, taps = [], Counter[str](), []
        try:
            for item in read_items(text, field.choices):
                count = item.number
                if amount := self._own_amount(item, row):
                    taps += [amount[1] * count**0.5] if amount[0] == "tap" else []
                    amounts[amount[0]] += amount[1] * count  # type: ignore[assignment]
                    continue
                if not field.choices.is_literal(item.name):
                    item = replace(item, name=" ".join(re.sub(_AMOUNT, " ", item.name).split()))
                code_of(item, next(iter(field.choices.matches(item.name)), None))
                self._doubt_the_inch(item, row)
                code = self._code(field, item.name, row, "fixtures")
                if code == REELS:
                    amounts[REELS] += count  # type: ignore[assignment]
                elif code and "+" in code:
                    parts += [
                        each.times(item.count).as_text() for each in read_items(code, field.choices)
                    ]
                elif code and code != NO_LOAD:
                    parts.append(item.as_text(code))
            if len("+".join(parts)) > _LONGEST_TALLY:
                words = {"text": text, "most": _LONGEST_TALLY}
                raise ValueError(
                    say("'{text}' is longer than the {most} characters that fit", **words)
                )
        except ValueError as problem:
            self.reader.problems.append(row.error("fixtures", str(problem)))
            return {}
        return {**amounts, "tap": round_off(hypot(*taps)), "fixtures": "+".join(parts)}

    def _own_amount(self, item: Item, row: Row) -> tuple[str, float] | None:
        """The field and value of "kraan 0,3 l/s" or "4 TE". A known fixture keeps the tables'."""
        whole = f"{item.count} {item.name}" if fold(item.name) in ("te", "se") else item.name
        found, kinds = re.search(_AMOUNT, whole), self._section["fixtures"].choices
        if not found or kinds.is_literal(item.name):
            return None
        if whole != item.name:
            return fold(item.name), 1
        written = f"{found[1]} {found[2]}"
        if len(kinds.matches(re.sub(_AMOUNT, " ", whole).strip())) == 1:
            text = say(
                "in '{text}' the tables' load is used, not {value}", text=whole, value=written
            )
            self._doubt(row, "implausible", "fixtures", text)
            return None
        name = found[2].lower() if found[2].lower() in ("te", "se") else "tap"
        if name == "tap" and re.search("(?i)contin|constant|beregen|sproei|irrigat", whole):
            name = "continuous"
        number, unit = read_quantity(written, SECTION_COLUMNS[name].units, None)
        self.reader.take("fixtures", whole, f"{SECTION_COLUMNS[name].name} {written}")
        return name, unit.to_base(number) if unit else number

    def _doubt_the_inch(self, item: Item, row: Row) -> None:
        if re.fullmatch(r"(?i)(slangkraan|hose tap) 1", item.name):
            text = say("'{text}' is read as a tap of 1 inch; for one tap, write 1x", text=item.name)
            self._doubt(row, "implausible", "fixtures", text)

    def _pipe(self, row: Row, text: str | None, size: Any, usual: str) -> dict[str, Any]:
        field, reader = self._section["pipe"], self.reader
        own = self._choice(field, text, row, "pipe") if text else None
        is_unknown = text and not (own or field.is_blank(text) or reader.terms.is_left_out(text))
        if not isinstance(size, Size) or is_unknown:
            return {"pipe": own, "size": None if isinstance(size, Size) else size}
        pipe, word = own or usual, text if own else self._job_pipe
        kind = field.choices.meaning(word) if word and not reader.is_exported else None
        if kind and not kind.open:
            pipe = self._vocabulary.of_its_kind(kind.codes, size)
        column = SECTION_COLUMNS["size"].name
        try:
            number, remark = self._vocabulary.size(pipe, size, _WALL_SLACK)
        except Refused as refusal:
            if size.system in ("", "mm") and size.wall is None:
                return {"pipe": own, "size": size.number}
            hint = "" if word else say("; name the pipe in a column, or with --pipe")
            reader.problems.append(row.error(column, f"{refusal}{hint}"))
            return {}
        if remark:
            self._doubt(row, "nominal_size", column, remark)
        _number, wall, label = self._vocabulary.in_table(pipe, size)
        if pipe != (own or usual):
            written = f"{size.number:g}" + f"×{size.wall or 0:g}" * bool(size.wall)
            reader.take(
                "pipe",
                f"{reader.terms.label(own or usual)} {written}",
                f"{reader.terms.label(pipe)} {label}",
            )
            return {"pipe": pipe, "size": number}
        if not wall and number in _BY_THE_OUTSIDE and not reader.is_literal:
            text = say(
                "{label} goes by its bore, not by its outside", label=reader.terms.label(pipe)
            )
            self._doubt(row, "nominal_size", column, text)
        return {"pipe": own, "size": number}


def _is_code(name: str) -> bool:
    with suppress(ValueError):
        return len(as_code(name)) <= _LONGEST_CODE and not means_none(name)
    return False
