"""Running a script of host_tests/on_device on MicroPython."""

import json
import subprocess

import pytest

from pipecalc_tools.common import resources
from pipecalc_tools.device.runtime import launch
from rigs.files import TESTS

needs_viper = pytest.mark.skipif(
    not any(map(launch.has_emitter, launch.installed())),
    reason="needs a MicroPython with a native emitter, which this machine lacks",
)
needs_unix_port = pytest.mark.skipif(
    "unix" not in launch.installed(),
    reason="needs MicroPython's unix port for littlefs, which has no wheel for this machine",
)


def command(script, runtime=None, **folders):
    """`script` can import from on_device/ and from the folder `code`, if that is given."""
    folders |= {"rigs": TESTS / "on_device", "models": resources.PACKAGE / "development/bench"}
    searched = [name for name in ("code", "rigs", "models") if name in folders]
    paths = f"sys.path.extend([FOLDERS[name] for name in {searched}])\n"
    return launch.command(runtime or launch.default_runtime(), paths + script, folders)


def run(script, runtime=None, **folders):
    """The JSON that the script prints last."""
    done = subprocess.run(command(script, runtime, **folders), capture_output=True, timeout=600)
    output = (done.stdout + done.stderr).decode()
    assert "Traceback" not in output, output  # the unix port exits with 0 regardless
    return json.loads(output.splitlines()[-1])
