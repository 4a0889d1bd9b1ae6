"""A network's valves, as a list to walk the building with, and its summary."""

from math import ceil

from pipecalc.language import _
from pipecalc.networks import summary
from pipecalc.numerals import plain, rounded
from pipecalc.screens import _warnings
from pipecalc.ui.rows import NAMED
from pipecalc.ui.screen import List, Page
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Iterator, Row, Sequence, Values


def _per_hour(flow: float) -> str:
    """Whole litres, where they are more than a few."""
    return rounded(3600 * flow, 2)


def _kv(valve: Values) -> str:
    return (
        rounded(valve["valve_kv"], 2 + (valve["valve_kv"] >= 1)) if valve.get("valve_kv") else "?"
    )


class Valves(List):
    """A radiator valve is set by its preset, and a balancing valve by its kv.

    A node without a valve is listed too if it has a warning; the source comes last.
    """

    _first_with: Any = None  # on a phone, the first row that has each warning

    def __init__(self, plan: Any) -> None:
        self._plan, self.title, self.empty = plan, _("Balancing"), _("No valves yet")
        flows, rows = plan.circuits.valve_flows, list(range(1, len(plan.job)))
        self._rows = [
            row
            for row in rows + [0] * bool(rows)
            if (flows[row] and not plan.missing) or plan.problems(row)
        ]
        self._has_presets = bool(plan.valve) or any(
            ["setting" in plan.setting(row) for row in self._rows]
        )

    def heading(self, room: int) -> Sequence[str]:
        if not self.app.canvas.has_marks:
            return self.title, self._one_valve()
        return self.title, "%s  l/h" % (_("set") if self._has_presets else "kv")

    def _one_valve(self) -> str:
        """The name of the job's valve, unless an emitter has another."""
        plan = self._plan
        mixed = not plan.valve or plan.floors or plan.job.rows_with("valve_type")
        return "" if mixed else str(plan.valve.name)

    def count(self) -> int:
        return len(self._rows)

    def _valve(self, index: int) -> Values:
        """Without a "valve_flow", the row is there for its warnings."""
        plan, row = self._plan, self._rows[index]
        valve: Values = plan.setting(row)
        times = plan.occurrences(row)
        valve["name"] = plan.job.names[row] + (" ×%d" % times if times > 1 else "")
        return valve

    def row(self, index: int, room: int) -> Row:
        valve = self._valve(index)
        is_set, by_kv = "valve_flow" in valve, "valve_name" not in valve
        if not self.app.canvas.has_marks:
            setting = "kv " + _kv(valve) if by_kv else _("preset") + " " + valve.get("setting", "?")
            return valve["name"], setting * is_set, NAMED
        figures = "!" * bool(self._plan.problems(self._rows[index]))
        if is_set:
            setting = _kv(valve) if not self._has_presets else valve.get("preset_mark", "?")
            figures += "%s %4s" % (setting, _per_hour(valve["valve_flow"]))
        return shorten(valve["name"], room - len(figures)), figures, NAMED

    def foot(self, room: int) -> Sequence[str]:
        if not (self._rows and self.app.canvas.has_marks):
            return ()
        valve = self._valve(self.cursor)
        name = shorten(valve["name"], room)
        if "valve_flow" not in valve:
            return name, "", _("ENT explains"), ""
        setting = valve["setting"] if valve.get("preset_unit") else "kv " + _kv(valve)
        return name, "", setting, rounded(valve["valve_loss"], 3, False, " kPa")

    def press(self, key: str) -> None:
        if key == "ENT" and self._rows:
            self.app.postpone(self._show_valve)
        else:
            super().press(key)

    def _show_valve(self) -> None:
        valve, job, row = self._valve(self.cursor), self._plan.job, self._rows[self.cursor]
        parts: list[Any] = ["!" + text for text in self._warnings(self.cursor)]
        if "valve_flow" in valve:
            if "setting" in valve:
                parts.append((valve["valve_name"], valve["setting"]))
            if job.cell(row, "power"):
                parts.append((_("Power"), plain(job.cell(row, "power"), " W")))
            output = self._plan.section(row).get("output")
            if output:
                parts.append((_("Gives"), rounded(output) + " W"))
            parts.append((_("Flow"), _per_hour(valve["valve_flow"]) + " l/h"))
            if not valve.get("preset_unit"):
                parts.append((_("Valve kv"), _kv(valve)))
            parts.append((_("Valve takes"), rounded(valve["valve_loss"]) + " kPa"))
        self.app.push(Page(valve["name"], parts))

    def _warnings(self, index: int) -> Sequence[str]:
        plan, row = self._plan, self._rows[index]
        return [plan.explain(row, code) for code in plan.problems(row)]

    # On a phone.

    def row_action(self, index: int) -> Action | None:
        return self._show_valve

    def row_warnings(self, index: int) -> Sequence[str]:
        """Only the first valve that has a warning explains it. A tap on another has its figures."""
        from pipecalc.screens.network_sections import words_of_a_network

        plan, row, words = self._plan, self._rows[index], words_of_a_network()
        if self._first_with is None:
            rows = reversed(self._rows)
            self._first_with = {code: each for each in rows for code in plan.problems(each)}
        return [
            (self._first_with[code] != row and words.get(code)) or plan.explain(row, code)
            for code in plan.problems(row)
        ]

    def row_remark(self, index: int) -> str:
        valve = self._valve(index)
        if "valve_flow" not in valve:
            return ""
        words = [
            not self._one_valve() and valve.get("valve_name"),
            _per_hour(valve["valve_flow"]) + " l/h",
        ]
        words.append("valve_name" in valve and valve["valve_kv"] and "kv " + _kv(valve))
        return " · ".join(
            [each for each in words if each] + [rounded(valve["valve_loss"]) + " kPa"]
        )


def _overview(plan: Any, contents: str, hint: str, keys: Any, can_fold: bool) -> Page:
    """Behind F1. `contents` is the label of its litres."""
    return Page(plan.job.name, _parts(plan, contents, can_fold), hint, keys)


def _parts(plan: Any, contents: str, can_fold: bool) -> Iterator[Any]:
    for pump in summary.pumps(plan):
        if pump["node"] != _("pump"):
            yield _("Pump at"), pump["node"] + (" ×%d" % pump["times"] if pump["times"] > 1 else "")
        yield _("Flow"), _per_hour(pump["flow"]) + " l/h"
        head = "≥" * ("power" in pump and plan.lacks_pipes() and not pump["given"])
        yield _("Pump head"), head + rounded(pump["head"]) + " kPa"
        yield _("In metres"), head + rounded(pump["head_m"], 2) + " m"
        if pump["given"]:
            yield _("It must be"), "≥" + rounded(pump["needed"]) + " kPa"
        if pump["governing"]:
            yield _("Worst circuit"), pump["governing"]
        if "power" in pump:
            yield _("Power"), rounded(pump["power"]) + " W"
            lowest = plan.lowest_flow_temp()
            if lowest:
                temp = ceil(10 * lowest[0] - 0.01) / 10
                yield _("Lowest temp."), plain(temp, "°C")
                yield _("With return"), plain(temp - plan.drop, "°C")
                yield _("Decided by"), plan.job.names[lowest[1]]
        else:
            yield _("Heat loss"), rounded(pump["heat_loss"]) + " W"
            yield _("In a year"), rounded(pump["kwh_a_year"]) + " kWh"
            yield _("Coldest return"), rounded(pump["coldest"]) + "°C"
    yield from _warnings.paragraphs(plan, _warnings.by_kind(plan), can_fold)
    for name, label, metres in plan.pipe_list():
        yield "%s %s" % (name, label), plain(metres) + " m"
    litres = plan.litres()
    if litres:
        yield contents, rounded(litres) + " l"
    for _code, sentence in summary.assumptions(plan):
        yield sentence
