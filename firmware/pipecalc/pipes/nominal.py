"""Sizes by DN and by inch, which follow from the `inch` column of the pipes table."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.schema.items import to_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

# By eighths of an inch. From 4" up, DN is 25 to the inch.
_DN = {1: 6, 2: 8, 3: 10, 4: 15, 6: 20, 8: 25, 10: 32, 12: 40, 16: 50, 20: 65, 24: 80, 28: 90}
_GLYPHS = (("¼", " 1/4"), ("½", " 1/2"), ("¾", " 3/4"), ('"', ""), ("''", ""), ("-", " "))


def _inches(note: str) -> float:
    """Of 1¼", 1 1/4 or 1.25; 0 for a note that is no size."""
    for glyph, spelled in _GLYPHS:
        note = note.replace(glyph, spelled)
    total = 0.0
    for part in note.split():
        numbers: Any = [to_number(each) for each in (part + "/1").split("/")]
        if not all(numbers):
            return 0
        total += numbers[0] / numbers[1]
    return total if 0 < total < 100 else 0


def measures(pipes: Any, index: int) -> dict[str, float]:
    """A size in each system that has it."""
    note = pipes.inches[index] if index < len(pipes.inches) else None
    inches = _inches(note or "")
    found = {"mm": pipes.sizes[index], "inch": inches}
    found["DN"] = 25 * inches if inches >= 4 else _DN.get(int(8 * inches + 0.5))
    if pipes.use == "sewer":
        found["DN"] = found["mm"]
    return {system: value for system, value in found.items() if value}


def label(pipes: Any, index: int) -> str:
    """Such as DN25 33.7×3.2."""
    dn = pipes.use != "sewer" and measures(pipes, index).get("DN")
    return ("DN" + plain(dn, " ") if dn else "") + str(pipes.label(index))


def find(pipes: Any, number: float, system: str) -> int:
    """The size that a number is in "mm", "DN" or "inch", or with "" in whichever has it."""
    ranked = [
        (max(value, number) / max(min(value, number), 1e-9), index, its_system)
        for index in range(len(pipes.sizes))
        for its_system, value in measures(pipes, index).items()
        if system in ("", "mm", its_system)  # 25 mm is never DN25, but that is the one to suggest
    ]
    if not ranked:
        raise Refusal(_("%s has no sizes in %s") % (pipes.name, system))
    ranked.sort()
    exact = [index for ratio, index, its in ranked if ratio < 1.0001 and system in ("", its)]
    if not exact:
        words = (pipes.name, plain(number), label(pipes, ranked[0][1]))
        raise Refusal(_("%s has no size %s; the nearest is %s") % words)
    if exact[0] != exact[-1]:
        words = (plain(number), label(pipes, exact[0]), label(pipes, exact[-1]))
        raise Refusal(_("%s can be %s or %s") % words)
    return exact[0]
