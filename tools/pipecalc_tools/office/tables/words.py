"""The user's own words table. It lies over the shipped one, and stays on the laptop."""

import os
from collections.abc import Iterator
from pathlib import Path

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.reading.words import Entry, Words, codes_in, shipped_entries

NAME = "words"
SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".ods", ".xls")


def own_folder() -> Path:
    """Where answers are remembered, unless --tables names a folder."""
    if chosen := os.environ.get("PIPECALC_WORDS"):
        return Path(chosen)
    from platformdirs import user_data_path

    return user_data_path("pipecalc", appauthor=False)


def _files(folder: Path) -> list[Path]:
    """The CSV file last, since answers are added to that."""
    found = folder.iterdir() if folder.is_dir() else ()
    own = (path for path in found if path.stem.lower() == NAME and path.suffix.lower() in SUFFIXES)
    return sorted(own, key=lambda path: path.suffix.lower() == ".csv")


def load_words(tables: Path | None, notes: list[str]) -> Words:
    """The files are read once a word is looked up."""

    def entries() -> Iterator[Entry]:
        for folder in filter(None, (own_folder(), tables)):
            for path in _files(folder):
                yield from _read(path, notes)

    return Words(entries())


def _read(path: Path, notes: list[str], known: set[str] | None = None) -> list[Entry]:
    from pipecalc_tools.office.sheets.cells import Column
    from pipecalc_tools.office.sheets.reader import read_sheet
    from pipecalc_tools.office.sheets.row import raise_all
    from pipecalc_tools.office.sheets.writer import unguard

    columns = (
        Column("word", "text", words=("words", "woord", "woorden")),
        Column("means", "text", words=("meaning", "betekent", "betekenis")),
    )
    rows = read_sheet(path, columns, notes)
    raise_all(
        [
            row.error("means", say("'{name}' is no column, fixture or pipe", name=code))
            for row in rows
            for code in codes_in(row["means"].lower().replace(".hot", ""))
            if known is not None and code not in known
        ]
    )
    return [(unguard(row["word"]), row["means"].lower()) for row in rows]


def check_words(folder: Path, codes: set[str], notes: list[str]) -> None:
    """`codes` are the meanings that there are, beside those of the shipped words."""
    known = codes | {code for _words, means in shipped_entries() for code in codes_in(means)}
    for path in _files(folder):
        _read(path, notes, known)


def remember(folder: Path, word: str, means: str) -> Path:
    """As a last row, in the file's own encoding, separator and order of columns."""
    import csv
    import io

    from pipecalc_tools.office.sheets.grid import grids
    from pipecalc_tools.office.sheets.text import HEAD, decode_text
    from pipecalc_tools.office.sheets.writer import guard

    path = next((p for p in _files(folder) if p.suffix.lower() == ".csv"), folder / f"{NAME}.csv")
    text, separator, header = "word,means,format\r\n", ",", ["word", "means", "format"]
    if path.exists():
        text = decode_text(path, path.read_bytes()).rstrip("\r\n") + "\r\n"
        separator, header = next(
            (grid.separator, row)
            for grid in grids(path)
            for cells in grid.rows[:HEAD]
            if {"word", "words", "woord", "woorden"}
            & set(row := [c.strip().lower() for c in cells])
        )
    # A comma would make two words of it, and does not count in a comparison.
    cells = {"wo": guard(word.replace(", ", " ")), "me": means, "be": means, "fo": "1"}
    row_text = io.StringIO()
    csv.writer(row_text, delimiter=separator).writerow(cells.get(name[:2], "") for name in header)
    folder.mkdir(parents=True, exist_ok=True)
    aside = path.with_name(f".{path.name}.{os.getpid()}")
    aside.write_bytes((text + row_text.getvalue()).encode("utf-8-sig"))
    aside.replace(path)
    return path
