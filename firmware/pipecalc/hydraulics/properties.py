"""Reading between the rows of a table."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence


def bracket(column: Sequence[float], value: float) -> tuple[int, float]:
    """The row at or before `value` in a rising column, and how far it is to the next (0 to 1)."""
    row, last = 0, len(column) - 1
    while last - row > 1:
        middle = (row + last) >> 1
        if column[middle] <= value:
            row = middle
        else:
            last = middle
    return row, min(max((value - column[row]) / (column[row + 1] - column[row]), 0), 1)


def interpolate(known: Sequence[float], wanted: Sequence[float], value: float) -> float:
    row, part = bracket(known, value)
    return wanted[row] * (1 - part) + wanted[row + 1] * part


def fluid_at(
    temps: Sequence[float], viscosities: Sequence[float], densities: Sequence[float], temp: float
) -> tuple[float, float]:
    """ν and ρ at a temperature: ln ν and ρ are linear between rows, and rows are hit exactly."""
    row, part = bracket(temps, temp)
    if part == 1:
        return viscosities[row + 1], densities[row + 1]
    viscosity = viscosities[row] * (viscosities[row + 1] / viscosities[row]) ** part
    return viscosity, densities[row] + (densities[row + 1] - densities[row]) * part
