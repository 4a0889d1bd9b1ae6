"""The firmware's calculators, asked in the user's own words."""

from collections.abc import Iterable
from functools import cache, cached_property
from typing import Any

from pipecalc_tools.common.speech import say
from pipecalc_tools.device.runtime.firmware import Firmware, Refused
from pipecalc_tools.office.meaning.fields import Form
from pipecalc_tools.office.meaning.vocabulary import Vocabulary
from pipecalc_tools.office.reading.names import Names, listed_names
from pipecalc_tools.office.reading.words import Words


class Calculators:
    def __init__(self, firmware: Firmware, words: Words | None = None) -> None:
        self._firmware, self._vocabulary = firmware, Vocabulary(firmware, words)
        self._titles: dict[str, str] = dict(firmware.ask("calculators"))
        self._form = cache(lambda name: Form(firmware.ask("fields", name=name), self._vocabulary))

    @cached_property
    def _names(self) -> Names:
        """By the titles in the menu and in the title bar, for which each has to be loaded."""
        spoken = self._vocabulary.in_every_language
        return Names(
            (name, spoken(title) + spoken(self._firmware.ask("title", name=name)))
            for name, title in self._titles.items()
        )

    def named(self, text: str) -> str:
        found = [text] if text in self._titles else self._names.matches(text)
        if len(found) != 1:
            problem = say(
                "There is no calculator '{text}'; there are {known}",
                text=text,
                known=listed_names(self._titles),
            )
            raise Refused(problem + self._names.suggestion(text))
        return found[0]

    def ask(
        self, operation: str, name: str, given: Iterable[tuple[str, Any]]
    ) -> tuple[Any, list[str]]:
        """The firmware's answer, and remarks on how the values were read."""
        name = self.named(name)
        values, remarks, hint = self._form(name).read(given)
        try:
            return self._firmware.ask(operation, name=name, given=values), remarks
        except Refused as refusal:
            raise Refused(f"{refusal}{hint}") from None
