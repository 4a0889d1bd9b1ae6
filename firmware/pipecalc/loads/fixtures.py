"""The tally of fixtures, as a field. A job is sized without it, from taps.py."""

from pipecalc.language import _
from pipecalc.loads.taps import FixtureList, TableList, all_hot, figures, loads, too_many_showers
from pipecalc.schema.tally import Tally

__all__ = [
    "FIXTURES",
    "FixtureList",
    "TableList",
    "all_hot",
    "figures",
    "loads",
    "too_many_showers",
]

FIXTURES = Tally("fixtures", _("Fixtures"), default="", catalogue=FixtureList)
