"""Making text fit."""

from pipecalc.ui.canvas import COLUMNS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.ui.canvas import Canvas


def wrap(text: str, width: int = COLUMNS) -> list[str]:
    lines = []
    for paragraph in text.split("\n"):
        start, length = 0, len(paragraph)
        while length - start > width:
            space = paragraph.rfind(" ", start, start + width + 1)
            end = space if space > start else start + width
            lines.append(paragraph[start:end])
            start = end + 1 if space > start else end
        lines.append(paragraph[start:] if start else paragraph)
    return lines


def lay_out(part: Any, width: int) -> list[Any]:
    """The lines of a paragraph or a (left, right) pair. Each is again a text or a pair."""
    if isinstance(part, str):
        return wrap(part, width)
    if len(part[0]) + len(part[1]) < width:
        return [part]
    return wrap(part[0], width) + [("", line) for line in wrap(part[1], width)]


def draw_lines(canvas: Canvas, row: int, lines: list[Any]) -> None:
    for line in lines:
        if isinstance(line, str):
            canvas.text(row, 0, line)
        else:
            canvas.pair(row, canvas.label(line[0], len(line[1]) + 1), line[1])
        row += 1


def shorten(name: str, width: int) -> str:
    """For the user's own names only; opening one shows it in full.

    A short last word stays, since that is what tells "flat 1" from "flat 16".
    """
    if len(name) <= width:
        return name
    last = name[name.rfind(" ") + 1 :]
    last = last if len(last) <= min(3, width - 2) else ""
    return name[: width - 1 - len(last)] + "…" + last
