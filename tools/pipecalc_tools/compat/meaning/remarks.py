"""Remarks that would change the job. The few that leave one reading are followed; others warn."""

import re

from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning import sentences
from pipecalc_tools.compat.meaning.margins import PIPE, Margins, Statement
from pipecalc_tools.compat.meaning.reader import Reader
from pipecalc_tools.office.reading.names import either
from pipecalc_tools.office.sheets.row import Row

_SERVICE_PIPE = "pe"  # which usually ends at the meter
_OF_ALL_PIPES = r"(?i)\b(?:alles|alle|all|overal|geheel|hele|leiding(?:en|werk)|pipework|in)\b"
_OF_ONE_PIPE = r"(?i)dienst|aansluit|service|\boude?\b|\bold\b|\bwas\b|bestaand|existing|buiten"
_ANY_PIPE = r"(?i)\b(?:alles|all|uitvoeren) in (?![cm]m?\b|meter|de\b|het\b|the\b)\w"
_ANY_PIPE += r"|^(?:materiaal|material|buis|pipe|leiding(?:en|werk)?) ?[:\t] ?\w"
_UNFOLLOWED = (
    r"(?i)\bin (?:feet|ft)\b"
    r"|(?:wc|toilet|closet)(?:(?!urin|cistern|reservoir|bak)[^=.;]){0,30}"
    r"(?:spoel(?:er|kra)|flush v)"
    r"|\(\d+ ?[x×]\)$"
)
_ADDS = r"(?i)^(?:\+|plus |ook |incl|also )"


def follow_remarks(rows: list[Row], margins: Margins, reader: Reader) -> None:
    _repeats(rows, margins, reader)
    for line, number in margins.remarks:
        if re.search(_UNFOLLOWED, line) or sentences.hides_a_pressure(line):
            margins.pass_over(number, line)
    for line, number in margins.remarks_in_table:
        if re.search(_ADDS, line) and reader.fixtures.phrases.mentioned(line):
            margins.pass_over(number, line)


def _repeats(rows: list[Row], margins: Margins, reader: Reader) -> None:
    once = {row.number: row for row in rows if not row["times"] and not reader.is_literal}
    for line, at in (remark for remark in margins.remarks_in_table if remark.row in once):
        number, alike = sentences.repeats(line)
        counted = str(number) in (once[at]["fixtures"] or "")
        if number and alike and reader.is_free_form and not counted:
            once[at].values["times"] = number
            reader.take("fixtures", line, say("the branch occurs {count} times", count=number))
        elif (number and (alike or len(line) < 8)) or re.search("(?i)identi[ec]|gelijke ", line):
            words = {"row": at, "text": line}
            margins.doubt(
                say("row {row} says '{text}'; a branch that repeats goes under times", **words)
            )


def pipe_in_passing(rows: list[Row], margins: Margins, reader: Reader) -> Statement | None:
    """As in "Alles in alupex". It matters only if some section has no pipe of its own."""
    if all(row["pipe"] for row in rows) or any(row[PIPE.name] for row in rows):
        return None
    pipes = {(row["to"] or "").casefold(): reader.pipes.matches(row["pipe"] or "-") for row in rows}
    own = {code for codes in pipes.values() for code in codes}
    usual, named = reader.label(reader.usual_pipe), dict[str, Statement]()
    for line, number in reversed(margins.remarks):
        meanings = reader.pipes.phrases.mentioned(re.sub(r"\w+ ?=[^,;\t]*", "", line))
        codes = {
            code for each in meanings for code in (each.codes if each.open else each.codes[:1])
        }
        named |= dict.fromkeys(codes - own, Statement(line, number))
        if not codes and re.search(_ANY_PIPE, line):
            margins.pass_over(number, line)
    if len(named) == 1 and reader.is_free_form and not own:
        ((code, (line, number)),) = named.items()
        if re.search(_OF_ALL_PIPES, line) and not re.search(_OF_ONE_PIPE, line):
            if re.search(r"(?<![\d,.])[1-5]\d\b(?! ?(?:[,.]\d|m\b|°))", line):  # with a size
                margins.pass_over(number, line)
            return Statement(code, number)
    if set(named) - {reader.usual_pipe}:
        words = {"row": min(each.row for each in named.values()), "usual": usual}
        margins.doubt(
            say(
                "row {row} names {text}, but sections without a pipe are {usual}; give --pipe",
                text=either(map(reader.label, named)),
                **words,
            )
        )
    for row in rows if not reader.is_literal else ():
        before = set(pipes.get((row["from"] or "").casefold(), ()))
        if not row["pipe"] and before - {reader.usual_pipe, _SERVICE_PIPE}:
            text = say(
                "a blank is {usual}, not the pipe before it; for another, give --pipe", usual=usual
            )
            reader.notes.append(row.doubt("implausible", "pipe", text))
            break
    return None
