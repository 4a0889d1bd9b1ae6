"""The sheets of an .ods or .xls workbook as grids."""

from pathlib import Path
from typing import BinaryIO

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets.grid import Grid


def other_grids(path: Path, file: BinaryIO) -> list[Grid]:
    # Only the first bytes tell them apart: an .xls from Excel has its theme inside as a zip.
    file.seek(0)
    is_zip = file.read(2) == b"PK"
    file.seek(0)
    try:
        if is_zip:
            from pipecalc_tools.office.sheets._ods import ods_grids

            return ods_grids(path, file)
        from pipecalc_tools.office.sheets._xls import xls_grids

        return xls_grids(path, file)
    except (UserError, ImportError):
        raise
    except Exception as error:  # the parsers raise all kinds
        problem = say(
            "{path}: a damaged or protected workbook; save it as .xlsx or .csv", path=path
        )
        raise UserError(problem) from error
