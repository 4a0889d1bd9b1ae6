"""What the fields of a job and those of its sections share. A small heap holds only one of them."""

from pipecalc.language import _
from pipecalc.schema.fields import Number, Text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence
    from pipecalc.schema.units import Unit

NAME = Text("name", _("Name"), default="1")


def optional(name: str, label: str, its_units: Sequence[Unit], highest: float) -> Number:
    return Number(name, label, its_units, 0, highest, zero_clears=True)
