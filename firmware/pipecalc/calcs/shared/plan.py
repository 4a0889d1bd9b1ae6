"""Moved to pipecalc.jobs.plan. The Plan here also has the columns of floats that it once kept."""

from pipecalc.hydraulics import installation
from pipecalc.jobs import plan
from pipecalc.jobs.network import SHORT_BY

__all__ = ["SHORT_BY", "Plan", "known"]


def known(number: float) -> float | None:
    return number if number == number else None  # only NaN differs from itself


class Plan(plan.Plan):
    @property
    def sizing(self) -> installation.Figures:
        return installation.Figures(self.network)

    @property
    def stocks(self) -> list[object]:
        return [self.stock(row) for row in range(len(self.job))]
