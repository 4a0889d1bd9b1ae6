"""The home menu on a screen that has room: everything, grouped by what an installer is doing."""

from pipecalc.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.ui.canvas import Canvas


def grouped(under: dict[str, tuple[str, ...]]) -> list[tuple[str, str, str]]:
    """For each name the group that it starts, if any, the name, and the digits that open it.

    `under` has the names by the digit of their menu. What no group has comes last.
    """
    groups = (
        (_("Drinking water"), "size loss demand budget jobs peak"),
        (_("Heating and hot water"), "heating circulation radiator valve gas"),
        (_("Drainage"), "sewer drain branch"),
        (_("Fittings and fluids"), "fittings fluid mixture"),
        (_("Look up and set"), "convert pipes history settings"),
    )
    numbers = {
        name: menu + str(place) if place < 10 else ""
        for menu, names in under.items()
        for place, name in enumerate(names, 1)
    }
    entries = []
    for title, members in groups + ((_("More"), " ".join(under["7"] + under["8"])),):
        for name in members.split():
            if name in numbers:
                entries.append((title, name, numbers.pop(name)))
                title = ""
    return entries


def draw_groups(home: Any, canvas: Canvas) -> None:
    canvas.title(*home.heading(canvas.columns))
    lines: list[Any] = []  # a group's title, or an entry's index
    for index, title in enumerate(home.groups):
        lines += [title, index] if title else [index]
    height, at = canvas.rows - 1, lines.index(home.cursor)
    home.top = top = max(min(home.top, at - 1), at - height + 1, 0)
    canvas.scrollbar(1, height, top, len(lines))
    for row, line in enumerate(lines[top : top + height], 1):
        if isinstance(line, str):
            canvas.rule(row, line, " " * (len(line) + 2 < canvas.columns))
        else:
            number = ">" * (line == home.cursor) + home.number(line)
            canvas.text(row, 0, "%3s %s" % (number, home.row(line, canvas.columns - 5)[0]))
