"""How a sheet was read, in a few lines, with figures by which to check that."""

from collections import Counter
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from pipecalc_tools.common.errors import Doubt
from pipecalc_tools.common.resources import firmware_constant
from pipecalc_tools.common.speech import say, spoken_language
from pipecalc_tools.office.jobs.file import JobFile
from pipecalc_tools.office.jobs.wording import Wording
from pipecalc_tools.office.meaning._dialogue import Dialogue
from pipecalc_tools.office.meaning._proposals import Default
from pipecalc_tools.office.meaning._roles import EMITTERS, ROLE_OF, TAPS, role_label
from pipecalc_tools.office.meaning.columns import JOB_COLUMNS
from pipecalc_tools.office.meaning.fields import REELS

_MOST_OF_A_SUBJECT = 40
_MOST_UNUSED = 12  # cells that are named
_USUAL_REGIME = {"flow_temp": 70, "return_temp": 50}  # °C, as the firmware assumes them

Sections = list[dict[str, Any]]  # in the tables' terms: the supply, then depth first


class _Placed(NamedTuple):
    section: dict[str, Any]
    times: int  # how often it occurs
    level: float  # above the supply
    is_hot: bool


def account(
    reader: Dialogue, settings: dict[str, Any], sections: Sections, given: Collection[str] = ()
) -> list[str]:
    """`given` are the settings that an option has replaced."""
    subjects = {"columns": say("Columns"), "fixtures": say("Words"), "pipe": say("Pipes")}
    lines = []
    for subject, title in subjects.items():
        if taken := [f"{word} = {meant}" for word, meant in reader.taken.get(subject, {}).items()]:
            shown = taken[:_MOST_OF_A_SUBJECT] + ["…"] * bool(taken[_MOST_OF_A_SUBJECT:])
            lines.append(f"{title}: {'; '.join(shown)}.")
    if outside := list(_outside(reader, settings, given)):
        lines.append(say("Outside the table: {settings}.", settings="; ".join(outside)))
    lines += reader.reading.remarks if reader.reading else ()
    placed = list(_placed(sections))
    is_water = settings.get("kind") in (None, "water")
    lines += _of_water(reader, placed) if is_water else _of_heating(placed)
    unused = reader.reading.unused if reader.reading else ()
    if cells := [cell.address for cell, is_doubt in unused if not is_doubt]:
        shown = cells[:_MOST_UNUSED] + ["…"] * bool(cells[_MOST_UNUSED:])
        lines.append(say("Other cells that are not used: {cells}.", cells=", ".join(shown)))
    return lines


def _figure(number: float) -> str:
    return Wording(spoken_language()).figure(number)


def _of_heating(placed: list[_Placed]) -> Iterator[str]:
    emitters = [each for each in placed if any(map(each.section.get, EMITTERS))]
    count = sum(each.times for each in emitters)
    if all(each.section.get("power") for each in emitters):
        power = _figure(sum(each.times * each.section["power"] for each in emitters))
        yield say("Emitters: {count}, of {power} W together.", count=count, power=power)
    else:
        yield say("Emitters: {count}.", count=count)


def _of_water(reader: Dialogue, placed: list[_Placed]) -> Iterator[str]:
    """A mixer that has a cold and a hot pipe counts once."""
    cold, hot = Counter[str](), Counter[str]()
    for section, times, _level, is_hot in placed:
        for item in filter(None, (section.get("fixtures") or "").split("+")):
            code, _times, count = item.partition("*")
            side = hot if is_hot or code.endswith(".hot") else cold
            side[code.removesuffix(".hot")] += times * int(float(count.replace(",", ".") or 1))
        cold[REELS] += times * int(section.get("reels") or 0)
    if counts := (cold | hot).most_common():
        kinds = ", ".join(f"{count} × {reader.terms.label(code)}" for code, count in counts)
        yield say("Fixtures: {kinds}.", kinds=kinds)
    if outlets := [each for each in placed if any(map(each.section.get, TAPS))]:
        highest = max(outlets, key=lambda each: each.level)
        words = {"node": highest.section["name"], "height": _figure(round(highest.level, 2) + 0)}
        yield say("The highest outlet, '{node}', is {height} m above the supply.", **words)


def _outside(reader: Dialogue, settings: dict[str, Any], given: Collection[str]) -> Iterator[str]:
    stated = reader.reading.sheet.settings if reader.reading else {}
    for name, column in JOB_COLUMNS.items():
        role, value = ROLE_OF[column.name], settings.get(name)
        if role in stated and value is not None and name not in given:
            shown = reader.terms.label(value) if column.kind == "name" else value
            shown = f"{_figure(value)} {column.unit}".strip() if column.is_numeric else shown
            words = {"setting": role_label(role), "row": stated[role].quote.cells[-1].row}
            yield say("{setting} {text} (row {row})", text=shown, **words)


def _placed(sections: Sections) -> Iterator[_Placed]:
    route = [_Placed({}, 1, 0.0, False)]
    for section in sections[1:]:
        del route[section["depth"] :]
        _before, times, level, is_hot = route[-1]
        times, level = times * int(section.get("times") or 1), level + (section.get("rise") or 0)
        route.append(_Placed(section, times, level, is_hot or bool(section.get("heater"))))
        yield route[-1]


def defaults(
    reader: Dialogue, settings: dict[str, Any], sections: Sections
) -> Iterator[tuple[str, Default]]:
    """What decides the answer, though the sheet does not say it, with an assumption's code."""
    if not reader.reading:
        return
    kind, terms = reader.reading.sheet.kind, reader.terms
    yield from ((each.column, each) for each in reader.reading.defaults)
    lacks_a_pipe = not (settings.get("pipe") or all(each.get("pipe") for each in sections[1:]))
    if lacks_a_pipe and kind != "rooms":
        text = say("A section without a pipe is {usual}.", usual=terms.label(terms.usual_pipe))
        yield "pipe", Default("job_pipe", terms.usual_pipe, text)
    if kind == "water" and settings.get("pressure") is None:
        kpa = firmware_constant("storage/job", "ASSUMED_SUPPLY")
        text = say("No supply pressure is given: {value} kPa is assumed.", value=kpa)
        yield "supply", Default("job_pressure_kpa", kpa, text)
    for name, temp in _USUAL_REGIME.items() if kind != "water" else ():
        if settings.get(name) is None:
            text = say(
                "The {setting} is assumed to be {temp} °C.", setting=role_label(name), temp=temp
            )
            yield "temperatures", Default(JOB_COLUMNS[name].name, temp, text)
    radiators = [s for s in sections if any(map(s.get, EMITTERS)) and s.get("emitter") != "floor"]
    lacks_a_valve = not (settings.get("valve") or all(s.get("valve_type") for s in radiators))
    for code in list(terms.valves.codes)[:1] if lacks_a_valve and kind != "water" else ():
        text = say("Where the sheet names no valve, {label} is assumed.", label=terms.label(code))
        yield "job_valve", Default("job_valve", code, text)


def idle_options(kind: str, given: Collection[str]) -> Iterator[str]:
    """A sentence for each option of the command that means nothing in this kind of job."""
    idle = {
        "heating": ("pressure", "temp", "sizing"),
        "rooms": ("pressure", "temp", "sizing", "pipe"),
    }
    instead = {"pressure": "job_pump_kpa", "temp": "job_flow_c, job_return_c"}
    for name in (name for name in idle.get(kind, ()) if name in given):
        text = say("--{name} does not count in this job of heating.", name=name)
        if name in instead:
            text += " " + say("Give {names} in the sheet instead.", names=instead[name])
        yield text


def without_a_load(job: JobFile, sections: Sections) -> Iterator[Doubt]:
    """Sizes for no flow at all are seldom what he wants."""
    has_one = any(section.get(name) for section in sections for name in (*TAPS, *EMITTERS))
    if sections[1:] and not (has_one or job.reader.is_exported):
        text = say("no section has a load. Which column has the fixtures or the watts?")
        yield Doubt("no_load", f"{job.rows[0].path.name}: {text}")
