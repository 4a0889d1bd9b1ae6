"""What stays loaded, what is loaded ahead, and a heap that runs out."""

import shutil

import pytest

from pipecalc_tools.device.compile.firmware import line_origins
from pipecalc_tools.device.runtime.firmware import Firmware
from rigs.board import Script, install
from rigs.handheld import words

LOADED = """
import sys
def loaded():
    seen.append([name[9:] for name, each in sys.modules.items() if not hasattr(each, "__path__")])
"""
EVERYDAY = {"calcs.size", "calcs.loss", "calcs.demand", "calcs.budget"}
A_JOB = "5 1 RIGHT 6 ENT ENT 9 ENT"


def test_a_board_with_room_keeps_all_that_it_has_loaded(run_in_app):
    at_first, at_rest, at_last = run_in_app(f"""{LOADED}
loaded()
while app.load_ahead():
    pass
loaded()
press("6 ESC {A_JOB} F1 ESC ESC ESC 1")
loaded()""")
    assert not EVERYDAY & set(at_first) and set(at_rest) >= EVERYDAY
    assert set(at_last) >= EVERYDAY | {"calcs.sewer", "jobs.plan", "screens.job_summary"}


def test_a_board_without_room_keeps_only_what_is_open(run_in_app):
    at_first, in_a_job, at_last = run_in_app(f"""{LOADED}
from pipecalc import loader
loader.make_room = lambda *room: loader.unload_all_spare()
for keys in ("1", "ESC {A_JOB} F1 ESC", "ESC ESC 1"):
    press(keys)
    loader.make_room()
    loaded()""")
    assert "calcs.size" in set(at_first) - set(in_a_job)
    assert "jobs.plan" in in_a_job and "screens.job_summary" not in in_a_job
    assert set(at_last) == set(at_first)


@pytest.mark.parametrize(
    ("before", "keys", "shown"),
    [
        ("", "6", "Sewer Clay"),
        ("2 DOWN DOWN RIGHT DOWN", "RIGHT", "Loss"),
        ("3 DOWN 2 0 ENT", "F2 ENT", "0.371 l/s"),
        ("3", "ENT", "Cold"),
        ("", "5 1 ESC", ">2 Job 1"),
        (f"{A_JOB} ESC", "2", "Worst: 2"),
    ],
)
def test_a_memory_error_unloads_and_tries_once_more(run_in_app, before, keys, shown):
    frame, failures, in_memory = run_in_app(f"""{LOADED}
press("7 4 ESC ESC {before}")
from pipecalc.storage import tables
tables.forget()
unpack, failures = tables.unpack, []
def while_mixtures_is_loaded(name):
    if "pipecalc.calcs.mixture" in sys.modules:
        failures.append(name)
        raise MemoryError
    return unpack(name)
tables.unpack = while_mixtures_is_loaded
press("{keys}")
look()
seen.append(failures)
loaded()""")
    assert shown in words(bytes.fromhex(frame)) and "Job 2" not in words(bytes.fromhex(frame))
    assert len(failures) == 1 and "calcs.mixture" not in in_memory


def test_what_still_does_not_fit_is_refused_and_the_rest_works(run_in_app):
    note, size = run_in_app("""
press("1 2 0 ENT 1 2 ENT ESC")
from pipecalc.calcs.sewer import CALCULATOR
def too_much(values):
    raise MemoryError
CALCULATOR.compute = too_much
from pipecalc import calcs
load, calcs.load = calcs.load, lambda name: CALCULATOR if name == "sewer" else load(name)
press("6")
look()
press("ENT 1")
look()""")
    assert "too little memory for that" in words(bytes.fromhex(note))
    assert "22×1.1 15.0 kPa" in words(bytes.fromhex(size))


def test_what_is_loaded_by_name_is_a_file_on_a_board(run_in_app):
    (names,) = run_in_app("""
from pipecalc import loader
from pipecalc.screens.jobs import Jobs
seen.append(Jobs.ahead + loader.NATIVE)""")
    assert {f"pipecalc.{name}" for name in names} <= set(line_origins())


@pytest.mark.parametrize("pause", [0, 100, 160, 1000])
def test_no_key_is_lost_to_loading_ahead(tmp_path, pause):
    install("pico", tmp_path)
    script = Script().wait(pause).press("1 20 ENT 12 ENT").look("answer")
    assert "22×1.1 15.0 kPa" in script.play(tmp_path)["answer"].text


def test_history_and_inputs_come_back_after_a_stored_job(switch_on):
    handheld = switch_on()
    handheld.press(f"{A_JOB} ESC ESC 1 20 ENT 12 ENT ESC 5 2 DOWN ENT 7 ENT ESC")
    handheld.firmware.ask("save")
    assert "22×1.1 15.0 kPa" in switch_on().press("1")
    assert ">20 TE 22×1.1" in handheld.press("ESC ESC 7 5")


def test_a_job_that_cannot_be_sized_for_memory_says_so_and_keeps_its_edits(run_in_app):
    tree, note, reopened = run_in_app(f"""
press("{A_JOB} ENT")
from pipecalc import loader
from pipecalc.jobs import standard
loader.unload_all_spare = lambda: None
def too_much(*arguments):
    raise MemoryError
size, standard.size = standard.size, too_much
press("7 7 ENT ESC")
look()
press("F1")
look()
standard.size = size
press("ENT ESC 2 DOWN ENT")
look()""")
    assert "!Not all sized" in words(bytes.fromhex(tree))
    assert "too little memory for the job" in words(bytes.fromhex(note))
    assert "Length 77 m" in words(bytes.fromhex(reopened))


def test_a_save_that_lacks_memory_takes_that_of_the_sizes(run_in_app):
    (reopened,) = run_in_app(f"""
press("{A_JOB}")
from pipecalc.storage import sealed
write = sealed.write_pieces
def once_too_much(*arguments):
    sealed.write_pieces = write
    raise MemoryError
sealed.write_pieces = once_too_much
press("ESC 2 DOWN ENT")
look()""")
    assert "Length 6 m" in words(bytes.fromhex(reopened))


def test_a_calculation_before_switching_on_leaves_no_english_behind(pack):
    with Firmware(pack) as firmware:
        firmware.calc("size", te=20)
        firmware.switch_on("nl")
        assert "Lengte 10 m" in words(firmware.press(["1"])[-1])


@pytest.mark.parametrize(
    ("keys", "module", "function"),
    [
        (f"{A_JOB} F1", "jobs.summary", "pipe_list"),
        ("1 9 0 0 ENT F2", "ui.screen", "lay_out"),
        ("5 # RIGHT 6 ENT 9 0 0 ENT F1", "networks.summary", "litres"),
    ],
)
def test_a_page_that_meets_a_memory_error_is_not_cut_short(run_in_app, keys, module, function):
    (whole, again, failed) = run_in_app(f"""
from pipecalc import loader
loader.unload_all_spare = lambda: None
def lines(page):
    press("DOWN " * 20)
    return page._lines
press("{keys}")
seen.append(lines(app.screens[-1]))
module, failed = loader.load("{module}"), []
working = module.{function}
def once_too_much(*arguments):
    module.{function} = working
    failed.append(True)
    raise MemoryError
module.{function} = once_too_much
press("ESC {keys.split()[-1]}")
seen += [lines(app.screens[-1]), failed]""")
    assert failed and len(whole) > 5 and again == whole


def test_what_was_postponed_for_a_screen_is_dropped_when_an_error_closes_it(run_in_app):
    (screens,) = run_in_app(f"""
press("{A_JOB}")
def too_much(row):
    raise MemoryError
app.screens[-1]._work.section = too_much
press("ENT")
seen.append([type(screen).__name__ for screen in app.screens])""")
    assert screens == ["Home", "Page"]


def test_a_job_opens_without_room_for_its_header_in_one_piece(run_in_app):
    (reopened,) = run_in_app(f"""
press("{A_JOB} ESC")
import json
from pipecalc.storage import job_file
class Cramped:
    load = json.load
    def loads(text):
        raise MemoryError
job_file.json = Cramped
press("2 DOWN ENT")
look()""")
    assert "Length 6 m" in words(bytes.fromhex(reopened))


FAILING = """
from pipecalc import loader
from pipecalc.storage.job import Job
from pipecalc.storage.shelf import Shelf
from pipecalc.storage.state import State
loader.unload_all_spare, loader.is_small, failed = lambda: None, True, []
def fail_once(kind, method, after):
    working, calls = getattr(kind, method), []
    def failing(*arguments):
        calls.append(None)
        if len(calls) <= after:
            return working(*arguments)
        setattr(kind, method, working)
        failed.append(method)
        raise MemoryError
    setattr(kind, method, failing)
"""
IN_FIXTURES = f"{A_JOB} ESC 2 DOWN ENT DOWN DOWN DOWN ENT"


@pytest.mark.parametrize(
    ("before", "where", "keys", "then"),
    [
        (IN_FIXTURES, "Job, 'get', 1", "9", "ESC"),
        (IN_FIXTURES, "Job, 'get', 1", "9", "ESC ESC ESC 2 DOWN ENT DOWN DOWN DOWN"),
        ("1 2 0 DOWN", "State, 'remember', 0", "", "ESC 7 5"),
        ("1 2 0 DOWN F2", "State, 'entries', 1", "ENT", ""),
        ("5", "Shelf, 'jobs', 0", "1", "ESC"),
        (A_JOB, "Job, 'save', 0", "F1", ""),
    ],
)
def test_a_second_try_gives_what_the_first_would_have(
    run_in_app, tmp_path, before, where, keys, then
):
    frames = []
    for failure in ("", f"fail_once({where})"):
        shutil.rmtree(tmp_path / "data", ignore_errors=True)
        frame, failed = run_in_app(f"""{FAILING}
press("{before}")
{failure}
press("{keys}")
app.save()
press("{then}")
look()
seen.append(failed)""")
        assert len(failed) == bool(failure)
        frames.append(words(bytes.fromhex(frame)))
    assert frames[1] == frames[0]


def test_a_summary_says_so_if_its_cures_do_not_fit_and_gives_the_rest(run_in_app):
    (lines,) = run_in_app(f"""{FAILING}
press("{A_JOB} RIGHT ENT ENT ENT")
from pipecalc.jobs import cures
def too_much(plan):
    raise MemoryError
cures.advice = too_much
press("F1" + " DOWN" * 5)
seen.append(app.screens[-1]._lines)""")
    assert "too little memory to look for a cure" in " ".join(map(str, lines))
    assert "Contents" in [line[0] for line in lines]
