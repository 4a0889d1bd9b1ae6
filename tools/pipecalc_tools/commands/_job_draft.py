"""`pipecalc job draft`"""

from argparse import Namespace
from pathlib import Path

from pipecalc_tools.commands.job_file import best_reading
from pipecalc_tools.common.errors import UserError, take_doubts
from pipecalc_tools.common.hints import draft_path, path_argument
from pipecalc_tools.common.outputs import write_output
from pipecalc_tools.common.speech import say
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.jobs._draft.workbook import draft
from pipecalc_tools.office.tables.folder import read_tables


def write_draft(firmware: Firmware, pack: bytes, options: Namespace) -> None:
    output = _output(options)
    best = best_reading(firmware, pack, options)
    take_doubts(options.notes)  # they are in the draft
    made = draft(best, options.file, read_tables(options.tables, []), options.language)
    write_output(output, made.content)
    counts = {"sections": made.sections, "doubts": made.doubts, "unused": made.unused}
    print(say("Wrote {path}", path=output))
    print(say("Rows: {sections}. Doubts: {doubts}. Cells not used: {unused}.", **counts))
    if made.doubts:
        print(say("Work through its tab '{sheet}', save it, and run:", sheet=made.check_list))
    else:
        print(say("Look it over, and run:"))
    tables = f" --tables {path_argument(options.tables)}" if options.tables else ""
    language = f" --language {options.language}" if options.language != "en" else ""
    print(f"  pipecalc job size {path_argument(output)}{tables}{language}")


def _output(options: Namespace) -> Path:
    output: Path = options.output or draft_path(options.file)
    output = output if output.suffix else output.parent / f"{output.name}.xlsx"
    if output.exists() and options.file.exists() and output.samefile(options.file):
        raise UserError(say("{path} is your own sheet; give the draft another name", path=output))
    if output.suffix.lower() != ".xlsx":
        raise UserError(say("{path}: the name must end in {endings}", path=output, endings=".xlsx"))
    return output
