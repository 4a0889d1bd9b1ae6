"""The resolver: it takes or refuses what detectors propose, and accounts for every cell."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from pipecalc_tools.office.meaning._proposals import CHECK, Default, Proposal, Query, Quote, Sheet
from pipecalc_tools.office.meaning.columns import COLUMNS
from pipecalc_tools.office.reading.numbers import normalise_number
from pipecalc_tools.office.sheets.tab import Cell

# The values that a job holds. A cell that none of these rests on, and no proposal, is unused.
KEPT = {*(column.name for column in COLUMNS), "format", "job_floor_height_m", "remark"}


class Resolver:
    """The only thing that changes while a sheet is read. `sheet` is how far that has come."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.queries: list[Query] = []  # those that stay open
        self.columns: dict[str, str] = {}
        self.remarks: list[str] = []
        self.defaults: list[Default] = []
        self._became: dict[Cell, str] = {}
        self._quotes: dict[Quote, str] = {}

    def resolve(self, findings: Iterable[Proposal | Query]) -> None:
        """A query's option is taken if he has given that answer; else its first, in doubt."""
        for finding in list(findings):
            if isinstance(finding, Proposal):
                self._take(finding)
                continue
            readings = [option for option in finding.options if option.proposal]
            given = [each for each in readings if self.sheet.terms.has_answer(*each[:2])]
            for option in (given or readings)[:1]:
                self._take(option.proposal or Proposal())
            if not (given or self._is_needless(finding)):
                self.queries.append(finding)

    def _is_needless(self, query: Query) -> bool:
        """He has left its cell out, or a draft's check list has the same question open."""
        if query.code == "unused_row":
            return any(self.sheet.terms.is_left_out(cell.address) for cell in query.cells)
        if query.code == "device_place" and query.setting != CHECK:
            return any((each.code, each.setting) == (query.code, CHECK) for each in self.queries)
        return False

    def _take(self, proposal: Proposal) -> None:
        sheet = self.sheet
        if proposal.sections is not None:
            sheet = replace(sheet, sections=tuple(proposal.sections))
        if proposal.changes:
            sections = (proposal.changes.get(at, each) for at, each in enumerate(sheet.sections))
            sheet = replace(sheet, sections=tuple(sections))
        if proposal.settings:
            settings = {**sheet.settings, **{each.role: each for each in proposal.settings}}
            sheet = replace(sheet, settings=settings)
        self.sheet = sheet
        self._became |= dict.fromkeys(proposal.cells, proposal.becomes)
        self._quotes |= dict.fromkeys(proposal.quotes, proposal.becomes or "note")
        self.columns |= proposal.columns
        self.remarks += [text for text in proposal.remarks if text not in self.remarks]
        self.defaults += [each for each in proposal.defaults if each not in self.defaults]

    def became(self) -> dict[Cell, str]:
        """The cells that are used whole, each with what it became."""
        in_sections = {
            cell: name
            for section in self.sheet.sections
            for name, cells in section.sources.items()
            if name in KEPT
            for cell in cells
        }
        return self._became | in_sections

    def quoted(self) -> dict[Cell, tuple[str, str, Sequence[str]]]:
        """The cells that are read in part: what each became, its rest, and the things it gave."""
        rests = unquoted(self._quotes)
        found: dict[Cell, tuple[str, str, Sequence[str]]] = {}
        for quote, became in self._quotes.items():
            for cell in quote.cells:
                _became, rest, things = found.get(cell, ("", rests[cell], ()))
                rest = self.sheet.terms.without(rest, *filter(None, quote.word_classes))
                found[cell] = became, rest, (*things, *quote.things)
        return found


def unquoted(quotes: Iterable[Quote]) -> Mapping[Cell, str]:
    """What is left of the quoted cells. Each text is taken out once, from the first that has it."""
    rests: dict[Cell, str] = {}
    for quote in dict.fromkeys(quotes):
        for cell in quote.cells:
            rests.setdefault(cell, normalise_number(cell.text))
        for text in filter(None, map(normalise_number, quote.texts)):
            before, after = r"(?<![\d,.])" * text[0].isdigit(), r"(?![.,]?\d)" * text[-1].isdigit()
            for cell in quote.cells:
                rests[cell], count = re.subn(
                    before + re.escape(text) + after, " ", rests[cell], count=1, flags=re.IGNORECASE
                )
                if count:
                    break
    return rests
