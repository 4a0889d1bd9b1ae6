"""The integer kernel: its accuracy, its bits, and the proof that it stays inside 32 of them."""

import ast
import struct

import numpy as np
import pytest

from pipecalc_tools.device.runtime.firmware import Firmware, stage
from reference import friction
from rigs import micropython
from rigs.chance import Chance
from rigs.intervals import Unproven
from rigs.kernel import SOURCE, prove


def sweep(count):
    chance = Chance(21)
    for _ in range(count):
        bore, temp = chance.between(4, 2000), chance.uniform(1, 95)
        roughest = min(5, 0.05 * bore)
        roughness = chance.choice(
            [0, roughest, *(chance.between(low, roughest) for low in (1e-5, 0.01, 0.01))]
        )
        viscosity = friction.water(temp)[0]
        reynolds = chance.choice([chance.between(1, 1e8), chance.between(500, 1e6), 1e8])
        flow = float(reynolds * viscosity / 1000 / bore * friction.area(bore))
        method = chance.choice(["wb", "exact"])
        if 1e-6 <= flow <= 1e6:
            yield {
                "flow": flow,
                "bore": bore,
                "roughness": roughness,
                "temp": temp,
                "method": method,
            }


def test_within_5e_6_of_float64_over_the_whole_range(firmware):
    worst = 0
    for case in sweep(4000):
        answer = firmware.calc("loss", **case)
        fluid = friction.water(case["temp"])
        expected = friction.pipe(
            case["flow"], case["bore"], case["roughness"], *fluid, case["method"]
        )
        errors = {name: abs(answer[name] / value - 1) for name, value in expected.items()}
        assert max(errors.values()) <= 5e-6, (case, errors)
        worst = max(worst, errors["gradient"])
    print(f"worst gradient: {worst:.1e}")


@micropython.needs_viper
def test_viper_on_64_bits_and_bytecode_on_32_give_the_same_bits(pack):
    with Firmware(pack, runtime="unix") as viper, Firmware(pack, runtime="wasi") as bytecode:
        for case in sweep(400):
            answers = [each.calc("loss", **case) for each in (viper, bytecode)]
            for name in ("gradient", "velocity", "reynolds", "friction"):
                assert struct.pack("f", answers[0][name]) == struct.pack("f", answers[1][name])


@micropython.needs_viper
def test_runs_with_the_heap_locked(pack, tmp_path):
    stage(tmp_path, pack, "unix")
    script = """
import micropython
from pipecalc.hydraulics import friction, kernel
bores = friction.searchable([10, 13, 19.8, 25.6])
friction.Conduit(0.02, 1.297, 999.6, "exact").first_fit(0.371, bores, 2, 100)
def locked():
    micropython.heap_lock()
    kernel.solve(kernel.WORK, 1)
    found = kernel.search(kernel.WORK, bores, 4)
    micropython.heap_unlock()
    return found
print(locked())
"""
    assert micropython.run(script, "unix", code=tmp_path) == 2


def test_tables_follow_their_functions(on_device):
    work = np.array(on_device[0]) / 2**23
    assert work[19:532] == pytest.approx(np.log2(1 + np.arange(513) / 512), abs=5e-7)
    assert work[532:] == pytest.approx(2 ** (np.arange(257) / 256), rel=7e-7)


def test_no_value_leaves_32_bits_and_no_index_its_table(on_device):
    prover = prove(SOURCE, *on_device)
    viper = [node for node in ast.parse(SOURCE).body if getattr(node, "decorator_list", None)]
    statements = [n for function in viper for top in function.body[1:] for n in ast.walk(top)]
    assert prover.statements_reached == {n.lineno for n in statements if isinstance(n, ast.stmt)}


@pytest.mark.parametrize(
    ("right", "wrong", "problem"),
    [
        ("(bits & 32767) + 16384", "(bits & 65535) + 16384", "reaches"),
        ("((bits >> 14) & 511)", "((bits >> 14) & 1023)", "leaves its table"),
        ("gap = -1 - gap", "gap = 0 - gap", "leaves its table"),
        ("gap > -24 * _ONE", "gap > -40 * _ONE", "shifts by"),
        ("velocity + _BIAS", "velocity", "stores"),
        ("index < count", "index <= count", "outside the bores"),
    ],
)
def test_the_proof_fails_on_a_faulty_kernel(on_device, right, wrong, problem):
    assert right in SOURCE
    with pytest.raises(Unproven, match=problem):
        prove(SOURCE.replace(right, wrong), *on_device)
