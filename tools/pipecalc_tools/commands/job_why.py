"""`pipecalc job why`: where an outlet's pressure goes, and what would cure it."""

import json
from argparse import Namespace
from difflib import get_close_matches
from typing import Any

from pipecalc_tools.commands.job_file import Opened
from pipecalc_tools.common.errors import UserError, take_doubts
from pipecalc_tools.common.outputs import print_columns
from pipecalc_tools.common.speech import say
from pipecalc_tools.common.text import printable
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.wording import Wording

_BRIEF = 6  # losses, after the other results of `job size`
_MOST_NAMED = 12


def explain(firmware: Firmware, pack: bytes, options: Namespace) -> None:
    opened = Opened(firmware, pack, options)
    result = opened.checked()
    take_doubts(options.notes)
    if result["kind"] != "water":
        raise UserError(say("{path}: only a job of drinking water has outlets", path=options.file))
    names = [section["name"] for section in service.decode(firmware, opened.content)["sections"]]
    node = None if options.outlet is None else _node(names, options)
    found = firmware.ask("job", action="why", node=node)
    found["warnings"] += [each["text"] for each in result["findings"] if each["node"] is None]
    found["assumptions"] = [each for each in result["assumptions"] if each["code"] != "wait"]
    if options.json:
        print(json.dumps(found))
        return
    _print_breakdown(found, options.language, len(found["parts"]))
    for warning in found["warnings"]:
        print(say("Warning: {warning}", warning=warning))
    for assumption in found["assumptions"]:
        print(printable(assumption["text"]))
    for line in opened.offer():
        print(line)


def print_governing(result: dict[str, Any], language: str) -> None:
    """The largest losses on the way to the governing outlet, if a sized job has one."""
    if result.get("breakdown"):
        print()
        _print_breakdown(result["breakdown"], language, _BRIEF)


def _node(names: list[str], options: Namespace) -> str:
    """As it was typed, or else in any case of letters."""
    typed = " ".join(options.outlet.split())
    alike = [name for name in names if name.casefold() == typed.casefold()]
    if typed in names or len(alike) == 1:
        return typed if typed in names else alike[0]
    known = get_close_matches(typed, names) or names[:_MOST_NAMED]
    raise UserError(
        say(
            "{path}: there is no node '{node}'; there are {known}",
            path=options.file,
            node=typed,
            known=", ".join(known) + ", …" * (len(known) < len(names)),
        )
    )


def _print_breakdown(found: dict[str, Any], language: str, most: int) -> None:
    parts, figure = found["parts"], Wording(language).figure
    rows = [(found["start_text"], found["start"])]
    losses = [part for part in parts if part["loss"] > 0]
    smaller = losses[most:] if len(losses) > most + 1 else []
    rows += [(part["text"], -part["loss"]) for part in losses[: len(losses) - len(smaller)]]
    if smaller:
        together = sum(part["loss"] for part in smaller)
        rows.append((say("{count} smaller losses", count=len(smaller)), -together))
    rows += [(part["text"], -part["loss"]) for part in parts[len(losses) :]]  # a fall gains
    rows.append((say("Left at {node}", node=found["node"]), found["pressure"]))
    rows.append((say("Needed there"), found["needed"]))
    print(say("Where the pressure goes, on the way to {node}:", node=found["node"]))
    print_columns([(f"  {printable(text)}", f"{figure(kpa, 1)} kPa") for text, kpa in rows], 1)
    for remark in found["remarks"]:
        print(printable(remark))
