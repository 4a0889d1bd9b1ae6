"""The columns of a job sheet, by the firmware's name for each.

Its fields check the ranges that are allowed; `usual` is the range outside which a sheet warns.
"""

from typing import Any

from pipecalc_tools.office.reading.units import Unit
from pipecalc_tools.office.reading.words import listed, trade_words
from pipecalc_tools.office.sheets.cells import Column
from pipecalc_tools.office.sheets.reader import FORMAT

_METER_MARKS = (
    Unit("Q3", before="Q3"),
    Unit("Qn", before="Qn", steps={1.5: 2.5, 2.5: 4, 6: 10, 10: 16}),  # the old marks
)
# The least that a heater of each class gives, in l/min at 60 °C.
_CW_CLASSES = (Unit("CW", before="CW", steps={3: 6, 4: 7.5, 5: 9, 6: 11}),)
_HEAD = (Unit("m", 9.81), Unit("mWs", 9.81))
LONGEST_NAME = 40
SOURCE = "pump"  # the node on which a list of rooms hangs
_LONGEST_PIPE = 80
_TEMPERATURES, _VELOCITIES, _LEVELS = (4, 90), (0.3, 4), (-30, 300)


def _own(field: str, name: str, unit: str = "", vague: str = "", **more: Any) -> dict[str, Column]:
    vague_words = listed(vague)
    words = [word for word in trade_words(field) if word not in vague_words]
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
    Column("from", "text", words=trade_words("from")),
    Column("to", "text", blank=True, words=trade_words("to")),
)
SECTION_COLUMNS = {
    **_own("length", "length_m", "m", amount=True, blank=True, optional=False, usual=(0.01, 500)),
    **_own("rise", "rise_m", "m", amount=True, directed=True, usual=(-150, 150)),
    **_own("te", "te", "TE", "load, belasting", amount=True, usual=(0.05, 1000)),
    **_own("se", "se", "SE", "flush valves, spoelkranen", amount=True, usual=(0.05, 1000)),
    **_own("reels", "reels", amount=True, marks=[Unit("st")], usual=(1, 20)),
    **_own("continuous", "continuous_l_s", "l/s", amount=True, usual=(0.001, 5)),
    **_own(
        "showers",
        "showers_l_s",
        "l/s",
        "showers, emergency showers, nooddouche, nooddouches",  # else perhaps a count of them
        amount=True,
        usual=(0.05, 4),
    ),
    **_own("fixtures", "fixtures", kind="tally", amount=True),
    **_own(
        "appliances", "appliances_kpa", "kPa", "appliances, toestellen", amount=True, usual=(1, 250)
    ),
    **_own("size", "size_mm", "mm", kind="size", range=(1, 3000), usual=(8, 250)),
    **_own("pipe", "pipe", kind="name", longest=_LONGEST_PIPE),
    **_own("temp", "temp_c", "°C", "water", usual=_TEMPERATURES),
    **_own("max_velocity", "max_velocity_m_s", "m/s", usual=_VELOCITIES),
    **_own("needed", "needed_kpa", "kPa", since=2, usual=(10, 600)),
    **_own("kv", "kv_m3_h", "m³/h", since=2, amount=True, usual=(0.05, 1000)),
    **_own(
        "meter",
        "meter_q3_m3_h",
        "m³/h",
        "meter",
        since=2,
        amount=True,
        marks=_METER_MARKS,
        series=(1.6, 2.5, 4, 6.3, 10, 16, 25, 40, 63, 100),
    ),
    **_own("booster", "booster_kpa", "kPa", since=2, amount=True, usual=(100, 1600)),
    **_own("reducer", "reducer_kpa", "kPa", since=2, amount=True, usual=(100, 1000)),
    **_own(
        "heater", "heater_c", "°C", "warm water, hot water", since=2, amount=True, usual=(30, 90)
    ),
    **_own("tap", "tap_l_s", "l/s", since=3, amount=True, usual=(0.01, 1.5)),
    **_own("times", "times", since=3, amount=True, marks=[Unit("st")], usual=(1, 200)),
    **_own("reducer_drop", "reducer_drop_kpa", "kPa", since=3, usual=(5, 200)),
    **_own("device_at", "device_at", kind="key", choices=("start", "end"), since=3),
    **_own("circulates", "circulates", kind="flag", since=3),
    **_own("power", "power_w", "W", since=3, amount=True, usual=(50, 100000)),
    **_own("together", "together", kind="flag", since=4),
    **_own(
        "heater_capacity",
        "heater_l_min",
        "l/min",
        since=4,
        amount=True,
        marks=_CW_CLASSES,
        usual=(2, 200),
    ),
    **_own("return_size", "return_size_mm", "mm", since=4, range=(1, 3000), usual=(8, 250)),
    **_own("panel", "panel", kind="text", since=4),
    **_own("rated", "rated_w", "W", since=4, amount=True, usual=(50, 100000)),
    **_own("room_temp", "room_c", "°C", since=4, usual=(10, 26)),
    **_own("emitter_flow", "flow_l_h", "l/h", since=4, amount=True, usual=(5, 5000)),
    **_own("valve_type", "valve_type", kind="name", longest=40, since=4),
    **_own("emitter", "emitter", kind="key", choices=("radiator", "floor"), since=4),
}
# These hold for the whole job and may stand in any one row.
JOB_COLUMNS = {
    **_whole_job("name", "job_name", kind="text"),
    **_whole_job(
        "pressure",
        "job_pressure_kpa",
        "kPa",
        words=", ".join(trade_words("supply")),
        vague_words=("supply", "aanvoer"),
        usual=(80, 1600),
    ),
    **_whole_job("pipe", "job_pipe", kind="name", longest=_LONGEST_PIPE),
    **_whole_job("temp", "job_temp_c", "°C", usual=_TEMPERATURES),
    **_whole_job("max_velocity", "job_max_velocity_m_s", "m/s", usual=_VELOCITIES),
    **_whole_job("factor", "job_factor", usual=(1, 3)),
    **_whole_job("method", "job_method", kind="name"),
    **_whole_job("shower_factor", "job_shower_factor"),
    **_whole_job("shower_reels", "job_shower_reels"),
    **_whole_job("sizing", "job_sizing", kind="name", since=2),
    **_whole_job("building", "job_building", kind="name", longest=40, since=3),
    **_whole_job("kind", "job_kind", kind="name", since=3),
    **_whole_job("flow_temp", "job_flow_c", "°C", since=3, usual=(25, 90)),
    **_whole_job("return_temp", "job_return_c", "°C", since=3, usual=(20, 75)),
    **_whole_job("valve", "job_valve", kind="name", longest=40, since=3),
    **_whole_job("pump", "job_pump_kpa", "kPa", since=3, marks=_HEAD, usual=(2, 300)),
    **_whole_job("plant", "job_plant_kpa", "kPa", since=3, usual=(0.5, 100)),
    **_whole_job("least_valve", "job_valve_kpa", "kPa", since=3, usual=(1, 30)),
    **_whole_job("max_gradient", "job_max_gradient_kpa_m", "kPa/m", since=3, usual=(0.02, 1)),
    **_whole_job(
        "heat_loss",
        "job_heat_loss_w_m",
        "W/m",
        since=3,
        vague_words=("heat loss", "verlies"),
        usual=(2, 100),
    ),
    **_whole_job(
        "insulation",
        "job_insulation_mm",
        "mm",
        since=3,
        words="insulation, isolatie",
        usual=(4, 100),
    ),
    **_whole_job("test_pressure", "job_test_kpa", "kPa", since=4, usual=(20, 1000)),
    **_whole_job("test_flow", "job_test_l_s", "l/s", since=4, usual=(0.03, 3)),
    **_whole_job("test_node", "job_test_node", kind="text", since=4),
    **_whole_job("client", "job_client", kind="text", since=4),
    **_whole_job("address", "job_address", kind="text", since=4),
    **_whole_job("author", "job_author", kind="text", since=4),
    **_whole_job("fluid", "job_fluid", kind="name", longest=40, since=4),
}
COLUMNS = (*ENDS, *SECTION_COLUMNS.values(), *JOB_COLUMNS.values())

# Only sheets have these. They end up in the columns above.
SHEET_COLUMNS = {
    "section": Column("section", "text", optional=True),
    "level": Column("level_m", optional=True, since=3, unit="m", usual=_LEVELS),
    "level_from": Column("level_from_m", optional=True, unit="m", usual=_LEVELS),
    "floor": Column("floor", "text", optional=True),
    "floor_rise": Column("floor_rise", optional=True, directed=True, usual=(-30, 30)),
    "above_floor": Column("above_floor_m", optional=True, unit="m", usual=(-2, 12)),
    "floor_height": Column("job_floor_height_m", optional=True, since=3, unit="m", usual=(2, 8)),
    "te_sum": Column("te_sum", optional=True, unit="TE", range=(0, 1e6)),
    "count": Column(
        "count", optional=True, amount=True, marks=[Unit("st")], range=(0, 999), usual=(1, 100)
    ),
    "side": Column("side", "text", optional=True),
    "room_name": Column("room_name", "text", optional=True),
    "panel_height": Column("panel_height_mm", optional=True, unit="mm"),
    "panel_length": Column("panel_length_mm", optional=True, unit="mm"),
    "regime": Column("regime", "text", optional=True),
    "delta_t": Column("delta_t", optional=True, unit="K", usual=(2, 35)),
    "glycol": Column("glycol", "text", optional=True),
    "remark": Column("remark", "text", optional=True),
    "paperwork": Column("paperwork", "text", optional=True),
    "format": FORMAT,
}
# By what the words table calls them.
ROLES = {
    **{column.name: column for column in ENDS},
    **SECTION_COLUMNS,
    **SHEET_COLUMNS,
    **{name: column for name, column in JOB_COLUMNS.items() if name not in SECTION_COLUMNS},
    **{column.name: column for name, column in JOB_COLUMNS.items() if name in SECTION_COLUMNS},
}
ROLES["supply"] = ROLES.pop("pressure")
