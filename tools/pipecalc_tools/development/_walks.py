"""Seeded walks over all screens and some stored jobs, for the benchmark and the tests."""

import random

from pipecalc_tools.device.keypad import parse_script

SCREENS = ("1", "2", "3", "4", "6", "5 1 1", "5 #", *(f"7 {n}" for n in range(1, 8)))
SCREENS += tuple(f"8 {n}" for n in range(1, 7))
# Each starts and ends in a job's tree.
IN_A_JOB = (
    "DOWN DOWN ENT 7 ENT F2 DOWN ESC ESC",
    "F1 DOWN DOWN DOWN ESC",
    "DOWN ENT DOWN DOWN DOWN ENT RIGHT DOWN 2 F1 1 ESC ESC",
    "DOWN ENT UP ENT 55 ENT ESC",
    "DOWN ENT UP UP UP UP # DOWN ENT UP RIGHT ESC",
    "UP F2 4 RIGHT 3 ENT ENT 2 ENT",
    "UP UP F2 4 F2 5",
    "LEFT LEFT LEFT F2 UP ENT DOWN ESC",
)
_KEYS = [*"0123456789*#", *["ENT", "DOWN"] * 5, *["RIGHT", "F1", "F2", "UP"] * 2, "LEFT", "ESC"]


def visits(seed: int, jobs: int, steps: int) -> list[list[str]]:
    """Keys from the home menu, for every screen and for `steps` things to do in each stored job."""
    chance = random.Random(seed)
    scripts = [parse_script(opening) + chance.choices(_KEYS, k=25) for opening in SCREENS]
    for number in range(jobs):
        work = " ".join(chance.sample(IN_A_JOB, steps))
        scripts.append(parse_script(f"5 {number + 2} {work} * DOWN") + chance.choices(_KEYS, k=15))
    chance.shuffle(scripts)
    return scripts
