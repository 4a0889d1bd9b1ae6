"""Numbers as text. Rounding is done in integers, so every board prints the same digits."""

from math import floor, log10

from pipecalc import language


def rounded(value: float, digits: int = 3, trim: bool = False) -> str:
    """`digits` significant digits and all whole ones; `trim` drops zeros after the mark."""
    if not value:
        return "0"
    size = abs(value)
    power = floor(log10(size))
    if not 0.00099995 <= size < 999999.5:
        mantissa = value / 10.0**power
        if abs(mantissa) >= 10 - 5 / 10**digits:
            mantissa, power = mantissa / 10, power + 1
        return "%se%d" % (rounded(mantissa, digits, True), power)
    decimals = max(digits - 1 - power, 0)
    scaled = int(size * 10**decimals + 0.5)
    while decimals and (scaled >= 10**digits or (trim and not scaled % 10)):
        scaled //= 10
        decimals -= 1
    if not decimals:
        return str(-scaled if value < 0 else scaled)
    whole, part = divmod(scaled, 10**decimals)
    return "%s%d%s%0*d" % ("-" if value < 0 else "", whole, language.decimal_mark, decimals, part)


def plain(value: float) -> str:
    """A number as one would type it."""
    return rounded(value, 5, True)
