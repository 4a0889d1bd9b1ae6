"""Modules that have moved since a release. Programs may go on importing them by their old names."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_ROOT = "pipecalc_tools."
MOVED = {
    "jobs.columns": "meaning.columns",
    "reading.calculators": "meaning.calculators",
    "reading.fields": "meaning.fields",
    "sheets.numbers": "reading.numbers",
}


class FormerNames:
    """A finder that comes last, so only an import that would fail gets here."""

    def find_spec(self, name: str, *_where: object, **_target: object) -> ModuleSpec | None:
        known = name.startswith(_ROOT) and name.removeprefix(_ROOT) in MOVED
        return ModuleSpec(name, self) if known else None  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        sys.modules[name] = import_module(_ROOT + MOVED[name.removeprefix(_ROOT)])
