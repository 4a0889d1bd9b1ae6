"""What one firmware and its tables call things, in every language."""

from functools import cache
from typing import TYPE_CHECKING

from pipecalc_tools.common import resources
from pipecalc_tools.common.cache import remembered
from pipecalc_tools.common.speech import say
from pipecalc_tools.common.translations import translations
from pipecalc_tools.device.runtime.firmware import Firmware, Refused
from pipecalc_tools.office.reading.words import Words

if TYPE_CHECKING:
    from pipecalc_tools.office.reading.sizes import Size


@cache
@remembered
def named_rows(pack: bytes) -> dict[str, dict[str, dict[str, str]]]:
    """By table, code and language, the names in a pack."""
    from pipecalc_tools.office.tables.pack import decode

    return {
        table: {
            next(iter(row.values())): {
                code: row[f"name_{code}"] for code in resources.decimal_marks()
            }
            for row in rows
        }
        for table, rows in (decode(pack) or {}).items()
        if "name_en" in rows[0]
    }


@cache
@remembered
def _spoken(pack: bytes) -> dict[str, list[str]]:
    alike: list[tuple[str, ...]] = [
        pair
        for code in resources.decimal_marks()
        for pair in translations(code, "handheld").items()
    ]
    alike += [tuple(row.values()) for rows in named_rows(pack).values() for row in rows.values()]
    spoken: dict[str, list[str]] = {}
    for texts in alike:
        for text in set(texts):
            spoken.setdefault(text, []).extend(texts)
    return spoken


class Vocabulary:
    def __init__(self, firmware: Firmware, words: Words | None = None) -> None:
        self.firmware, self.words = firmware, words or Words()
        self._spoken = _spoken((firmware.code / "tables.pack").read_bytes())
        self.in_table = cache(self._in_table)

    def in_every_language(self, label: str) -> list[str]:
        return [label, *self._spoken.get(label, ())]

    def _in_table(self, pipe: str, size: "Size") -> tuple[float, float | None, str]:
        """Its number, wall and label. May raise Refused."""
        number, wall, label = self.firmware.ask(
            "pipe_size", pipe=pipe, number=size.number, system=size.system
        )
        return round(number, 2), wall, label  # as the table has it, before it became a float32

    def size(self, pipe: str, size: "Size", slack: float = 0.001) -> tuple[float, str]:
        """The size in the table, and a remark if that had to be inferred. May raise Refused.

        `slack` is how far a wall may be off, in mm.
        """
        number, wall, label = self.in_table(pipe, size)
        off = 0 if size.wall is None else abs(size.wall - (wall or 0))
        if off > 0.001:
            written = f"{size.number:g}×{size.wall:g}"
            text = say("the tables have {label}, not {written}", label=label, written=written)
            if off > slack:
                raise Refused(text)
            return number, text + say("; that is used")
        if size.system or abs(number - size.number) < 0.01:
            return number, ""
        return number, say("size {number:g} is read as {label}", number=size.number, label=label)

    def of_its_kind(self, kind: tuple[str, ...], size: "Size") -> str:
        """The first of these families that has the size and wall; else one that has the size."""
        for slack in (0.001, float("inf")):
            for pipe in kind:
                try:
                    if self.size(pipe, size, slack)[0] == size.number or size.system == "DN":
                        return pipe
                except Refused:
                    continue
        return kind[0]
