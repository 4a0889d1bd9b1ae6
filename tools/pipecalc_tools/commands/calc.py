"""`pipecalc calc`"""

import json
import re
import sys
import textwrap
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pipecalc_tools.commands import options as shared
from pipecalc_tools.errors import UserError
from pipecalc_tools.runtime.firmware import Firmware
from pipecalc_tools.sheets.grid import decode_text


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
    parser.set_defaults(run=run, print_help=parser.print_help)


def run(options: Namespace) -> None:
    if options.batch and options.name:
        raise UserError("give a calculator or --batch, not both")
    with Firmware(shared.chosen_pack(options)) as firmware:
        if options.help and options.name:
            _describe(options.name, firmware.ask("describe", name=options.name))
        elif options.help or not (options.name or options.batch):
            options.print_help()
            print("\ncalculators:")
            shared.print_columns(
                [(f"  {name}", title) for name, title in firmware.ask("calculators")], 2
            )
        elif options.batch == "-":
            _batch(firmware, (line.decode("utf-8-sig", "replace") for line in sys.stdin.buffer))
        elif options.batch:
            path = Path(options.batch)
            _batch(firmware, re.split("[\r\n]", decode_text(path, path.read_bytes())))
        elif options.json:
            print(_as_json(firmware.calc(options.name, **_given(options.fields))))
        else:
            parts = firmware.ask("working", name=options.name, given=_given(options.fields))
            if not parts:
                raise UserError(f"give a field; see 'pipecalc calc {options.name} --help'")
            shared.print_columns([part for part in parts if not isinstance(part, str)], 2)
            for part in parts:
                if isinstance(part, str):
                    print(f"Warning: {part.removeprefix('!')}")


def _as_json(result: dict[str, Any]) -> str:
    return json.dumps(result, sort_keys=True)


def _given(words: list[str]) -> dict[str, str]:
    given: dict[str, str] = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not equals:
            raise UserError(f"write '{word}' as field=value")
        if name in given:
            raise UserError(f"{name} is given twice")
        given[name] = value
    return given


def _batch(firmware: Firmware, lines: Iterable[str]) -> None:
    """A line that fails gives an error line of its own, and the batch goes on."""
    for line in lines:
        if line.strip():
            try:
                result = _one_line(firmware, line)
            except UserError as error:
                result = {"error": str(error)}
            print(_as_json(result), flush=True)


def _one_line(firmware: Firmware, line: str) -> dict[str, Any]:
    try:
        # Numbers travel as text: the firmware parses them, and refuses NaN by its field's name.
        given = json.loads(line, parse_float=str, parse_int=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise UserError(f"not JSON: {error}") from None
    if not isinstance(given, dict) or not isinstance(given.get("calc"), str):
        raise UserError('a line must be an object with "calc", such as {"calc": "size", "te": 20}')
    for name, value in given.items():
        if isinstance(value, list | dict):
            raise UserError(f"{name} must be a number or a text")
    return firmware.calc(given.pop("calc"), **given)


def _describe(name: str, calculator: dict[str, Any]) -> None:
    print(f"usage: pipecalc calc {name} [field=value ...] [--json] [--tables DIR]\n")
    print(f"{calculator['title']}.\n\nfields:")
    for field, label, default, allowed in calculator["fields"]:
        text = f"{label}: {allowed}" if label else allowed
        text += "" if default in (None, "") else f" (default {default})"
        print(textwrap.fill(text, 100, initial_indent=f"  {field:<15}", subsequent_indent=" " * 17))
    for names in calculator["alternatives"]:
        print(f"Give at most one of {', '.join(names)}.")
    results = ", ".join(
        f"{result} ({unit})" if unit else result for result, unit in calculator["results"]
    )
    print("\n" + textwrap.fill(f"results: {results}", 100, subsequent_indent="  "))
    if calculator["warnings"]:
        print(f"warnings: {', '.join(calculator['warnings'])}")
