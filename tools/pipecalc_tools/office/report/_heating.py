"""What the report of a heating job has. That of a list of rooms is its balancing sheet."""

# ruff: noqa: UP031

from __future__ import annotations

from . import _front, network, tables
from ._kind import Kind
from .markup import Markup, html

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .subject import Node, Subject


class Heating(Kind):
    has_emitters = True

    def title(self, subject: Subject) -> str:
        return subject.words.translate("Heating, sized and balanced")

    def without_warnings(self, subject: Subject) -> Markup:
        return self.balanced(subject)

    def balanced(self, subject: Subject) -> Markup:
        _ = subject.words.translate
        if subject.result["flows_checked"]:
            return html("<p><b>{}</b></p>", _("With these presets, every emitter gets its flow."))
        return html("<p><b>{}</b></p>", _("Whether every emitter gets its flow was not checked."))

    def inputs(self, subject: Subject) -> list[tuple[str, str]]:
        return network.inputs(subject)

    def parts(self, subject: Subject, today: str) -> list[Markup | None]:
        if subject.result["pipes_hidden"]:
            return []
        return _front.front(subject, today) + [
            network.drawing(subject),
            network.heating_sections(subject),
            tables.section_inputs(subject),
        ]

    def method(self, subject: Subject) -> list[str]:
        _, emitters = subject.words.translate, subject.distinct("emitter")
        flows = [
            _(
                "An emitter takes q = P/(ρ·cp·ΔT), unless its flow is given. P is what the room "
                "needs, or else what the radiator gives."
            )
        ]
        if subject.distinct("output"):
            flows.append(
                _("A radiator's output follows from that at 75/65/20 °C, by EN 442 with n = 1.3.")
            )
        flows.append(_("A preset is interpolated between the valve's steps and rounded to a half."))
        if "l/h" in subject.distinct("preset_unit"):
            flows.append(_("A flow limiter is set to the flow itself."))
        if "floor" in emitters:
            flows.append(_("A floor loop is one pipe, counted once, and is set on a flow meter."))
        return [" ".join(flows)] + (
            [] if subject.result["pipes_hidden"] else network.method(subject)
        )

    def conditions(self, subject: Subject) -> str:
        _, used = subject.words.translate, subject.result["network"]
        parts = ["%s %s" % (_("Flow and return"), network.temperatures(subject))]
        parts.append(used["fluid_name"])
        if subject.result["pipes_hidden"]:
            parts.append(
                _("{} kPa across each valve").format(subject.words.figure(used["least_valve"]))
            )
        return " · ".join(parts)

    def circuit_inputs(self, subject: Subject) -> list[tuple[str, str]]:
        _, used, amount = subject.words.translate, subject.result["network"], subject.amount
        return [
            (_("Flow and return"), network.temperatures(subject)),
            (_("Fluid"), used["fluid_name"]),
            (_("Pipe"), subject.pipe_name(subject.settings["pipe"])),
            (_("Valve"), ", ".join(subject.distinct("valve_name")) or used["valve"] or "?"),
            (_("Velocity limit"), amount("", subject.settings["max_velocity"], "m/s")),
            (_("Gradient limit"), amount("", 1000 * used["max_gradient"], "Pa/m")),
            (_("Length factor"), subject.factors()),
        ]

    def circuit_method(self, subject: Subject) -> str:
        _ = subject.words.translate
        return _(
            "Flows add up in full. A section is a flow and a return pipe of the smallest size in "
            "stock that meets both limits, unless its size is pinned. Friction follows "
            "Prandtl-Colebrook at the mean temperature."
        )

    def pumped_trees(self, subject: Subject) -> list[tuple[list[Node], Any]]:
        pumps = subject.result["pumps"]
        return [([subject.nodes[0] | {"parent": None}] + subject.sections, pumps and pumps[0])]
