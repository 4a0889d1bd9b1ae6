"""No cell of a job sheet is dropped in silence, and each doubt has an answer."""

import io
import json
import shlex

import pytest

from pipecalc_tools import cli as command_line
from pipecalc_tools.office.jobs.file import read_whatever_it_holds
from pipecalc_tools.office.meaning._dialogue import Dialogue
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.sheets.tab import Cell
from pipecalc_tools.office.sheets.writer import csv_bytes
from rigs.chance import Chance
from rigs.files import PROJECT, TESTS
from rigs.sheets import write_workbook

SHEETS = sorted(
    path
    for folder in (TESTS / "data/layouts", TESTS / "data/sheets", PROJECT / "examples")
    for path in folder.glob("*.csv")
    if path.stat().st_size < 1000 and ".meant" not in path.name
)
# None of these repeats what a sheet has already.
NOTES = [
    *(["ΔT 13 K"], ["Spreiding", "9"], ["Regime 47-39"], ["aanvoer 62 retour 41"], ["Glycol 40%"]),
    *(
        ["Voordruk", "1,7", "bar"],
        ["Druk op zolder 1,3 bar"],
        ["Pomp: 2,2 m"],
        ["Gebouw", "kantoor"],
    ),
    *(["Ventielen: RA-N 20"], ["Buis", "PP-R"], ["alles in Mepla"], ["Verdiepingshoogte 3,4 m"]),
    *(["nog een bidet erbij"], ["7 m omhoog"], ["vervalt"], ["Tichelmann"], ["42"], ["l/min"]),
    *(
        ["Boiler", "CW5"],
        ["Kamertemperatuur: 23 °C"],
        ["Let op", "17 woningen"],
        ["waterontharder 35 kPa"],
    ),
    *(["Datum: 3 mei, druk 1,1 bar"], ["Project: X, 9 verdiepingen"], ["Totaal 7 bidets extra"]),
]
COLUMNS = [
    *(("Prijs", "12,50"), ("Opmerking", "7 m omhoog"), ("Extra", "bidet"), ("", "77")),
    *(("Plons (kPa)", "35"), ("Bidet", "2"), ("Isolatie", "13"), ("Watt extra", "333")),
    *(("Nr", "7 m"), ("Ruimte", "3 bar"), ("Warm", "x"), ("Aantal", "4"), ("Debiet", "0,35")),
]


def read(path, terms):
    dialogue = Dialogue([])
    dialogue.terms = terms
    terms.words.legend.clear()
    job = read_whatever_it_holds(path, None, dialogue)
    named = {cell for query in dialogue.reading.queries for cell in query.cells}
    rows = {problem.row.number for problem in dialogue.problems}
    return job, (job.settings, job.sections), named, rows


def with_a_note(rows, chance):
    """The rows, and the places of the new cells."""
    note, width = chance.choice(NOTES), max(map(len, rows))
    way = chance.choice(["above", "below", "between", "beside"])
    at = {"above": 0, "below": len(rows)}.get(way, chance.randrange(len(rows)))
    left = width + 1 if way == "beside" else 0
    if way == "beside":
        rows = [*rows[:at], rows[at] + [""] * (left - len(rows[at])) + note, *rows[at + 1 :]]
    else:
        rows = [*rows[:at], note, *rows[at:]]
    return rows, [(at + 1, left + offset) for offset in range(len(note))]


def with_a_column(rows, job, chance):
    (heading, value), width = chance.choice(COLUMNS), max(map(len, rows))
    number = chance.choice(job.rows).number
    rows = [row + [""] * (width + 1 - len(row)) for row in rows]
    rows[job.reader.reading.sheet.table.row - 1][width], rows[number - 1][width] = heading, value
    return rows, [(number, width)]


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_job_follows_a_new_note_or_column_or_a_doubt_names_it(tmp_path, seed):
    chance, terms, path = Chance(seed), Terms(), tmp_path / "job.csv"
    for source in SHEETS:
        (tab,) = read(source, terms)[0].tabs
        rows = [list(tab.rows.get(number, ())) for number in range(1, max(tab.rows) + 1)]
        path.write_bytes(raw_csv(rows))
        job, before, _named, _rows = read(path, terms)
        is_note = chance.random() < 0.7
        rows, places = with_a_note(rows, chance) if is_note else with_a_column(rows, job, chance)
        path.write_bytes(raw_csv(rows))
        changed, after, named, refused_rows = read(path, terms)
        reading, added = changed.reader.reading, [rows[r - 1][c] for r, c in places]
        is_named = any((cell.row, cell.column) in places for cell in named)
        is_refused = places[0][0] in refused_rows or changed.reader.refusals
        assert is_named or is_refused or after != before, (source.name, added, places)
        unused = {each.cell for each in reading.unused}
        cells = {cell for tab in changed.tabs for cell in tab.cells()}
        assert cells == unused | set(reading.became) and unused.isdisjoint(reading.became)


def raw_csv(rows):
    """Its cells as they are, which csv_bytes would guard."""
    return csv_bytes(rows, ",").replace(b"'", b"")


def test_each_cell_of_each_tab_is_used_or_listed(cli, tmp_path):
    rows = [["Overzicht"], ["Van", "Naar", "Lengte", "TE"], ["m", "a", 4, 2]]
    tabs = {"Staat": rows, "Oud": [["x"], ["boiler 80 l"]], "Info": [["Voordruk", 250], ["succes"]]}
    path = write_workbook(tmp_path / "a.xlsx", hidden=["Oud"], **tabs)
    became = read(path, Terms())[0].reader.reading.became
    assert became[Cell("Staat", 3, 3, 2)] == "te"
    assert became[Cell("Info", 1, 1, 250)] == "job_pressure_kpa"
    result = json.loads(cli("job", "size", path, "--json"))
    unused = {each["cell"]: each["doubt"] for each in result["unused"]}
    assert unused == {"Staat!A1": False, "Oud!A1": False, "Oud!A2": True, "Info!A2": False}
    (doubt,) = result["findings"]
    assert doubt["cells"] == ["Oud!A2"] and doubt["text"].endswith(result["draft"])
    assert command_line.main(["job", "size", str(path), "--strict"]) == 1


def test_defaults_that_decide_the_answer_stand_beside_it(cli, tmp_path):
    path = tmp_path / "a.csv"
    for text, defaults in (
        ("Van;Naar;Lengte;Verdieping;TE\nm;a;4;1;2", ("300 kPa", "Copper", "storey is assumed")),
        ("Van;Naar;Lengte;Vermogen\nk;a;4;900", ("70 and 50", "Copper", "no valve, V-exact")),
    ):
        path.write_text(text)
        assumed = json.dumps(json.loads(cli("job", "size", path, "--json"))["assumptions"])
        assert all(each in assumed for each in defaults)


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("Lengte;TE\nm;a;4;1\n\nWoning in alupex", "--pipe=pex"),
        ("Lengte;TE\nm;a;4;1\n\nDruk op zolder 1,8 bar", "--pressure=250"),
        ("Lengte;TE\nm;a;4;1\n\n12 woningen", "--as=A4=none"),
        ("Lengte;TE\nm;a;4;1\n\nVoordruk;2 bar\nNetdruk;3 bar", "--as=B4=none"),
        ("Lengte;TE;Prijs\nm;a;4;1;12", "--as=Prijs=none"),
        ("Lengte;TE;\nm;a;4;1;12", "--as=E=none"),
        ("Lengte;TE;Opm\nm;a;4;1;3 m omhoog", "--as=Opm=remark"),
        ("Lengte;TE;Boiler\nm;ketel;4;;60\nketel;a;1;1", "--as=ketel=end"),
        ("Lengte;TE;Boiler\nm;ketel;4;;60\nketel;a;1;1", "--as=ketel=start"),
        ("Lengte;Vermogen\nk;a;4;1,2", "--as=Vermogen=kW"),
        ("Lengte;Vermogen\nk;hal;4;900\nhal;a;1;400\nhal;b;1;500", "--as=loads=own"),
        ("Lengte;Aantal;Vermogen\nk;a;4;2;900", "--as=Vermogen=total"),
        ("Lengte;Vermogen\nk;a;80;900", "--as=emitters=loops"),
        ("Lengte;Vermogen;Kraan\nk;a;8;900;Herz", "--as=Herz=ra_n"),
    ],
)
def test_a_warning_that_he_has_answered_goes_away(cli, tmp_path, text, option):
    path = tmp_path / "a.csv"
    path.write_text(f"Van;Naar;{text}")
    assert "pipecalc job draft" in cli("job", "size", path).splitlines()[-1]
    assert "a.csv" not in cli("job", "size", path, option)


def test_a_job_without_a_load_or_of_12_watts_is_questioned(cli, tmp_path):
    path = tmp_path / "a.csv"
    for text, code in (("\nm;a;4", "no_load"), (";Vermogen (W)\nk;a;4;12", "implausible")):
        path.write_text(f"Van;Naar;Lengte{text}")
        assert code in json.loads(cli("job", "size", path, "--json"))["warnings"]


def test_the_draft_command_survives_a_shell_and_keeps_his_options(cli, tmp_path):
    path = tmp_path / "it's $(a) b.csv"
    path.write_text("Van;Naar;Lengte;Tappunten\nm;a;x;plons")
    error = cli("job", "size", path, "--as", "plons=bad", "--language", "nl", fails=True)
    words = shlex.split(error[error.index("pipecalc job draft") :])
    assert words[3] == str(path) and words[6:] == ["--as=plons=bad", "--language", "nl"]


def test_an_unknown_name_lists_the_names(cli):
    error = cli("job", "size", SHEETS[0], "--as", "a=qqq", fails=True)
    assert all(name in error for name in ("length_m", "rated_w", "bath_mixer", "copper", "none"))


@pytest.mark.parametrize(
    ("text", "likeliest", "others"),
    [
        ("Tappunten\nm;a;4;kraan", "Basin tap", ["Bath mixer", "hose reel"]),
        ("TE;Buis\nm;a;4;1;staal", "Galvanised", ["Copper", "PE-X"]),
        ("TE;Plons\nm;a;4;1;BG\na;b;4;1;1e", "floor", ["power", "a count of Bath mixer"]),
    ],
)
def test_a_menu_holds_every_answer(monkeypatch, capsys, tmp_path, text, likeliest, others):
    (tmp_path / "a.csv").write_text(f"Van;Naar;Lengte;{text}")
    answers = io.StringIO("\n")
    answers.isatty = lambda: True
    monkeypatch.setattr("sys.stdin", answers)
    command_line.main(["job", "size", str(tmp_path / "a.csv")])
    menu = [line[6:] for line in capsys.readouterr().err.splitlines() if line[:4].strip().isdigit()]
    assert menu[0] == likeliest and set(others) <= set(menu)
    assert menu[-2] == "leave it out" and menu[-1].startswith("make a draft")


def test_a_draft_is_made_from_the_menu(cli, monkeypatch, capsys, tmp_path):
    (tmp_path / "a.csv").write_text("Van;Naar;Lengte;Verdieping;TE\nm;a;4;zolder;1")
    answers = io.StringIO("5\n")  # after the floors 1, 2, 0 and -1
    answers.isatty = lambda: True
    monkeypatch.setattr("sys.stdin", answers)
    assert "a-draft.xlsx" in cli("job", "report", tmp_path / "a.csv")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a-draft.xlsx", "a.csv"]


def test_an_option_that_does_not_count_says_so(cli):
    rooms = TESTS / "data/layouts/room_list.csv"
    said = cli("job", "size", rooms, "--temp", 45, "--pressure", 200)
    assert "--pressure does not count" in said and "Give job_flow_c" in said
