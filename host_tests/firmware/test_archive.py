"""The mount at /code, as a file browser or someone at the REPL meets it."""

from errno import ENOENT

import pytest

from pipecalc_tools.device.compile.firmware import archived, compile_module, write_files
from rigs import micropython

READ_ONLY = 30  # EROFS on a board
PRELUDE = """
import json, os, vfs
vfs.umount("/")
vfs.mount(vfs.VfsPosix(FOLDERS["code"]), "/")
sys.path[:] = ["", "/"]
os.chdir("/")
import pipecalc

def error(action, *arguments):
    try:
        action(*arguments)
    except OSError as refusal:
        return refusal.errno
"""

pytestmark = micropython.needs_unix_port


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    disk = tmp_path_factory.mktemp("disk")
    module = compile_module("answer.py", b"VALUE = 42", None)
    write_files(archived({"pipecalc/top.mpy": module, "pipecalc/ui/answer.mpy": module}), disk)
    return lambda script: micropython.run(PRELUDE + script, "unix", code=disk)


def test_a_walk_over_the_whole_disk_passes_through_the_mount(run):
    script = """
def walk(folder):
    os.statvfs(folder or "/")
    assert [entry[0] for entry in os.ilistdir(folder or "/")] == os.listdir(folder or "/")
    for name in os.listdir(folder or "/"):
        yield folder + "/" + name
        if os.stat(folder + "/" + name)[0] & 0x4000:
            yield from walk(folder + "/" + name)
print(json.dumps([sorted(walk("")), os.statvfs("/code")[3]]))
"""
    paths, free = run(script)
    assert paths == ["/code", "/pipecalc", "/pipecalc/__init__.mpy", "/pipecalc/modules"]
    assert free == 0


def test_imports_go_on_working_from_within_the_mount(run):
    script = """
seen = []
for folder in ("/code", "/code/ui", "/"):
    os.chdir(folder)
    import errno  # MicroPython first looks for it in the current folder
    from pipecalc.ui.answer import VALUE
    seen.append([os.getcwd(), "code" in os.listdir(), VALUE])
print(json.dumps(seen))
"""
    assert run(script) == [["/code", False, 42], ["/code/ui", False, 42], ["/", True, 42]]


def test_what_is_absent_and_what_would_write_get_the_usual_errors(run):
    script = """
absent = [error(action, "/code/absent") for action in (os.stat, os.listdir, os.chdir)]
writing = [error(action, "/code/ui") for action in (os.mkdir, os.rmdir, os.remove)]
writing += [error(os.rename, "/code/ui", "/code/new"), error(open, "/code/new.py", "w")]
print(json.dumps([absent, writing, os.getcwd()]))
"""
    assert run(script) == [[ENOENT] * 3, [READ_ONLY] * 5, "/"]
