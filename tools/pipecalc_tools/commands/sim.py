"""`pipecalc sim`"""

import threading
import webbrowser
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

from pipecalc_tools.commands import options as shared
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.device.runtime.model import add_board_option
from pipecalc_tools.device.runtime.state_folder import claimed
from pipecalc_tools.pages.simulator.server import Simulator

_TIMEOUT = 3  # seconds, for a run of `keys` or a simulator that is stopping


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "sim", "the handheld in a browser")
    add_board_option(parser)
    shared.add_tables(parser)
    shared.add_language(parser, "of the screens")
    parser.add_argument(
        "--state",
        type=Path,
        metavar="DIR",
        help="where it remembers; default: your user data folder",
    )
    parser.add_argument("--port", type=int, default=0, help="on 127.0.0.1; default: any free one")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.set_defaults(run=run)


def run(options: Namespace) -> None:
    state = options.state or user_data_path("pipecalc", appauthor=False) / "simulator"
    pack = shared.chosen_pack(options)
    with claimed(state, _TIMEOUT), Firmware(pack, state) as firmware:
        try:
            simulator = Simulator(firmware, options.port, options.language, options.board)
        except (OSError, OverflowError) as error:
            raise UserError(
                f"port {options.port} cannot be used ({error}); leave --port out"
            ) from None
        with simulator, suppress(KeyboardInterrupt):
            print(f"The handheld is at {simulator.url} (Ctrl-C stops it)")
            print(f"It remembers in {state}", *options.notes, sep="\n", flush=True)
            options.notes.clear()
            if not options.no_browser:  # a text browser would hold up the server
                threading.Thread(target=webbrowser.open, args=[simulator.url], daemon=True).start()
            simulator.serve_forever()
