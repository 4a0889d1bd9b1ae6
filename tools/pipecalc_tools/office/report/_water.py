"""What the report of a drinking-water job has, with or without circulation."""

# ruff: noqa: UP031

from __future__ import annotations

from . import _front, network, pictures, tables
from ._kind import Kind
from .markup import Markup, html

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .subject import Node, Subject


class Water(Kind):
    has_supply_pressure = has_sized_returns = True

    def title(self, subject: Subject) -> str:
        return subject.words.translate("Pipe sizing")

    def without_warnings(self, subject: Subject) -> Markup:
        _ = subject.words.translate
        if subject.result["governing"] is None:
            return html("<p>{}</p>", _("This installation has no outlets yet."))
        sound = _(
            "Every outlet has the pressure it needs, and every section keeps to its velocity limit."
        )
        return html("<p><b>{}</b></p>", sound)

    def inputs(self, subject: Subject) -> list[tuple[str, str]]:
        _, figure, settings = subject.words.translate, subject.words.figure, subject.settings
        share, reels = figure(settings["shower_factor"]), settings["shower_reels"]
        showers = share, _("taps"), reels, _("hose reel")
        supply = figure(subject.result["supply"]) + " kPa" + subject.supply_note()
        given, test = [(_("Supply pressure"), supply)], subject.result["flow_test"]
        if test:
            at_rest, flowing = figure(test["at_rest"]), figure(test["pressure"])
            flows = figure(test["flow"], 2), figure(60 * test["flow"], 1)
            given = [
                (_("Flow test"), _("at {}").format(test["node"])),
                (_("Pressure at rest"), at_rest + " kPa" + subject.supply_note()),
                (_("Pressure in the test"), flowing + " kPa"),
                (_("Flow in the test"), "%s l/s (%s l/min)" % flows),
            ]
        given += [
            (_("Pipe"), subject.pipe_name(settings["pipe"])),
            (_("Water temperature"), figure(settings["temp"]) + " °C"),
            (_("Velocity limit"), figure(settings["max_velocity"]) + " m/s"),
            (_("Length factor"), subject.factors()),
            (_("With emergency showers"), "%s × %s, %d × %s" % showers),
        ]
        if subject.building:
            given.append((_("Kind of building"), subject.building))
        return given + (network.inputs(subject) if subject.result["network"] else [])

    def loads(self, subject: Subject) -> list[str]:
        _, figure = subject.words.translate, subject.words.figure
        counts = ["%s × %s" % (figure(f["count"]), f["name"]) for f in subject.result["fixtures"]]
        return ["%s: %s." % (_("Fixtures"), ", ".join(counts))] if counts else []

    def parts(self, subject: Subject, today: str) -> list[Markup | None]:
        return _front.front(subject, today) + [
            pictures.pressure_chart(subject),
            tables.breakdown(subject),
            pictures.layout(subject),
            tables.sections(subject),
            tables.hot_water(subject),
            network.drawing(subject),
            network.returns(subject),
            tables.section_inputs(subject),
        ]

    def method(self, subject: Subject) -> list[str]:
        _ = subject.words.translate
        standards = [
            _(
                "Design flows and pressures follow NEN 1006:2015 §5.1 with Waterwerkblad WB 2.1 "
                "and the composite method of WB 2.1 C. Friction follows WB 2.1 G (December 2015)."
            ),
            _(
                "The editions of WB 2.1 and WB 2.1 C that were used have been withdrawn; the "
                "higher tap flows of WB 2.1 A are not included."
            ),
        ]
        if subject.building:
            standards.append(
                _(
                    "For this kind of building, the flow of the taps follows DIN 1988-300 in place "
                    "of tap units."
                )
            )
        if subject.result["standard_litres"]:
            sizes = _(
                "The sizes are lean: chosen from stock to meet every velocity limit and needed "
                "pressure with the least water, and never wider downstream. That departs from the "
                "mean gradient of the standard, and leaves less margin."
            )
        else:
            sizes = _(
                "Each section has the smallest size in stock that meets its velocity limit and the "
                "lowest allowed gradient among the nodes it feeds, unless its size is pinned."
            )
        formulas = [
            _("without iteration (wb)") if method == "wb" else "Prandtl-Colebrook (exact)"
            for method in subject.distinct("method")
        ]
        friction = " %s: %s." % (_("Friction formula"), ", ".join(formulas)) if formulas else ""
        return [" ".join(standards), sizes + friction] + (
            network.method(subject) if subject.result["pumps"] else []
        )

    def circuit_inputs(self, subject: Subject) -> list[tuple[str, str]]:
        _, used = subject.words.translate, subject.result["network"]
        if used["heat_loss"]:
            return [(_("Heat loss"), subject.amount("", used["heat_loss"], "W/m"))]
        return [(_("Insulation"), subject.words.figure(used["insulation"]) + " mm")]

    def conditions(self, subject: Subject) -> str:
        _, figure, pumps = subject.words.translate, subject.words.figure, subject.result["pumps"]
        heaters = [pump["heater"] for pump in pumps]
        temperatures = sorted(
            {each["heater"] for each in subject.sections if each["to"] in heaters}
        )
        coldest = min([pump["coldest"] for pump in pumps])
        text = _("The heater is at {} °C, and the coldest return at {} °C.")
        return text.format(" / ".join([figure(each) for each in temperatures]), figure(coldest, 1))

    def balanced(self, subject: Subject) -> Markup:
        _, checked = subject.words.translate, subject.result["flows_checked"]
        text = _("With these settings, every return gets its flow.")
        return html("<p><b>{}</b></p>", text) if checked else html("")

    def circuit_method(self, subject: Subject) -> str:
        _ = subject.words.translate
        return _(
            "The circulation follows DVGW W 553 as the trade press gives it: the flow makes up for "
            "the heat that the outward pipes lose within 2 K, and divides as their losses do. A "
            "return has at most 0.7 m/s and a bore of at least 10 mm. Waiting times count from the "
            "loop."
        )

    def pumped_trees(self, subject: Subject) -> list[tuple[list[Node], Any]]:
        pumps = subject.result["pumps"]
        trees = {
            pump["heater"]: [{"name": pump["node"], "parent": None, "hot": True}] for pump in pumps
        }
        heaters: list[Any] = [None]
        places: dict[int, int] = {}
        for index, node in enumerate(subject.sections, 1):
            heaters.append(node["name"] if node["heater"] else heaters[node["parent"]])
            if node["return_label"]:
                tree = trees[heaters[index]]
                parent = 0 if node["heater"] else places.get(node["parent"], 0)
                places[index] = len(tree)
                tree.append(node | {"parent": parent})
        return [(trees[pump["heater"]], pump) for pump in pumps]
