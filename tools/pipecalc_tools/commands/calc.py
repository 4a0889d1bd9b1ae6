"""`pipecalc calc`"""

import json
import sys
import textwrap
from argparse import Namespace
from collections.abc import Iterable
from io import BufferedIOBase
from itertools import zip_longest
from pathlib import Path
from typing import Any, cast

from pipecalc_tools.commands import options as shared
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.outputs import print_columns
from pipecalc_tools.common.speech import say, speaking
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.meaning.calculators import Calculators
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.sheets.text import arriving_lines
from pipecalc_tools.office.tables.words import load_words


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "calc", "one calculation, run by the firmware", False)
    parser.add_argument("name", nargs="?", metavar="NAME", help="the calculator")
    parser.add_argument(
        "fields", nargs="*", metavar="field=value", help="such as te=20 or flow=30l/min"
    )
    parser.add_argument(
        "-h", "--help", action="store_true", help="with NAME: its fields, units and defaults"
    )
    parser.add_argument("--json", action="store_true", help="print unrounded results as JSON")
    parser.add_argument(
        "--batch", metavar="FILE", help='JSON Lines such as {"calc": "size", "te": 20}; - is stdin'
    )
    shared.add_tables(parser)
    shared.add_language(parser, "of the results, warnings and errors", "en")
    parser.set_defaults(run=run, print_help=parser.print_help)


def run(options: Namespace) -> None:
    if options.batch and options.name:
        raise UserError("give a calculator or --batch, not both")
    with speaking(options.language), Firmware(shared.chosen_pack(options)) as firmware:
        firmware.ask("speak", code=options.language)
        calculators = Calculators(firmware, load_words(options.tables, options.notes))
        if options.help and options.name:
            name = calculators.named(options.name)
            _describe(name, firmware.ask("describe", name=name))
        elif options.help or not (options.name or options.batch):
            options.print_help()
            print("\ncalculators:")
            print_columns([(f"  {name}", title) for name, title in firmware.ask("calculators")], 2)
        elif options.batch == "-":
            _batch(calculators, cast(BufferedIOBase, sys.stdin.buffer))
        elif options.batch:
            with Path(options.batch).open("rb") as file:
                _batch(calculators, file)
        elif options.json:
            print(_as_json(_answer(calculators, options.name, _given(options.fields))))
        else:
            _print_working(calculators, options.name, _given(options.fields))


def _print_working(calculators: Calculators, name: str, given: list[tuple[str, str]]) -> None:
    parts, remarks = calculators.ask("working", name, given)
    if not parts:
        name = calculators.named(name)
        raise UserError(say("give a field; see 'pipecalc calc {name} --help'", name=name))
    print_columns([part for part in parts if not isinstance(part, str)], 2)
    for part in parts:
        if isinstance(part, str):
            warns = part.startswith("!")
            print(say("Warning:") if warns else say("Note:"), part.removeprefix("!"))
    for remark in remarks:
        print(say("Note:"), f"{remark}.")


def _answer(calculators: Calculators, name: str, given: Iterable[tuple[str, Any]]) -> Any:
    result, remarks = calculators.ask("calc", name, given)
    return result | {"notes": remarks} if remarks else result


def _as_json(result: dict[str, Any]) -> str:
    return json.dumps(result, sort_keys=True)


def _given(words: list[str]) -> list[tuple[str, str]]:
    """The shell has split `length = 12 m` at its spaces; this joins it again."""
    pairs: list[str] = []
    for word, following in zip_longest(map(str.strip, words), words[1:], fillvalue=""):
        last = pairs[-1] if pairs else ""
        if word.startswith("=") or ("=" not in word and not following.lstrip().startswith("=")):
            runs_on = last[-1:].isdigit() and word[:1].isdigit()  # 20 120 is not 20120
            if not last or (runs_on and "/" not in word):
                raise UserError(say("write '{text}' as field=value", text=word))
            pairs[-1] = f"{last} {word}"
        else:
            pairs.append(word)
    return [(name, value) for name, _equals, value in (pair.partition("=") for pair in pairs)]


def _batch(calculators: Calculators, stream: BufferedIOBase) -> None:
    """A line that fails gives an error line of its own, and the batch goes on."""
    for line in arriving_lines(stream):
        if line.strip():
            try:
                result = _one_line(calculators, line.strip())
            except UserError as error:
                result = {"error": str(error)}
            print(_as_json(result), flush=True)


def _one_line(calculators: Calculators, line: str) -> Any:
    try:
        # Numbers travel as text: the firmware parses them, and refuses NaN by its field's name.
        given = json.loads(line, parse_float=str, parse_int=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise UserError(f"not JSON: {error}") from None
    keys = [key for key in given if fold(key) == "calc"] if isinstance(given, dict) else []
    if len(keys) != 1 or not isinstance(given[keys[0]], str):
        raise UserError('a line must be an object with "calc", such as {"calc": "size", "te": 20}')
    for name, value in given.items():
        if isinstance(value, list | dict):
            raise UserError(f"{name} must be a number or a text")
    return _answer(calculators, given.pop(keys[0]), given.items())


def _describe(name: str, calculator: dict[str, Any]) -> None:
    print(f"usage: pipecalc calc {name} [field=value ...] [--json] [--tables DIR]\n")
    print(f"{calculator['title']}.\n\n{say('fields:')}")
    for field, label, default, allowed in calculator["fields"]:
        text = f"{label}: {allowed}" if label else allowed
        text += "" if default in (None, "") else say(" (default {value})", value=default)
        print(textwrap.fill(text, 100, initial_indent=f"  {field:<15}", subsequent_indent=" " * 17))
    print(say("A field or a choice also goes by its name on the screen, in either language."))
    for names in calculator["alternatives"]:
        print(say("Give at most one of {names}.", names=", ".join(names)))
    results = ", ".join(
        f"{result} ({unit})" if unit else result for result, unit in calculator["results"]
    )
    results = say("results: {names}", names=results)
    print("\n" + textwrap.fill(results, 100, subsequent_indent="  "))
    if calculator["warnings"]:
        print(say("warnings: {names}", names=", ".join(calculator["warnings"])))
