"""What a report is about: a job's nodes with their results, and the words for what they hold."""

# ruff: noqa: B905, C419, UP031

from __future__ import annotations

from ._kinds import KINDS
from .markup import listed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .wording import Words

    Node = dict[str, Any]


class Subject:
    def __init__(
        self, job: dict[str, Any], result: dict[str, Any], words: Words, names: dict[str, Any]
    ) -> None:
        """`job` is as on_device/job_service.py reads it, and `result` as results.py shapes it.

        `names` has, for the tables of families, fixtures and buildings, the name of each key.
        """
        self.job, self.result, self.words, self._names = job, result, words, names
        self.settings = job["settings"]
        self.kind = KINDS[result["kind"]]
        self.is_heating = result["kind"] == "heating"  # for other programs; the report asks `kind`
        self.building = names["buildings"].get(self.settings.get("building"))
        supply = job["sections"][0] | {"pressure": result.get("supply_flowing")}
        supply["static"] = result.get("supply_static")
        supply.update(warnings=[], hot=False, own_need=None, needed=None, own_times=None)
        self.sections = []
        for given, sized in zip(job["sections"][1:], result["sections"]):
            own = {"pinned": given["size"], "own_pipe": given["pipe"], "own_need": given["needed"]}
            own.update(own_times=given["times"], own_drop=given["reducer_drop"], given=given)
            self.sections.append(given | sized | own)
        self.nodes = [supply] + self.sections
        self.has_room_temperatures = any([given["room_temp"] for given in job["sections"]])
        self.has_hot = any([section["hot"] or section["heater"] for section in self.sections])

    def distinct(self, key: str) -> list[Any]:
        """The values that the sections have for it, in the order of the tree."""
        found: list[Any] = []
        for section in self.sections:
            if section[key] and section[key] not in found:
                found.append(section[key])
        return found

    def factors(self) -> str:
        return " / ".join([self.words.figure(each) for each in self.distinct("factor")])

    def pipe_name(self, key: str) -> str:
        return str(self._names["families"].get(key, key))

    def amount(self, before: str, value: float | None, unit: str) -> str:
        """Nothing, without a value."""
        return ("%s %s %s" % (before, self.words.figure(value), unit)).strip() if value else ""

    def supply_note(self) -> str:
        return (
            " (%s)" % self.words.translate("assumed") if self.settings["pressure"] is None else ""
        )

    def devices(self, node: Node) -> str:
        _, amount = self.words.translate, self.amount
        reducer = amount("▼ " + _("reducer"), node["reducer"], "kPa")
        if reducer:
            reducer += ", %s %s kPa" % (_("drop"), self.words.figure(node["reducer_drop"], 0))
            reducer += " (%s)" % _("assumed") if node["own_drop"] is None else ""
        heater = (
            amount(_("heater"), node["heater"], "°C"),
            amount("", node["heater_capacity"], "l/min"),
        )
        return listed(
            amount(_("appliance loss"), node["appliances"], "kPa"),
            amount(_("meter") + " Q3", node["meter"], "m³/h"),
            amount(_("fixed kv"), node["kv"], "m³/h"),
            amount("▲ " + _("booster"), node["booster"], "kPa"),
            reducer,
            ", ".join([part for part in heater if part]),
        )

    def remark(self, section: Node) -> str:
        return str(self.result.get("remarks", {}).get(section["to"]) or "")

    def emitter(self, section: Node) -> str:
        """As the installer knows it."""
        _, given = self.words.translate, section["given"]
        if section["emitter"] == "floor":
            return self.amount(_("floor loop"), section["length"], "m") or _("floor loop")
        if given["rated"]:
            return _("{} W at 75/65/20").format(self.words.figure(given["rated"]))
        if given["panel"]:
            return str(given["panel"].replace("x", "×"))
        return _("radiator")

    def need(self, node: Node) -> str:
        _, need = self.words.translate, node["own_need"]
        return "" if need is None else "%s %s kPa" % (_("needs"), self.words.figure(need))

    def repeats(self, node: Node) -> str:
        _, times = self.words.translate, node["own_times"]
        return _("{} times, with all behind it").format(self.words.figure(times)) if times else ""

    def tally(self, text: str | None) -> str:
        parts = []
        for item in text.split("+") if text else ():
            key, _times, count = item.partition("*")
            hot = key.endswith(".hot")
            name = self._names["fixtures"].get(key[:-4] if hot else key, key)
            side = " (%s)" % self.words.translate("hot") if hot else ""
            parts.append("%s × %s%s" % (count or 1, name, side))
        return ", ".join(parts)

    def own_values(self, section: Node) -> str:
        """Its loads, and all else that was given for this section alone."""
        _, amount = self.words.translate, self.amount
        place = section["to"] if section["device_at"] == "end" else section["from"]
        devices, given = self.devices(section), section["given"]
        return listed(
            self.tally(section["fixtures"]),
            amount("", section["te"], _("tap units (TE)")),
            amount("", section["se"], _("flush valve units (SE)")),
            amount("", section["reels"], "× " + _("hose reel")),
            amount(_("continuous use"), section["continuous"], "l/s"),
            amount(_("emergency showers"), section["showers"], "l/s"),
            amount(_("a tap of"), section["tap"], "l/s"),
            section["together"] and _("all at the same time"),
            amount("", section["power"], "W"),
            given["panel"] and "%s %s" % (_("panel"), given["panel"].replace("x", "×")),
            given["rated"] and self.emitter(section),
            given["emitter"] and _("floor loop, by its whole length"),
            amount(_("room"), given["room_temp"], "°C"),
            amount("", given["emitter_flow"], "l/h"),
            given["valve_type"] and section.get("valve_name"),
            section["circulates"] and _("a return starts"),
            self.repeats(section),
            "%s: %s" % (_("at {}").format(place), devices) if section["device_at"] else devices,
            self.need(section),
            section["own_pipe"] and self.pipe_name(section["own_pipe"]),
            amount(_("pinned size"), section["pinned"], "mm"),
            amount(_("pinned return"), given["return_size"], "mm"),
            amount("", section["temp"], "°C"),
            amount("≤", section["max_velocity"], "m/s"),
        )
