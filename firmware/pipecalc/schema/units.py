"""Units. A quantity has a tuple of them; a screen starts with the first.

It is computed in the one of size 1, which is also that of a bare number on the laptop.
"""

from pipecalc.numerals import rounded


class Unit:
    before = ""  # what is written before a number; `after` follows it

    def __init__(self, symbol: str, size: float = 1) -> None:
        self.symbol, self.size = symbol, size
        self.after = " " + symbol if symbol and not symbol.startswith("°") else symbol

    def show(self, value: float, digits: int = 5, trim: bool = True) -> str:
        """A value in the first unit, written in this one; by default as one would type it."""
        return self.before + rounded(self.from_base(value), digits, trim, self.after)

    def to_base(self, value: float) -> float:
        return value * self.size

    def from_base(self, value: float) -> float:
        return value / self.size


class OneIn(Unit):
    """A slope in ‰ written as 1:n."""

    def __init__(self) -> None:
        self.symbol, self.before, self.after = "1:n", "1:", ""

    def to_base(self, value: float) -> float:
        return 1000 / value if value else 0

    def from_base(self, value: float) -> float:
        return self.to_base(value)


def only(symbol: str) -> tuple[Unit, ...]:
    return (Unit(symbol),)


BARE = only("")
METRES = only("m")
MILLIMETRES = only("mm")
DEGREES = only("°")
CELSIUS = only("°C")
VELOCITY = only("m/s")
DENSITY = only("kg/m³")
VISCOSITY = only("mm²/s")
FLOW = (Unit("l/s"), Unit("l/min", 1 / 60), Unit("m³/h", 1 / 3.6))
PRESSURE = (Unit("kPa"), Unit("bar", 100), Unit("mbar", 0.1), Unit("Pa", 0.001))
GRADIENT = (Unit("kPa/m"), Unit("mbar/m", 0.1), Unit("Pa/m", 0.001))
