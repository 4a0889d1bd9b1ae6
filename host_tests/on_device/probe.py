"""Calls into the linked firmware. The long tables skip the calculators' checks, for speed."""

import json
import struct

from pipecalc import calcs
from pipecalc.fluids.properties import water_in
from pipecalc.hydraulics import sewer
from pipecalc.hydraulics.friction import litres_per_metre
from pipecalc.jobs.plan import Plan
from pipecalc.schema.given import run
from pipecalc.storage import job


def each(function, rows):
    print(json.dumps([function(*row) for row in json.loads(rows)]))


def calculator(name, given):
    return run(calcs.load(name), given)


def gradient(velocity, bore, roughness, temp):
    return (
        water_in(roughness, temp, "wb").carrying(velocity * litres_per_metre(bore), bore).gradient
    )


def gradient_bits(flow, bore, method):
    flow = round(flow * 64) / 64  # this port's parser can be a bit off
    return list(struct.pack("f", water_in(0.02, 10, method).carrying(flow, bore).gradient))


def full_sewer(bore, slope, roughness):
    flow = sewer.full_flow(bore, slope, roughness)
    return flow, flow / litres_per_metre(bore)


def sized_job(path):
    plan = Plan(job.load(path))
    return [dict(plan.section(row), to=plan.job.names[row]) for row in range(1, len(plan.job))]
