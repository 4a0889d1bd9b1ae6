"""Units of flow, pressure and viscosity. Type in any row; the others follow."""

from math import floor, log10

from pipecalc import language
from pipecalc.errors import Refusal
from pipecalc.hydraulics import viscosity
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values
    from pipecalc.schema.units import Unit

_DIGITS = 6  # of the seven that a board's floats have, converting may spoil the last

# Field, label and size in the first unit of its list.
_FLOW = (
    ("l_s", "l/s", 1),
    ("l_min", "l/min", 1 / 60),
    ("l_h", "l/h", 1 / 3600),
    ("m3_h", "m³/h", 1 / 3.6),
    ("m3_s", "m³/s", 1000),
    ("gpm", "US gal/min", 3.785411784 / 60),
)
_PRESSURE = (
    ("kpa", "kPa", 1),
    ("bar", "bar", 100),
    ("mbar", "mbar", 0.1),
    ("pa", "Pa", 0.001),
    ("m_water", _("m water"), 9.81),
    ("psi", "psi", 6.894757),
)
_KINEMATIC = (("mm2_s", "mm²/s, cSt", 1), ("stokes", "St", 100))
_DYNAMIC = (
    ("mpa_s", "mPa·s, cP", 1),
    ("pa_s", "Pa·s", 1000),
    ("poise", "P", 100),
    ("kgf_s_m2", "kgf·s/m²", 9810),
)
# In the order of the table's columns; the size holds past its end.
_SCALES = (
    ("saybolt", "Saybolt s", viscosity.SAYBOLT),
    ("engler", "°Engler", viscosity.ENGLER),
    ("redwood", "Redwood s", viscosity.REDWOOD),
)
_UNITS: dict[str, Any] = {
    "flow": _FLOW,
    "pressure": _PRESSURE,
    "viscosity": _KINEMATIC + _SCALES + _DYNAMIC,
}
_QUANTITIES = (("flow", _("Flow")), ("pressure", _("Pressure")), ("viscosity", _("Viscosity")))


def _written_out(value: float, digits: int) -> str:
    """So many significant digits at most, and no exponent."""
    if not value:
        return "0"
    decimals = digits - 1 - floor(log10(value))
    if decimals <= 0:
        return str(round(value / 10**-decimals) * 10**-decimals)
    text = "%0*d" % (decimals + 1, round(value * 10**decimals))
    fraction = text[-decimals:].rstrip("0")
    return text[:-decimals] + (fraction and language.decimal_mark + fraction)


class _Amount(Number):
    def show(self, value: Any, unit: Unit, digits: int = 3) -> str:
        return _written_out(value, _DIGITS)

    def show_input(self, value: Any, unit: Unit, values: Values) -> str:
        return str(value) if isinstance(value, int) else _written_out(value, _DIGITS + 1)

    def show_derived(self, value: Any, unit: Unit, room: int) -> str:
        """Digits go before the label does, and an exponent comes last."""
        for digits in range(_DIGITS, 1, -1):
            text = _written_out(value, digits)
            if len(text) <= room:
                return text
        text = rounded(value, 3, True)
        return text if len(text) <= room else rounded(value, 2, True)


def _given(values: Values, quantity: str) -> list[Any]:
    return [unit for unit in _UNITS[quantity] if values[unit[0]] is not None]


def _quantity_given(values: Values) -> str:
    return ([quantity for quantity in _UNITS if _given(values, quantity)] or ["flow"])[0]


def _unit_fields(quantity: str) -> tuple[Number, ...]:
    def chosen(values: Values) -> bool:
        return bool(values["quantity"] == quantity)

    return tuple(
        [
            _Amount(name, label, units.BARE, 0, 1e9, when=chosen)
            for name, label, _size in _UNITS[quantity]
        ]
    )


_UNIT_FIELDS = _unit_fields("flow") + _unit_fields("pressure") + _unit_fields("viscosity")
_DENSITY = Number(
    "density",
    _("Density"),
    units.DENSITY,
    0.01,
    20000,
    default=1000,
    when=lambda values: values["quantity"] == "viscosity",
    in_full=True,
)


class Convert(Calculator):
    title = _("Convert")
    help = _(
        "Type in any row; the others follow. Density links the two kinds of viscosity. "
        "Saybolt, Engler and Redwood start at 2 mm²/s."
    )
    results = _UNIT_FIELDS + (_DENSITY,)
    rows = (Choice("quantity", "", _QUANTITIES, default=_quantity_given),) + results

    def compute(self, values: Values) -> Values:
        quantity = values["quantity"]
        given = _given(values, quantity)
        if len(given) > 1:
            raise Refusal(_("Give only one of %s") % ", ".join([unit[0] for unit in given]))
        if not given:
            return {}
        source, density = given[0], values["density"]
        base = _convert(values[source[0]], source, density, True)
        if base is None:
            start = tables.columns("viscosity")[1 + _SCALES.index(source)][0]
            raise Refusal(_("%s starts at %s") % (source[1], plain(start)))
        result = {unit[0]: _convert(base, unit, density, False) for unit in _UNITS[quantity]}
        result[source[0]] = values[source[0]]
        if _DENSITY.active(values):
            result["density"] = density
        return result

    def context_for(self, values: Values) -> Sequence[str]:
        """The density weighs on half the rows, and its own is the last."""
        return ("density",) if _DENSITY.active(values) else ()

    def edited(self, values: Values, name: str) -> None:
        if name not in ("", "quantity", "density"):
            for unit in _given(values, values["quantity"]):
                if unit[0] != name:
                    values[unit[0]] = None


def _convert(value: float, unit: Any, density: float, to_base: bool) -> float | None:
    size = unit[2] * 1000 / density if unit in _DYNAMIC else unit[2]
    if unit not in _SCALES:
        return float(value * size if to_base else value / size)
    table = tables.columns("viscosity")
    scale = table[1 + _SCALES.index(unit)]  # may end before the others
    if to_base:
        return viscosity.rescale(scale, table[0], value, size)
    return viscosity.rescale(table[0][: len(scale)], scale, value, 1 / size)


CALCULATOR = Convert()
