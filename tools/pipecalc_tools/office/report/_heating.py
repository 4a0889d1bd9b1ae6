"""What the report of a heating job has."""

from __future__ import annotations

from . import network, tables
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
        _ = subject.words.translate
        return html("<p><b>{}</b></p>", _("With these presets, every emitter gets its flow."))

    def inputs(self, subject: Subject) -> list[tuple[str, str]]:
        return network.inputs(subject)

    def results(self, subject: Subject) -> list[Markup | None]:
        return [
            tables.pipe_list(subject),
            network.drawing(subject),
            network.heating_sections(subject),
        ]

    def method(self, subject: Subject) -> list[str]:
        return network.method(subject)

    def circuit_inputs(self, subject: Subject) -> list[tuple[str, str]]:
        _, used, amount = subject.words.translate, subject.result["network"], subject.amount
        return [
            (_("Flow and return"), network.temperatures(subject)),
            (_("Pipe"), subject.pipe_name(subject.settings["pipe"])),
            (_("Valve"), used["valve"] or "?"),
            (_("Velocity limit"), amount("", subject.settings["max_velocity"], "m/s")),
            (_("Gradient limit"), amount("", 1000 * used["max_gradient"], "Pa/m")),
            (_("Length factor"), subject.factors()),
        ]

    def circuit_method(self, subject: Subject) -> str:
        _ = subject.words.translate
        return _(
            "An emitter takes q = P/(ρ·cp·ΔT), and flows add up in full. A section is a flow and a "
            "return pipe of the smallest size in stock that meets both limits, unless its size is "
            "pinned. Friction follows Prandtl-Colebrook at the mean temperature. A preset is "
            "interpolated between the valve's steps and rounded to a half."
        )

    def pumped_trees(self, subject: Subject) -> list[tuple[list[Node], Any]]:
        pumps = subject.result["pumps"]
        return [([subject.nodes[0] | {"parent": None}] + subject.sections, pumps and pumps[0])]
