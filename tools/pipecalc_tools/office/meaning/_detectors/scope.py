"""Sheets of what pipecalc does not compute: gas, and heating other than with two pipes."""

from collections.abc import Sequence

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import NOT_COMPUTED, Findings, Query, Sheet
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.sheets.tab import Cell


def not_computed(sheet: Sheet, cells: Sequence[Cell]) -> Findings:
    """`cells` are all that the workbook has. One that denies it, or is left out, does not count."""
    if sheet.is_exported or (sheet.kind == "water" and sheet.has("fixtures", "te", "se", "reels")):
        return
    nodes = set(sheet.cells("from", "to"))
    for at, cell in enumerate(cells):
        if isinstance(cell.value, str) and len(cell.value) > 2:
            near = cells[max(at - 1, 0) : at + 2]
            label, value = (_beside(cell, near, side) for side in (-1, 1))
            reason = _reason(sheet, cell.text[:500], label, cell in nodes)
            is_denied = sheet.terms.is_only("negation", cell.text.partition(":")[2] or value)
            if reason and not (is_denied or sheet.terms.is_left_out(cell.address)):
                yield Query(NOT_COMPUTED, f"{cell.address}: {reason}", (cell,))
                return


def _beside(cell: Cell, near: Sequence[Cell], side: int) -> str:
    row = (each for each in near if each[:2] == cell[:2])
    return next((each.text for each in row if side * (each.column - cell.column) > 0), "")


def _reason(sheet: Sheet, text: str, label: str, is_a_node: bool) -> str:
    terms = sheet.terms

    def says(word_class: str) -> bool:
        found = terms.words.pattern(word_class).search(text)
        before = " ".join(text[: found.start()].split()[-2:]) if found else ""
        return bool(found) and not terms.says("negation", before)

    is_gas = says("gas") or (is_a_node and says("gas_appliance"))
    if sheet.kind != "rooms" and (is_gas or _is_the_medium(text, label, terms)):
        return say(
            "'{text}' makes this a sheet of gas pipes, which a job cannot size; "
            "pipecalc calc gas sizes one pipe at a time",
            text=text,
        )
    if sheet.kind != "water" and says("one_pipe"):
        return say(
            "'{text}' makes this a one-pipe system; only two-pipe heating is computed", text=text
        )
    if sheet.kind != "water" and says("reverse_return"):
        return say(
            "'{text}' makes this a reverse-return (Tichelmann) system; only two-pipe heating "
            "whose return runs beside its flow is computed",
            text=text,
        )
    return ""


def _is_the_medium(text: str, label: str, terms: Terms) -> bool:
    """The name of a gas, alone or as what the pipes hold. A boiler's fuel is not that."""
    own_label, _colon, name = text.rpartition(":")
    if not terms.is_only("gas_name", name):
        return False
    label = own_label or label
    return not label or any(terms.says(role, label) for role in ("fluid", "kind", "gas_name"))
