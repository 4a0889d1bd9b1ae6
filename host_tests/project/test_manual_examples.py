"""The manual's `console` blocks: each command is run, and must print the lines below it."""

import re
import shlex
import shutil

import pytest

from pipecalc_tools import cli as command_line
from rigs.files import PROJECT

BLOCK = re.compile(r"(?ms)^```console\n(.*?)^```")
PAGES = [
    page
    for page in sorted([PROJECT / "README.md", *PROJECT.glob("docs/*.md")])
    if BLOCK.search(page.read_text(encoding="utf-8"))
]


def examples(page):
    """Each command with its lines, where `...` stands for what is left out."""
    for block in BLOCK.findall(page.read_text(encoding="utf-8")):
        for example in re.split(r"(?m)^\$ ", block)[1:]:
            command, *lines = example.splitlines()
            yield shlex.split(command, comments=True), lines


def pattern(lines):
    """White space may differ, since the manual breaks long lines."""
    return ".*?".join(
        re.escape(" ".join(part.split())) for line in lines for part in line.split("...")
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_commands_print_what_it_says(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(PROJECT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for (program, *arguments), lines in examples(page):
        assert program == "pipecalc"
        status = command_line.main(arguments)
        printed = "".join(capsys.readouterr())
        assert not status or any(line.startswith("pipecalc: ") for line in lines), printed
        assert re.search(pattern(lines), " ".join(printed.split())), f"{arguments}:\n{printed}"
