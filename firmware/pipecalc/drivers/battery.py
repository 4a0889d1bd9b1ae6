"""The battery's charge, from its voltage."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any


def charge(board: Any) -> int | None:
    """Percent, in steps of ten so that it does not flicker; None on USB power."""
    if board.on_usb():
        return None
    volts = sum([board.battery_volts() for _sample in range(4)]) / 4
    part = (volts - board.BATTERY_EMPTY) / (board.BATTERY_FULL - board.BATTERY_EMPTY)
    return 10 * int(min(max(part, 0), 1) * 10 + 0.5)
