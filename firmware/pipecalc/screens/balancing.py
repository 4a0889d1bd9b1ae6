"""A network's valves, as a list to walk the building with, and its summary."""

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
    return rounded(valve["valve_kv"], 2 + (valve["valve_kv"] >= 1)) if valve["valve_kv"] else "?"


class Valves(List):
    """A radiator valve is set by its preset, and a balancing valve by its kv."""

    _first_with: Any = None  # on a phone, the first row that has each warning

    def __init__(self, plan: Any) -> None:
        self._plan, self.title, self.empty = plan, _("Balancing"), _("No valves yet")
        if plan.missing:
            self.empty = _("!Not all sized")
        flows = () if plan.missing else plan.circuits.valve_flows
        self._rows = [row for row, flow in enumerate(flows) if flow]
        self._presets = plan.valve

    def heading(self, room: int) -> Sequence[str]:
        if not self.app.canvas.has_marks:
            return self.title, self._presets.name if self._presets else ""
        return self.title, "%s  l/h" % (_("set") if self._presets else "kv")

    def count(self) -> int:
        return len(self._rows)

    def _valve(self, index: int) -> Values:
        plan, row = self._plan, self._rows[index]
        valve: Values = plan.circuits.results(row)
        kv, times = valve["valve_kv"], plan.occurrences(row)
        valve["setting"] = (
            plan.valve.mark(plan.valve.preset(kv)) if kv and self._presets else _kv(valve)
        )
        valve["name"] = plan.job.names[row] + (" ×%d" % times if times > 1 else "")
        return valve

    def row(self, index: int, room: int) -> Row:
        valve = self._valve(index)
        if not self.app.canvas.has_marks:
            called = _("preset") if self._presets else "kv"
            return valve["name"], "%s %s" % (called, valve["setting"]), NAMED
        mark = "!" * bool(self._plan.problems(self._rows[index]))
        figures = "%s%s %4s" % (mark, valve["setting"], _per_hour(valve["valve_flow"]))
        return shorten(valve["name"], room - len(figures)), figures, NAMED

    def foot(self, room: int) -> Sequence[str]:
        if not (self._rows and self.app.canvas.has_marks):
            return ()
        valve = self._valve(self.cursor)
        loss = rounded(valve["valve_loss"], 3, False, " kPa")
        return shorten(valve["name"], room), "", "kv " + _kv(valve), loss

    def press(self, key: str) -> None:
        if key == "ENT" and self._rows:
            self.app.postpone(self._show_valve)
        else:
            super().press(key)

    def _show_valve(self) -> None:
        valve = self._valve(self.cursor)
        parts: list[Any] = ["!" + text for text in self._warnings(self.cursor)]
        if self._presets:
            parts += [(self._presets.name, valve["setting"])]
            parts += [
                (_("Power"), plain(self._plan.job.cell(self._rows[self.cursor], "power"), " W"))
            ]
        parts += [(_("Flow"), _per_hour(valve["valve_flow"]) + " l/h"), ("kv", _kv(valve))]
        parts += [(_("Valve takes"), rounded(valve["valve_loss"]) + " kPa")]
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
        kv = " · kv " + _kv(valve) if self._presets else ""
        return "%s l/h%s · %s kPa" % (
            _per_hour(valve["valve_flow"]),
            kv,
            rounded(valve["valve_loss"]),
        )


def _overview(plan: Any, contents: str, hint: str, keys: Any, can_fold: bool) -> Page:
    """Behind F1. `contents` is the label of its litres."""
    return Page(plan.job.name, _parts(plan, contents, can_fold), hint, keys)


def _parts(plan: Any, contents: str, can_fold: bool) -> Iterator[Any]:
    for pump in summary.pumps(plan):
        if pump["node"] != _("pump"):
            yield _("Pump at"), pump["node"] + (" ×%d" % pump["times"] if pump["times"] > 1 else "")
        yield _("Flow"), _per_hour(pump["flow"]) + " l/h"
        yield _("Pump head"), rounded(pump["head"]) + " kPa"
        if pump["needed"] != pump["head"]:
            yield _("Needed"), rounded(pump["needed"]) + " kPa"
        yield _("Worst circuit"), pump["governing"]
        if "power" in pump:
            yield _("Power"), rounded(pump["power"]) + " W"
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
