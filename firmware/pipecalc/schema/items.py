"""A count of things from a list, kept as text: `basin_mixer*2+bath_mixer`, `bend:45:2*3`.

The same text serves the keypad, the command line and a spreadsheet cell.
"""

from collections import namedtuple

from pipecalc.errors import Refusal
from pipecalc.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence

MAX_COUNT = 999

# `details` are the numbers that one kind takes, such as an angle; missing ones are the usual.
Item = namedtuple("Item", ("key", "count", "details"))

_last_text, _last_items = "", []  # type: tuple[str, list[Any]]
_last_parts: dict[str, Any] = {}  # a key changes one part of a tally


def items(text: str | None) -> list[Any]:
    """The items of a tally. The last one is kept: a form asks for it on every key."""
    global _last_text, _last_items, _last_parts
    if not text:
        return []
    if text != _last_text:
        parts = [part for part in text.split("+") if part.strip()]
        _last_items = [_last_parts.get(part) or _item(part) for part in parts]
        _last_parts = dict(zip(parts, _last_items))
        _last_text = text
    return _last_items


def _item(text: str) -> Any:
    kind, *counts = text.split("*")
    key, *details = kind.split(":")
    count = to_number(counts[0].strip()) if counts else 1
    numbers = [to_number(detail.strip()) for detail in details]
    if len(counts) > 1 or None in numbers or count is None or not 0 <= count <= MAX_COUNT:
        raise Refusal(_("Write '%s' as name*count, with a count up to 999") % text.strip())
    if count != int(count):
        raise Refusal(_("The count in '%s' must be whole") % text.strip())
    return Item(key.strip().lower(), int(count), tuple(numbers))


def to_number(given: Any) -> float | None:
    if isinstance(given, bool) or given == "":
        return None
    try:
        return float(given.replace(",", ".") if isinstance(given, str) else given)
    except (TypeError, ValueError, OverflowError):
        return None


def as_text(tally: Sequence[Any]) -> str:
    parts = []
    for key, count, details in tally:
        if count:
            kind = ":".join([key] + ["%g" % detail for detail in details])
            parts.append(kind if count == 1 else "%s*%d" % (kind, count))
    return "+".join(parts)


class Catalogue:
    """What there is to count."""

    def pages(self) -> Sequence[str]:
        """The titles of the lists; F1 turns to the next."""
        raise NotImplementedError

    def kinds(self, page: int) -> list[tuple[str, str]]:
        """Key and label of everything on a page."""
        raise NotImplementedError

    def verify(self, item: Any) -> None:
        """Refuse an item that the tables do not have."""
        raise NotImplementedError

    def describe(self, item: Any) -> str:
        """A short line on what one such item amounts to."""
        raise NotImplementedError

    def detail_fields(self, key: str) -> list[Any]:
        """A Number for each detail of a kind, with its usual value as default."""
        return []
