"""The proof that the kernel stays inside 32 bits."""

import struct

from pipecalc_tools.common.resources import FIRMWARE
from rigs.intervals import Prover

SOURCE = (FIRMWARE / "pipecalc/hydraulics/kernel.py").read_text(encoding="utf-8")


def prove(source, work, limits):
    def singles(low, high):
        return struct.unpack("2i", struct.pack("2f", low * 0.999, high * 1.001))

    def allowed(name):
        return singles(limits.get(f"MIN_{name}", 0), limits[f"MAX_{name}"])

    prover = Prover(source, work, tables=[range(19, 532), range(532, len(work))])
    words = dict(enumerate(map(allowed, ("FLOW", "BORE", "ROUGHNESS", "VISCOSITY", "DENSITY"))))
    words[5] = singles(limits["WB_FROM"], limits["LAMINAR_BELOW"])
    words[6] = (1, limits["EXACT_STEPS"])
    words[11] = words[12] = singles(0, float("inf"))
    # Every later bore of a search meets the same intervals as the third.
    prover.results = prover.call("search", words, bores=(3, allowed("BORE")), count=(0, 3))
    return prover
