"""The field for a count of things from a list; items.py reads and writes its text."""

from pipecalc.schema.fields import Field
from pipecalc.schema.items import items

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Values
    from pipecalc.schema.items import Catalogue
    from pipecalc.schema.units import Unit


class Tally(Field):
    editor = "tally"
    catalogue: Callable[[], Catalogue]

    def show_input(self, value: Any, unit: Unit, values: Values) -> str:
        return str(sum([item.count for item in items(value)]))
