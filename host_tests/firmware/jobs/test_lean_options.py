"""The proof that lean sizing's native loop stays inside 32 bits and its arrays."""

import ast

import pytest

from pipecalc_tools.common.resources import FIRMWARE
from rigs.column_proof import ColumnProver, Words, body_of
from rigs.intervals import Unproven

SOURCE = (FIRMWARE / "pipecalc/jobs/_options.py").read_text(encoding="utf-8")
MOST = 2**29


def prove(source):
    prover = ColumnProver(source)
    for words in (0, 2, 64, 128):
        prover.prove(
            "combine",
            out=Words(128, (0, MOST)),
            **dict.fromkeys(("one", "other"), Words(words, (0, MOST))),
            **dict.fromkeys(("one_end", "other_end"), (0, words)),
            **dict.fromkeys(("loss", "top"), (-MOST, MOST)),
            **dict.fromkeys(("pressure_shift", "cost_shift"), (0, 15)),
            both=(0, 1),
            price=(0, 2**25),
            free=(0, MOST),
            least_saving=(0, 2**30),
        )
    return prover


def test_no_value_leaves_32_bits_and_no_index_its_array():
    prover = prove(SOURCE)
    body = [node for top in body_of(prover.functions()["combine"]) for node in ast.walk(top)]
    assert prover.statements_reached == {n.lineno for n in body if isinstance(n, ast.stmt)}


@pytest.mark.parametrize(
    ("right", "wrong", "problem"),
    [
        ("end >= MOST_WORDS - 1 or", "end >= MOST_WORDS + 1 or", "leaves out"),
        ("elif need <= free", "elif need == free", "stores"),
        ("(reach & 32767)", "(reach & 131071)", "reaches"),
        ("if at_other < other_end - 1:", "if at_other <= other_end:", "leaves other"),
    ],
)
def test_the_proof_fails_on_a_faulty_loop(right, wrong, problem):
    assert right in SOURCE
    with pytest.raises(Unproven, match=problem):
        prove(SOURCE.replace(right, wrong))
