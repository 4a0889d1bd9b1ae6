"""The kinds of job, by the code in a result. The report and the listing ask only these."""

from ._heating import Heating
from ._water import Water

KINDS = {"water": Water(), "heating": Heating()}
