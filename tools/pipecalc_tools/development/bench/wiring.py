"""What is wired to the emulated Pico: the parts of boards/pico, or those of a PicoCalc."""

from collections.abc import Callable
from typing import Any

from rp2040py.gpio_pin import GPIOPinState

from pipecalc_tools.common import resources
from pipecalc_tools.development.bench import southbridge
from pipecalc_tools.development.bench.lcd import Lcd
from pipecalc_tools.development.bench.oled import Oled
from pipecalc_tools.device.keypad import KEYS

_CLK_PERI_CTRL, _FROM_USB_PLL = 0x40008048, 2
_SPI_CLOCKS_PER_BYTE = 9.5  # the RP2040 leaves a gap after each


def _pins(board: str, *names: str) -> list[Any]:
    return [resources.constant(resources.BOARDS / board / "board.py", name) for name in names]


class Wiring:
    display: Oled | Lcd

    def __init__(self, mcu: Any) -> None:
        self._mcu = mcu
        self.last_transfer_ms = 0.0  # to the display

    @property
    def now_ms(self) -> float:
        return float(self._mcu.clock.nanos / 1e6)

    def _is_high(self, pin: int) -> bool:
        return bool(self._mcu.gpio[pin].value == GPIOPinState.HIGH)

    def hold(self, keys: tuple[str, ...]) -> None:
        raise NotImplementedError

    def restart(self) -> None:
        """The display forgets what it showed, so that a test sees only what comes next."""
        self.display = type(self.display)()


class HomeBuilt(Wiring):
    """Its I²C takes no time."""

    display: Oled

    def __init__(self, mcu: Any) -> None:
        super().__init__(mcu)
        self.display = Oled()
        self._rows, self._columns = _pins("pico", "ROWS", "COLUMNS")
        self._down: tuple[str, ...] = ()
        for row in self._rows:
            mcu.gpio[row].add_listener(lambda _new, _old: self.hold(self._down))
        bus, transfer = mcu.i2c[0], bytearray()

        def on_byte(byte: int) -> None:
            transfer.append(byte)
            bus.complete_write(True)

        def on_stop() -> None:
            if transfer:
                self.display.receive(bytes(transfer))
                transfer.clear()
                self.last_transfer_ms = self.now_ms
            bus.complete_stop()

        bus.on_connect = lambda address, _mode: bus.complete_connect(address == 0x3C)
        bus.on_write_byte, bus.on_stop = on_byte, on_stop

    def hold(self, keys: tuple[str, ...]) -> None:
        self._down = keys
        places = [divmod(KEYS.index(key), len(self._columns)) for key in keys]
        high = {column for row, column in places if self._is_high(self._rows[row])}
        for column, pin in enumerate(self._columns):
            self._mcu.gpio[pin].set_input_value(column in high)


class PicoCalc(Wiring):
    """Both buses take the time that their clocks, as the firmware has set them, make them take."""

    display: Lcd

    def __init__(self, mcu: Any) -> None:
        super().__init__(mcu)
        self.display = Lcd()
        self.chip = southbridge.Southbridge()
        self._wire_panel()
        self._wire_chip()

    def _wire_panel(self) -> None:
        mcu, spi, pending = self._mcu, self._mcu.spi[1], bytearray()
        select, data, reset = _pins("picocalc", "CS", "DC", "RESET")
        sent = mcu.clock.create_alarm(lambda: spi.complete_transmit(0))
        selected, is_data, hertz = False, False, 0.0

        def on_byte(byte: int) -> None:
            nonlocal hertz
            if not pending:
                # The emulator takes the peripherals' clock to be the processor's.
                slower = mcu.read_uint32(_CLK_PERI_CTRL) >> 5 & 7 == _FROM_USB_PLL
                hertz = spi.clock_frequency * (48 / 125 if slower else 1)
            pending.append(byte)
            sent.schedule(nanos := _SPI_CLOCKS_PER_BYTE * 1e9 / hertz)
            self.last_transfer_ms = self.now_ms + nanos / 1e6

        def on_control(_new: object, _old: object) -> None:
            nonlocal selected, is_data
            if pending and selected:
                self.display.receive(bytes(pending), is_data, self.last_transfer_ms, hertz)
            pending.clear()
            selected, is_data = not self._is_high(select), self._is_high(data)

        def on_reset(_new: object, _old: object) -> None:
            self.display.reset(self.now_ms if self._is_high(reset) else None)

        spi.on_transmit = on_byte
        for pin, listener in ((select, on_control), (data, on_control), (reset, on_reset)):
            mcu.gpio[pin].add_listener(listener)

    def _wire_chip(self) -> None:
        bus, request, reply = self._mcu.i2c[1], bytearray(), bytearray()
        steps: list[Callable[[], None]] = []
        alarm = self._mcu.clock.create_alarm(lambda: steps.pop()())
        for pin in _pins("picocalc", "SDA", "SCL"):  # they have resistors to 3.3 V
            self._mcu.gpio[pin].set_input_value(True)

        def hertz() -> float:
            return float(self._mcu.clk_sys / (bus.scl_low_period + bus.scl_high_period))

        def after(bits: int, step: Callable[[], None]) -> None:
            steps[:] = [step]
            alarm.schedule(bits * 1e9 / hertz())

        def on_connect(address: int, _mode: int) -> None:
            there = address == southbridge.ADDRESS and self.chip.acknowledges(self.now_ms, hertz())
            reply[:] = self.chip.read()
            after(10, lambda: bus.complete_connect(there))

        def on_write(byte: int) -> None:
            request.append(byte)
            after(9, lambda: bus.complete_write(True))

        def on_stop() -> None:
            if request:
                self.chip.run_until(self.now_ms)
                self.chip.write(bytes(request), self.now_ms)
                request.clear()
            after(1, bus.complete_stop)

        bus.on_connect, bus.on_write_byte, bus.on_stop = on_connect, on_write, on_stop
        bus.on_read_byte = lambda _ack: after(9, lambda: bus.complete_read(reply.pop(0)))

    def hold(self, keys: tuple[str, ...]) -> None:
        self.chip.run_until(self.now_ms)
        self.chip.down = [switch for key in keys for switch in southbridge.switches(key)]


WIRINGS: dict[str, Callable[[Any], Wiring]] = {"pico": HomeBuilt, "picocalc": PicoCalc}
