"""A whole installation: its pressures, the standard's sizes, and the best that any sizes can do.

It works route by route, unlike the firmware's sweeps. A section is a dict with from, to, length
and whatever else it has.
"""

import numpy as np

from . import sizing
from .friction import ON_THE_LIMIT, area, pipe, water

# TE of the cold and the hot side.
FIXTURES = {
    "wc_cistern": (0.25, None),
    "basin_mixer": (0.75, 0.25),
    "shower_mixer": (0.75, 0.25),
    "kitchen_mixer": (1.5, 1),
    "bath_mixer": (3.25, 1.5),
}
SHORT_BY = 0.005  # kPa


class Section:
    """`sizes`, `losses` and `litres` are those of each choice that is slow enough, or the last."""

    def __init__(self, given, parent):
        self.given, self.parent, self.name = given, parent, given["to"]
        self.heater = self if self["heater"] else parent and parent.heater
        self.loads = np.array([self[name] for name in sizing.LOADS], dtype=float)
        for item in filter(None, (given.get("fixtures") or "").split("+")):
            key, _times, count = item.partition("*")
            cold, hot = FIXTURES[key]
            self.loads[0] += int(count or 1) * (hot if self.heater and hot else cold)
        usual = 150 if self["reels"] else 100 if self.loads.any() else 0
        self.needed = usual if given.get("needed") is None else given["needed"]
        self.downstream = self.loads.copy()

    def __getitem__(self, name):
        return self.given.get(name) or 0

    def route(self):
        """From this section back to the supply."""
        section = self
        while section:
            yield section
            section = section.parent

    def equip(self, pipe_name, temp):
        self.flow = sizing.design_flow(*self.downstream)[0]
        fluid = water(self["temp"] or (self.heater["heater"] if self.heater else temp))
        roughness, factor, sizes, bores = sizing.family(self["pipe"] or pipe_name)
        state = pipe(self.flow, bores, roughness, *fluid)
        allowed = state["velocity"] <= (self["max_velocity"] or 2) * (1 + ON_THE_LIMIT)
        allowed[-1] = True
        allowed = sizes == self["size"] if self["size"] else allowed
        self.run = self["length"] * factor
        self.sizes, self.bores = sizes[allowed], bores[allowed]
        self.velocities, self.gradients = state["velocity"][allowed], state["gradient"][allowed]
        self.losses, self.litres = self.gradients * self.run, area(self.bores) * self["length"]
        hourly = 3.6 * self.flow
        self.devices = self["appliances"]
        self.devices += 100 * (hourly / self["kv"]) ** 2 * fluid[1] / 1000 if self["kv"] else 0
        self.devices += 63 * (hourly / self["meter"]) ** 2 if self["meter"] else 0

    def after_devices(self, inlet):
        pressure = np.maximum(inlet, self["booster"]) if self["booster"] else inlet
        return np.minimum(pressure, self["reducer"]) if self["reducer"] else pressure


class Building:
    def __init__(self, sections, pipe_name="copper", temp=10):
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
                section.parent.downstream += section.downstream
            section.equip(pipe_name, temp)

    def choices(self, sizes):
        """From trade sizes by node."""
        return {s: int(np.flatnonzero(s.sizes == sizes[s.name])[0]) for s in self.sections}

    def pressures(self, supply, losses, flowing=True):
        """By section. A loss may be an array, to try many choices at once."""
        found = {None: supply}
        for s in self.sections:
            inlet = found[s.parent] - s.devices * flowing
            found[s] = s.after_devices(inlet) - 9.81 * s["rise"] - losses.get(s, 0)
        return found

    def demands(self):
        """What each node needs. A booster's inlet needs 0 after the losses before it."""
        needs = {s: s.needed for s in self.sections}
        for s in self.sections:
            if s["booster"]:
                needs[s.parent] = max(needs.get(s.parent, 0), s.devices)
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
        working = [s for s in boosters if pressures[s.parent] - s.devices < s["booster"]]
        return choices if working == boosters else self._by_mean_gradient(supply, working)

    def _by_mean_gradient(self, supply, boosters):
        choices = dict.fromkeys(self.sections, 0)
        settled = {s for s in self.sections if not s.flow or s["size"]}
        best = self.margins(supply, {s: s.losses.argmin() for s in self.sections})
        allowed, nodes, again = dict.fromkeys(self.sections, np.inf), self.demands(), False
        while True:
            for node, needed in nodes.items():
                budget, free, boosted = -needed, [], False
                for s in node.route() if node else ():
                    budget -= 9.81 * s["rise"] + (s.losses[choices[s]] if s in settled else 0)
                    free += [] if s in settled else [s]
                    sources = [s["reducer"], s["booster"] * (s in boosters)] * (not boosted)
                    boosted |= s in boosters and not again
                    levels = [level for level in sources if level]
                    levels += [supply - s.devices] if not (s.parent or boosted) else []
                    run = sum(each.run for each in free) if levels else 0
                    for gradient in [(level + budget) / run for level in levels if run]:
                        if gradient > 0:
                            allowed.update({each: min(allowed[each], gradient) for each in free})
                    budget -= s.devices
            before = len(settled)
            for s in set(self.sections) - settled:
                fits = s.gradients <= allowed[s]
                choices[s] = int(np.argmax(fits) if fits.any() else np.argmin(s.gradients))
                settled |= set() if fits.any() else {s}
            margins = self.margins(supply, choices)
            nodes = {
                s: need for s, need in self.demands().items() if margins[s] < -SHORT_BY <= best[s]
            }
            if not nodes or (again and len(settled) == before):
                return choices
            again = True

    def exhaustive(self, supply):
        """Every choice from stock: each node's best margin, and the least litres that serve all."""
        grids = np.meshgrid(*(np.arange(len(s.sizes)) for s in self.sections), sparse=True)
        choices = dict(zip(self.sections, grids, strict=True))
        margins, litres = self.margins(supply, choices), sum(s.litres[choices[s]] for s in choices)
        for margin in margins.values():
            litres = np.where(margin >= 0, litres, np.inf)
        return {s: np.max(margin) for s, margin in margins.items()}, litres.min()

    def least_litres(self, supply):
        """The exact optimum, from the undominated pairs of pressure and litres of every branch."""
        most = self.pressures(supply, {s: s.losses.min() for s in self.sections})
        least = self.pressures(supply, {s: s.losses.max() for s in self.sections})
        demands = self.demands()
        fronts = {
            s: (np.array([max(demands.get(s, 0), least[s])]), np.zeros(1))
            for s in [None, *self.sections]
        }
        for s in reversed(self.sections):
            needs, litres = fronts.pop(s)
            needs = (needs[:, None] + s.losses + 9.81 * s["rise"]).ravel()
            litres = (litres[:, None] + s.litres).ravel()
            needs = np.where(needs > (s["reducer"] or np.inf) + 1e-9, np.inf, needs)
            needs = np.where(needs <= s["booster"] + 1e-9, 0, needs) if s["booster"] else needs
            fronts[s.parent] = _joined(
                fronts[s.parent], (needs + s.devices, litres), most[s.parent]
            )
            if not len(fronts[s.parent][0]):
                return np.inf
        return fronts[None][1][-1]

    def results(self, supply, choices):
        """By node."""
        pressures = self.pressures(supply, {s: s.losses[choices[s]] for s in choices})
        statics, found, hot_litres = self.pressures(supply, {}, flowing=False), {}, {}
        for s in self.sections:
            choice, inlet = choices[s], pressures[s.parent] - s.devices
            hot_litres[s] = s.litres[choice] + (
                hot_litres[s.parent] if s.heater not in (s, None) else 0
            )
            hot = s.heater and s.loads.any()
            found[s.name] = {
                "flow": s.flow,
                "size": s.sizes[choice],
                "velocity": s.velocities[choice],
                "loss": s.losses[choice],
                "litres": s.litres[choice],
                "pressure": pressures[s],
                "static": statics[s],
                "needed": s.needed,
                "outlet": s.loads.any(),
                "inlet": inlet,
                "boost": max(s["booster"] - inlet, 0) if s["booster"] else None,
                "hot_litres": hot_litres[s] if hot else None,
                "wait": hot_litres[s] / sizing.design_flow(*s.loads)[0] if hot else None,
            }
        return found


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
