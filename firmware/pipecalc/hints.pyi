"""Names for annotations. MicroPython never evaluates those, so this file stays off the device."""

from array import array
from collections.abc import Callable as Callable
from collections.abc import Iterator as Iterator
from collections.abc import Sequence as Sequence
from typing import Any as Any
from typing import TypeAlias

Values: TypeAlias = dict[str, Any]
Action: TypeAlias = Callable[[], object]
Row: TypeAlias = tuple[str, str, int]
Floats: TypeAlias = array[float]
Column: TypeAlias = array[int]

# Viper's pointer types.
ptr8: TypeAlias = Any
ptr16: TypeAlias = Any
ptr32: TypeAlias = Any
