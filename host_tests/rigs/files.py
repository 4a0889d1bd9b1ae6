"""The printed figures, and small edits to files."""

import csv
from pathlib import Path

TESTS = Path(__file__).parents[1]
PROJECT = TESTS.parent
JOB_EXAMPLE = TESTS / "data/job_example.csv"


def printed(name):
    """The rows of a file in data/, as text: the number of printed digits matters."""
    with (TESTS / "data" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def edit(path, old, new):
    text = path.read_text(encoding="utf-8-sig")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")
