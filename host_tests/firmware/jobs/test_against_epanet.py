"""Against EPANET: a pinned network with devices in either place, and whole looped networks."""

import pytest

from reference import friction, sizing
from rigs.chance import Chance
from rigs.trees import heating_tree, loop_tree, sized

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


def valve_flows_by_epanet(folder, sections, result, temp):
    """It gets the pipes out and back, each valve's kv and the pump's head, but not one flow."""
    wntr = pytest.importorskip("wntr", reason="needs wntr, which has no wheel for this machine")
    model, (viscosity, density) = wntr.network.WaterNetworkModel(), friction.water(temp)
    model.options.hydraulic.headloss, model.options.hydraulic.accuracy = "D-W", 1e-6
    model.options.hydraulic.viscosity = viscosity / 1.022
    (pump,), given = result["pumps"], {section["to"]: section for section in sections}
    model.add_reservoir(f"{pump['node']}_out", base_head=1000 * pump["head"] / (9.81 * density))
    model.add_reservoir(f"{pump['node']}_back", base_head=0)

    def throttle(name, start, end, kv):  # of 20 mm, and losing 100 kPa at kv in cold water
        model.add_valve(
            name, start, end, 0.02, "TCV", initial_setting=200 / (kv / 3.6 / friction.area(20)) ** 2
        )

    def lay(name, start, end, section, label):
        roughness, factor = sizing.family(section["pipe"])[:2]
        outside, wall = map(float, label.split("×"))
        bore = (outside - 2 * wall) / 1000
        model.add_pipe(name, start, end, factor * section["length"], bore, roughness / 1000)

    for section in (each for each in result["sections"] if each["return_label"]):
        start, end, own = section["from"], section["to"], given[section["to"]]
        first = f"{start}_out"
        model.add_junction(f"{end}_out")
        model.add_junction(f"{end}_back")
        if own.get("kv"):
            model.add_junction(first := f"{end}_kv")
            throttle(first, f"{start}_out", first, own["kv"])
        lay(f"{end}_out", first, f"{end}_out", own, section["label"])
        lay(f"{end}_back", f"{end}_back", f"{start}_back", own, section["return_label"])
        if section["valve_kv"]:
            throttle(end, f"{end}_out", f"{end}_back", section["valve_kv"])
    return (
        1000
        * wntr.sim.EpanetSimulator(model).run_sim(str(folder / "loop")).link["flowrate"].iloc[0]
    )


@pytest.mark.filterwarnings("ignore:Changing the headloss formula")
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", ["heating", "water"])
def test_in_epanet_every_end_gets_its_design_flow(running, tmp_path, monkeypatch, kind, seed):
    monkeypatch.chdir(tmp_path)
    if kind == "heating":
        sections = [s | {"appliances": None} for s in heating_tree(Chance(seed), 30, repeats=0)]
        settings, temp = {"flow_temp": 55, "return_temp": 45}, 50
    else:
        sections = loop_tree(Chance(seed), 20, repeats=0)[0]
        settings, temp = {"pressure": 600}, sections[0]["heater"]
    result = sized(running, tmp_path / "job.csv", sections, kind=kind, plant=0, **settings)
    flows = valve_flows_by_epanet(tmp_path, sections, result, temp)
    designed = {each["to"]: each["valve_flow"] for each in result["sections"] if each["valve_kv"]}
    print("WORST", max(abs(flows[n] / q - 1) for n, q in designed.items()))
    assert len(designed) > 3
    assert {name: flows[name] for name in designed} == pytest.approx(designed, rel=0.03)
