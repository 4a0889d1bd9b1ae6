"""Figures and sentences that the terminal and the report share, in the reader's language."""

# ruff: noqa: UP031

from __future__ import annotations

from math import ceil

from ._kinds import KINDS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_NAMED = 2  # devices of a kind
_KPA_A_METRE = 9.81


def figure(value: float | None, decimals: int | None = None, mark: str = ".") -> str:
    """With fixed decimals, or as typed. A small value gets more decimals rather than reading 0."""
    if value is None:
        return "?"
    if decimals is None:
        return ("%.7g" % value).replace(".", mark)
    steps = round(value * 10**decimals)  # here, so that Python and MicroPython agree on a half
    text = "%.1g" % value if value and not steps else "%.*f" % (decimals, steps / 10**decimals)
    return text.replace(".", mark)


class Words:
    def __init__(self, language: str, texts: dict[str, str], mark: str) -> None:
        """`texts` has the translation of each English text, and `mark` is the decimal mark."""
        self.language, self._texts, self._mark = language, texts, mark

    def translate(self, english: str) -> str:
        return self._texts.get(english, english)

    def figure(self, value: float | None, decimals: int | None = None) -> str:
        return figure(value, decimals, self._mark)

    def mark(self, section: dict[str, Any]) -> str:
        """A preset as it stands on the valve."""
        return str(section.get("preset_mark") or "?").replace(",", ".").replace(".", self._mark)

    def kv(self, section: dict[str, Any]) -> str:
        kv = section["valve_kv"]
        return self.figure(kv, 3 if kv and kv < 0.0995 else 2)

    def setting(self, section: dict[str, Any]) -> str:
        """A preset, with its unit if it is a flow."""
        unit = section.get("preset_mark") and section.get("preset_unit")
        return "%s %s" % (self.mark(section), unit) if unit else self.mark(section)

    def head(self, kpa: float) -> str:
        """In metres of water too, as a pump's dial has it."""
        return "%s kPa (%s m)" % (self.figure(kpa, 1), self.figure(kpa / _KPA_A_METRE, 1))

    def duty(self, pump: dict[str, Any]) -> str:
        _, flow, head = self.translate, self.figure(3600 * pump["flow"], 0), self.head(pump["head"])
        if not pump.get("at_least"):
            place = pump["node"] + (" (%d ×)" % pump["times"] if pump["times"] > 1 else "")
            text = _("Pump at {}: {} l/h, pump head {}.").format(place, flow, head)
        elif pump["given"]:
            text = _("Pump: {} l/h, pump head {}.").format(flow, head)
        else:
            return _("Pump: {} l/h. The pump head is unknown, and at least {}.").format(flow, head)
        if not pump.get("given"):
            return text
        needs = (
            _("That pump head was given; it must be at least {}.")
            if pump["at_least"]
            else _("That pump head was given; it needs {}.")
        )
        enough = ceil(10 * pump["needed"] - 0.05) / 10  # set to less, it would still be short
        return "%s %s" % (text, needs.format(self.head(enough)))

    def lowest_temperature(self, result: dict[str, Any]) -> list[str]:
        """The sentence about it, if a room has both a need and a radiator."""
        _, lowest = self.translate, result.get("lowest_flow_temp")
        if lowest is None:
            return []
        text = (
            _("Lowest flow temperature that serves every room: {} °C, decided by {}.")
            if result["rooms_compared"] == result["emitter_count"]
            else _("Lowest flow temperature for the rooms compared: {} °C, decided by {}.")
        )
        return [text.format(ceil(lowest - 0.005), result["lowest_flow_room"])]

    def place(self, section: dict[str, Any]) -> str:
        """Of its devices."""
        _, at_end = self.translate, section["device_at"] == "end"
        text = _("at {1}, the end of {0} → {1}") if at_end else _("at {0}, the start of {0} → {1}")
        return text.format(section["from"], section["to"])

    def verdict(self, result: dict[str, Any]) -> Iterator[str]:
        """What holds for the job as a whole. `result` is as service.size gives it."""
        _, kind = self.translate, KINDS[result["kind"]]
        if result["governing"] is not None and kind.has_supply_pressure:
            yield from self._pressures(result)
        yield from self._pumps(result["pumps"])
        yield from self.lowest_temperature(result)
        for section in result["sections"]:
            if section["boost"] is not None:
                duty = self.figure(section["flow"], 2), self.figure(section["boost"], 1)
                yield _("Booster {}: {} l/s at {} kPa.").format(self.place(section), *duty)
        yield from self._other_devices(result["sections"])
        litres, standard = result["litres"], result["standard_litres"]
        if litres and kind.has_sized_returns and result["pumps"]:
            yield _("The pipes hold {} l, without the returns.").format(self.figure(litres, 1))
        elif litres:
            yield _("The pipes hold {} l.").format(self.figure(litres, 1))
        if standard and litres > standard:
            yield _("The standard method holds {} l, but widens downstream.").format(
                self.figure(standard, 1)
            )
        elif standard:
            yield _("Lean sizing saves {} l, or {} %, on the {} l of the standard method.").format(
                self.figure(standard - litres, 1),
                self.figure(100 - 100 * litres / standard, 0),
                self.figure(standard, 1),
            )

    def _pumps(self, pumps: list[dict[str, Any]]) -> Iterator[str]:
        _, figure = self.translate, self.figure
        for pump in pumps:
            text = self.duty(pump)
            if pump["governing"] is not None:
                text += " " + _("Governing circuit: {}.").format(pump["governing"])
            yield text
            if "power" in pump:
                yield _("The flows are worked out for {} W.").format(figure(pump["power"], 0))
            else:
                heat = figure(pump["heat_loss"], 0), figure(pump["kwh_a_year"], 0)
                text = _("Its loop loses {} W, or {} kWh a year.").format(*heat)
                coldest = _("The return is coldest from {}: {} °C.")
                yield "%s %s" % (
                    text,
                    coldest.format(pump["coldest_in"], figure(pump["coldest"], 1)),
                )

    def _other_devices(self, sections: list[dict[str, Any]]) -> Iterator[str]:
        """A block of flats has dozens; the report's drawing has them all."""
        _ = self.translate
        for device, name in (("reducer", _("Reducer")), ("heater", _("Heater"))):
            having = [section for section in sections if device in section["devices"]]
            for section in having[:_NAMED]:
                text, power = f"{name} {self.place(section)}.", section["heater_power"]
                if device == "heater" and power:
                    text += " " + _("Its design flow takes {} kW.").format(self.figure(power, 0))
                yield text
            if having[_NAMED:]:
                at_end = sum(section["device_at"] == "end" for section in having[_NAMED:])
                text = _("{}: {} more at the start of their section, and {} at its end.")
                yield text.format(name, len(having) - _NAMED - at_end, at_end)

    def _pressures(self, result: dict[str, Any]) -> Iterator[str]:
        _, node, test = self.translate, result["governing"], result["flow_test"]
        if result["governing_inlet"]:
            text = _("Governing: the booster's inlet at {}, with a margin of {} kPa.")
        elif any(s["to"] == node and s["needed"] for s in result["sections"]):
            text = _("Governing outlet: {}, with a margin of {} kPa.")
        else:
            text = _("Governing node: {}, with a margin of {} kPa.")
        yield text.format(node, self.figure(result["margin"], 1))
        if result["min_pressure"] is None:
            yield _("No supply pressure will do for these sizes: a reducer is set too low.")
        else:
            text = _("Lowest supply pressure for these sizes: {} kPa.")
            if test:
                text = _("Lowest supply pressure for these sizes: {} kPa at rest at {}.")
            yield text.format(self.figure(result["min_pressure"], 1), test and test["node"])
        if result["least_pressure"]:
            least = self.figure(result["least_pressure"], 1)
            text = _("Height and appliances alone need {} kPa, whatever the sizes.")
            if test:
                text = _(
                    "Height, appliances and the supply's loss need {} kPa, whatever the sizes."
                )
            yield text.format(least)
