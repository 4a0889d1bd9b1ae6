"""What a remark says of the supply: its pressure, its level or its floor."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.floors import floor_in
from pipecalc_tools.office.reading.quantities import read_quantity

NUMBER = r"\d+(?:[.,]\d+)?"
CLAUSE = r"(?:[;|]|\. (?=[^\W\d]{3})|, (?=[^\W\d]{3}|[\d,.]+ ?m per)| [-–] (?!\d))(?![^(]*\))"
_PRESSURE_UNIT = r"(?:kpa|m?bar|mpa|mwk|psi)\b"
_PRESSURE = (
    rf"(?i)(?<![\w.,])({NUMBER})(?: ?(?:-|à|tot|to|en|and|of|or|/) ?{NUMBER})?\s?({_PRESSURE_UNIT})"
)
_UNIT_FIRST = rf"(?i)(?:[(\[]|\bin )({_PRESSURE_UNIT})[)\]]?[\s:=]*({NUMBER})"
_THE_SUPPLY = (
    r"watermeter|teller|compteur|\bmeter(?:kast|put|ruimte)?\b|hoofdkraan|huisaansluiting|aanvoer"
    r"|invoer|intrede|straat|\bnet\b|waterbedrijf"
    r"|mains\b|\bsupply|incoming|intake|stop ?(?:tap|cock)"
)
_ITS_PRESSURE = r"(?:voor|levering?s?|net|water|leiding|aansluit|ingangs|begin|park|terrein)druk"
# Beside a bare "druk", any other word may say that it is that of something else.
_HARMLESS = (
    r"druk|pressure|de|het|the|is|van|ca|circa|ongeveer|about|approx|tussen|between|gemeten|measured"
    r"|beschikbare?|available|statische?|static|dynamische?|dynamic|aanname|aangenomen|assumed|water"
    r"|uitgaan|ter|plaatse|aanwezige?|werkdruk|volgens \w+|in"
)
_NO_SUPPLY = r"verlies|loss|drop|nodig|vereist|needed|required|\bmax|pers|proef|test ?(druk|pres)"
_ELSEWHERE = (
    r"tappunt|\btaps?\b|kraan|toestel|outlet|reduc|pomp|pump|hydrofoor|verhog|boost|restdruk"
    r"|residual|einddruk|haspel|reel|gebruik|veiligheid|inlaatcomb|expansie|\bcv\b|ketel|gewenst"
)
_HEIGHT = r"hoogte|peil|\bpas\b|niveau|level|height|elevation"
_LEVEL = rf"(?:[:=\t(]|\bop|\bat|{_HEIGHT})[\s:=]*([-+±]?\s?{NUMBER})\s?([cm]?m\b)?"
_STOREY = r"verdiep\w*|etage|bouwlaag|laag|floor|storey"


class Pressure(NamedTuple):
    kpa: float  # of a range, its low end
    written: str
    label: str  # the words before it or, lacking those, after it


def pressures(line: str) -> Iterator[Pressure]:
    """The cells of a line are parted by tabs."""
    line, start = re.sub(_UNIT_FIRST, r": \2 \1", line), 0
    line = re.sub(
        rf"(?i)({_PRESSURE_UNIT}) stati\w*\W+({NUMBER}) (dynami)", r"\1; druk \2 \1 \3", line
    )
    found = list(re.finditer(_PRESSURE, line))
    for each in found:
        before = "\t".join(line[start : each.start()].strip("\t ,;").split("\t")[-2:])
        label, start = re.split(CLAUSE, before)[-1].casefold(), each.end()
        if each is found[-1] and not re.search(rf"druk|pressure|{_THE_SUPPLY}", label):
            label += " " + re.split(rf"{CLAUSE}|\t", line[start:].lstrip())[0].casefold()
        written = f"{each[1]} {each[2]}"
        number, unit = read_quantity(written, ROLES["supply"].units, None)
        yield Pressure(round(unit.to_base(number) if unit else number, 6), written, label)


def has_a_pressure(line: str) -> bool:
    return any(pressures(line))


def _naming(supply: str) -> str:
    """A pattern for the supply, also by the name of its node if that is known."""
    if not supply:
        return _THE_SUPPLY
    name = re.escape(supply.casefold())
    if len(supply) < 2 or supply.isdigit():  # A or 1, which as a word could be anything
        name = rf"(?:bij|aan|punt|knoop\w*|op|in|at|node) {name}(?![.,]\d)|^{name}(?= [^\d])"
    return rf"{_THE_SUPPLY}|(?<!\w)(?:{name})(?!\w)"


def is_of_the_supply(label: str, supply: str = "") -> bool:
    elsewhere = re.search(_ELSEWHERE, rest := re.sub(_naming(supply), " ", label))
    if elsewhere or re.search(_NO_SUPPLY, label):
        return False
    if rest != label or re.search(_ITS_PRESSURE, label):
        return True
    others = re.sub(rf"\b(?:{_HARMLESS})\b|\([^)]*\)", "", label.strip().split("\t")[-1])
    return bool(re.search("druk|pressure", label)) and not re.search(r"\w", others)


def hides_a_pressure(line: str) -> bool:
    """One in a form that is not read: 2½ bar, 2,5 atm, 25 m."""
    return bool(re.search(r"(?i)(?:druk|pressure)\b\W*(?:ca\W*)?\d", line)) and not has_a_pressure(
        line
    )


def is_of_a_booster(label: str) -> bool:
    """Where the job has none, it starts behind that one."""
    pump = re.search("hydrofoor|verhog|boost|pomp|pump", label)
    return bool(pump) and not re.search(rf"{_NO_SUPPLY}|\bvoor\b|zuig|inlet|suction", label)


def gives_a_level(line: str) -> bool:
    found = re.search(
        rf"(?:{_HEIGHT})\b\D{{0,30}}({NUMBER})", re.sub(_PRESSURE, "", line.casefold())
    )
    return bool(found and found[1].strip("0,.")) and not storey_height(line)


def repeats(line: str) -> tuple[int | None, bool]:
    """The number in "3x, drie dezelfde aftakkingen", and whether it speaks of like branches."""
    number = re.search(r"(?i)(?<![\d.,])(\d+) ?(?:[x×]|keer|maal)(?! ?\d)(?!\w)", line)
    alike = re.search(r"(?i)dezelfde|\bgelijke|identi[ec]|uitvoeren|herha|eigen leiding", line)
    return int(number[1]) if number else None, bool(alike)


def _about(line: str, supply: str) -> Iterator[str]:
    clauses = re.split(CLAUSE, re.sub(_PRESSURE, "", line.casefold()))
    return (clause for clause in clauses if re.search(_naming(supply), clause))


def supply_level(line: str, supply: str = "") -> tuple[float, str] | None:
    """With its unit, if it has one."""
    for clause in _about(line, supply):
        clause = re.sub(r"\([^()]*[^\W\d]{3}[^()]*\)", "", clause)
        found = re.search(_LEVEL, clause)
        if found and (found[2] or re.search(rf"{_HEIGHT}|(?:op|at) [-+]", clause)):
            number = float(re.sub(r"[±\s]", "", found[1]).replace(",", "."))
            below = re.search("onder|below", clause[found.end() :])
            return -abs(number) if below else number, found[2] or ""
    return None


def supply_floor(line: str, supply: str) -> int | None:
    floors = (floor_in(clause) for clause in _about(line, supply))
    return next((floor for floor in floors if floor is not None), None)


def storey_height(line: str) -> float | None:
    found = re.search(
        rf"({NUMBER}) ?m(?:eter)? (?:per|a|each) (?:{_STOREY})"
        rf"|(?:(?:{_STOREY})s?[ -]?(?:hoogte|height)|per (?:{_STOREY})|floor.to.floor|verdiepingen)"
        rf"\D{{0,12}}({NUMBER}) ?m\b",
        line.casefold(),
    )
    return float((found[1] or found[2]).replace(",", ".")) if found else None


def regime(line: str) -> tuple[int, int] | None:
    """The 55/45 of a heating circuit; not the 75/65/20 at which radiators are rated."""
    found = re.search(r"(?<![\d/-])([2-9]\d) ?(?:°C?)? ?/ ?([2-7]\d)(?![\d-]|/\d{3})", line)
    rated = re.search(r"(?i)vermogen|afgifte|output|rated|en ?442", line)
    return (int(found[1]), int(found[2])) if found and found[1] > found[2] and not rated else None


def length_unit(line: str) -> str:
    """As in "Maten in mm"."""
    found = re.search(r"(?i)(?:maten|lengtes?|hoogtes?|dimensions|lengths?)\b.* in ([cm]m)\b", line)
    return found[1].lower() if found else ""


def speaks_of_levels(line: str) -> bool:
    datum = r"t\.?o\.?v|boven|above|absol|ten opzichte"
    return bool(
        re.search(rf"(?i)(?:{_HEIGHT})\w*[ :=].*(?:{datum})(?!.*(?:vorig|previous|begin))", line)
    )
