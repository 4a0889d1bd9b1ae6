"""Jobs as each release wrote them, in data/format_N. Those files must never be written again."""

import csv
import json

import pytest

from rigs.files import TESTS

JOBS = sorted(TESTS.glob("data/format_*/*.job"))
each_job = pytest.mark.parametrize("job", JOBS, ids=lambda job: f"{job.parent.name}/{job.stem}")


def cells(sheet):
    rows = csv.DictReader(sheet.read_text(encoding="utf-8-sig").splitlines())
    return [{column: cell for column, cell in row.items() if cell} for row in rows]


@each_job
def test_a_job_gives_every_cell_of_the_sheet_that_its_release_wrote(cli, tmp_path, job):
    cli("job", "convert", job, "-o", tmp_path / "job.csv")
    assert cells(tmp_path / "job.csv") == cells(job.with_suffix(".csv"))


@each_job
def test_that_sheet_is_sized_like_the_job_and_stored_in_the_same_version(cli, tmp_path, job):
    sheet, again = job.with_suffix(".csv"), tmp_path / "again.job"
    cli("job", "convert", sheet, "-o", again)
    assert again.read_bytes()[:6] == job.read_bytes()[:6] == b"PCJB%c\0" % int(job.parent.name[-1])
    stored, read = (json.loads(cli("job", "size", each, "--json")) for each in (job, again))
    assert stored["sections"] == read["sections"]
