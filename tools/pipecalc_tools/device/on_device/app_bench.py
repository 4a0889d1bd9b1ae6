"""The handheld, stepped from the laptop so that each key can be timed."""

import gc
from time import sleep_ms, ticks_diff, ticks_us  # type: ignore[attr-defined]

import board
import micropython

from pipecalc.handheld import Handheld

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

handheld: Any = Handheld(board, "a", "data")
deepest_stack = 0


def _scan_and_measure(timer: Any, scan: Any = handheld.keypad._scan) -> None:
    global deepest_stack
    deepest_stack = max(deepest_stack, micropython.stack_use())
    scan(timer)


handheld.keypad._scan = _scan_and_measure
handheld.start()


def heap() -> int:
    """Bytes in use, apart from those that stand for a smaller board."""
    gc.collect()
    return gc.mem_alloc() - len(getattr(__import__("__main__"), "ballast", ""))  # type: ignore[attr-defined,no-any-return]


def depth() -> int:
    return len(handheld.app.screens)


def speak(code: str) -> None:
    handheld.app.switch_language(code)


def wait() -> None:
    """What the handheld does in a pause between keys."""
    handheld.app.settle()
    gc.collect()


def key(name: str = "", leave: int = 0) -> None:
    """From a debounced key to the frame's last byte, while the keys are being scanned.

    With a `name`, that key comes after a pause, as if it had just been debounced.
    It then closes `leave` screens unseen, which might leave no room to compile the next command.
    """
    if name:
        wait()
        handheld.keypad._waiting.append(name)
    while not handheld.keypad._waiting:
        sleep_ms(1)
    handheld.keypad._held = -1  # an arrow must not repeat while the laptop lets go of it
    start = ticks_us()
    handheld.step()
    print(ticks_diff(ticks_us(), start))
    handheld.app.settle()
    for _screen in range(leave):
        handheld.app.press("ESC")


def burst(keys: list[str], drawn: bool = True) -> None:
    """As fast as they can come. If `drawn`, each gets its frame and the result is saved."""
    for each in keys:
        handheld.app.press(each)
        if drawn:
            handheld.app.draw()
    if drawn:
        handheld.app.save()
        print(heap())
    handheld.redraw()


def size_job() -> None:
    """Microseconds for a sizing of the open job, as after an edit, and the heap that it leaves."""
    work = handheld.app.screens[-1]._work
    announce, work._announce, work._plan = work._announce, None, None
    gc.collect()
    start = ticks_us()
    work.resize()
    time, work._announce = ticks_diff(ticks_us(), start), announce
    print(time, heap())
