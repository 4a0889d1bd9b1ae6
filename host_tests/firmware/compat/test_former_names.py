"""Programs written against earlier releases of the firmware keep working."""

import json

import numpy as np
import pytest

from pipecalc_tools.development.bench.samples import job
from pipecalc_tools.device.compile.firmware import line_origins
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.device.runtime.firmware import Firmware, stage
from pipecalc_tools.office.jobs import service
from reference import friction, sizing
from rigs import micropython
from rigs.chance import Chance
from rigs.files import TESTS
from rigs.release import released_file
from rigs.results import close, kpa


@pytest.mark.parametrize("release", ["1.1.0", "1.2.0"])
def test_every_public_name_of_a_release_can_still_be_imported(run_in_app, release):
    """data/ has the firmware's names, by module. They must never be regenerated."""
    names = json.loads((TESTS / f"data/names_{release}.json").read_text(encoding="utf-8"))
    assert not run_in_app(f"""
import sys
for module, names in {names!r}.items():
    __import__(module)
    seen += [(module, name) for name in names.split() if not hasattr(sys.modules[module], name)]
""")


def test_no_board_gets_what_is_kept_for_them():
    files = {place for lines in line_origins().values() for place in lines.values()}
    assert len(files) > 1000 and not [place for place in files if "compat/" in place]


@pytest.mark.parametrize("name", ["25, with everything, lean", "25, heating", "25, circulation"])
def test_the_laptops_script_of_release_1_2_gives_todays_results(pack, name):
    """It reads a plan's columns, which the sizing of that release has to work out again."""
    script = released_file("91cd21e", "tools/pipecalc_tools/device/on_device/job_results.py")
    with Firmware(pack) as today, Firmware(pack) as then:
        (then.code / "job_results.py").write_bytes(script)
        expected, result = (service.size(firmware, job(name)) for firmware in (today, then))
    for key in ("litres", "standard_litres"):
        assert result.pop(key) == close(expected.pop(key))
    for then, today in zip(result.pop("sections"), expected["sections"], strict=True):
        assert {key: today[key] for key in then if key in today} == {
            key: then[key] for key in then if key != "setting"
        }
    assert (result.pop("network") or {}).items() <= (expected["network"] or {}).items()
    assert result == {key: expected[key] for key in result}  # today's have more


def test_the_names_of_release_1_0_still_size_a_tree(pack, tmp_path):
    stage(tmp_path, pack, launch.default_runtime())
    script = """
import json
from pipecalc import language
from pipecalc.storage import job, tables
language.select(FOLDERS["code"], "en")
tables.load(FOLDERS["code"])
from pipecalc.calcs.shared.plan import Plan, known
from pipecalc.hydraulics.friction import Conduit, searchable
from pipecalc.hydraulics.installation import Loads, Sizing, Stock, Tree, zeros
bores = [10, 13, 19.8]
stock = Stock(Conduit(0.02, 1.297, 999.6, "wb"), bores, searchable(bores), False, 1.2, 2)
loads = Loads(*[zeros(3) for _ in range(5)])
loads.te[2] = 20
tree = Tree(bytes([0, 0, 1]), [stock] * 3, [0, 5, 7], [0, 0, 2], [0] * 3)
sizing = Sizing(tree, loads, 300, (0.25, 0))
plan = Plan(job.load(FOLDERS["old"] + "/1.job"))
margin = known(plan.sizing.margin), plan.verdict()["margin"]
print(json.dumps([list(sizing.choices), sizing.pressures[2], sizing.governing, margin]))
"""
    choices, pressure, governing, margins = micropython.run(
        script, code=tmp_path, old=TESTS / "data/format_1/jobs"
    )
    gradient = friction.pipe(sizing.design_flow(20)[0], 19.8, 0.02, *friction.water(10))["gradient"]
    assert (choices, pressure, governing) == ([0, 2, 2], kpa(300 - 19.62 - gradient * 14.4), 2)
    assert margins == pytest.approx([97.4, 97.4], abs=0.05)


@pytest.mark.parametrize("runtime", launch.installed())
def test_columns_of_singles_agree_with_numpy(pack, tmp_path, runtime):
    chance = Chance(31)
    left, right = (
        np.array([0, 0, 1, *(chance.between(1e-7, 1e7) for _ in range(600))], dtype=np.float32)
        for _side in range(2)
    )
    stage(tmp_path, pack, runtime)
    (tmp_path / "numbers.json").write_text(json.dumps([left.tolist(), right.tolist()]))
    script = """
import json
from array import array
from pipecalc.jobs.columns import of, plus, reciprocal, root, times
left, right = json.load(open(FOLDERS["code"] + "/numbers.json"))
done = plus(of(left), of(right)), times(of(left), of(right)), root(of(left)), root(of(left), 2)
print(json.dumps([list(array("f", bytes(column))) for column in done + (reciprocal(of(left)),)]))
"""
    sums, products, roots, fourths, reciprocals = micropython.run(script, runtime, code=tmp_path)
    left, right = left.astype(float), right.astype(float)
    assert sums == pytest.approx(left + right, rel=7e-8, abs=0)
    assert products == pytest.approx(left * right, rel=7e-8, abs=0)
    assert roots == pytest.approx(left**0.5, rel=1e-6, abs=0)
    assert fourths == pytest.approx(left**0.25, rel=1e-6, abs=0)
    assert reciprocals == pytest.approx([0, 0, *1 / left[2:]], rel=1e-6, abs=0)
