"""`pipecalc selftest`"""

from argparse import Namespace

from pipecalc_tools.commands import options as shared
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.flashing.usb import selftest
from pipecalc_tools.flashing.usb.link import Link
from pipecalc_tools.flashing.usb.survey import survey
from pipecalc_tools.office.tables import pack as packs


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(
        commands, "selftest", "compare a board's own answers with the NumPy reference"
    )
    shared.add_port(parser)
    parser.set_defaults(run=run)


def run(options: Namespace) -> None:
    with Link(options.port) as link:
        found = survey(link)
        slot, tables = found.require_firmware(), packs.decode(found.pack or b"")
        if not found.pack or not tables:
            raise UserError("the board has no usable tables; run 'pipecalc flash'")
        cases = list(selftest.cases(tables, found.release.get("firmware", "")))
        cases.sort(key=lambda case: case.calculator)  # the board holds one at a time
        answers = link.run([f"calculate({slot!r}, {[(c.calculator, c.given)]!r})" for c in cases])
    print(
        f"{found.machine}: MicroPython {found.micropython()}, "
        f"firmware {found.release.get('firmware', '?')}, tables {packs.version(found.pack)}"
    )
    deviations = [case.deviation(answer) for case, answer in zip(cases, answers, strict=True)]
    wrong = [index for index, off in enumerate(deviations) if not off <= selftest.TOLERANCE]
    for index in wrong:
        case = cases[index]
        print(f"{case.calculator} {case.given}: expected {case.expected}, got {answers[index]}")
    if wrong:
        raise UserError(f"{len(wrong)} of {len(cases)} answers differ from the reference")
    print(
        f"All {len(cases)} answers agree with the reference; the largest deviation is "
        f"{max(deviations):.1e}."
    )
