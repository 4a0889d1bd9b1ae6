"""The tally of fittings, and its Σζ."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics import fittings
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.schema.fields import Number
from pipecalc.schema.units import BARE, DEGREES, MILLIMETRES
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence
    from pipecalc.schema.units import Unit

GROUPS = ("bend", "valve", "bore", "other")

# The relations that the fittings table can name, with the numbers that each takes. The
# table compiler reads these three constants from this file, so they stay plain literals.
RELATIONS: dict[str, tuple[str, ...]] = {
    "fixed": ("zeta",),
    "by_dn": ("dn",),
    "bend": ("angle", "radius"),
    "pleated_bend": ("angle", "radius"),
    "mitre": ("mitre",),
    "tee_split_run": ("share",),
    "tee_split_branch": ("share",),
    "tee_join_run": ("share",),
    "tee_join_branch": ("share",),
    "butterfly": (),
    "entrance": ("rounding",),
    "contraction": ("areas",),
    "orifice": ("areas",),
    "cone_in": ("areas", "cone"),
    "expansion": ("areas",),
    "cone_out": ("areas", "cone"),
    "bellows": ("length",),
    "screen": ("open_area",),
    "coil": ("turns", "diameter"),
    "orifice_meter": ("throat",),
    "nozzle_meter": ("throat",),
}
RANGES: dict[str, tuple[float, float]] = {
    "zeta": (0, 10000),
    "dn": (0, 2000),
    "angle": (1, 180),
    "mitre": (1, 150),
    "cone": (1, 179),
    "radius": (0.5, 50),
    "rounding": (0, 1),
    "share": (0, 1),
    "areas": (0.01, 1),
    "open_area": (0.4, 1),
    "throat": (0.2, 0.75),
    "length": (1, 100000),
    "turns": (1, 1000),
    "diameter": (10, 100000),
}

_LABELS = {
    "zeta": "ζ",
    "dn": _("DN (0: by bore)"),
    "angle": _("Angle"),
    "mitre": _("Angle"),
    "cone": _("Cone angle"),
    "radius": _("Radius/bore"),
    "rounding": _("Radius/bore"),
    "share": _("Branch share"),
    "areas": _("Area ratio"),
    "open_area": _("Open area"),
    "throat": _("Throat/bore"),
    "length": _("Length"),
    "turns": _("Turns"),
    "diameter": _("Diameter"),
}


def _units(detail: str) -> Sequence[Unit]:
    if detail in ("angle", "mitre", "cone"):
        return DEGREES
    return MILLIMETRES if detail in ("length", "diameter") else BARE


def relation_and_details(key: str, given: Sequence[float]) -> tuple[str, list[float]]:
    """The numbers given, followed by the table's usual ones."""
    row = tables.row("fittings", key)
    if not row:
        raise Refusal(_("Fitting '%s' is not in the tables") % key)
    relation, count = row[2], len(RELATIONS[row[2]])
    if len(given) > count:
        raise Refusal(_("'%s' takes %d numbers") % (key, count))
    return relation, list(given) + row[3 + len(given) : 3 + count]


def detail_fields(key: str) -> list[Number]:
    relation, usual = relation_and_details(key, ())
    return [
        Number(name, _LABELS[name], _units(name), RANGES[name][0], RANGES[name][1], default=value)
        for name, value in zip(RELATIONS[relation], usual)
    ]


def describe(key: str, given: Sequence[float]) -> str:
    relation, details = relation_and_details(key, given)
    if relation == "fixed":
        highest, _unused, lowest = (tables.row("fittings", key) or [])[3:]
        usual = " (%s-%s)" % (plain(lowest), plain(highest)) if lowest else ""
        return "ζ " + plain(details[0]) + usual
    if relation == "by_dn":
        return "DN %s" % plain(details[0]) if details[0] else _("DN by bore")
    names = RELATIONS[relation]
    shown = "; ".join([_units(name)[0].pattern % plain(v) for name, v in zip(names, details)])
    return "ENT: " + shown if 0 < len(shown) < 16 else shown


def total(tally: Sequence[Any], pipe: fittings.Upstream) -> float:
    return sum([count * _zeta(key, details, pipe) for key, count, details in tally])


def _zeta(key: str, given: Sequence[float], pipe: fittings.Upstream) -> float:
    relation, details = relation_and_details(key, given)
    if relation == "by_dn":
        sizes, zetas = tables.columns("check_valves/" + key)
        size = details[0] or pipe.bore
        return float(zetas[min(range(len(sizes)), key=lambda row: abs(sizes[row] - size))])
    if relation == "coil":
        return fittings.coil(pipe, details[0], details[1], tables.columns("coil"))
    return float(getattr(fittings, relation)(pipe, *details))
