"""Flow and bore to gradient: the kernel against the same formula in floats."""

import gc
import json
from math import log10, pi, sqrt
from time import ticks_diff, ticks_us  # type: ignore[attr-defined]

import micropython

from pipecalc.hydraulics import kernel
from pipecalc.hydraulics.friction import Conduit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, ptr32

ROUNDS = 50
# Flow and bore: a tap, a riser and a main.
POINTS = ((0.083, 10.0), (0.371, 19.8), (12.0, 103.0))
# Constants that do not depend on flow or bore are folded in advance, as the kernel's are.
ROUGHNESS, VISCOSITY, DENSITY = 0.02, 1.297, 999.6
PER_AREA, PER_VISCOSITY, HALF_DENSITY = 4000 / pi, 1000 / VISCOSITY, DENSITY / 2
ROUGH, SMOOTH = ROUGHNESS / 3.72, 2.51 / 0.48


def floats(flow: float, bore: float) -> Any:
    velocity = PER_AREA * flow / (bore * bore)
    reynolds = velocity * bore * PER_VISCOSITY
    root = -2 * log10(ROUGH / bore + SMOOTH / reynolds * (reynolds * bore / ROUGHNESS) ** 0.0625)
    return HALF_DENSITY * velocity * velocity / (root * root * bore)


def colebrook(flow: float, bore: float) -> float:
    velocity = PER_AREA * flow / (bore * bore)
    rough, smooth = ROUGH / bore, 2.51 / (velocity * bore * PER_VISCOSITY)
    root, before = 1 / sqrt(0.02), 0.0
    while abs(root - before) > 1e-5:
        root, before = -2 * log10(rough + smooth * root), root
    return HALF_DENSITY * velocity * velocity / (root * root * bore)


def empty(flow: float, bore: float) -> None:
    pass


@micropython.viper
def empty_viper(work: ptr32, everything: int):  # type: ignore[no-untyped-def]  # noqa: ANN201
    pass


def cost(function: Any, first: Any, second: Any) -> tuple[float, float]:
    """Microseconds and bytes for a call."""
    gc.collect()
    memory: Any = gc
    held = memory.mem_alloc()
    start = ticks_us()
    for _round in range(ROUNDS):
        function(first, second)
    time = ticks_diff(ticks_us(), start)
    allocated = memory.mem_alloc() - held
    return time / ROUNDS, allocated / ROUNDS


def measure() -> None:
    figures: dict[str, list[Any]] = {}
    for flow, bore in POINTS:
        for method in ("wb", "exact"):
            conduit = Conduit(ROUGHNESS, VISCOSITY, DENSITY, method)
            conduit.carrying(flow, bore)  # leaves the arguments in the kernel's array
            pair = cost(kernel.solve, kernel.WORK, 0), cost(empty_viper, kernel.WORK, 0)
            figures.setdefault("kernel " + method, []).append(pair)
        conduit = Conduit(ROUGHNESS, VISCOSITY, DENSITY, "wb")
        for name, function in (
            ("floats", floats),
            ("colebrook", colebrook),
            ("wrapped", conduit.carrying),
        ):
            figures.setdefault(name, []).append(
                (cost(function, flow, bore), cost(empty, flow, bore))
            )
    print(json.dumps(figures))
