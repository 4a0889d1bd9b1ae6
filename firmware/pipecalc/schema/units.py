"""Units. A quantity has a tuple of them; the first is the one it is computed in."""


class Unit:
    def __init__(self, symbol: str, size: float = 1) -> None:
        self.symbol, self.size = symbol, size
        space = " " if symbol and not symbol.startswith("°") else ""
        self.pattern = "%s" + space + symbol.replace("%", "%%")

    def to_base(self, value: float) -> float:
        return value * self.size

    def from_base(self, value: float) -> float:
        return value / self.size


class OneIn(Unit):
    """A slope in ‰ written as 1:n."""

    def __init__(self) -> None:
        self.symbol, self.pattern = "1:n", "1:%s"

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
