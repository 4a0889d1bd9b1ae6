"""Sheets of what pipecalc does not compute: gas, and heating other than with two pipes."""

import re
from collections.abc import Sequence

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import NOT_COMPUTED, Findings, Query, Sheet
from pipecalc_tools.office.meaning._roles import TAPS
from pipecalc_tools.office.sheets.tab import Cell


def not_computed(sheet: Sheet, cells: Sequence[Cell]) -> Findings:
    """`cells` are all that the workbook has. One that denies it, or is left out, does not count."""
    if sheet.is_exported:
        return
    terms, reasons = sheet.terms, {}
    if not sheet.has(*TAPS[:4]) or sheet.kind != "water":
        reasons["gas"] = say(
            "'{text}' makes this a sheet of gas pipes, which a job cannot size; "
            "pipecalc calc gas sizes one pipe at a time",
            text="{text}",
        )
    if sheet.kind != "water":
        reasons["one_pipe"] = say(
            "'{text}' makes this a one-pipe system; only two-pipe heating is computed",
            text="{text}",
        )
        reasons["reverse_return"] = say(
            "'{text}' makes this a reverse-return (Tichelmann) system; only two-pipe heating "
            "whose return runs beside its flow is computed",
            text="{text}",
        )
    nodes = set(sheet.cells("from", "to")) if reasons else set()
    for cell in cells if reasons else ():
        if not isinstance(cell.value, str) or len(cell.value) < 3:
            continue
        for word_class, reason in reasons.items():
            found = terms.words.pattern(word_class).search(cell.text)
            if word_class == "gas" and not (found and sheet.kind != "rooms"):
                is_a_node = cell in nodes and terms.says("gas_appliance", cell.text)
                is_alone = terms.is_only("gas_name", cell.text.rpartition(":")[2])
                found = (
                    re.match("", "")
                    if is_a_node or (is_alone and _is_the_medium(sheet, cell, cells))
                    else None
                )
            before = " ".join(cell.text[: found.start()].split()[-2:]) if found else ""
            if (
                found
                and not terms.says("negation", before)
                and not _is_answered(sheet, cell, cells)
            ):
                text = reason.replace("{text}", cell.text[:80])
                yield Query(NOT_COMPUTED, f"{cell.address}: {text}", (cell,))
                return


def _beside(cell: Cell, cells: Sequence[Cell], side: int) -> str:
    at = cells.index(cell) + side
    return cells[at].text if 0 <= at < len(cells) and cells[at][:2] == cell[:2] else ""


def _is_the_medium(sheet: Sheet, cell: Cell, cells: Sequence[Cell]) -> bool:
    """A boiler's fuel is no gas pipe."""
    label = cell.text.rpartition(":")[0] or _beside(cell, cells, -1)
    return not label or any(sheet.terms.says(role, label) for role in ("fluid", "kind", "gas_name"))


def _is_answered(sheet: Sheet, cell: Cell, cells: Sequence[Cell]) -> bool:
    """As "Eenpijps: nee" is."""
    after = cell.text.partition(":")[2] or _beside(cell, cells, 1)
    return sheet.terms.is_left_out(cell.address) or sheet.terms.is_only("negation", after)
