"""A whole installation: its pressures, the standard's sizes, and the best that any sizes can do.

It works route by route, unlike the firmware's sweeps. A section is a dict with from, to, length
and whatever else it has.
"""

import numpy as np

from . import loads, sizing
from .friction import ON_THE_LIMIT, area, pipe, water

# TE, l/s and DIN's l/s, of the cold and of the hot side.
FIXTURES = {
    "wc_cistern": ((0.25, 0.042, 0.13), None),
    "basin_mixer": ((0.75, 0.07, 0.07), (0.25, 0.042, 0.07)),
    "shower_mixer": ((0.75, 0.07, 0.15), (0.25, 0.042, 0.15)),
    "kitchen_mixer": ((1.5, 0.10, 0.07), (1, 0.083, 0.07)),
    "bath_mixer": ((3.25, 0.15, 0.15), (1.5, 0.1, 0.15)),
    "hose_tap_15": ((4, 0.167, 0.3), None),
    "washing_machine": ((4, 0.167, 0.15), None),
    "dishwasher": ((4, 0.167, 0.07), None),
    "rain_shower": ((2, 0.12, 0.12), (4.75, 0.18, 0.18)),
}
# The highest kPa and °C.
RATINGS = dict.fromkeys(("plastic", "multilayer", "pex", "ppr", *sizing.BRANDS), (1000, 70))
RATINGS |= dict.fromkeys(("copper", "stainless", "galvanised"), (1600, np.inf)) | {"pe": (1600, 40)}
SHORT_BY = 0.005  # kPa
_CONTINUOUS = sizing.LOADS.index("continuous")
_SPECIFIC_HEAT = 4.185  # kJ/(kg·K), of water at 60 °C
_DEVICES = ("appliances", "kv", "meter", "booster", "reducer", "heater")


class Section:
    """`sizes`, `losses` and `litres` are those of each choice that is slow enough, or the last."""

    def __init__(self, given, parent):
        self.given, self.parent, self.name = given, parent, given["to"]
        self.at_end = self["device_at"] == "end" and any(self[name] for name in _DEVICES)
        self.heater = self if self["heater"] else parent and parent.heater
        self.pipe_heater = (parent and parent.heater) if self.at_end else self.heater
        self.times = self["times"] or 1
        self.occurs = self.times * (parent.occurs if parent else 1)
        self.loads = np.array([self[name] for name in sizing.LOADS], dtype=float)
        self.taps = [self["tap"]] if self["tap"] else []
        self.draw_offs = [sizing.design_flow(*self.loads[:2])[0]]
        listed = [((self["tap"] / 0.083) ** 2, self["tap"], self["tap"])] * len(self.taps)
        for item in filter(None, (given.get("fixtures") or "").split("+")):
            key, _times, count = item.partition("*")
            cold, hot = FIXTURES[key]
            listed += [hot if self.heater and hot else cold] * int(count or 1)
        for te, flow, draw_off in listed:
            self.taps.append(flow)
            if self["together"]:
                self.loads[_CONTINUOUS] += flow
            else:
                self.loads[0] += te
                self.draw_offs.append(draw_off)
        usual = 150 if self["reels"] else 100 if self.loads.any() else 0
        self.needed = usual if given.get("needed") is None else given["needed"]
        drop = given.get("reducer_drop")
        self.drop = (50 if drop is None else drop) if self["reducer"] else 0
        self.downstream = self.loads.copy()

    def __getitem__(self, name):
        return self.given.get(name) or 0

    def route(self):
        """From this section back to the supply."""
        section = self
        while section:
            yield section
            section = section.parent

    def equip(self, pipe_name, temp, building):
        taps = building and loads.peak(*loads.BUILDINGS[building], draw_offs=self.draw_offs)
        self.flow = sizing.design_flow(*self.downstream, tap=taps)[0]
        self.temp = self["temp"] or (self.pipe_heater["heater"] if self.pipe_heater else temp)
        self.family, fluid = self["pipe"] or pipe_name, water(self.temp)
        roughness, factor, sizes, bores = sizing.family(self.family)
        state = pipe(self.flow, bores, roughness, *fluid)
        allowed = state["velocity"] <= (self["max_velocity"] or 2) * (1 + ON_THE_LIMIT)
        allowed[-1] = True
        allowed = sizes == self["size"] if self["size"] else allowed
        self.run = self["length"] * factor
        self.sizes, self.bores = sizes[allowed], bores[allowed]
        self.velocities, self.gradients = state["velocity"][allowed], state["gradient"][allowed]
        self.losses, self.litres = self.gradients * self.run, area(self.bores) * self["length"]
        self._wall_and_water = roughness, *fluid
        self.devices = self._devices_at(self.flow)

    def _devices_at(self, flow):
        hourly, density = 3.6 * flow, self._wall_and_water[2]
        loss = self["appliances"]
        loss += 100 * (hourly / self["kv"]) ** 2 * density / 1000 if self["kv"] else 0
        return loss + (63 * (hourly / self["meter"]) ** 2 if self["meter"] else 0)

    def loss_at(self, flow, choice):
        """Of its pipe and devices, at another flow than its own."""
        gradient = pipe(flow, self.bores[choice], *self._wall_and_water)["gradient"]
        return gradient * self.run + self._devices_at(flow)

    def heater_power(self):
        """In kW, from 10 °C."""
        kilos = self.flow * water(self["heater"])[1] / 1000
        return kilos * _SPECIFIC_HEAT * (self["heater"] - 10)

    def is_past_its_heater(self):
        """Whether a tap here, or the continuous use that it is part of, asks for too much."""
        capacity = self.heater and self.heater["heater_capacity"]
        if not capacity:
            return False
        at_once = self.heater.downstream[_CONTINUOUS] if self.loads[_CONTINUOUS] else 0
        return round(60 * max([at_once, *self.taps]), 6) > capacity

    def after_devices(self, inlet):
        pressure = np.maximum(inlet, self["booster"]) if self["booster"] else inlet
        return np.minimum(pressure, self["reducer"]) if self["reducer"] else pressure

    def through(self, before, loss, flowing):
        """The pressure at its devices' inlet, and that at its end."""
        fall = 9.81 * self["rise"] + loss
        inlet = before - self.devices * flowing - fall * self.at_end
        return inlet, self.after_devices(inlet) - self.drop * flowing - fall * (not self.at_end)

    def inlet_need(self):
        """Of its booster."""
        given = None if self.at_end or not self.parent else self.parent.given.get("needed")
        return 100 if given is None else given

    def is_bound(self):
        """Whether lean sizing must keep it within the size of the section that feeds it."""
        feeder = self.parent
        if not feeder or feeder.family != self.family or feeder["size"] or self["size"]:
            return False
        between = [feeder] * feeder.at_end + [self] * (not self.at_end)
        return not any(s[name] for s in between for name in ("booster", "reducer", "heater"))


class Building:
    """A place is a section, for the node at its end; None, for the supply; or a pair of a section
    and "before", for the end of its pipe where its devices are still to come.
    """

    supply_loss = 0  # at the design flow; every `supply` below is the pressure at rest

    def __init__(self, sections, pipe_name="copper", temp=10, building=None):
        fed, waiting, self.sections = {section["to"] for section in sections}, {}, []
        for section in sections:
            waiting.setdefault(section["from"], []).append(section)
        frontier = [(name, None) for name in waiting if name not in fed]
        for name, parent in frontier:  # parents come before their children
            for given in waiting.get(name, []):
                self.sections.append(Section(given, parent))
                frontier.append((given["to"], self.sections[-1]))
        for section in reversed(self.sections):
            if section.parent:
                section.parent.downstream += section.times * section.downstream
                section.parent.draw_offs += section.draw_offs * section.times if building else []
            section.equip(pipe_name, temp, building)
        first = [s for s in self.sections if not s.parent]
        draw_offs = [flow for s in first for flow in s.draw_offs * s.times]
        taps = building and loads.peak(*loads.BUILDINGS[building], draw_offs=draw_offs)
        carried = sum((s.times * s.downstream for s in first), np.zeros(len(sizing.LOADS)))
        self.flow = sizing.design_flow(*carried, tap=taps)[0]

    def take_flow_test(self, choices, at_rest, flowing, flow, node=None):
        """Sets the supply's loss. Gives its pressure at rest, and the job's own loss."""
        route = [each for s in self.sections if s.name == node for each in s.route()]
        own = sum(s.loss_at(flow, choices[s]) for s in route)
        self.supply_loss = max(at_rest - flowing - own, 0) * (self.flow / flow) ** 2
        return at_rest + 9.81 * sum(s["rise"] for s in route), own

    def choices(self, sizes):
        """From trade sizes by node."""
        return {s: int(np.flatnonzero(s.sizes == sizes[s.name])[0]) for s in self.sections}

    def pressures(self, supply, losses, flowing=True):
        """By place. A loss may be an array, to try many choices at once."""
        found = {None: supply - self.supply_loss * flowing}
        for s in self.sections:
            inlet, found[s] = s.through(found[s.parent], losses.get(s, 0), flowing)
            if s.at_end:
                found[s, "before"] = inlet + s.devices * flowing
        return found

    def demands(self):
        """What each place needs. That before a booster must cover the losses up to its inlet."""
        needs = {s: s.needed for s in self.sections}
        needs |= {(s, "before"): 0 for s in self.sections if s.at_end}
        for s in (s for s in self.sections if s["booster"]):
            needs[_before(s)] = max(needs.get(_before(s), 0), s.devices + s.inlet_need())
        return needs

    def margins(self, supply, choices):
        pressures = self.pressures(supply, {s: s.losses[choices[s]] for s in choices})
        return {s: pressures[s] - needed for s, needed in self.demands().items()}

    def lowest_supply(self, choices):
        """By bisection. Without choices there is no friction. None if no supply will do."""
        low, high = 0.0, 1e7
        if min(self.margins(high, choices).values()) < -SHORT_BY:
            return None
        for _ in range(45):
            middle = (low + high) / 2
            serves = min(self.margins(middle, choices).values()) >= -1e-9
            low, high = (low, middle) if serves else (middle, high)
        return high

    def standard(self, supply):
        """The choice for each section."""
        boosters = [s for s in self.sections if s["booster"]]
        choices = self._by_mean_gradient(supply, boosters)
        pressures = self.pressures(supply, {s: s.losses[choices[s]] for s in choices})
        working = [s for s in boosters if pressures[_before(s)] - s.devices < s["booster"]]
        return choices if working == boosters else self._by_mean_gradient(supply, working)

    def _by_mean_gradient(self, supply, boosters):
        choices = dict.fromkeys(self.sections, 0)
        settled = {s for s in self.sections if not s.flow or s["size"]}
        best = self.margins(supply, {s: s.losses.argmin() for s in self.sections})
        allowed, demands, again = dict.fromkeys(self.sections, np.inf), self.demands(), False
        places, flowing = demands, supply - self.supply_loss
        while True:
            for place, needed in places.items():
                budget, free, boosted, budgets = -needed, [], False, []
                for s, part in _way_back(place):
                    if part == "pipe":
                        budget -= 9.81 * s["rise"] + (s.losses[choices[s]] if s in settled else 0)
                        free = free if s in settled else [*free, s]
                        continue
                    sources = [s["reducer"], s["booster"] * (s in boosters)] * (not boosted)
                    budgets += [(level + budget - s.drop, free) for level in sources if level]
                    boosted |= s in boosters and not again
                    budget -= s.drop + s.devices
                for to_spend, over in budgets + [(flowing + budget, free)] * (not boosted):
                    if to_spend > 0 and (run := sum(each.run for each in over)):
                        allowed.update({each: min(allowed[each], to_spend / run) for each in over})
            before = len(settled)
            for s in set(self.sections) - settled:
                fits = s.gradients <= allowed[s]
                choices[s] = int(np.argmax(fits) if fits.any() else np.argmin(s.gradients))
                settled |= set() if fits.any() else {s}
            margins = self.margins(supply, choices)
            places = {s: need for s, need in demands.items() if margins[s] < -SHORT_BY <= best[s]}
            if not places or (again and len(settled) == before):
                return choices
            again = True

    def widenings(self, choices):
        """For each section that lean sizing binds, whether it is wider than its feeder."""
        bound = (s for s in self.sections if s.is_bound())
        return [s.sizes[choices[s]] > s.parent.sizes[choices[s.parent]] for s in bound]

    def exhaustive(self, supply):
        """Every choice from stock: each place's best margin, and the least litres that serve all.

        The litres are those of choices that never widen.
        """
        grids = np.meshgrid(*(np.arange(len(s.sizes)) for s in self.sections), sparse=True)
        choices = dict(zip(self.sections, grids, strict=True))
        margins = self.margins(supply, choices)
        litres = sum(s.occurs * s.litres[choices[s]] for s in choices)
        for wrong in [margin < -1e-9 for margin in margins.values()] + self.widenings(choices):
            litres = np.where(wrong, np.inf, litres)
        return {s: np.max(margin) for s, margin in margins.items()}, litres.min()

    def least_litres(self, supply):
        """The exact optimum that never widens.

        For each size of each section it keeps the undominated pairs of pressure and litres.
        """
        most = self.pressures(supply, {s: s.losses.min() for s in self.sections})
        least = self.pressures(supply, {s: s.losses.max() for s in self.sections})
        demands = self.demands()
        fronts = {
            s: [(np.array([max(demands.get(s, 0), least[s])]), np.zeros(1))]
            * (len(s.sizes) if s else 1)
            for s in [None, *self.sections]
        }
        for s in reversed(self.sections):
            pairs = []
            for (needs, litres), loss, own in zip(fronts.pop(s), s.losses, s.litres, strict=True):
                fall = loss + 9.81 * s["rise"]
                needs = needs + s.drop + fall * (not s.at_end)
                needs = np.where(needs > (s["reducer"] or np.inf) + 1e-9, np.inf, needs)
                if s["booster"]:  # what its inlet needs is among the demands
                    needs = np.where(needs <= s["booster"] + 1e-9, -np.inf, needs)
                needs = needs + s.devices
                if s.at_end:
                    needs = np.maximum(needs, demands[s, "before"]) + fall
                pairs.append((needs, litres + s.occurs * own))
            for index, others in enumerate(fronts[s.parent]):
                count = np.sum(s.sizes <= s.parent.sizes[index]) if s.is_bound() else len(pairs)
                usable = [(np.empty(0), np.empty(0)), *pairs[:count]]
                branch = [np.concatenate(column) for column in zip(*usable, strict=True)]
                fronts[s.parent][index] = _joined(others, branch, most[s.parent])
        return min(fronts[None][0][1], default=np.inf)

    def results(self, supply, choices):
        """By node."""
        pressures = self.pressures(supply, {s: s.losses[choices[s]] for s in choices})
        statics, found, hot_litres = self.pressures(supply, {}, flowing=False), {}, {}
        for s in self.sections:
            choice, inlet, at_rest = (
                choices[s],
                pressures[_before(s)] - s.devices,
                statics[_before(s)],
            )
            hot_litres[s] = s.litres[choice] * (not (s.at_end and s["heater"])) + (
                hot_litres[s.parent] if s.heater not in (s, None) else 0
            )
            hot = s.heater and s.loads.any()
            waited_at = min(s.taps, default=sizing.design_flow(*s.loads)[0])
            pipe_end = at_rest if s.at_end else statics[s]
            highest, hottest = RATINGS[s.family]
            found[s.name] = {
                "flow": s.flow,
                "size": s.sizes[choice],
                "velocity": s.velocities[choice],
                "loss": s.losses[choice],
                "litres": s.occurs * s.litres[choice],
                "times": s.occurs,
                "pressure": pressures[s],
                "static": statics[s],
                "needed": s.needed,
                "outlet": s.loads.any(),
                "inlet": inlet if s["booster"] or s["reducer"] else None,
                "boost": max(s["booster"] - inlet, 0) if s["booster"] else None,
                "hot_litres": hot_litres[s] if hot else None,
                "wait": hot_litres[s] / waited_at if hot else None,
                "low_inlet": bool(s["booster"]) and inlet < s.inlet_need() - SHORT_BY,
                "heater_too_small": s.is_past_its_heater(),
                "heater_power": s.heater_power() if s["heater"] else None,
                "sum_te": s.downstream[0],
                "sum_se": s.downstream[1],
                "reducer_ratio": 0 < 3 * s["reducer"] < max(at_rest, s["booster"]) - SHORT_BY,
                "over_pressure": pipe_end + max(9.81 * s["rise"], 0) > highest + SHORT_BY,
                "over_temperature": s.temp > hottest,
            }
        return found


def _before(section):
    """The place before its devices."""
    return (section, "before") if section.at_end else section.parent


def _way_back(place):
    """Each section's pipe and devices, from a place to the supply."""
    if isinstance(place, tuple):
        yield place[0], "pipe"
        place = place[0].parent
    for section in place.route() if place else ():
        for part in ("devices", "pipe") if section.at_end else ("pipe", "devices"):
            yield section, part


def _joined(first, second, most):
    """The front of two sets of pairs that must both be served, up to `most` pressure."""
    needs = np.unique(np.concatenate([first[0], second[0]]))
    needs, total = needs[needs <= most + 1e-9], 0
    for its_needs, litres in (first, second):
        order = np.argsort(its_needs)
        cheapest = np.append(np.inf, np.minimum.accumulate(litres[order]))
        total = total + cheapest[np.searchsorted(its_needs[order], needs, side="right")]
    better = total < np.append(np.inf, total[:-1])
    return needs[better], total[better]
