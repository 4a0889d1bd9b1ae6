"""The number pad. It is in view from a tap on a number until that is finished.

Its digits, decimal mark and sign are the handheld's keys, as those of a hardware keyboard are.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.touch.sheet import Sheet


def _takes_a_number(screen: Any, index: int) -> bool:
    if screen.view == "form":
        return bool(screen.field_at(index).editor == "number")
    return bool(screen.view == "tally" and index < screen.count())


def _following(screen: Any) -> list[int]:
    return [at for at in range(screen.cursor + 1, screen.count()) if _takes_a_number(screen, at)]


def is_open(screen: Any) -> bool:
    return screen.app.canvas.typing_in is screen and _takes_a_number(screen, screen.cursor)


def show(screen: Any, wanted: bool) -> None:
    """A list that opens over a form, of its units for one, leaves the form's pad as it is."""
    if screen.view in ("form", "tally"):
        screen.app.canvas.typing_in = screen if wanted else None


def close(screen: Any) -> bool:
    """Finish the number. False if it is refused, or if that has brought another screen."""
    if screen.view == "form" and not screen.finish():
        return False
    show(screen, False)
    return screen.app.screens[-1] is screen


def rub_out(screen: Any) -> None:
    if is_open(screen):
        screen.rub_out()


def go_on(screen: Any) -> None:
    """To the next number, among the rows that there are once this one is taken."""
    if is_open(screen) and close(screen) and _following(screen):
        show(screen, screen.point_at(_following(screen)[0]))


def done(screen: Any) -> None:
    if is_open(screen) and close(screen) and screen.view == "form":
        screen.done()


def describe(screen: Any, sheet: Sheet) -> Values | None:
    """Which keys it has, and whether the first digit will replace the value in view."""
    if sheet.typing_in not in screen.app.screens:
        sheet.typing_in = None
    if not is_open(screen):
        return None
    pad = {"next": bool(_following(screen)), "replaces": not screen.is_typing()}
    if screen.view == "tally":
        return pad
    field = screen.field
    return dict(pad, point=not field.whole, sign="±" if field.low < 0 else "+" * field.adds)
