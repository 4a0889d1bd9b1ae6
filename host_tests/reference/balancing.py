"""Heating and circulation, balanced. It goes by a matrix of routes, unlike the firmware's sweeps.

Sections are dicts, parents first. Results are by the name of a section's end.
"""

import numpy as np

from . import heat, sizing
from .friction import area, water

VALVES = {
    "v_exact": (0.049, 0.090, 0.150, 0.265, 0.330, 0.470, 0.590, 0.670),
    "av9": (0.05, 0.09, 0.14, 0.20, 0.26, 0.32, 0.43, 0.57, 0.67),
    "ra_n": (0.04, 0.09, 0.16, 0.25, 0.36, 0.43, 0.52, 0.73),
    "ra_n_10": (0.04, 0.08, 0.12, 0.19, 0.25, 0.33, 0.38, 0.56),
    "ra_n_20": (0.10, 0.15, 0.17, 0.26, 0.35, 0.46, 0.73, 1.04),
}
# The most l/h, and the l/h above which it needs 15 kPa rather than 10.
LIMITERS = {"eclipse": (150, 100), "ra_dv": (135, np.inf), "aq": (170, 130)}


def column(sections, name, blank=0):
    return np.array([section.get(name) or blank for section in sections], dtype=float)


def routes(sections):
    """[i, j] is 1 if section j is on the way to the end of section i, or is that section."""
    index = {section["to"]: number for number, section in enumerate(sections)}
    matrix = np.eye(len(sections))
    for number, section in enumerate(sections):
        if section["from"] in index:
            matrix[number] += matrix[index[section["from"]]]
    return matrix


def with_all_behind(matrix, times, amounts):
    occurs = np.exp(matrix @ np.log(times))
    return matrix.T @ (amounts * occurs) / occurs


def device_losses(sections, flows, density):
    ratios = 3.6 * flows / column(sections, "kv", np.inf)
    return column(sections, "appliances") + 100 * ratios**2 * density / 1000


def balance(matrix, losses, valve_flows, density, plant, leasts, pump):
    """The head that is needed, and each valve's loss and kv."""
    circuits = matrix @ losses
    needed = (circuits + leasts)[valve_flows > 0].max() + plant
    valves = (pump or needed) - plant - circuits
    with np.errstate(invalid="ignore", divide="ignore"):
        return needed, valves, 3.6 * valve_flows * np.sqrt(100 / valves * density / 1000)


def preset(valve, kv):
    """Not rounded."""
    return np.interp(kv, VALVES[valve], np.arange(len(VALVES[valve])) + 1)


def _first(allowed):
    return allowed.argmax() if allowed.any() else -1


def emitters(sections, flow_temp, return_temp, valve, least_valve, density, cp):
    """For each section its emitter's output in W, its flow, and the least kPa at its valve."""
    rated = np.array([heat.rated_power(section) for section in sections])
    outputs = heat.output(rated, flow_temp, return_temp, column(sections, "room_temp", 20))
    needs, given = column(sections, "power"), column(sections, "emitter_flow")
    powers = np.where(needs > 0, needs, np.nan_to_num(outputs)) / 1000
    flows = np.where(
        given > 0, given / 3600, heat.flow(powers, flow_temp - return_temp, density, cp)
    )
    leasts = []
    for section, flow in zip(sections, flows, strict=True):
        key = section.get("valve_type") or valve
        if section.get("emitter") == "floor":
            leasts.append(2)
        elif key in LIMITERS:
            leasts.append(max(15 if 3600 * flow > LIMITERS[key][1] else 10, least_valve))
        else:
            leasts.append(max(density / 10 * (3.6 * flow / VALVES[key][-1]) ** 2, least_valve))
    return np.where(rated > 0, outputs, np.nan), flows, np.array(leasts)


def _liquid(temp, fluid):
    """ν, ρ and cp; a `fluid` is those three at the mean temperature."""
    return fluid or (*water(temp), heat.specific_heat(temp))


def rooms(sections, flow_temp=70, return_temp=50, valve="v_exact", least_valve=10, fluid=None):
    """With hidden pipes. Gives the least that the pump needs too."""
    _viscosity, density, cp = _liquid((flow_temp + return_temp) / 2, fluid)
    outputs, flows, leasts = emitters(
        sections, flow_temp, return_temp, valve, least_valve, density, cp
    )
    valves = np.maximum(leasts, least_valve)
    kvs = 3.6 * flows * np.sqrt(100 / valves * density / 1000)
    columns = {"flow": flows, "output": outputs}
    return valves.max(), _by_name(sections, columns, flows, valves, kvs)


def heating(
    sections,
    flow_temp=70,
    return_temp=50,
    pipe="copper",
    plant=0,
    least_valve=10,
    pump=None,
    valve="v_exact",
    fluid=None,
):
    matrix = routes(sections)
    viscosity, density, cp = _liquid((flow_temp + return_temp) / 2, fluid)
    outputs, valve_flows, leasts = emitters(
        sections, flow_temp, return_temp, valve, least_valve, density, cp
    )
    flows = with_all_behind(matrix, column(sections, "times", 1), valve_flows)
    chosen, losses = [], []
    for section, flow in zip(sections, flows, strict=True):
        roughness, factor, sizes, bores = sizing.family(section.get("pipe") or pipe)
        state = heat.circuit(flow, bores, roughness, viscosity, density, "exact")
        fits = (state["velocity"] <= (section.get("max_velocity") or 1)) & (
            state["gradient"] <= 0.15
        )
        index = _first(sizes == section["size"] if section.get("size") else fits)
        chosen.append(sizes[index])
        metres = section["length"] * (1 if section.get("emitter") == "floor" else 2 * factor)
        losses.append(state["gradient"][index] * metres)
    total = losses + device_losses(sections, flows, density)
    needed, valves, kvs = balance(matrix, total, valve_flows, density, plant, leasts, pump)
    columns = {"flow": flows, "size": chosen, "loss": losses, "pressure": valves}
    columns |= {"output": outputs, "valve_least": leasts}
    return needed, _by_name(sections, columns, valve_flows, valves, kvs)


def _by_name(sections, columns, valve_flows, valves, kvs):
    return {
        section["to"]: {name: values[number] for name, values in columns.items()}
        | ({"valve_loss": valves[number], "valve_kv": kvs[number]} if valve_flows[number] else {})
        for number, section in enumerate(sections)
    }


def loop(sections, temp, heat_loss=None, insulation=20, method="wb", plant=5, least_valve=3):
    """`sections` are those of one loop, each with its outward size. Gives the pump's duty too."""
    matrix, times, lengths = (
        routes(sections),
        column(sections, "times", 1),
        column(sections, "length"),
    )
    (viscosity, density), cp = water(temp), heat.specific_heat(temp)
    occurs = np.exp(matrix @ np.log(times))

    def lost(sizes):
        return lengths * (heat_loss or heat.heat_loss(np.array(sizes), insulation, temp, 20))

    outward = lost(column(sections, "size"))
    behind = with_all_behind(matrix, times, outward)
    starts = np.array([section["from"] for section in sections])
    shares = behind / ((starts[:, None] == starts) @ (behind * times))
    pump_flow = heat.flow(outward @ occurs / 1000, 2, density, cp)
    flows = pump_flow * np.exp(matrix @ np.log(shares))
    returns, losses = [], []
    for section, flow in zip(sections, flows, strict=True):
        roughness, factor, sizes, bores = sizing.family(section.get("pipe") or "copper")
        gradients = heat.circuit(flow, bores, roughness, viscosity, density, method)["gradient"]
        fits, pinned = (flow / area(bores) <= 0.7) & (bores >= 10), section.get("return_size")
        back = _first(sizes == pinned if pinned else fits)
        returns.append(sizes[back])
        both = gradients[back] + gradients[np.abs(sizes - section["size"]).argmin()]
        losses.append(both * section["length"] * factor)
    # Follow the water: it cools in each pipe, and mixes where returns meet.
    cooling = 1000 / (density * cp * flows)
    at_ends, temps = temp - matrix @ (outward * cooling), np.zeros(len(sections))
    held = np.where(matrix > 0, column(sections, "temp", np.inf), np.inf).min(axis=1)
    at_ends = np.minimum(at_ends, held)
    for number in reversed(range(len(sections))):
        joining = flows * times * (starts == sections[number]["to"])
        mixed = joining @ temps / joining.sum() if joining.any() else at_ends[number]
        temps[number] = mixed - lost(returns)[number] * cooling[number]
    valve_flows = flows * (matrix.sum(axis=0) == 1)
    total = losses + device_losses(sections, flows, density)
    head, valves, kvs = balance(matrix, total, valve_flows, density, plant, least_valve, None)
    duty = {"flow": pump_flow, "head": head, "coldest": temps.min()}
    duty["heat_loss"] = (outward + lost(returns)) @ occurs
    columns = {"return_flow": flows, "return_size": returns, "return_temp": temps}
    return duty, _by_name(sections, columns, valve_flows, valves, kvs)
