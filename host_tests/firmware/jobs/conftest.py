import pytest

from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from rigs.files import TESTS
from rigs.trees import sized

CASES = TESTS / "data/jobs"


@pytest.fixture
def size(firmware, tmp_path):
    return lambda sections, **settings: sized(firmware, tmp_path / "job.csv", sections, **settings)


@pytest.fixture
def case(firmware):
    def run(name, **settings):
        job = read_job(CASES / f"{name}.csv", [])
        return service.size(firmware, service.encode(firmware, job, settings))

    return run
