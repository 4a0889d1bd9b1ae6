"""The headings and hints of pipecalc's own workbook, by the sheet column that each stands for."""

from typing import NamedTuple

from pipecalc_tools.common.speech import say

NARROW = 6  # its heading is turned, so that a printed page keeps legible type


class Heading(NamedTuple):
    text: str
    width: int = NARROW
    hint: str = ""  # shows while a cell is selected


def headings(kind: str) -> dict[str, Heading]:
    """A column that is not here goes by its own name."""
    found = _of_pipes() | _of_water() | _of_heating() | _of_the_job()
    if kind == "rooms":
        found["to"] = Heading(
            say("Room"), 18, say("Each radiator has a row and a name of its own.")
        )
    if kind != "water":
        hint = say("One way, for a flow and a return pipe. Of a floor loop, the whole loop.")
        found["length_m"] = found["length_m"]._replace(hint=hint)
    return found


def _of_pipes() -> dict[str, Heading]:
    return {
        "from": Heading(say("From"), 14, say("The node that feeds this section.")),
        "to": Heading(say("To"), 14, say("The node at its end. The loads in this row are there.")),
        "length_m": Heading(say("Length (m)"), 8, say("A sum such as 4+3 will do.")),
        "pipe": Heading(say("Pipe"), 12, say("Empty for the job's pipe.")),
        "size_mm": Heading(say("Size"), 9, say("Empty to have it sized; else 22, 22x1.1 or DN25.")),
        "appliances_kpa": Heading(say("Appliance loss (kPa)")),
        "times": Heading(
            say("Times"), hint=say("How often this section occurs, with all behind it.")
        ),
        "remark": Heading(say("Remark"), 28, say("It is printed in the report.")),
    }


def _of_water() -> dict[str, Heading]:
    return {
        "rise_m": Heading(say("Rise (m)"), 8, say("Over this section alone; negative for a fall.")),
        "fixtures": Heading(say("Fixtures"), 40, say("Choose one, or type: 2x basin, WC, shower")),
        "te": Heading(say("Tap units (TE)"), hint=say("Added to the fixtures.")),
        "together": Heading(
            say("Together"), hint=say("yes where these fixtures run at once, as a team's showers.")
        ),
        "reels": Heading(say("Hose reels")),
        "continuous_l_s": Heading(say("Continuous (l/s)")),
        "meter_q3_m3_h": Heading(
            say("Water meter Q3 (m³/h)"), hint=say("An old mark such as Qn 1.5 will do.")
        ),
        "booster_kpa": Heading(say("Booster (kPa)"), hint=say("Its set pressure.")),
        "reducer_kpa": Heading(say("Reducer (kPa)"), hint=say("Its set pressure.")),
        "reducer_drop_kpa": Heading(
            say("Reducer drop (kPa)"), hint=say("While water flows. Empty for 50.")
        ),
        "heater_c": Heading(
            say("Heater (°C)"),
            hint=say("Everything after it is hot. Say in the next column where it is."),
        ),
        "device_at": Heading(
            say("The heater or device is"),
            27,
            say(
                "On the pipe that runs to the boiler, choose the end: that pipe is then cold. "
                "Empty for the start."
            ),
        ),
        "heater_l_min": Heading(
            say("Heater capacity (l/min)"), hint=say("At 60 °C, or its class: CW3 to CW6.")
        ),
        "tap_l_s": Heading(
            say("Own tap (l/s)"), hint=say("A tap that is not in the list, by its flow.")
        ),
        "circulates": Heading(say("Circulates"), hint=say("yes where a return starts at its end.")),
        "return_size_mm": Heading(say("Return size (mm)"), hint=say("Empty to have it sized.")),
        "needed_kpa": Heading(say("Needed pressure (kPa)"), hint=say("Empty for the usual.")),
    }


def _of_heating() -> dict[str, Heading]:
    return {
        "power_w": Heading(say("Heat demand (W)"), 10, say("What the room needs, if you know it.")),
        "panel": Heading(
            say("Panel radiator"), 16, say("Its type, then height x length in mm: 22 600x1600")
        ),
        "rated_w": Heading(
            say("Catalogue power (W)"), 11, say("At 75/65/20 °C, for any other radiator.")
        ),
        "flow_l_h": Heading(say("Flow (l/h)"), 8, say("Empty to have it worked out.")),
        "room_c": Heading(say("Room temp. (°C)"), 9, say("Empty for 20.")),
        "valve_type": Heading(say("Own valve"), 18, say("Empty for the job's valve.")),
        "emitter": Heading(say("Emitter"), 10, say("Empty for a radiator.")),
    }


def _of_the_job() -> dict[str, Heading]:
    once = say("In one row only.")
    return {
        "job_pressure_kpa": Heading(
            say("Supply pressure (kPa)"),
            10,
            say("In one row only. 2.5 bar will do. With a flow test, the pressure at rest."),
        ),
        "job_pipe": Heading(say("Job pipe"), 12, once),
        "job_kind": Heading(say("Job kind"), 12, once),
        "job_flow_c": Heading(say("Flow temp. (°C)"), 9, once),
        "job_return_c": Heading(say("Return temp. (°C)"), 9, once),
        "job_valve": Heading(say("Valve"), 16, once),
        "job_pump_kpa": Heading(say("Pump head (kPa)"), 9, say("Empty to have it worked out.")),
        "job_plant_kpa": Heading(say("Plant loss (kPa)"), 9, say("Of the boiler or heat pump.")),
        "job_name": Heading(say("Job name"), hint=say("Empty for the name of this file.")),
        "job_client": Heading(say("Client"), hint=say("It is printed in the report.")),
        "job_address": Heading(say("Address"), hint=say("It is printed in the report.")),
        "job_author": Heading(say("Author"), hint=say("It is printed in the report.")),
        "job_building": Heading(say("Building"), hint=say("Empty to go by tap units.")),
        "job_test_kpa": Heading(
            say("Test pressure (kPa)"), hint=say("What the gauge reads while a bucket fills.")
        ),
        "job_test_l_s": Heading(
            say("Test flow (l/s)"), hint=say("What ran into the bucket. 15 l/min will do.")
        ),
        "job_test_node": Heading(say("Test node"), hint=say("The node where you measured.")),
        "job_fluid": Heading(say("Fluid"), hint=say("Empty for water.")),
        "job_valve_kpa": Heading(
            say("Valve min. (kPa)"), hint=say("The pressure across a valve. Empty for 10.")
        ),
    }
