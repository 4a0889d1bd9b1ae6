"""The Plan of release 1.0, which also has its results as columns of floats."""

from pipecalc.compat import installation, members
from pipecalc.jobs import plan
from pipecalc.jobs._sized import SHORT_BY

__all__ = ["SHORT_BY", "Plan", "known"]


def known(number: float) -> float | None:
    return number if number == number else None  # only NaN differs from itself


class Plan(plan.Plan):
    @property
    def sizing(self) -> installation.Figures:
        return installation.Figures(members.Plan(self).network)

    @property
    def stocks(self) -> list[object]:
        return [members.Plan(self).stock(row) for row in range(len(self.job))]
