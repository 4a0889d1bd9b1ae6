"""How a draft draws attention to a cell: with a colour, a comment or a link."""

from collections.abc import Sequence
from typing import Any

from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink

from pipecalc_tools.common.speech import brief, say
from pipecalc_tools.common.text import printable
from pipecalc_tools.office.sheets.row import first_few
from pipecalc_tools.office.sheets.tab import Cell

MISSING = PatternFill("solid", fgColor="F8B4AB")
DOUBTED = PatternFill("solid", fgColor="FFE68C")
ASSUMED = PatternFill("solid", fgColor="DDF0D5")
UNUSED = PatternFill("solid", fgColor="E4E4E4")
BOLD = Font("Calibri", 11, bold=True)
_LINK = Font("Calibri", 11, color="0B4FA8", underline="single")
_COMMENT_WIDTH, _LINE_HEIGHT, _LINE_LENGTH = 340, 19, 44  # pixels, pixels and characters


def put_text(cell: Any, text: str) -> None:
    """It is no formula now, and does not become one when he edits it."""
    cell.value = printable(text)
    cell.data_type, cell.quotePrefix = "s", text.startswith(("=", "+", "-", "@"))


def mark(cell: Any, fill: PatternFill, lines: Sequence[str]) -> None:
    height = _LINE_HEIGHT * (1 + sum(1 + len(line) // _LINE_LENGTH for line in lines))
    cell.fill = fill
    cell.comment = Comment(printable("\n".join(lines)), "pipecalc", height, _COMMENT_WIDTH)


def link(cell: Any, target: Any) -> None:
    place = f"{quote_sheetname(target.parent.title)}!{target.coordinate}"
    cell.hyperlink, cell.font = Hyperlink(cell.coordinate, location=place), _LINK


def addresses(cells: Sequence[Cell]) -> str:
    return first_few([cell.address for cell in cells])


def what_it_had(cells: Sequence[Cell]) -> str:
    each = [say("'{text}' in {cell}", text=cell.text, cell=cell.address) for cell in cells]
    if not each:
        return say("Your sheet has no value.")
    return say("Your sheet has {cells}.", cells=first_few(each))


def texts(cells: Sequence[Cell]) -> str:
    return first_few([brief(cell.text) for cell in cells])
