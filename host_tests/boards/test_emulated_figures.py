"""The printed tables in float32, which only the emulated Pico has. Needs PIPECALC_UF2."""

import json
import struct

import pytest

from pipecalc_tools.development.bench import pico as emulator
from pipecalc_tools.device.compile.firmware import compiled_files
from pipecalc_tools.device.compile.sources import Source
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from reference import duct, sewer
from rigs import printed
from rigs.chance import Chance
from rigs.files import JOB_EXAMPLE, TESTS

pytestmark = pytest.mark.skipif(not emulator.image(), reason=emulator.NO_IMAGE)


@pytest.fixture(scope="module")
def pico(pack):
    probe = Source("probe.py", (TESTS / "on_device/probe.py").read_text(encoding="utf-8"))
    files = {
        f"a/{name}": content for name, content in compiled_files("pico", "armv6m", [probe]).items()
    }
    with Firmware(pack) as firmware:
        files |= {
            "a/tables.pack": pack,
            "job": service.encode(firmware, read_job(JOB_EXAMPLE, []), {}),
        }
    running = emulator.Pico(emulator.image(), files)
    running.interrupt()
    running.execute("import sys\nsys.path.insert(0, 'a')\nfrom pipecalc import remote")
    running.execute("list(remote.calculate('a', []))\nimport probe")  # opens texts and tables first
    return running


def each(pico, function, cases, at_once=100):
    rows = [list(case.values()) if isinstance(case, dict) else case for case in cases]
    batches = (rows[start : start + at_once] for start in range(0, len(rows), at_once))
    return [
        answer
        for batch in batches
        for answer in json.loads(
            pico.execute(f"probe.each(probe.{function}, {json.dumps(batch)!r})")
        )
    ]


def calculate(pico, name, cases):
    return each(pico, "calculator", [[name, case] for case in cases], at_once=10)


def test_printed_gradients(pico):
    printed.check_gradients(each(pico, "gradient", printed.gradient_cases()))


def test_printed_sewers(pico):
    printed.check_sewers(each(pico, "full_sewer", printed.sewer_cases()))
    printed.check_part_full(lambda cases: calculate(pico, "sewer", cases))


def test_the_worked_installation(pico):
    printed.check_job_example(each(pico, "sized_job", [["job"]])[0])


def test_thumb_code_gives_the_bits_of_the_laptop(pico, firmware):
    chance = Chance(13)
    # Multiples of 1/64 are the same number in float32 and float64, and as text.
    cases = [
        {
            "flow": chance.randrange(1, 640) / 64,
            "bore": chance.randrange(8, 90),
            "method": chance.choice(["wb", "exact"]),
        }
        for _ in range(60)
    ]
    expected = [firmware.calc("loss", **case)["gradient"] for case in cases]
    assert [
        struct.unpack("f", bytes(bits))[0] for bits in each(pico, "gradient_bits", cases)
    ] == expected


def test_shallow_fills_do_not_cancel(pico):
    pipe = {"bore": 300, "slope": 5, "roughness": 0.5}
    fills = [0.001, 0.002, 0.005, 0.0154, 0.0157, 0.03, 0.1]
    flows = [float(sewer.full_flow(**pipe) * sewer.part_full(fill)[0]) for fill in fills]
    forwards = calculate(pico, "sewer", [pipe | {"fill": fill} for fill in fills])
    backwards = calculate(pico, "sewer", [pipe | {"flow": flow} for flow in flows])
    assert [answer["flow"] for answer in forwards] == pytest.approx(flows, rel=2e-5)
    assert [answer["fill"] for answer in backwards] == pytest.approx(fills, rel=2e-5)


@pytest.mark.parametrize("known", ["inlet", "outlet"])
def test_small_gas_losses_do_not_cancel(pico, known):
    gas = {
        "bore": 200,
        "roughness": 0.05,
        "density": 9.5,
        "viscosity": 1.9,
        "pressure": 800,
        "known": known,
    }
    cases = [
        gas | {"velocity": v, "length": length} for v in (0.01, 0.3, 8) for length in (0.1, 3000)
    ]
    losses = [answer["loss"] for answer in calculate(pico, "fluid", cases)]
    assert losses == pytest.approx([duct.loss(**case)["loss"] for case in cases], rel=2e-5)
    assert min(losses) / 800 < 1e-10
