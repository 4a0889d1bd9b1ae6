"""Units, however they are spelled."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from pipecalc_tools.common.speech import say

_SPELLINGS = {
    spelling: part
    for part, spellings in {
        "": "per in",
        "l": "ltr liter liters litre litres dm3",
        "m": "m1 lm mtr meter meters metre metres",
        "mm": "millimeter millimetre",
        "cm": "centimeter centimetre",
        "m3": "kuub",
        "s": "sec seconde second",
        "min": "minuut minute",
        "h": "u uur hr hour",
        "°": "graden degrees deg",
        "c": "celsius",
        "%": "procent percent",
        "‰": "promille permille",
        "mwk": "mh2o mwc",
        "te": "tapeenheden",
        "st": "stuks stuk pcs x",
    }.items()
    for spelling in spellings.split()
}
# What else a quantity may be given in, and the size of that in its own unit.
_RELATED: dict[str, dict[str, float]] = {
    "m": {"cm": 0.01, "mm": 0.001, "km": 1000},
    "l/s": {"l/min": 1 / 60, "lpm": 1 / 60, "l/h": 1 / 3600, "m³/h": 1 / 3.6, "m³/s": 1000},
    "l/min": {"l/s": 60, "lpm": 1, "l/h": 1 / 60, "m³/h": 1000 / 60},
    "l/h": {"l/s": 3600, "l/min": 60, "lpm": 60, "m³/h": 1000, "kg/h": 1},
    "m³/h": {"l/s": 3.6, "l/min": 0.06, "l/h": 0.001},
    "kg/h": {"kg/s": 3600, "kg/min": 60},
    "kPa": {"bar": 100, "mbar": 0.1, "Pa": 0.001, "MPa": 1000, "mwk": 9.81, "psi": 6.894757},
    "J/(kg·K)": {"J/kg·K": 1, "J/kgK": 1, "kJ/(kg·K)": 1000, "kJ/kgK": 1000},
    "kW": {"W": 0.001},
    "W": {"kW": 1000, "Watt": 1},
    "kPa/m": {"Pa/m": 0.001, "mbar/m": 0.1},
    "‰": {"cm/m": 10},
    "°C": {"C": 1, "°": 1},
    "K": {"°C": 1, "°": 1},
    "mm²/s": {"cSt": 1},
}


@dataclass(frozen=True)
class Unit:
    symbol: str
    size: float = 1  # in the quantity's first unit
    before: str = ""  # written before the number, instead of the symbol after it
    steps: Mapping[float, float] | None = None  # for a series of marks that has no one size

    def to_base(self, number: float) -> float:
        if self.steps is None:
            return number * self.size
        if number not in self.steps:
            known = "; ".join(f"{self.symbol} {step:g}" for step in self.steps)
            text = f"{self.symbol} {number:g}"
            raise ValueError(say("'{text}' is not one of {known}", text=text, known=known))
        return self.steps[number]


@lru_cache(maxsize=1024)
def unit_key(text: str) -> str:
    """The same for "m³/h", "M3 per uur" and "m3_h"."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("^", "")).casefold()
    parts = re.findall(r"[^\W_]+|[^\w\s/.()\[\]]", plain)
    return "".join(_SPELLINGS.get(part, part) for part in parts) or plain.strip()


def with_related_units(units: Sequence[Unit]) -> tuple[Unit, ...]:
    related = _RELATED.get(units[0].symbol, {})
    return (*units, *(Unit(symbol, size) for symbol, size in related.items()))


def find_unit(text: str, units: Sequence[Unit]) -> Unit | None:
    key = unit_key(text)
    return next((unit for unit in units if key == unit_key(unit.symbol)), None)


@lru_cache(maxsize=1024)
def is_a_unit(text: str) -> bool:
    """Of any quantity that a sheet may hold."""
    symbols = (
        *_RELATED,
        *(symbol for related in _RELATED.values() for symbol in related),
        "m/s",
        "W/m",
        "TE",
        "SE",
        "st",
    )
    return bool(text) and any(unit_key(text) == unit_key(symbol) for symbol in symbols)
