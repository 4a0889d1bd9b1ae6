"""The printed tables as cases with their checks, for every runtime alike."""

import pytest

from rigs.files import printed


def gradient_cases():
    return [
        {
            "velocity": float(row["velocity_m_s"]),
            "bore": float(row["bore_mm"]),
            "roughness": float(row["roughness_mm"]),
            "temp": float(row["temp_c"]),
        }
        for row in printed("wb21g_gradient")
    ]


def check_gradients(gradients):
    cells = [round(float(row["gradient_kpa_m"]) * 1000) for row in printed("wb21g_gradient")]
    off = [abs(round(ours * 1000) - cell) for ours, cell in zip(gradients, cells, strict=True)]
    print(f"{off.count(0)} of {len(off)} gradients to the printed digit")
    assert max(off) <= 1
    assert off.count(0) >= 0.997 * len(off)


def sewer_cases():
    return [
        {
            "bore": float(row["bore_mm"]),
            "slope": float(row["slope_permille"]),
            "roughness": float(row["roughness_mm"]),
        }
        for row in printed("sewer_full")
    ]


def check_sewers(answers):
    """Pairs of flow and velocity: each within half a printed digit plus 0.1 %."""
    for row, answer in zip(printed("sewer_full"), answers, strict=True):
        for cell, ours in zip((row["flow_l_s"], row["velocity_m_s"]), answer, strict=True):
            digit = 10.0 ** -len(cell.partition(".")[2])
            assert abs(ours - float(cell)) <= digit / 2 + float(cell) / 1000, row


def check_part_full(calculate):
    """`calculate` gives the sewer calculator's results for a list of fields."""
    rows = printed("sewer_part_full")
    answers = calculate([{"bore": 300, "slope": 5, "fill": float(row["fill"])} for row in rows])
    for row, answer in zip(rows, answers, strict=True):
        ratios = [answer[name] / answer[f"{name}_full"] for name in ("flow", "velocity")]
        assert ratios == pytest.approx(
            [float(row["flow_ratio"]), float(row["velocity_ratio"])], abs=0.001
        )


def check_job_example(sections):
    by_node = {section["to"]: section for section in sections}
    assert len(by_node) == 11
    for row in printed("job_example_printed"):
        ours = by_node[row["to"]]
        assert ours["size"] == float(row["size"])
        assert ours["flow"] == pytest.approx(float(row["flow_l_s"]), abs=0.01)
        assert ours["velocity"] == pytest.approx(float(row["velocity_m_s"]), abs=0.06)
        assert ours["loss"] == pytest.approx(float(row["loss_kpa"]), abs=2.5)
        assert ours["pressure"] == pytest.approx(float(row["pressure_kpa"]), abs=2.5)
    for node, unrounded in (("3", 269.8), ("11", 197.4), ("12", 204.6)):
        assert by_node[node]["pressure"] == pytest.approx(unrounded, abs=0.05)
