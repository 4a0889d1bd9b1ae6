"""A job's warnings for its summary, with those of one kind folded together."""

from pipecalc.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator

_UNFOLDED = 3  # warnings of one kind
_MOST_NAMED = 12


def by_kind(plan: Any) -> list[tuple[str, list[int]]]:
    """Each code with its rows, in the order of the tree. A doubt comes after what is certain."""
    kinds: list[tuple[str, list[int]]] = []
    rows_of: dict[str, list[int]] = {}
    for row in range(len(plan.job) if plan.has_problems() else 0):
        for code in plan.problems(row):
            kind = plan.missing.get(row, code) if code == "missing" else code
            if kind not in rows_of:
                rows_of[kind] = []
                kinds.append((code, rows_of[kind]))
            rows_of[kind].append(row)
    doubts = [kind for kind in kinds if kind[0] == "assumed_supply"]
    return [kind for kind in kinds if kind not in doubts] + doubts


def paragraphs(plan: Any, kinds: list[tuple[str, list[int]]], can_fold: bool) -> Iterator[str]:
    """The first of a kind is explained. A screen that cannot fold the others only names them."""
    names = plan.job.names
    for code, rows in kinds:
        texts = ("%s: %s" % (names[row], plan.explain(row, code)) for row in rows)
        if len(rows) <= _UNFOLDED:
            for text in texts:
                yield "!" + text
            continue
        first = "!%s %s" % (next(texts), _("Likewise at %d more nodes") % (len(rows) - 1))
        if can_fold:
            yield first + "."
            for text in texts:
                yield "· " + text
        else:
            others = ", ".join([names[row] for row in rows[1 : 1 + _MOST_NAMED]])
            yield "%s: %s%s" % (first, others, "…" if len(rows) > 1 + _MOST_NAMED else ".")
