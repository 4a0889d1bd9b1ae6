from collections.abc import Callable
from typing import Any, TypeVar

_Function = TypeVar("_Function", bound=Callable[..., Any])

def const(value: int) -> int: ...
def viper(function: _Function) -> _Function: ...
