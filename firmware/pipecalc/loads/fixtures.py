"""The tally of fixtures, as a field. A job is sized without it, from taps.py."""

from pipecalc.language import _
from pipecalc.loads.taps import FixtureList
from pipecalc.schema.tally import Tally

FIXTURES = Tally("fixtures", _("Fixtures"), default="", catalogue=FixtureList)
