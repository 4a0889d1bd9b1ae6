"""A pinned network with a booster, reducers and a kv value in either place, against EPANET."""

import pytest

from reference import friction
from rigs.trees import sized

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
DEVICES = {
    "yard": {"kv": 2.5},
    "low": {"booster": BOOSTER},
    "flat": {"reducer": REDUCER},
    "roof": {"reducer": 400, "reducer_drop": 20},  # set above its inlet, so wide open
}


def add_devices(model, name, devices, start, height):
    """Gives the node after them."""

    def then(link, add):
        nonlocal start
        model.add_junction(f"{name}_{link}", elevation=height)
        add(f"{name}_{link}", start, f"{name}_{link}")
        start = f"{name}_{link}"

    def valve(kind, setting):
        return lambda *link: model.add_valve(*link, 0.05, kind, initial_setting=setting)

    if "kv" in devices:  # a throttle of 50 mm that loses 100 kPa at kv
        speed = devices["kv"] / 3.6 / friction.area(50)
        then("kv", valve("TCV", 200 / speed**2))
    if "booster" in devices:  # too strong a pump, throttled to the set pressure
        model.add_curve("curve", "HEAD", [(0.002, 80)])
        then("pump", lambda *link: model.add_pump(*link, "HEAD", "curve"))
        then("set", valve("PRV", devices["booster"] / 9.81))
    if "reducer" in devices:
        then("set", valve("PRV", devices["reducer"] / 9.81))
        then("drop", valve("PBV", devices.get("reducer_drop", 50) / 9.81))
    return start


def by_epanet(folder, place):
    """The pressure at each node, and that before each section's devices, in kPa."""
    wntr = pytest.importorskip("wntr", reason="needs wntr, which has no wheel for this machine")
    model, heights = wntr.network.WaterNetworkModel(), {"street": 0}
    model.options.hydraulic.headloss = "D-W"
    model.options.hydraulic.viscosity = friction.water(10)[0] / 1.022  # of its water at 20 °C
    model.add_reservoir("street", base_head=SUPPLY / 9.81)
    nodes, inlets = {"street": "street"}, {}
    for start, end, length, rise, _size, bore, draw in SECTIONS:
        heights[end], devices = heights[start] + rise, DEVICES.get(end, {})
        model.add_junction(end, elevation=heights[end])
        if place == "start":
            inlets[end], nodes[end] = nodes[start], end
            first = add_devices(model, end, devices, nodes[start], heights[start])
        else:
            inlets[end], first = end, nodes[start]
            nodes[end] = add_devices(model, end, devices, end, heights[end])
        model.add_pipe(end, first, end, 1.2 * length, bore / 1000, roughness=0.02e-3)
        model.get_node(nodes[end]).demand_timeseries_list[0].base_value = draw / 1000
    results = wntr.sim.EpanetSimulator(model).run_sim(str(folder / "network"))
    pressures = 9.81 * results.node["pressure"].iloc[0]
    return ({end: pressures[node] for end, node in each.items()} for each in (nodes, inlets))


@pytest.mark.filterwarnings("ignore:Changing the headloss formula")
@pytest.mark.parametrize("place", ["start", "end"])
def test_pressures_agree_with_epanet(firmware, tmp_path, monkeypatch, place):
    monkeypatch.chdir(tmp_path)  # it leaves scratch files
    names = ("from", "to", "length", "rise", "size", None, "continuous")
    sections = [
        {name: value for name, value in zip(names, row, strict=True) if name}
        | DEVICES.get(row[1], {})
        | {"device_at": place}
        for row in SECTIONS
    ]
    result = sized(firmware, tmp_path / "job.csv", sections, pressure=SUPPLY, method="exact")
    (pressures, inlets), lost = by_epanet(tmp_path, place), {"street": 0}
    for section in result["sections"]:
        name = section["to"]
        before = lost[section["from"]] + section["loss"] * (place == "end")
        regulated = name in ("low", "flat")
        lost[name] = (0 if regulated else before) + section["loss"] * (place == "start")
        # Its friction is Swamee and Jain's, which is within 1 % of Colebrook's here.
        assert section["pressure"] == pytest.approx(pressures[name], abs=0.01 * lost[name] + 0.05)
        if regulated:
            assert section["inlet"] == pytest.approx(inlets[name], abs=0.01 * before + 0.05)
    boost = next(section["boost"] for section in result["sections"] if section["boost"])
    assert boost == pytest.approx(BOOSTER - inlets["low"], abs=0.3)
