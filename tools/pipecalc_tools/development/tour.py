"""Keys that visit every screen. The benchmark times them, and the tests look at them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Visit:
    name: str
    opening: str  # keys that load the screen's code and tables
    using: str  # keys on the screen itself
    calculator: bool = True  # whether it counts towards the target for calculator screens


_FLOW_IN_LOSS = "ESC F2 ENT F1 F1 F1 F1 40 ENT ENT 28 ENT"  # from a list of fittings

TOUR = (
    Visit("Size", "1", "20 ENT 12 ENT LEFT LEFT RIGHT F1 F1 DOWN DOWN DOWN"),
    Visit("Size, other pipes", "UP", "RIGHT RIGHT LEFT LEFT"),
    Visit("Size, working", "", "F2 DOWN F2 2 DOWN"),
    Visit("Loss", "ESC F2 ENT", ".5 ENT ENT RIGHT ENT F1 F1 F1 F1 40 ENT"),
    Visit("Demand", "ESC 3", "20 ENT 4 ENT 3 ENT .25 ENT"),
    Visit("Fixtures", "UP UP UP UP UP ENT", "RIGHT DOWN 2 DOWN RIGHT F1 RIGHT ESC"),
    Visit("Budget", "ESC 4", "250 ENT -3 ENT 25 ENT 9999999 ENT"),
    Visit("Sewer", "ESC 6 100 ENT 5", "ENT LEFT ENT 67 ENT 0 ENT UP F1 F1 200 ENT"),
    Visit("Any fluid", "ESC 7 1 2 ENT 30 ENT 5", "0 ENT RIGHT UP UP UP 20 ENT F2 DOWN ESC"),
    Visit("Fittings", "ESC 2 ENT", "2 DOWN RIGHT F1 RIGHT DOWN RIGHT"),
    Visit("A fitting's details", "F1 DOWN DOWN DOWN ENT", ".6 ENT 30 ENT"),
    Visit("Loss with fittings", _FLOW_IN_LOSS, "45 ENT 30 ENT"),
    Visit(
        "Flow with ten fittings",
        "ESC 2 F2 F2 1 ENT 4 DOWN DOWN 1 DOWN 1 F1 DOWN DOWN DOWN DOWN DOWN DOWN 1 DOWN 1 F1 "
        "DOWN DOWN DOWN 1 DOWN DOWN 1 F1 DOWN DOWN 1 DOWN DOWN 1 DOWN 1 " + _FLOW_IN_LOSS,
        "45 ENT 30 ENT RIGHT RIGHT LEFT",
    ),
    Visit("Convert", "ESC 3", "DOWN 1.5 ENT UP UP RIGHT DOWN 300 ENT"),
    Visit("Convert viscosity", "UP UP RIGHT DOWN 2", "0 ENT DOWN DOWN 5 ENT"),
    Visit("Mixtures", "ESC 4", "DOWN 1 ENT 3 ENT 80 ENT"),
    Visit("History", "ESC 5", "DOWN DOWN", calculator=False),
    Visit("Pipe tables", "ESC 6", "DOWN RIGHT LEFT", calculator=False),
    Visit("Settings", "ESC 7", "DOWN LEFT RIGHT", calculator=False),
    Visit("Heating", "ESC ESC 8 1", "10 ENT 20 ENT LEFT RIGHT RIGHT 250 ENT 7 ENT F1 F1"),
    Visit("Heating, glycol", "UP UP UP UP UP", "RIGHT RIGHT UP 5 ENT UP UP LEFT LEFT"),
    Visit("Circulation", "ESC 2", "100 ENT ENT 22 ENT 20 ENT RIGHT DOWN 30 ENT"),
    Visit("Peak flow", "ESC 3", "28 ENT RIGHT RIGHT UP UP"),
    Visit("Its draw-offs", "ENT", "12 DOWN 24 F1 24 ESC"),
    Visit("Drain load", "ESC 4", "19.2 ENT 100 ENT"),
    Visit("Its discharges", "ENT", "2 DOWN 3 ESC DOWN DOWN DOWN RIGHT"),
    Visit("Radiator", "ESC 5", "2000 ENT 45 ENT 35 ENT ENT 900 ENT"),
    Visit("Valve", "ESC 6", "1135 ENT 3 ENT 15 ENT RIGHT"),
    Visit(
        "Gas pipe", "ESC 7", "32 ENT 15 ENT LEFT RIGHT 0 ENT DOWN DOWN DOWN 3 ENT RIGHT ENT RIGHT"
    ),
    Visit("Branch and stack", "ESC 8", "1.4 ENT RIGHT UP UP RIGHT LEFT"),
    Visit(
        "Job",
        "ESC ESC 5 1 1",
        "RIGHT 3 ENT ENT ENT RIGHT 6 ENT 2 ENT 9 ENT F1 ESC F2 3",
        calculator=False,
    ),
    Visit("Moving a branch", "F2 8", "DOWN ENT F2 7 ESC", calculator=False),
    Visit("A name", "ENT UP ENT", "55 33 ENT", calculator=False),
)
