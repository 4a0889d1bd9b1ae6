"""What is in memory follows from where the user is, and a heap that runs out loses nothing."""

import pytest

from pipecalc_tools.device.runtime.firmware import Firmware
from rigs.handheld import words

LOADED = """
import sys
from pipecalc import loader
at_home = set(sys.modules)
def loaded():
    names = set(sys.modules) - at_home
    seen.append([name[9:] for name in names if not hasattr(sys.modules[name], "__path__")])
"""
SMALL = """
loader.gc = type("Idle", (), {"collect": lambda: None, "threshold": lambda bytes: None})
loader.is_small, loader._heap = True, 1
"""
A_JOB = "5 1 1 RIGHT 6 ENT ENT 9 ENT"
HEATING = "5 # RIGHT 6 ENT 9 0 0 ENT"
OTHER_SCREENS = f"6 ESC 7 1 ESC ESC {HEATING} * ESC F1 ESC ESC ESC 1 F2 ENT ESC"


def in_memory(run_in_app, *scripts, small=False):
    """The modules after each script, beyond those of the home menu."""
    steps = "".join(f"press({keys!r})\nloaded()\n" for keys in scripts)
    return [set(names) for names in run_in_app(f"{LOADED}{SMALL * small}{steps}")]


def too_much(module, function):
    """Statements that make a function run out of memory, also once its module is loaded again."""
    return f"""
import builtins
working, failing = builtins.__import__, [True]
def too_much(*arguments):
    raise MemoryError
def importing(*arguments):
    found = working(*arguments)
    if failing and "pipecalc.{module}" in sys.modules:
        sys.modules["pipecalc.{module}"].{function} = too_much
    return found
builtins.__import__ = importing
importing("sys")
"""


@pytest.mark.parametrize("small", [False, True])
def test_leaving_a_calculator_or_the_jobs_unloads_all_of_it(run_in_app, small):
    size, home, listed, job, listed_again, home_again = in_memory(
        run_in_app, "1 2 0 F2", "ESC ESC", "5", f"{A_JOB[2:]} F1 ESC", "ESC", "ESC", small=small
    )
    assert {"calcs.size", "ui.form"} <= size and {"jobs.plan", "screens.job_tree"} <= job
    assert home == home_again == set()
    assert listed == listed_again == {"screens.jobs", "storage.job", "storage.shelf"}
    assert "screens.job_summary" not in job


@pytest.mark.parametrize("small", [False, True])
@pytest.mark.parametrize("place", ["2", A_JOB, f"{A_JOB} ENT", f"{A_JOB} F1"])
def test_what_he_did_before_leaves_nothing_behind(run_in_app, place, small):
    at_once, _home, afterwards = in_memory(
        run_in_app, place, f"{'ESC ' * 4} {OTHER_SCREENS}", place, small=small
    )
    assert afterwards - {"pipes.nominal"} == at_once


def test_a_small_heap_holds_a_jobs_form_or_its_sizes_and_never_both(run_in_app):
    tree, form, edited, back = in_memory(run_in_app, A_JOB, "ENT", "7 ENT", "ESC", small=True)
    assert tree == back and form == edited
    assert "jobs.plan" in tree - form and {"ui.form", "schema.fields"} <= form - tree
    assert not {"jobs._sizing", "jobs._standard", "jobs._loads"} & (tree | form)


@pytest.mark.parametrize(
    "keys",
    [
        "ENT 7 ENT 2 F2",
        "ENT DOWN DOWN DOWN ENT 3 ESC",
        "ENT UP ENT 5 5 ENT",
        "RIGHT ESC",
        "UP ENT 1 5 0 ENT ESC F1",
    ],
)
def test_taking_turns_shows_the_same_as_a_large_heap(run_in_app, keys):
    large, small = run_in_app(f"""{LOADED}{SMALL}
for loader._heap in (1_000_000, 1):
    press("{A_JOB} {keys}")
    look()
    press("{"ESC " * 5} 5 2 ESC F2 2 ESC")""")
    assert words(bytes.fromhex(small)) == words(bytes.fromhex(large))


def test_a_calculator_that_does_not_fit_is_refused_and_the_rest_works(run_in_app):
    note, size = run_in_app(f"""{LOADED}
press("1 2 0 ENT 1 2 ENT ESC")
{too_much("hydraulics.sewer", "full_flow")}
press("6 1 0 0 ENT 5")
look()
press("ENT 1")
look()""")
    assert "too little memory for that" in words(bytes.fromhex(note))
    assert "22×1.1 15.0 kPa" in words(bytes.fromhex(size))


@pytest.mark.parametrize("small", [False, True])
def test_a_job_that_is_too_large_says_so_and_stays_open_and_editable(run_in_app, small):
    frames = run_in_app(f"""{LOADED}{SMALL * small}
press("{A_JOB} RIGHT ENT ENT 2 ENT UP ENT")
{too_much("jobs._standard", "size")}
for keys in ("7 7 ENT", "ENT", "ENT ENT 3 ENT ESC ESC 2", "ENT DOWN ENT"):
    press(keys)
    look()
failing.clear()
press("ESC DOWN F2 4")
look()""")
    note, tree, reopened, form, smaller = (words(bytes.fromhex(frame)) for frame in frames)
    assert "too little memory for the job" in note and "too little memory for the job" in reopened
    assert "Job 1" in tree and "!Not all sized" in tree
    assert "Length 77 m Rise 3 m" in form
    assert "Worst: 2" in smaller


@pytest.mark.parametrize(
    ("module", "function", "keys"),
    [("jobs.summary", "contents", "F1 DOWN DOWN"), ("storage.sealed", "write_pieces", "ESC")],
)
def test_memory_that_runs_out_elsewhere_in_a_job_loses_nothing(run_in_app, module, function, keys):
    note, reopened = run_in_app(f"""{LOADED}
from pipecalc.storage import sealed
write = sealed.write_pieces
press("{A_JOB}")
{too_much(module, function)}
press("{keys}")
look()
failing.clear()
sealed.write_pieces = write
while len(app.screens) > 1:
    press("ESC")
press("5 2 DOWN ENT")
look()""")
    assert "too little memory for the job" in words(bytes.fromhex(note))
    assert "Length 6 m" in words(bytes.fromhex(reopened))


def test_history_and_inputs_come_back_after_a_stored_job(switch_on):
    handheld = switch_on()
    handheld.press(f"{A_JOB} ESC ESC 1 20 ENT 12 ENT ESC 5 2 DOWN ENT 7 ENT ESC")
    handheld.firmware.ask("save")
    assert "22×1.1 15.0 kPa" in switch_on().press("1")
    assert ">20 TE 22×1.1" in handheld.press("ESC ESC 7 5")


def test_a_calculation_before_switching_on_leaves_no_english_behind(pack):
    with Firmware(pack) as firmware:
        firmware.calc("size", te=20)
        firmware.switch_on("nl")
        assert "Lengte 10 m" in words(firmware.press(["1"])[-1])


def test_what_was_postponed_for_a_screen_is_dropped_when_an_error_closes_it(run_in_app):
    (screens,) = run_in_app(f"""
press("{A_JOB}")
app.screens[-1].work.section = None
press("ENT")
seen.append([type(screen).__name__ for screen in app.screens])""")
    assert screens == ["Home", "Page"]
