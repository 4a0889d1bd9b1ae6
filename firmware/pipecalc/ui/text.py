"""Making text fit."""

from pipecalc.ui.canvas import COLUMNS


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


def shorten(name: str, width: int) -> str:
    """For the user's own names only; opening one shows it in full."""
    return name if len(name) <= width else name[: width - 1] + "…"
