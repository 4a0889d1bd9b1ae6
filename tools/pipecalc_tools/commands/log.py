"""`pipecalc log`"""

import re
from argparse import Namespace

from pipecalc_tools.commands import options as shared
from pipecalc_tools.common import resources
from pipecalc_tools.device.compile.firmware import line_origins
from pipecalc_tools.flashing.usb.link import Link
from pipecalc_tools.flashing.usb.survey import received


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "log", "print the handheld's log of unexpected errors")
    shared.add_port(parser)
    parser.set_defaults(run=run)


def run(options: Namespace) -> None:
    with Link(options.port) as board:
        replies = board.run(["send('data/errors.old')\nsend('data/errors.log')"])
    log = b"".join(received(reply) or b"" for reply in replies).decode(errors="replace")
    print(with_source_lines(log) or "The log is empty.\n", end="")


def with_source_lines(log: str) -> str:
    """The board runs linked code. Entries by this release get their places in the source back."""
    origins = line_origins()

    def origin(place: re.Match[str]) -> str:
        return origins.get(place[1], {}).get(int(place[2]), place[0])

    return "".join(
        re.sub(r'File "([\w.]+)", line (\d+), in \S+', origin, entry)
        if entry.split()[:2] == ["pipecalc", resources.version()]
        else entry
        for entry in re.split(r"(?m)^(?=pipecalc )", log)
    )
