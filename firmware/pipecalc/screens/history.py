"""Recent results. ENT reopens one with the inputs it had."""

from pipecalc import calcs
from pipecalc.language import _
from pipecalc.storage.state import HISTORY_LENGTH, texts_of
from pipecalc.ui.rows import OPENS
from pipecalc.ui.screen import List

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Row, Sequence


def _in_words(code: str) -> str:
    """A warning without its figures. The calculators have these too, but take long to load."""
    return {
        "appliance_first": _("appliance at end?"),
        "assumed_supply": _("measure the supply"),
        "cold_return": _("cold return"),
        "fitting_range": _("ζ may be far off"),
        "flow_range": _("valve out of range"),
        "group_showers": _("showers together?"),
        "high_loss": _("high loss: Budget"),
        "high_static": _("over 500 kPa"),
        "kv_choking": _("kv near choking"),
        "laminar": _("laminar"),
        "largest_unknown": _("give the largest DU"),
        "left_out": _("a part is left out"),
        "light_liquid": _("is it a gas?"),
        "may_boil": _("may boil"),
        "may_freeze": _("may freeze"),
        "narrow_for_wc": _("too narrow for a WC"),
        "no_pressure": _("too little pressure"),
        "not_a_dwelling": _("no dwelling: Peak"),
        "not_in_stock": _("not in stock"),
        "over_allowed": _("over Max loss"),
        "over_budget": _("over the budget"),
        "over_fill": _("over the fill limit"),
        "over_temperature": _("too hot for pipe"),
        "overloaded": _("overloaded"),
        "oversized": _("water stands still"),
        "past_150_te": _("past 150 TE: Peak"),
        "past_500_l_s": _("ΣVR past 500 l/s"),
        "past_heat_pump": _("over 55 °C"),
        "pressure_range": _("Δp out of range"),
        "rain_left_out": _("rain is left out"),
        "rise_over_length": _("rise over length"),
        "small_sum": _("ΣVR under 0.2 l/s"),
        "steep_flat_roof": _("is the roof flat?"),
        "thin_core": _("thin core"),
        "too_fast": _("too fast"),
        "too_hot": _("radiator too small"),
        "too_slow": _("too slow"),
        "too_steep": _("over Max R"),
        "valve_noise": _("valve is noisy"),
        "valve_range": _("kv out of range"),
        "weak_test": _("weak flow test"),
        "wide_return": _("return is wider"),
    }.get(code) or _("has a warning")


class History(List):
    most_rows = HISTORY_LENGTH

    def __init__(self, app: App) -> None:
        self._state, self._titles = app.state, calcs.titles()
        self.title, self.empty = _("History"), _("No results yet")

    def count(self) -> int:
        return len(self._state.history)

    def _read(self, index: int) -> tuple[str, str, str, str, list[str]]:
        """The calculator, the first input, the two answers and the codes of the warnings."""
        entry = self._state.history[index]
        name, (given, answer, second) = entry.split("\t", 1)[0], texts_of(entry)
        given, *codes = given.split(" !")
        if name == "sewer" and second.isalpha():  # in the language of its day
            second = _("deep")
        elif name == "budget":  # earlier releases kept a few words
            second = ""
        return self._titles.get(name, name), given, answer, second, codes

    def row(self, index: int, room: int) -> Row:
        _title, given, answer, _second, codes = self._read(index)
        if codes and self.app.canvas.has_marks:
            answer = "!" + answer
        return given if len(given) + len(answer) <= room else "", answer, OPENS

    def foot(self, room: int) -> Sequence[str]:
        if not self._state.history:
            return ()
        title, _given, answer, second, codes = self._read(self.cursor)
        if not (codes and self.app.canvas.has_marks):
            return title, "", answer, second
        warning = "!" + _in_words(codes[0])
        return title if len(title + warning) < room else "", warning, answer, second

    def press(self, key: str) -> None:
        if key == "ENT" and self._state.history:
            entry = self._state.history.pop(self.cursor)
            self._state.history.insert(0, entry)  # before others with the same inputs
            name, inputs = entry.split("\t")[:2]
            self.cursor = 0  # where it will stand on coming back
            self.app.open(name, inputs)
        else:
            super().press(key)

    # On a phone.

    def row_remark(self, index: int) -> str:
        return self._read(index)[0]

    def row_warnings(self, index: int) -> Sequence[str]:
        return [_in_words(code) for code in self._read(index)[4]]


create = History
