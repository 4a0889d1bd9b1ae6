"""The field for a count of things from a list; items.py reads and writes its text."""

from pipecalc.schema.fields import Field
from pipecalc.schema.items import MAX_COUNT, Catalogue, Item, as_text, items, to_number

__all__ = ["Catalogue", "Item", "MAX_COUNT", "Tally", "as_text", "items", "to_number"]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Values
    from pipecalc.schema.units import Unit


class Tally(Field):
    editor = "tally"
    catalogue: Callable[[], Catalogue]

    def show_input(self, value: Any, unit: Unit, values: Values) -> str:
        return str(sum([item.count for item in items(value)]))
