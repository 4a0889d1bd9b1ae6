"""The application: a stack of screens over the stored state. It knows no pin and no clock."""

from pipecalc import calcs, language, loader
from pipecalc.errors import Refusal
from pipecalc.home import Home
from pipecalc.language import _
from pipecalc.storage import log, sealed, tables
from pipecalc.storage.state import State
from pipecalc.ui.screen import Page
from pipecalc.ui.text import wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Sequence
    from pipecalc.ui.canvas import Canvas
    from pipecalc.ui.screen import Screen

_KEYPAD = ("*", "#", "F1", "F2", "UP", "DOWN", "LEFT", "RIGHT", "ESC", "ENT", "BACK")
_ON_THE_KEYPAD = {".": "*", ",": "*", "+": "#", "-": "#", "TAB": "DOWN"}


class App:
    def __init__(
        self,
        canvas: Canvas,
        code_folder: str,
        data_folder: str,
        letters: bool = False,
        displays: Sequence[tuple[str, str]] | None = None,
        dims: bool = True,
    ) -> None:
        """letters: whether the keys have them, so that names need no telephone's taps.

        displays: the controllers that Settings offers, as (key, name); None for its usual ones.
        dims: whether brightness and sleep are the app's to set; a phone sees to its own.
        """
        self.letters, self.displays, self.dims = letters, displays, dims
        self.present: Action | None = None  # puts the canvas on the glass, as it is
        self.canvas, self._code_folder, self.data_folder = canvas, code_folder, data_folder
        self.state = State(data_folder)
        self.battery = ""  # as the home screen shows it
        self.screens: list[Screen] = []
        self._postponed: list[tuple[Any, ...]] = []
        self._waiting: list[tuple[Any, ...]] = []  # postponed by earlier steps of this key
        self._start()
        if self.state.was_damaged:
            self.notify(_("The settings were damaged and have been reset. Jobs are not affected."))
        try:
            if not tables.load(code_folder):
                self.notify(
                    _("The tables are damaged. The last good ones are in use: flash again.")
                )
        except sealed.Unreadable:
            self.notify(_("There are no usable tables. Run pipecalc flash."))

    def _start(self) -> None:
        """Declarations are translated as they load, so everything is loaded afresh."""
        self.screens = []
        loader.start()
        language.select(self._code_folder, self.state.settings["language"])
        self.push(Home(self))

    def push(self, screen: Screen) -> None:
        screen.app = self
        self.screens.append(screen)

    def pop(self) -> None:
        if len(self.screens) > 1:
            self._flush_before_closing(self.screens[-1])
            self.screens.pop()
            if self.screens[-1].modules:
                self.unload_all_but(self.screens[-1].modules)
                self.screens[-1].modules = None
            self.screens[-1].resume()

    def _flush_before_closing(self, screen: Screen) -> None:
        try:
            screen.flush()
        except OSError:
            if not screen.warned_of_loss:
                screen.warned_of_loss = True
                raise Refusal(_("Saving failed. Going back once more drops the changes."))

    def notify(self, message: str) -> None:
        self.push(Page(_("Note"), (message,), _("ENT continues")))

    def show_working(self, text: str) -> None:
        """Put a sign over the last frame before slow work. The next frame takes it away."""
        if self.present:
            self.canvas.sign(wrap(text, self.canvas.columns))
            self.present()

    def postpone(self, work: Any, *arguments: Any) -> None:
        """Do this once the key's handler has returned: the Pico's stack holds some 25 calls."""
        self._postponed.append((work,) + arguments)

    def unload_all_but(self, modules: set[str]) -> None:
        """Once the key's handler has returned, since it may be running their code."""
        self.postpone(loader.unload_all_but, modules)
        if loader.is_small:
            self.postpone(loader.collect)

    def enter(self, make: Any, *arguments: Any) -> None:
        """Open the screen that `make` gives. All code that it loads is unloaded when it closes."""
        self.postpone(self._enter, make, arguments)

    def _enter(self, make: Any, arguments: Any) -> None:
        self.screens[-1].modules = self.screens[-1].modules or loader.loaded()
        self.push(make(*arguments))

    def open(self, name: str, reopened: str = "") -> None:
        """Open a calculator or a module of `screens`."""
        self.enter(self._screen, name, reopened)

    def _screen(self, name: str, reopened: str) -> Any:
        if not tables.loaded():
            raise Refusal(_("There are no usable tables. Run pipecalc flash."))
        self.state.restore()
        if name not in calcs.titles():
            return loader.load("screens." + name).create(self)
        from pipecalc.calculator_screen import CalculatorScreen

        return CalculatorScreen(self, name, reopened)

    def switch_language(self, code: str) -> None:
        self.state.restore()
        self.state.settings["language"] = code
        self._start()

    def press(self, key: str) -> None:
        """A key of the keypad, a character, "BACK" or "TAB". With "", only what is postponed."""
        self.settle()
        if not self.screens[-1].takes_text:
            key = _ON_THE_KEYPAD.get(key, key)
            if not (key in _KEYPAD or len(key) == 1 and key.isdigit()):
                key = ""
        # Not through `_guarded`: the deepest calls start here, and the Pico's stack is small.
        try:
            if key:
                self._press(key)
        except Exception as error:
            self._report(error)
        while self._postponed or self._waiting:  # what a step postpones comes right after it
            self._waiting, self._postponed = self._postponed + self._waiting, []
            try:
                self._next_step()
            except Exception as error:
                self._report(error)

    def _next_step(self) -> None:
        step = self._waiting.pop(0)
        step[0](*step[1:])

    def _press(self, key: str) -> None:
        """Apart, so that `press` holds no pointer to a screen that this key closes."""
        self.screens[-1].press(key)

    def settle(self) -> None:
        self._guarded(self.screens[-1].settle)

    def draw(self) -> None:
        if not self._guarded(self._draw):
            self._draw()

    def _draw(self) -> None:
        self.canvas.show(self.screens[-1])

    def save(self) -> bool:
        """Write what has changed to flash; False if that failed, which the screen then says."""
        return self._guarded(self._save)

    def _save(self) -> None:
        try:
            for screen in self.screens:
                screen.flush()
            self.state.save()
        except OSError:
            raise Refusal(_("Saving failed: the memory may be full."))

    def _guarded(self, work: Any, *arguments: Any) -> bool:
        """KeyboardInterrupt is no Exception and passes: it is how the laptop takes over."""
        try:
            work(*arguments)
        except Exception as error:
            self._report(error)
            return False
        return True

    def _report(self, error: Exception) -> None:
        self.notify(error.args[0]) if isinstance(error, Refusal) else self.recover(error)

    def recover(self, error: Exception) -> None:
        """Log an unexpected error, keep what the screens hold, and say so over the home menu.

        If memory has run out, a screen that can do with less stays open.
        """
        self._postponed.clear()  # it is for screens that now close
        self._waiting.clear()
        is_memory, message = isinstance(error, MemoryError), ""
        loader.collect()
        while len(self.screens) > 1:
            if is_memory and (message := self.screens[-1].out_of_memory()):
                break
            try:
                self.screens.pop().flush()
            except Exception as second:
                log.record(self.data_folder, second)
        if len(self.screens) == 1:
            loader.start()
        elif self.screens[-1].modules:
            loader.unload_all_but(self.screens[-1].modules)
        loader.collect()
        log.record(self.data_folder, error)
        if is_memory:
            self.notify(
                message or _("This board has too little memory for that. Your data is safe.")
            )
        else:
            message = _("Something went wrong (%s). It has been logged; your data is safe.")
            self.notify(message % type(error).__name__)
