"""The integer code behind jobs: its arithmetic, and the proof that it stays inside 32 bits."""

import ast
import json
import struct

import numpy as np
import pytest

from pipecalc_tools.common.resources import FIRMWARE
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.device.runtime.firmware import stage
from rigs import micropython
from rigs.chance import Chance
from rigs.column_proof import ColumnProver, Words, body_of
from rigs.intervals import Unproven
from rigs.kernel import SOURCE as KERNEL
from rigs.kernel import prove

SOURCES = {
    name: (FIRMWARE / f"pipecalc/jobs/{name}.py").read_text(encoding="utf-8")
    for name in ("singles", "passes", "fronts")
}
ZERO = 2**28
ANY, SINGLE, FIXED, BIASED = (-(2**31), 2**31 - 1), (0, (251 << 23) - 1), (0, ZERO), (0, 2 * ZERO)
SIZES, SHIFT, ROOM = 200, (8, 19), 256


def bits(number):
    return struct.unpack("i", struct.pack("f", number))[0]


@pytest.fixture(scope="module")
def kernel(on_device):
    """Its tables, the flows and bores for which it is proven, and the gradients it then gives."""
    work, limits = on_device
    slots = [
        (bits(limits[f"MIN_{name}"] * 0.999), bits(limits[f"MAX_{name}"] * 1.001))
        for name in ("FLOW", "BORE")
    ]
    prover = prove(KERNEL, work, limits)
    assert [prover.constants[name] for name in ("FLOW", "BORE", "GRADIENT")] == [0, 1, 7]
    return work[19:532], work[532:], {0: slots[0], 1: slots[1], 7: prover.results.words[7]}


def calls(count, logs, powers, slots):
    """Each function with the arguments that it can get, for a job of so many rows."""

    def column(words, stores=None):
        return Words(count, words, stores)

    singles, fixed, biased = column(SINGLE), column(FIXED), column(BIASED)
    tree = {"count": count, "parents": column((0, count - 1)), "links": column((0, count - 1))}
    tree |= {"marks": column((0, 0xFFFF)), "tiers": column((0, count)), "tier": (0, count)}
    tree |= dict.fromkeys(("devices", "boosters", "reducers", "frictions", "needs"), fixed)
    tree |= dict.fromkeys(("sets", "levels"), fixed) | {"lifts": biased, "pressures": biased}
    tree |= dict.fromkeys(("runs", "lengths", "allowed", "limits", "gradients", "wanted"), singles)
    tree |= {"flows": column((0, slots[0][1])), "choices": column((0, SIZES)), "again": (0, 1)}
    tree |= {"first": (1, SIZES), "last": (1, SIZES), "bores": Words(SIZES + 1, slots[1])}
    tree |= dict.fromkeys(("table", "contents"), Words(SIZES + 1, SINGLE))
    tree |= {"column": singles, "other": singles, "where": singles, "shift": SHIFT}

    yield "add", tree | {"direction": (-1, 1)}
    for operand in ({"mask": 0xFFFF}, {"mask": 0, "other": Words(1, SINGLE)}):
        yield "multiply", tree | operand | {"column": column(ANY, SINGLE)}
        yield "bound", tree | operand | {"upwards": (0, 1)}
        yield "mark_above", tree | operand | {"bit": (1, 0x8000), "having": (0, 0xFFFF)}
    for halvings in range(3):
        yield "power", tree | {"halvings": halvings, "logs": logs, "powers": powers}
    yield "to_fixed", tree | {"column": column(SINGLE, FIXED), "signs": singles, "zero": 0}
    yield "to_fixed", tree | {"column": column(SINGLE, BIASED), "signs": column(ANY), "zero": ZERO}
    yield "from_fixed", tree | {"column": column(FIXED, SINGLE)}
    yield "look_up", tree | {"column": column((0, SIZES), SINGLE)}
    yield "next_row", tree | {"row": (0, count)}
    for name in ("inherit", "by_table", "by_gradient", "zones", "follow", "spend"):
        yield name, tree
    yield "spare", tree | {"pressures": column(BIASED, FIXED)}
    yield "lowest_downstream", tree
    yield "tightest", tree | {"slack": (1, 3000)}

    pair = {"per_metre": Words(16, SINGLE), "metres": Words(16, SINGLE), "row": (0, count - 1)}
    yield "options", tree | pair | {"size": (1, SIZES), "step": (1, SIZES)}
    end = min(2 * count, ROOM)
    front, room = Words(end, BIASED), Words(ROOM, BIASED)
    limits = {"drop": (-ZERO, 2 * ZERO), "cost": (0, 2 * ZERO - 1), "low": BIASED, "high": BIASED}
    yield (
        "merge",
        limits | {"out": room, "kept": room, "kept_end": (0, ROOM), "new": front, "new_end": end},
    )
    yield "join", {"out": room, "left": front, "left_end": end, "right": front, "right_end": end}
    yield (
        "thin",
        {"front": front, "end": end, "coarser": (0, 15), "cheaper": (0, 15), "least": (1, 2**30)},
    )
    yield (
        "switches",
        {"page": Words(256, (0, 2 * ZERO + 15)), "written": (0, 256), "front": front, "end": end},
    )


def prove_all(source, count, logs, powers, slots):
    prover = ColumnProver(source, slots)
    for name, arguments in calls(count, logs, powers, slots):
        if name in prover.functions():
            prover.prove(name, **arguments)
    return prover


@pytest.mark.parametrize("module", SOURCES)
def test_no_value_leaves_32_bits_and_no_index_its_column(kernel, module):
    for count in (1, 2, 251, 10_001):
        prover = prove_all(SOURCES[module], count, *kernel)
    bodies = [top for function in prover.functions().values() for top in body_of(function)]
    statements = {n.lineno for top in bodies for n in ast.walk(top) if isinstance(n, ast.stmt)}
    assert prover.statements_reached == statements


@pytest.mark.parametrize(
    ("module", "right", "wrong", "problem"),
    [
        ("singles", "high * scale << 4", "high * scale << 8", "reaches"),
        ("singles", "gap < 26", "gap < 40", "shifts by"),
        ("singles", "if places > 4", "if places > 5", "stores"),
        ("singles", "(bits >> 14) & 511", "(bits >> 14) & 1023", "leaves logs"),
        ("passes", "while size <= last and", "while size <= last + 1 and", "leaves bores"),
        ("passes", "if flow < _LEAST_FLOW", "if flow < 0", "outside the kernel's range"),
        ("passes", "if pressure < 0:", "if pressure < -1:", "stores"),
        ("passes", "row = count - 1", "row = count", "leaves limits"),
        ("fronts", "end >= ROOM - 1 or", "end >= ROOM + 1 or", "leaves out"),
    ],
)
def test_the_proof_fails_on_a_faulty_pass(kernel, module, right, wrong, problem):
    assert right in SOURCES[module]
    with pytest.raises(Unproven, match=problem):
        prove_all(SOURCES[module].replace(right, wrong), 251, *kernel)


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
