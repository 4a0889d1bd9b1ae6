"""`pipecalc keys`"""

from argparse import Namespace
from pathlib import Path

from pipecalc_tools import screen
from pipecalc_tools.commands import options as shared
from pipecalc_tools.keypad import parse_script
from pipecalc_tools.runtime.firmware import Firmware


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "keys", "press keys on the firmware and print the screen")
    parser.add_argument("script", nargs="*", metavar="KEYS", help='such as "1 20 ENT 12 ENT"')
    parser.add_argument(
        "--png", type=Path, metavar="FILE", help="also save the screen as a picture"
    )
    parser.add_argument(
        "--state", type=Path, metavar="DIR", help="remember between runs, in this folder"
    )
    parser.add_argument("--trace", action="store_true", help="print the screens on the way too")
    shared.add_tables(parser)
    shared.add_language(parser, "of the screens")
    parser.set_defaults(run=run)


def run(options: Namespace) -> None:
    words = " ".join(options.script).split()
    steps = [parse_script(word) for word in words]
    with Firmware(shared.chosen_pack(options), options.state) as firmware:
        frames = [firmware.switch_on(options.language)]
        frames += firmware.press([key for step in steps for key in step])
    if options.png:
        screen.as_image(frames[-1]).save(options.png, "PNG")
    if not options.trace:
        print(screen.as_text(frames[-1]))
        return
    print(f"Switched on\n{screen.as_text(frames[0])}")
    pressed, caption = 0, ""
    for number, (word, step) in enumerate(zip(words, steps, strict=True)):
        pressed, caption = pressed + len(step), f"{caption} {word}"
        if number in (0, len(words) - 1) or word.upper() in step and not word.isdigit():
            print(f"Keys:{caption}\n{screen.as_text(frames[pressed])}")
            caption = ""
