"""Workbooks as users make them."""

import openpyxl


def write_workbook(path, *, merged=(), hidden=(), **sheets):
    """A sheet is a list of rows, or rows by their number. `merged` is for the first."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for number, row in rows.items() if isinstance(rows, dict) else enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                sheet.cell(number, column, value)
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    book.save(path)
    return path


def column(job, name):
    return [section[name] for section in job["sections"][1:]]
