"""Quicker starts for the two programs that the tests start hundreds of times.

The same code runs in both. Tests that run `pipecalc` as a process, such as those of the install,
go the long way.
"""

import os
import shutil
import signal
import subprocess
import sys
import traceback
import warnings
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import SimpleNamespace

from pipecalc_tools.common.cache import remembered
from pipecalc_tools.device.compile.firmware import compile_module, write_files
from pipecalc_tools.device.runtime import firmware, launch
from pipecalc_tools.flashing.usb import link

_stage_sources = firmware.stage


def take(patch, folders):
    @cache
    def compiled(runtime):
        """A folder with the modules, their names, and the other files."""
        folder, sources = folders.mktemp("compiled"), folders.mktemp("sources")
        _stage_sources(sources, b"", runtime)
        paths = (path for path in sorted(sources.rglob("*")) if path.is_file())
        files = {path.relative_to(sources).as_posix(): path.read_bytes() for path in paths}
        modules = {name: files.pop(name) for name in list(files) if name.endswith(".py")}
        modules = _compile(modules, "x64" if launch.has_emitter(runtime) else None)
        write_files(modules, folder)
        return folder, list(modules), files

    def stage(target, pack, runtime):
        folder, modules, files = compiled(runtime)
        write_files(files | {"tables.pack": pack}, target)
        for parent in {name.rpartition("/")[0] for name in modules}:
            os.makedirs(f"{target}/{parent}", exist_ok=True)
        place = os.link if folder.stat().st_dev == target.stat().st_dev else shutil.copy
        for name in modules:
            place(f"{folder}/{name}", f"{target}/{name}")

    if sys.platform == "linux":
        patch.setattr(firmware, "stage", stage)
        forking = vars(subprocess) | {"Popen": _Mpremote, "run": _run_mpremote}
        patch.setattr(link, "subprocess", SimpleNamespace(**forking))


@remembered
def _compile(modules, architecture):
    return {
        f"{name.removesuffix('.py')}.mpy": compile_module(name, source, architecture)
        for name, source in modules.items()
    }


class _Mpremote:
    """Its command line in a fork of this process, which has imported it already."""

    def __init__(self, command, cwd=Path(), **_streams):
        from mpremote.main import main

        reading, writing = os.pipe()
        with warnings.catch_warnings(action="ignore"):  # of a thread that it never meets
            self._pid, self.returncode = os.fork(), None
        if not self._pid:
            try:
                os.chdir(cwd)
                sys.argv = command[command.index("mpremote") :]
                sys.stdout = sys.stderr = open(writing, "w", 1, "utf-8")  # noqa: SIM115
                self.returncode = main()
            except SystemExit as stop:
                self.returncode = stop.code
            except BaseException:
                self.returncode = 1
                traceback.print_exc()
            finally:
                with suppress(BaseException):
                    sys.stdout.flush()
                os._exit(bool(self.returncode))
        os.close(writing)
        self.stdout = open(reading, "rb")  # noqa: SIM115

    def kill(self):
        os.kill(self._pid, signal.SIGKILL)

    def __enter__(self):
        return self

    def __exit__(self, *_error):
        self.stdout.close()
        self.returncode = os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])


def _run_mpremote(command, **_options):
    with _Mpremote(command) as process:
        process.stdout.read()
