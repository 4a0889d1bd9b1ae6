"""`pipecalc job why`"""

import json

from rigs.files import PROJECT, TESTS

COMPLAINT = TESTS / "data/water/complaint.csv"


def test_job_size_ends_with_the_largest_losses(cli):
    ending = cli("job", "size", COMPLAINT).partition("Where the pressure goes")[2]
    assert "2 smaller losses" in ending and "Widen hall › first floor" in ending


def test_any_outlet_as_json_and_in_dutch(cli):
    found = json.loads(cli("job", "why", COMPLAINT, "Kitchen  HOT", "--json"))
    assert (found["node"], found["cures"]) == ("kitchen hot", [])
    assert found["assumptions"][0]["code"] == "flow_test"
    assert "In de aanvoer -67,0 kPa" in " ".join(
        cli("job", "why", COMPLAINT, "--language", "nl").split()
    )


def test_what_cannot_be_asked(cli):
    refusal = cli("job", "why", COMPLAINT, "shwer", fails=True)
    assert "no node 'shwer'" in refusal and "shower hot" in refusal
    assert "drinking water" in cli("job", "why", PROJECT / "examples/heating.csv", fails=True)
