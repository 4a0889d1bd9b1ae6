"""What is remembered on disk is never stale, and never needed."""

import json
import os
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from pipecalc_tools.common import cache, resources
from rigs.files import PROJECT, edit


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty cache, for a small project whose files have lain still for a while."""
    for name in ("PACKAGE", "FIRMWARE", "BOARDS", "LOOKUP"):
        (tmp_path / name / "inner").mkdir(parents=True)
        (tmp_path / name / "inner/file").write_text("one")
        monkeypatch.setattr(resources, name, tmp_path / name)
    monkeypatch.setenv("PIPECALC_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(cache, "_STARTED", time.time() + 3600)
    monkeypatch.setattr(cache, "_in_memory", {})
    restart()
    yield tmp_path / "cache"
    restart()


def restart():
    cache._fingerprint.cache_clear()
    cache._in_memory.clear()


@pytest.fixture
def is_worked_out(folder):
    """Whether a new run has to do the work. Its result must be right either way."""
    calls = []

    @cache.remembered
    def twice(text):
        calls.append(text)
        return {"twice": text * 2}

    def run(text=b"a"):
        restart()
        calls.clear()
        assert twice(text) == {"twice": text * 2}
        return bool(calls)

    return run


def test_work_is_done_once_for_each_argument(is_worked_out):
    assert list(map(is_worked_out, [b"a", b"a", "a", b"a"])) == [True, False, True, False]


@pytest.mark.parametrize("part", ["PACKAGE", "FIRMWARE", "BOARDS", "LOOKUP"])
def test_any_change_to_an_own_file_is_seen(is_worked_out, tmp_path, part):
    path = tmp_path / part / "inner/file"
    before = path.stat()
    is_worked_out()
    path.write_text("two")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert is_worked_out()
    path = path.rename(path.with_name("other"))
    assert is_worked_out()
    path.unlink()
    assert is_worked_out() and not is_worked_out()


def test_another_python_has_its_own_entries(is_worked_out, monkeypatch):
    is_worked_out()
    monkeypatch.setattr(sys, "version", "3.99.0")
    assert is_worked_out()


def test_nothing_is_kept_by_a_run_during_which_a_file_changed(is_worked_out, folder, monkeypatch):
    monkeypatch.setattr(cache, "_STARTED", time.time() - 60)
    assert is_worked_out() and not folder.exists()


@pytest.mark.parametrize(
    "damage", [lambda old: b"", lambda old: old[:-1], lambda old: old.replace(b"aa", b"ab")]
)
def test_a_damaged_entry_is_made_again(is_worked_out, folder, damage):
    is_worked_out()
    (entry,) = folder.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert is_worked_out() and not is_worked_out()


def test_an_entry_under_another_name_is_not_believed(is_worked_out, folder):
    is_worked_out(b"a")
    (first,) = folder.iterdir()
    is_worked_out(b"b")
    shutil.copy(*set(folder.iterdir()) - {first}, first)
    assert is_worked_out(b"a")


def test_it_does_without_a_folder(is_worked_out, folder):
    folder.write_text("in the way")
    assert is_worked_out() and is_worked_out()


def test_it_is_bounded_and_removes_only_its_own(is_worked_out, folder, monkeypatch):
    monkeypatch.setattr(cache, "MOST_ENTRIES", 3)
    folder.mkdir()
    (folder / "notes.txt").write_text("mine")
    (folder / f"{'0' * 64}.pipecalc.1f").write_text("left by a run that was killed")
    for number in range(6):
        is_worked_out(number)
    assert len(list(folder.iterdir())) == 4 and (folder / "notes.txt").exists()
    assert not is_worked_out(5)


def test_runs_at_the_same_time_all_get_the_whole_result(folder, monkeypatch):
    monkeypatch.setattr(cache, "MOST_ENTRIES", 2)
    entries = [folder / f"{number % 3:064}.pipecalc" for number in range(60)]

    def store_and_read(entry):
        with suppress(OSError):  # as when another has just removed an entry
            cache._store(entry, entry.name.encode() * 1000)
        return cache._stored(entry) in (None, entry.name.encode() * 1000)

    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(store_and_read, entries))


def test_a_caller_cannot_change_what_the_next_one_gets(folder):
    listed = cache.remembered(lambda: [1])
    listed().append(2)
    assert listed() == [1]


def test_a_calc_follows_edited_tables_and_loads_no_more_than_it_needs(tmp_path):
    for part in ("tools", "firmware", "boards", "lookup"):
        shutil.copytree(PROJECT / part, tmp_path / part)
    program = """
import sys
from pipecalc_tools.common import cache
from pipecalc_tools import cli
cache._STARTED += 3600  # the copy is new
cli.main(["calc", "size", "te=20", "--json"])
print(*sys.modules)
"""

    def calc():
        places = {"PYTHONPATH": str(tmp_path / "tools")}
        output = subprocess.check_output([sys.executable, "-c", program], env=os.environ | places)
        answer, modules = output.decode().splitlines()
        return json.loads(answer)["size"], set(modules.split())

    assert calc()[0] == 22
    size, modules = calc()
    slow = {"PIL", "jinja2", "numpy", "openpyxl", "serial", "tomllib", "tqdm"}
    slow |= {"pipecalc_tools.device.compile.linker", "pipecalc_tools.office.tables.folder"}
    assert size == 22 and modules & slow == set()
    edit(tmp_path / "lookup/pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    assert calc()[0] == 18
