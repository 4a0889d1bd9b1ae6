import pytest

from pipecalc_tools.device.runtime import launch
from pipecalc_tools.device.runtime.firmware import stage
from rigs import micropython


@pytest.fixture(scope="module")
def on_device(pack, tmp_path_factory):
    """The kernel's real tables, and the limits that its wrapper enforces."""
    folder = tmp_path_factory.mktemp("kernel")
    stage(folder, pack, launch.default_runtime())
    script = """
import json
from pipecalc.hydraulics import friction, kernel
limits = {name: getattr(friction, name) for name in dir(friction) if name[:2].isupper()}
print(json.dumps([list(kernel.WORK), {k: v for k, v in limits.items() if type(v) in (int, float)}]))
"""
    return micropython.run(script, code=folder)
