"""A tally of fixtures that each have one figure, such as a flow or discharge units."""

from pipecalc.loads.taps import TableList
from pipecalc.numerals import plain
from pipecalc.schema.items import items

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any


class AmountList(TableList):
    """The figure follows the name in the table."""

    unit = ""

    def amount(self, key: str) -> float:
        row, hot = self.find(key)
        return float(row[self.hot_column if hot else 1])

    def describe(self, item: Any) -> str:
        return plain(self.amount(item.key), self.unit)

    def added(self, tally: str | None) -> tuple[float, float, float]:
        """The sum, the largest single figure and the second largest."""
        total, largest = 0.0, [0.0, 0.0]
        for key, count, _details in items(tally):
            amount = self.amount(key)
            total += count * amount
            largest += [amount] * min(count, 2)
        largest.sort()
        return total, largest[-1], largest[-2]
