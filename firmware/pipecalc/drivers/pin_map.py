"""An OLED, a key matrix and a measured battery, for a board.py that only gives their pins."""

from pipecalc.drivers import battery
from pipecalc.drivers.display import Display
from pipecalc.drivers.keypad import Keypad

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any


class Power:
    def __init__(self, board: Any, keypad: Keypad) -> None:
        self._board, self._keypad = board, keypad
        self.on_usb, self.pause = board.on_usb, board.pause

    def status(self) -> tuple[int | None, bool]:
        charge = battery.charge(self._board)
        return charge, charge is None

    def doze(self) -> None:
        try:
            self._board.doze(self._keypad.columns)
        finally:
            self._keypad.reclaim_columns()

    def switch_off(self) -> None:
        """Only the user can: it is a switch."""


def connect(board: Any, pixels: bytearray) -> tuple[Display, Keypad, Power]:
    keypad = Keypad(board)
    return Display(board.display_bus(), pixels), keypad, Power(board, keypad)
