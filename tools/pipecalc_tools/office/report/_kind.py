"""What each kind of job tells its report. _kinds.py lists them."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .markup import Markup
    from .subject import Node, Subject


class Kind:
    has_supply_pressure = False  # then heights count, and the outlet with the least margin governs
    has_sized_returns = False  # else a section is a flow and a return of one size
    has_emitters = False  # each with a power, and a valve that has presets

    def title(self, subject: Subject) -> str:
        raise NotImplementedError

    def without_warnings(self, subject: Subject) -> Markup:
        """The verdict's first line, for a job that has no warnings."""
        raise NotImplementedError

    def inputs(self, subject: Subject) -> list[tuple[str, str]]:
        """The job's settings, each as a label and a value."""
        raise NotImplementedError

    def loads(self, subject: Subject) -> list[str]:
        """What the whole job serves, in a sentence under those settings."""
        return []

    def parts(self, subject: Subject, today: str) -> list[Markup | None]:
        """All that comes before Method. With none, the balancing sheet is the whole report."""
        raise NotImplementedError

    def method(self, subject: Subject) -> list[str]:
        """The paragraphs under Method."""
        raise NotImplementedError

    # network.py and _balancing.py ask for the rest, so a kind without a pump can do without it.

    def circuit_inputs(self, subject: Subject) -> list[tuple[str, str]]:
        """The settings that the flows in the circuits follow from."""
        raise NotImplementedError

    def conditions(self, subject: Subject) -> str:
        """The temperatures and what else the balancing sheet holds for, in one line."""
        raise NotImplementedError

    def balanced(self, subject: Subject) -> Markup:
        """The first line of that sheet, for a job that has no warnings."""
        raise NotImplementedError

    def circuit_method(self, subject: Subject) -> str:
        """How those flows and their sizes are found."""
        raise NotImplementedError

    def pumped_trees(self, subject: Subject) -> list[tuple[list[Node], Any]]:
        """Each tree with the pump that drives it. A tree starts at a node without a parent."""
        raise NotImplementedError
