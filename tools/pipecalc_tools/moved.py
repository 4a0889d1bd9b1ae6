"""Modules that have moved since a release. Programs may go on using their old names."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import CodeType, ModuleType

_ROOT = "pipecalc_tools."
# A folder takes its modules along, apart from those that are named.
MOVED = {
    "bench": "development.bench",
    "browser": "pages.shared",
    "compile": "device.compile",
    "errors": "common.errors",
    "image": "flashing.image",
    "jobs": "office.jobs",
    "jobs.columns": "office.meaning.columns",
    "jobs.drawings": "office.report.drawings",
    "jobs.results": "office.report.results",
    "keypad": "device.keypad",
    "manual": "development.manual",
    "on_device": "device.on_device",
    "outputs": "common.outputs",
    "reading": "office.reading",
    "reading.calculators": "office.meaning.calculators",
    "reading.fields": "office.meaning.fields",
    "resources": "common.resources",
    "runtime": "device.runtime",
    "screen": "device.screen",
    "sheets": "office.sheets",
    "sheets.numbers": "office.reading.numbers",
    "sim": "pages.simulator",
    "speech": "common.speech",
    "tables": "office.tables",
    "tour": "development.tour",
    "usb": "flashing.usb",
    "web": "pages.phone",
}


def _new_name(name: str) -> str | None:
    old = name.removeprefix(_ROOT) if name.startswith(_ROOT) else ""
    folder, dot, rest = old.partition(".")
    if old in MOVED:
        return _ROOT + MOVED[old]
    return _ROOT + MOVED[folder] + dot + rest if folder in MOVED else None


class FormerNames:
    """Finds a module by its old name, and gives the very module that has the new one."""

    def find_spec(self, name: str, *_where: object, **_target: object) -> ModuleSpec | None:
        new = _new_name(name)
        found = find_spec(new) if new else None
        if not found:
            return None
        is_package = found.submodule_search_locations is not None
        return ModuleSpec(name, self, origin=found.origin, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_new_name(module.__name__) or "")

    def get_code(self, name: str) -> CodeType:
        """For python -m."""
        run = f"__import__('runpy').run_module({_new_name(name)!r}, run_name='__main__')"
        return compile(run, name, "exec")
