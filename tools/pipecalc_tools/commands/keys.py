"""`pipecalc keys`"""

from argparse import Namespace
from io import BytesIO
from pathlib import Path

from pipecalc_tools.commands import options as shared
from pipecalc_tools.common.outputs import write_output
from pipecalc_tools.device import screen
from pipecalc_tools.device.keypad import parse_script, script_words
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.device.runtime.model import add_board_option, model_of
from pipecalc_tools.device.runtime.state_folder import claimed

_TIMEOUT = 10  # seconds; runs on one folder take turns


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "keys", "press keys on the firmware and print the screen")
    parser.add_argument(
        "script",
        nargs="*",
        metavar="KEYS",
        help="""such as "1 20 ENT 12 ENT"; letters go in quotes: "'Hall' ENT\"""",
    )
    parser.add_argument(
        "--png", type=Path, metavar="FILE", help="also save the screen as a picture"
    )
    parser.add_argument(
        "--state", type=Path, metavar="DIR", help="remember between runs, in this folder"
    )
    parser.add_argument("--trace", action="store_true", help="print the screens on the way too")
    add_board_option(parser)
    shared.add_tables(parser)
    shared.add_language(parser, "of the screens")
    parser.set_defaults(run=run)


def run(options: Namespace) -> None:
    model, words = model_of(options.board), script_words(" ".join(options.script))
    steps, pack = [parse_script(word, model.letters) for word in words], shared.chosen_pack(options)
    with claimed(options.state, _TIMEOUT), Firmware(pack, options.state) as firmware:
        frames = [firmware.switch_on(options.language, model)]
        frames += firmware.press([key for step in steps for key in step])
    if options.png:
        screen.as_image(frames[-1], size=model.size).save(picture := BytesIO(), "PNG")
        write_output(options.png, picture.getvalue(), lambda old: old.startswith(b"\x89PNG"))
    if not options.trace:
        print(screen.as_text(frames[-1], model.size))
        return
    print(f"Switched on\n{screen.as_text(frames[0], model.size)}")
    pressed, caption = 0, ""
    for number, (word, step) in enumerate(zip(words, steps, strict=True)):
        pressed, caption = pressed + len(step), f"{caption} {word}"
        if number in (0, len(words) - 1) or word.upper() in step and not word.isdigit():
            print(f"Keys:{caption}\n{screen.as_text(frames[pressed], model.size)}")
            caption = ""
