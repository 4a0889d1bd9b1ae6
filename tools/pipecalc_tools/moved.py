"""Modules and names that have moved since a release. Programs may go on using the old ones.

This is the only place that knows them; the tools themselves use today's names. What the tools no
longer use is in `compat`, and has its entry here like anything else that moved.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import CodeType, ModuleType

_ROOT = "pipecalc_tools."
# A folder takes its modules along, apart from those that are named. What moves again gets another
# entry, from its last place to its new one.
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
    **{
        f"office.meaning.{name}": f"compat.meaning.{name}"
        for name in (
            *("heights", "job_layout", "job_sheet", "loads", "margins", "networks", "pipes"),
            *("reader", "remarks", "roles", "sentences", "settings", "storeys", "sums"),
        )
    },
    "office.sheets.leftovers": "office.sheets.unused",
    "office.tables.slips": "office.tables.plausibility",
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
# Single names that moved or were renamed. Both sides have today's name of the module.
MOVED_NAMES = {
    "commands.options.print_columns": "common.outputs.print_columns",
    "development.bench.jobs.Sections": "development.bench.samples.Sections",
    "development.bench.jobs.large": "development.bench.laptop.large",
    "device.compile.bundles.lasting": "compat.linking.lasting",
    "device.compile.imports.moved_to": "compat.linking.moved_to",
    "device.screen.GRAPHIC": "device.on_device.frame_text.GRAPHIC",
    "office.jobs.file.tidy": "office.jobs.file.shortest_decimal",
    "office.jobs.report.figure": "office.report.wording.figure",
    "office.jobs.wording.figure": "office.report.wording.figure",
    "office.meaning.evidence.Evidence": "compat.meaning.evidence.Evidence",
    "office.reading.numbers.tidy_number": "office.reading.numbers.normalise_number",
    "office.reading.units.with_kin": "office.reading.units.with_related_units",
    "office.reading.words.NOTHING": "office.reading.words.NO_LOAD",
    "office.report.network.balancing_sheet": "office.report._balancing.balancing_sheet",
    "office.sheets.cells.neat": "office.sheets.cells.round_off",
    "office.sheets.grid.decode_text": "office.sheets.text.decode_text",
    "office.sheets.unused.leftovers": "office.sheets.unused.unused_values",
}
_WITH_MOVED_NAMES = {_ROOT + name.rpartition(".")[0] for name in MOVED_NAMES}


def _new_name(name: str) -> str | None:
    old = name.removeprefix(_ROOT) if name.startswith(_ROOT) else ""
    folder, dot, rest = old.partition(".")
    if old in MOVED:
        return _ROOT + MOVED[old]
    return _ROOT + MOVED[folder] + dot + rest if folder in MOVED else None


class _MovedNamesLoader(SourceFileLoader):
    """Gives a module a `__getattr__`, which imports a name that it once had when it is asked."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = self._look_up
        super().exec_module(module)

    def _look_up(self, name: str) -> object:
        new = MOVED_NAMES.get(f"{self.name.removeprefix(_ROOT)}.{name}")
        if not new:
            raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
        module, _dot, name = new.rpartition(".")
        return getattr(import_module(_ROOT + module), name)


class FormerNames:
    """Finds a module by its old name, and gives the very module that has the new one."""

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in _WITH_MOVED_NAMES:
            spec = PathFinder.find_spec(name, path, target)
            if spec and spec.origin:
                spec.loader = _MovedNamesLoader(name, spec.origin)
            return spec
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
