"""A pinned network with a booster and a reducer, against EPANET."""

import pytest

from reference import friction
from rigs.trees import sized

wntr = pytest.importorskip("wntr", reason="needs wntr, which has no wheel for this machine")

SUPPLY, BOOSTER, REDUCER = 220, 600, 250
# From, to, length, rise, copper size and bore, and the draw at its end. EPANET knows no q√n, so the
# draws are continuous ones, which add up.
SECTIONS = (
    ("street", "cellar", 20, -2, 42, 39, 0),
    ("cellar", "yard", 15, 2, 22, 19.8, 0.3),
    ("cellar", "low", 8, 5, 35, 32, 0),
    ("low", "flat", 12, 0, 22, 19.8, 0.25),
    ("flat", "bath", 6, 1, 15, 13, 0.15),
    ("low", "high", 36, 33, 28, 25.6, 0.1),
    ("high", "roof", 9, 3, 22, 19.8, 0.45),
)
DEVICES = {"low": {"booster": BOOSTER}, "flat": {"reducer": REDUCER}}


def by_epanet(folder):
    """The pressure at each node in metres, and the pump's head."""
    model, heights = wntr.network.WaterNetworkModel(), {"street": 0}
    model.options.hydraulic.headloss = "D-W"
    model.options.hydraulic.viscosity = friction.water(10)[0] / 1.022  # of its water at 20 °C
    model.add_reservoir("street", base_head=SUPPLY / 9.81)
    for start, end, length, rise, _size, bore, draw in SECTIONS:
        height, heights[end] = heights[start], heights[start] + rise
        model.add_junction(end, base_demand=draw / 1000, elevation=heights[end])
        for device, setting in DEVICES.get(end, {}).items():
            if device == "booster":  # too strong a pump, throttled to the set pressure
                model.add_junction("pumped", elevation=height)
                model.add_curve("curve", "HEAD", [(0.002, 80)])
                model.add_pump("pump", start, "pumped", "HEAD", "curve")
                start = "pumped"
            model.add_junction(device, elevation=height)
            model.add_valve(device, start, device, 0.05, "PRV", initial_setting=setting / 9.81)
            start = device
        model.add_pipe(end, start, end, 1.2 * length, bore / 1000, roughness=0.02e-3)
    results = wntr.sim.EpanetSimulator(model).run_sim(str(folder / "network"))
    return results.node["pressure"].iloc[0]


@pytest.mark.filterwarnings("ignore:Changing the headloss formula")
def test_pressures_agree_with_epanet(firmware, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # it leaves scratch files
    names = ("from", "to", "length", "rise", "size", None, "continuous")
    sections = [
        {name: value for name, value in zip(names, row, strict=True) if name}
        | DEVICES.get(row[1], {})
        for row in SECTIONS
    ]
    result = sized(firmware, tmp_path / "job.csv", sections, pressure=SUPPLY, method="exact")
    metres, lost = by_epanet(tmp_path), {"street": 0}
    for section in result["sections"]:
        since = 0 if section["to"] in DEVICES else lost[section["from"]]
        lost[section["to"]] = since + section["loss"]
        # Its friction is Swamee and Jain's, which is within 1 % of Colebrook's here.
        expected = pytest.approx(
            9.81 * metres[section["to"]], abs=0.01 * lost[section["to"]] + 0.05
        )
        assert section["pressure"] == expected, section["to"]
    boost = next(section["boost"] for section in result["sections"] if section["boost"])
    assert boost == pytest.approx(9.81 * (metres["booster"] - metres["cellar"]), abs=0.3)
