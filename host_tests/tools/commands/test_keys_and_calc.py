"""`pipecalc keys` and `calc`, and how every command fails."""

import io
import json
from types import SimpleNamespace

import pytest
from PIL import Image

from pipecalc_tools.device.runtime import launch

CONTRACT = {
    "demand": ("te se reels continuous showers shower_factor shower_reels", "flow governing"),
    "loss": (
        "flow velocity pipe size bore roughness temp length factor method",
        "flow velocity reynolds friction gradient loss",
    ),
    "size": (
        "flow te se reels continuous showers shower_factor shower_reels pipe temp "
        "length factor max_velocity max_gradient",
        "size bore flow velocity gradient loss",
    ),
    "sewer": (
        "bore slope flow roughness fill",
        "bore slope flow velocity fill flow_full velocity_full",
    ),
}


@pytest.mark.parametrize("runtime", launch.installed())
def test_keys_prints_the_screen_saves_a_picture_and_remembers(cli, tmp_path, monkeypatch, runtime):
    monkeypatch.setenv("PIPECALC_RUNTIME", runtime)
    state = tmp_path / "a folder's name"
    assert "│22×1.1       15.0 kPa│" in cli(
        "keys", "1 20 ENT 12 ENT", "--state", state, "--png", tmp_path / "a.png"
    )
    with Image.open(tmp_path / "a.png") as picture:
        assert picture.width > 128 and len(picture.getcolors()) == 2
    assert "20 TE" in cli("keys", "1", "--state", state)
    assert "20 TE" not in cli("keys", "1")


def test_the_demo_prints_the_screens_on_the_way(cli):
    output = cli("keys", "--trace", "1 20 ENT 12 ENT")
    assert output.count("┌") == 4 and "Keys: 12 ENT" in output and "1.04 kPa/m" in output


@pytest.mark.parametrize("name", CONTRACT)
def test_help_lists_the_agreed_fields_and_results(cli, name):
    fields, results = cli("calc", name, "--help").split("results:")
    assert all(f"\n  {field} " in fields for field in CONTRACT[name][0].split())
    assert set(CONTRACT[name][1].split()) <= set(results.replace(",", " ").split())


def test_help_gives_units_and_defaults_for_every_calculator(cli):
    names = [
        line.split()[0] for line in cli("calc", "--help").split("calculators:\n")[1].splitlines()
    ]
    assert len(names) == 17 and all("fields:" in cli("calc", name, "--help") for name in names)
    assert "Water: 1 to 95°C (default 10)" in cli("calc", "size", "--help")


def test_calc_as_text_and_as_json(cli):
    assert "Size           22×1.1" in cli("calc", "size", "te=20", "length=12")
    assert "Warning: The method is meant for" in cli("calc", "size", "te=200")
    answer = json.loads(cli("calc", "size", "--json", "flow=22,27 l/min", "length=12"))
    assert (answer["size"], answer["flow"], answer["warnings"]) == (
        22,
        pytest.approx(22.27 / 60),
        [],
    )


def test_a_batch_gives_a_line_for_each_line(cli, tmp_path, monkeypatch):
    lines = [
        '{"calc": "demand", "te": 4}',
        "{",
        "[]",
        "",
        '{"calc": "size", "te": NaN}',
        '{"calc": "../x"}',
        '{"calc": "size", "te": [1]}',
        '{"calc": "size", "name": "é\\n"}',
        '{"calc": "size", "te": 20, "flow": null}',
    ]
    (tmp_path / "batch").write_text("\r\n".join(lines), encoding="utf-16")
    monkeypatch.setattr("sys.stdin", SimpleNamespace(buffer=io.BytesIO("\n".join(lines).encode())))
    for source in (tmp_path / "batch", "-"):
        first, *errors, last = map(json.loads, cli("calc", "--batch", source).splitlines())
        assert (first["flow"], last["size"]) == (pytest.approx(0.166), 22)
        assert [list(error) for error in errors] == [["error"]] * 6
        assert not any("firmware failed" in error["error"] for error in errors)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["keys", "1 ENTER"], "there is no key 'ENTER'"),
        (["keys", "1", "--png", "no/such/folder.png"], "No such file"),
        (["keys", "1", "--tables", "nowhere"], "nowhere is not a folder"),
        (["calc", "sise"], "no calculator 'sise'; there are size, loss"),
        (["calc", "size", "20"], "write '20' as field=value"),
        (["calc", "size", "te=1", "te=2"], "te is given twice"),
        (["calc", "size", "te=veel"], "te must be a number: 0 to 100000 TE"),
        (["calc", "size", "flow=1", "se=4"], "a flow or the loads, not both"),
        (["calc", "--batch", "nowhere"], "nowhere: No such file"),
        (["job", "size", "nowhere.csv"], "nowhere.csv: No such file"),
        (["job"], "required: ACTION"),
        (["flash", "--fast"], "unrecognized arguments: --fast"),
    ],
)
def test_failure_is_one_plain_line(cli, arguments, message):
    assert message in cli(*arguments, fails=True)


def test_a_remark_is_printed_as_a_note_and_stays_among_the_codes(cli):
    printed = cli("calc", "size", "te=20", "pipe=henco")
    assert "Note: The method is exact" in printed and "Warning" not in printed
    assert '"warnings": ["exact_used"]' in cli("calc", "size", "te=20", "pipe=henco", "--json")
