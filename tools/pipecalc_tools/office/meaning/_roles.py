"""The roles that a column or a label can have: which kind of job has which, and their labels."""

import re
from collections.abc import Sequence

from pipecalc_tools.common.speech import brief, say
from pipecalc_tools.common.text import quoted
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.names import either

ROLE_OF = {column.name: role for role, column in ROLES.items()}
TAPS = ("fixtures", "te", "se", "reels", "continuous", "showers", "tap", "te_sum")
EMITTERS = ("power", "rated", "panel", "emitter_flow")
HEIGHTS = ("rise", "level", "level_from", "floor", "floor_rise", "above_floor")
NOTES = ("remark", "paperwork", "room_name")
SEVERAL = ("fixtures", "count", "panel", *NOTES)  # a table may have more than one such column
ONLY_LABELS = ("regime", "delta_t", "glycol")
OF_A_CIRCULATION = ("heat_loss", "insulation", "pump", "plant", "least_valve")
_OF_HEATING = (
    *(*EMITTERS, *ONLY_LABELS, "panel_height", "panel_length", "room_temp", "valve_type"),
    *("emitter", "flow_temp", "return_temp", "valve", "max_gradient", "fluid"),
)
_OF_WATER = (
    *(*TAPS, "side", "meter", "booster", "reducer", "reducer_drop", "heater", "heater_capacity"),
    *("needed", "circulates", "return_size", "together", "temp", "job_temp_c", "supply"),
    *("heat_loss", "insulation", "building", "test_pressure", "test_flow", "test_node"),
)
# The roles that a word has in a job of heating, where they are not its usual one.
_IN_HEATING = {
    "booster": ("pump",),
    "heat_loss": ("power",),
    "tap": ("emitter_flow",),
    "temp": ("room_temp", "regime"),
    "fixtures": ("valve_type", "panel", "emitter"),
    "power": ("power", "panel", "emitter"),
    "emitter": ("emitter", "power", "panel"),
    "valve": ("valve", "valve_type"),
    "size": ("size", "panel"),
    "pipe": ("pipe", "panel", "emitter"),
    "kind": ("kind", "regime", "emitter"),
}
_MOST_NAMED = 6  # choices, in one message


def in_kind(roles: Sequence[str], kind: str) -> tuple[str, ...]:
    """What a word with these roles can be in this kind of job."""
    if kind == "water":
        return tuple(role for role in roles if role not in _OF_HEATING)
    meant = (each for role in roles for each in _IN_HEATING.get(role, (role,)))
    return tuple(role for role in dict.fromkeys(meant) if role not in _OF_WATER)


def role_label(role: str) -> str:
    labels = {
        "from": say("from"),
        "to": say("to"),
        "section": say("from and to"),
        "length": say("length"),
        "rise": say("rise over the section"),
        "level": say("level of its end"),
        "level_from": say("level of its start"),
        "floor": say("floor"),
        "floor_rise": say("rise in storeys"),
        "above_floor": say("height above the floor"),
        "fixtures": say("fixtures"),
        "count": say("count"),
        "te": say("tap units at its end"),
        "te_sum": say("tap units of all that it feeds"),
        "tap": say("a tap's own flow"),
        "continuous": say("continuous use"),
        "times": say("how often the branch occurs"),
        "pipe": say("pipe"),
        "size": say("size"),
        "side": say("cold, hot or return"),
        "kind": say("kind of job"),
        "power": say("power"),
        "rated": say("catalogue power at 75/65/20"),
        "panel": say("panel radiator"),
        "panel_height": say("the radiator's height"),
        "panel_length": say("the radiator's length"),
        "room_name": say("room"),
        "room_temp": say("room temperature"),
        "emitter": say("radiator or floor heating"),
        "emitter_flow": say("the emitter's flow"),
        "circulates": say("where a return starts"),
        "heater_capacity": say("the heater's capacity"),
        "supply": say("supply pressure"),
        "name": say("name"),
        "client": say("client"),
        "address": say("address"),
        "author": say("author"),
        "building": say("kind of building"),
        "fluid": say("fluid"),
        "flow_temp": say("flow temperature"),
        "return_temp": say("return temperature"),
        "pump": say("pump head"),
        "valve": say("valve"),
        "valve_type": say("the emitter's own valve"),
        "test_pressure": say("pressure in the flow test"),
        "test_flow": say("flow in the flow test"),
        "test_node": say("node of the flow test"),
        "plant": say("loss of the boiler or heat pump"),
        "least_valve": say("least pressure across a valve"),
        "remark": say("remark"),
    }
    return labels.get({"job_pipe": "pipe"}.get(role, role), ROLES[role].name)


def as_option(word: str, name: str) -> str:
    """The --as that gives this answer, to be pasted into a shell."""
    text = quoted(f"{brief(word)}={ROLES[name].name if name in ROLES else name}")
    return "--as " + re.sub("^(.)-", r"\1 -", text)  # else it is taken for an option


def as_hint(word: str, meanings: Sequence[str]) -> str:
    options = [as_option(word, name) for name in meanings[:_MOST_NAMED] or ["NAME"]]
    return say("; say which with {options}", options=either(options))
