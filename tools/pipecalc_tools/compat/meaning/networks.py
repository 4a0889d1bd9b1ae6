"""Whether a sheet is of heating, and which of its columns count only where water circulates."""

from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning.job_layout import JobLayout
from pipecalc_tools.compat.meaning.margins import Margins, Statement
from pipecalc_tools.compat.meaning.reader import Reader
from pipecalc_tools.compat.meaning.roles import TAP_LOADS, role_label
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.headings import in_role
from pipecalc_tools.office.sheets.cells import as_text
from pipecalc_tools.office.sheets.layout import cell_at, is_filled

_OF_HEATING = ("power", "flow_temp", "return_temp", "valve", "max_gradient")
_OF_CIRCULATION = ("heat_loss", "insulation")
_OF_BOTH = ("pump", "plant", "least_valve")
_IN_HEATING = {"booster": "pump", "heat_loss": "power"}  # Pomp and Warmteverlies


def settle_kind(layout: JobLayout, margins: Margins, reader: Reader) -> None:
    """A sheet that does not say so is of heating if it has powers and no taps."""

    def cells(*roles: str) -> list[str]:
        indexes = [index for role in roles for index in layout.index(role)]
        found = (cell_at(row, index) for row in layout.body.values() for index in indexes)
        return [as_text(cell) for cell in found if is_filled(cell)]

    said = cells("kind") + [each.value for each in margins.stated.get(ROLES["kind"].name, ())]
    kinds = {code for text in said for code in reader.kinds.matches(text)}
    by_its_loads = not said and cells("power") and not cells(*set(TAP_LOADS) - {"count"})
    reader.is_heating = "heating" in kinds or bool(by_its_loads)
    if by_its_loads:
        reader.remarks.append(say("It has powers and no taps, so it is a job of heating."))
    for role, instead in _IN_HEATING.items() if reader.is_heating else ():
        for index in layout.index(role) if not layout.index(instead) else ():
            if not (heading := layout.used[index]).exact:
                layout.use(index, in_role(instead, heading.shown))
                reader.taken.setdefault("columns", {})[heading.shown] = role_label(instead)
    idle: tuple[str, ...] = _OF_CIRCULATION
    if not reader.is_heating:
        idle = _OF_HEATING + (() if cells("circulates") else _OF_CIRCULATION + _OF_BOTH)
    _leave_out(idle + ("kind",) * (not kinds), layout, margins, reader)


def _leave_out(roles: tuple[str, ...], layout: JobLayout, margins: Margins, reader: Reader) -> None:
    """What only an everyday word suggests. Under its own name, the firmware judges a column."""
    for role in roles:
        for index in layout.index(role):
            heading = layout.used[index]
            if not (heading.exact or getattr(heading, "is_given", False) or role == "kind"):
                del layout.used[index]
                reader.taken.get("columns", {}).pop(heading.shown, None)
        statements: list[Statement] = margins.stated.pop(ROLES[role].name, [])
        for value, number in statements if role != "kind" else ():
            margins.pass_over(number, str(value))
