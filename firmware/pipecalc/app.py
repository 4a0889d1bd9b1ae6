"""The application: a stack of screens over the stored state. It knows no pin and no clock."""

import sys

from pipecalc import calcs, language
from pipecalc.errors import Refusal
from pipecalc.home import Home
from pipecalc.language import _
from pipecalc.storage import log, sealed, tables
from pipecalc.storage.state import State
from pipecalc.ui.screen import Page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.ui.canvas import Canvas
    from pipecalc.ui.screen import Screen

# Modules that stay once loaded, because nearly every calculator needs them. The kernel must:
# an ESP32 never gets back the memory of native code.
_COMMON = ("kernel", "friction", "demand", "properties", "pipes", "inputs", "calculator")
_PASSING_PACKAGES = ("pipecalc.calcs.", "pipecalc.screens.", "pipecalc.hydraulics.")
_PASSING_MODULES = ("tally_list", "text_entry", "job", "shelf")


class App:
    def __init__(self, canvas: Canvas, tables_folder: str, data_folder: str) -> None:
        self.canvas, self.data_folder = canvas, data_folder
        self.state = State(data_folder)
        self.battery = ""  # as the home screen shows it
        self.screens: list[Screen] = []
        self._loaded_for = ""
        language.select(self.state.settings["language"])
        self.push(Home(self))
        if self.state.was_damaged:
            self.notify(_("The settings were damaged and have been reset. Jobs are not affected."))
        try:
            if not tables.load(tables_folder):
                self.notify(
                    _("The tables are damaged. The last good ones are in use: flash again.")
                )
        except sealed.Unreadable:
            self.notify(_("There are no usable tables. Run pipecalc flash."))

    def push(self, screen: Screen) -> None:
        screen.app = self
        self.screens.append(screen)

    def pop(self) -> None:
        if len(self.screens) > 1:
            self.screens.pop().flush()
            self.screens[-1].resume()

    def notify(self, message: str) -> None:
        self.push(Page(_("Note"), (message,), _("ENT continues")))

    def open(self, name: str, *arguments: Any) -> None:
        """Open a calculator or a module of `screens`, after unloading the previous one."""
        if not tables.loaded():
            raise Refusal(_("There are no usable tables. Run pipecalc flash."))
        if name != self._loaded_for:
            self._unload(_COMMON)
            self._loaded_for = name
        if name in calcs.titles():
            name, arguments = "calculator", (name,) + arguments
        module = "pipecalc.screens." + name
        __import__(module)
        self.push(sys.modules[module].create(self, *arguments))

    def switch_language(self, code: str) -> None:
        """Declarations are translated as they load, so everything is loaded afresh."""
        self.state.settings["language"] = code
        language.select(code)
        self._unload(("kernel",))
        self.screens = []
        self.push(Home(self))

    def _unload(self, kept: tuple[str, ...]) -> None:
        for name in list(sys.modules):
            if name.count(".") < 2 or name.endswith(".shared"):
                continue
            package, last = name.rsplit(".", 1)
            passing = last in _PASSING_MODULES or any(
                [name.startswith(p) for p in _PASSING_PACKAGES]
            )
            if passing and last not in kept:
                del sys.modules[name]
                if hasattr(sys.modules[package], last):
                    delattr(sys.modules[package], last)
        tables.forget()
        language.forget()

    def press(self, key: str) -> None:
        self._guarded(lambda: self.screens[-1].press(key))

    def draw(self) -> None:
        if not self._guarded(self._draw):
            self._draw()

    def _draw(self) -> None:
        self.canvas.clear()
        self.screens[-1].draw(self.canvas)

    def save(self) -> bool:
        """Write what has changed to flash; False if that failed, which the screen then says."""
        return self._guarded(self._save)

    def _save(self) -> None:
        try:
            for screen in self.screens:
                screen.flush()
            self.state.save()
        except OSError:
            raise Refusal(_("Saving failed: the memory may be full. Delete a job to make room."))

    def _guarded(self, work: Any) -> bool:
        """KeyboardInterrupt is no Exception and passes: it is how the laptop takes over."""
        try:
            work()
        except Refusal as refusal:
            self.notify(refusal.args[0])
        except Exception as error:
            log.record(self.data_folder, error)
            self._recover(error)
        else:
            return True
        return False

    def _recover(self, error: Exception) -> None:
        while len(self.screens) > 1:
            try:
                self.pop()
            except Exception as second:
                log.record(self.data_folder, second)
        message = _("Something went wrong (%s). It has been logged; your data is safe.")
        self.notify(message % type(error).__name__)
