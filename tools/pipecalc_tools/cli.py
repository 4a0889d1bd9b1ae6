"""The `pipecalc` command."""

import gc
import io
import os
import sys
from contextlib import suppress
from importlib import import_module

from pipecalc_tools.commands.options import Parser
from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import Problems, UserError
from pipecalc_tools.common.text import printable

_COMMANDS = ("keys", "calc", "job", "tables", "flash", "image", "selftest", "log", "sim", "web")


def main(arguments: list[str] | None = None) -> int:
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        # On Windows a pipe would get a code page without λ. What is being read cannot change.
        with suppress(io.UnsupportedOperation):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
    parser = Parser(prog="pipecalc", description="The laptop side of the handheld pipe calculator.")
    parser.add_argument("--version", action="version", version=f"pipecalc {resources.version()}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    arguments = sys.argv[1:] if arguments is None else arguments
    # Importing them all takes longer than most of them run.
    for name in [name for name in arguments[:1] if name in _COMMANDS] or _COMMANDS:
        import_module(f"pipecalc_tools.commands.{name}").register(commands)
    gc.set_threshold(50_000)  # a large job is many small objects, and none of them garbage
    notes: list[str] = []
    try:
        options, extra = parser.parse_known_args(arguments)
        if "fields" in options and not any(word.startswith("-") for word in extra):
            options.fields += extra  # fields may follow an option
        elif extra:
            parser.error(f"unrecognized arguments: {' '.join(extra)}")
        if "run" not in options:
            parser.print_help()
            return 0
        options.notes = notes
        options.run(options)
    except Problems as problems:  # a program that reads stderr is promised one line
        return _fail(*problems.lines) if sys.stderr.isatty() else _fail(str(problems))
    except UserError as error:
        return _fail(str(error))
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        return _fail("interrupted")
    for note in notes:
        print(f"note: {printable(note)}", file=sys.stderr)
    return 0


def _fail(*lines: str) -> int:
    shown = ("".join(each if each.isprintable() else " " for each in line) for line in lines)
    print("pipecalc:", "\n  ".join(shown), file=sys.stderr)
    return 1
