"""The columns of a job sheet, by the firmware's name for each. Its fields check the ranges."""

from typing import Any

from pipecalc_tools.reading.units import Unit
from pipecalc_tools.reading.words import listed, trade_words
from pipecalc_tools.sheets.cells import Column

_METER_MARKS = (
    Unit("Q3", before="Q3"),
    Unit("Qn", before="Qn", steps={1.5: 2.5, 2.5: 4, 6: 10, 10: 16}),  # the old marks
)


def _own(field: str, name: str, unit: str = "", vague: str = "", **more: Any) -> dict[str, Column]:
    vague_words = listed(vague)
    words = [word for word in trade_words(field) if word not in vague_words]
    words += listed(more.pop("also", ""))
    more.setdefault("optional", True)
    return {field: Column(name, unit=unit, words=words, vague_words=vague_words, **more)}


def _whole_job(field: str, name: str, unit: str = "", **more: Any) -> dict[str, Column]:
    """A word that a section also has is the job's only if it says so."""
    own = (field, *trade_words(field))
    words = [
        *(phrase % word for phrase in ("job %s", "project %s", "%s project") for word in own),
        *(() if field in SECTION_COLUMNS else trade_words(field)),
        *listed(more.pop("words", "")),
    ]
    return {field: Column(name, optional=True, unit=unit, words=words, **more)}


# `to` and the length are blank in a job without sections.
ENDS = (
    Column("from", "text", words=listed("from node, start, van, vanaf, van knooppunt, begin")),
    Column("to", "text", blank=True, words=listed("to node, end, naar, tot, naar knooppunt, eind")),
)
SECTION_COLUMNS = {
    **_own("length", "length_m", "m", amount=True, blank=True, optional=False),
    **_own("rise", "rise_m", "m", amount=True),
    **_own("te", "te", "TE", "load, belasting", amount=True),
    **_own("se", "se", "SE", "flush valves, spoelkranen", amount=True),
    **_own("reels", "reels", amount=True, marks=[Unit("st")]),
    **_own("continuous", "continuous_l_s", "l/s", amount=True),
    **_own(
        "showers",
        "showers_l_s",
        "l/s",
        "showers, emergency showers, nooddouche, nooddouches",  # else perhaps a count of them
        amount=True,
    ),
    **_own("fixtures", "fixtures", kind="tally", amount=True),
    **_own("appliances", "appliances_kpa", "kPa", "appliances, toestellen", amount=True),
    **_own("size", "size_mm", "mm", kind="size", range=(1, 3000)),
    **_own("pipe", "pipe", kind="name", longest=20),
    **_own("temp", "temp_c", "°C", "water"),
    **_own("max_velocity", "max_velocity_m_s", "m/s"),
    **_own("needed", "needed_kpa", "kPa", since=2),
    **_own("kv", "kv_m3_h", "m³/h", since=2, amount=True),
    **_own("meter", "meter_q3_m3_h", "m³/h", "meter", since=2, amount=True, marks=_METER_MARKS),
    **_own("booster", "booster_kpa", "kPa", since=2, amount=True),
    **_own("reducer", "reducer_kpa", "kPa", since=2, amount=True),
    **_own("heater", "heater_c", "°C", "warm water, hot water", since=2, amount=True),
    **_own("tap", "tap_l_s", "l/s", since=3, amount=True, also="own tap, eigen tap, tapdebiet"),
    **_own("times", "times", since=3, amount=True, also="occurs, keer, aantal keer, komt voor"),
    **_own("reducer_drop", "reducer_drop_kpa", "kPa", since=3, also="its drop, drukval"),
    **_own(
        "device_at",
        "device_at",
        kind="key",
        choices=("start", "end"),
        since=3,
        also="devices at, apparaat aan",
    ),
}
# These hold for the whole job and may stand in any one row.
JOB_COLUMNS = {
    **_whole_job("name", "job_name", kind="text", words="projectnaam"),
    **_whole_job(
        "pressure",
        "job_pressure_kpa",
        "kPa",
        words=", ".join(trade_words("supply")),
        vague_words=("supply", "aanvoer"),
    ),
    **_whole_job("pipe", "job_pipe", kind="name", longest=20),
    **_whole_job("temp", "job_temp_c", "°C"),
    **_whole_job("max_velocity", "job_max_velocity_m_s", "m/s"),
    **_whole_job("factor", "job_factor"),
    **_whole_job("method", "job_method", kind="name"),
    **_whole_job("shower_factor", "job_shower_factor"),
    **_whole_job("shower_reels", "job_shower_reels"),
    **_whole_job("sizing", "job_sizing", kind="name", since=2),
    **_whole_job("building", "job_building", kind="name", longest=20, since=3, words="building"),
}
COLUMNS = (*ENDS, *SECTION_COLUMNS.values(), *JOB_COLUMNS.values())
