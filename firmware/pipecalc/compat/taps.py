"""The taps of release 1.2, which move the cursor and press keys."""

from pipecalc.errors import Refusal
from pipecalc.touch.lists import offer_steps, offer_units

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Any


def tap_row(app: App, index: int, key: str) -> None:
    """`key` is pressed once the cursor is there. "units" and "steps" bring a list of them."""
    screen: Any = app.screens[-1]
    if screen.point_at(index) and app.screens[-1] is screen:
        if key == "units":
            offer_units(screen)
        elif key == "steps":
            try:
                offer_steps(screen)
            except Refusal as refusal:  # its pipe has left the tables
                app.notify(refusal.args[0])
        else:
            app.press(key)


def tap_button(app: App, keys: str) -> None:
    for key in keys.split():
        app.press(key)


def tap_tab(app: App, index: int) -> None:
    screen: Any = app.screens[-1]
    pages, page = screen.tabs()
    for _turn in range((index - page) % len(pages)):
        app.press("F1")
