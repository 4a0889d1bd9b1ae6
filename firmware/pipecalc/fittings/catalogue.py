"""The fittings that can be counted, and the numbers that each takes."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.schema.fields import Number
from pipecalc.schema.items import Catalogue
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
    "open_area": (0.05, 1),
    "throat": (0.2, 0.75),
    "length": (1, 100000),
    "turns": (1, 1000),
    "diameter": (10, 100000),
}


def _label(detail: str) -> str:
    return {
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
    }[detail]


def _units(detail: str) -> Sequence[Unit]:
    if detail in ("angle", "mitre", "cone"):
        return DEGREES
    return MILLIMETRES if detail in ("length", "diameter") else BARE


def _relation_and_details(key: str, given: Sequence[float]) -> tuple[str, list[float]]:
    """The numbers given, followed by the table's usual ones."""
    row = tables.row("fittings", key)
    if not row:
        raise Refusal(_("Fitting '%s' is not in the tables") % key)
    relation, count = row[2], len(RELATIONS[row[2]])
    if len(given) > count:
        raise Refusal(_("'%s' takes %d numbers") % (key, count))
    return relation, list(given) + row[3 + len(given) : 3 + count]


class FittingList(Catalogue):
    def pages(self) -> Sequence[str]:
        return _("Bends and tees"), _("Valves"), _("Changes of bore"), _("Other fittings")

    def kinds(self, page: int) -> list[tuple[str, str]]:
        rows = zip(*tables.named("fittings")[:3])
        return [(key, name) for key, name, group in rows if group == GROUPS[page]]

    def verify(self, item: Any) -> None:
        details = _relation_and_details(item.key, item.details)[1]
        for field, value in zip(self.detail_fields(item.key), details):
            field.check(value, field.units[0], {}, "%s: %s" % (item.key, field.label))

    def detail_fields(self, key: str) -> list[Any]:
        relation, usual = _relation_and_details(key, ())
        return [
            Number(name, _label(name), _units(name), *RANGES[name], default=value)
            for name, value in zip(RELATIONS[relation], usual)
        ]

    def describe(self, item: Any) -> str:
        relation, details = _relation_and_details(item.key, item.details)
        if relation == "fixed":
            highest, _unused, lowest = (tables.row("fittings", item.key) or [])[3:]
            text = "ζ " + plain(details[0])
            usual = " (%s-%s)" % (plain(lowest), plain(highest)) if lowest else ""
            return text + usual if details[0] == highest and len(text + usual) < 21 else text
        if relation == "by_dn":
            return "DN %s" % plain(details[0]) if details[0] else _("DN by bore")
        names = RELATIONS[relation]
        shown = "; ".join([_units(name)[0].show(v) for name, v in zip(names, details)])
        return "ENT: " + shown if 0 < len(shown) < 16 else shown
