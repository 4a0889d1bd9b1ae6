"""Numbers as text. Rounding is done in integers, so every board prints the same digits."""

from math import floor, log10

from pipecalc import language


def rounded(value: float, digits: int = 3, trim: bool = False, after: str = "") -> str:
    """`digits` significant digits and all whole ones; `trim` drops zeros after the mark.

    `after` is appended here because every new string costs MicroPython a search of all names.
    """
    size = abs(value)
    if not size or (trim and size < 1000000 and size == int(size)):
        return "%d%s" % (int(value), after)
    power = floor(log10(size))
    if not 0.00099995 <= size < 999999.5:
        mantissa = value / 10.0**power
        if abs(mantissa) >= 10 - 5 / 10**digits:
            mantissa, power = mantissa / 10, power + 1
        return "%se%d%s" % (rounded(mantissa, digits, True), power, after)
    scale = 10 ** (digits - 1 - power) if power < digits else 1
    decimals, scaled = digits - 1 - power, int(size * scale + 0.5)
    while scale > 1 and (scaled >= 10**digits or (trim and not scaled % 10)):
        scaled, scale, decimals = scaled // 10, scale // 10, decimals - 1
    sign = "-" if value < 0 else ""
    if scale == 1:
        return "%s%d%s" % (sign, scaled, after)
    parts = (sign, scaled // scale, language.decimal_mark, decimals, scaled % scale, after)
    return "%s%d%s%0*d%s" % parts


def plain(value: float, after: str = "") -> str:
    """A number as one would type it."""
    return rounded(value, 5, True, after)
