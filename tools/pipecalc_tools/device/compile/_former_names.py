"""The firmware's names of earlier releases, from the tables in pipecalc/compat/moved.py.

MicroPython has no import hooks. So the firmware that runs on the laptop gets a small module at each
old path, and a `__getattr__` wherever a module or a class has lost a name.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from pipecalc_tools.common.resources import firmware_constant
from pipecalc_tools.device.compile.sources import Source

Place = tuple[str, str]  # a module or package, and a name in it


def _table(name: str) -> Any:
    return firmware_constant("compat/moved", name)


def moved_modules() -> dict[str, str]:
    return {f"pipecalc.{old}": f"pipecalc.{new}" for old, new in _table("MODULES").items()}


def moved_names() -> dict[Place, Place]:
    return {
        (f"pipecalc.{old}", name.partition("=")[0]): (f"pipecalc.{new}", name.rpartition("=")[2])
        for old, new, names in _table("NAMES")
        for name in names.split()
    }


def with_former_names(sources: Iterable[Source]) -> list[Source]:
    """What is added comes after a module's own lines, which keep their numbers."""
    modules, lost, added = moved_modules(), defaultdict(str), defaultdict(str)  # type: ignore[var-annotated]
    for (module, name), (home, new) in moved_names().items():
        for old in [module, *(path for path in modules if modules[path] == module)]:
            lost[old] += f"    if name == {name!r}:\n"
            lost[old] += f"        from {home} import {new}\n        return {new}\n"
    for module, cases in lost.items():
        added[module] += f"def __getattr__(name):\n{cases}    raise AttributeError(name)\n"
    for path, members in _table("MEMBERS").items():
        module, _dot, kind = f"pipecalc.{path}".rpartition(".")
        added[module] += (
            f"def _former(it, name):\n"
            f"    if name not in {tuple(members.split())!r}:\n"
            f"        raise AttributeError(name)\n"
            f"    from pipecalc.compat.members import {kind}\n"
            f"    return getattr({kind}(it), name)\n"
            f"{kind}.__getattr__ = _former\n"
        )
    stubs = [
        Source(old.replace(".", "/") + ".py", f"from {new} import *\n")
        for old, new in modules.items()
    ]
    return [Source(each.path, each.text + added[each.module]) for each in (*sources, *stubs)]
