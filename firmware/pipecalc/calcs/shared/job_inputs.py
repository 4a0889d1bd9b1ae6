"""Moved to pipecalc.jobs.inputs."""

from pipecalc.jobs.inputs import JobInputs, SectionInputs

__all__ = ["JobInputs", "SectionInputs"]
