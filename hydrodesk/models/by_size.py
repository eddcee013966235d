"""What is usual for a plant of a size, from 500 W to 50 MW. Every table is HydroDesk's own, and unverified.

Each is read on the logarithm of the size, and keeps its end values beyond its ends.
"""

from collections.abc import Callable
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats, to_two_digits
from hydrodesk.models.pipe_flow import G

Make = Literal["factory", "workshop", "printed"]


def _table(points: dict[float, float]) -> Callable[[ArrayLike], Floats]:
    logs, values = np.log(list(points)), np.array(list(points.values()))
    return lambda size: np.asarray(np.interp(np.log(size), logs, values))


# By a unit's kW at its shaft. Up to 400 kW the generators are near the motors of class IE2 in IEC 60034-30-1.
_GENERATOR = _table({0.5: 0.77, 3: 0.855, 11: 0.9, 45: 0.93, 400: 0.955, 3000: 0.97, 50_000: 0.98})
_BEST_TURBINE = {
    "factory": _table({0.5: 0.68, 5: 0.76, 50: 0.85, 200: 0.9, 1000: 0.95}),
    "workshop": _table({0.5: 0.58, 5: 0.65, 50: 0.7, 500: 0.75}),
    "printed": _table({1: 1.0}),
}
# By the plant's kW. Parts for a small one are carried in.
_ROAD_KM = _table({30: 0.0, 500: 1.0, 50_000: 3.0})
_USUAL_AT_SHAFT = 0.8


def _shaft_kw(flow_m3s: ArrayLike, head_m: ArrayLike) -> Floats:
    return np.asarray(G * _USUAL_AT_SHAFT * np.multiply(flow_m3s, head_m))


def generator_efficiency(unit_flow_m3s: ArrayLike, head_m: ArrayLike) -> Floats:
    return _GENERATOR(_shaft_kw(unit_flow_m3s, head_m))


def best_turbine_efficiency(make: Make, unit_flow_m3s: ArrayLike, head_m: ArrayLike) -> Floats:
    """The most that a turbine of this make and size reaches."""
    return _BEST_TURBINE[make](_shaft_kw(unit_flow_m3s, head_m))


def usual_kw(flow_m3s: ArrayLike, gross_head_m: ArrayLike) -> Floats:
    """What a good plant gives, whatever its type. It sizes the line and the works before a type is chosen."""
    turbine = np.minimum(best_turbine_efficiency("factory", flow_m3s, gross_head_m), 0.9)
    return G * 0.95 * np.multiply(flow_m3s, gross_head_m) * turbine * generator_efficiency(flow_m3s, gross_head_m)


def usual_line_km(kw: ArrayLike) -> Floats:
    """250 m for a farm of 3.5 kW, 2 km for 650 kW, and 11 km for 50 MW."""
    return to_two_digits(0.15 * np.power(kw, 0.4))


def usual_road_km(kw: ArrayLike) -> Floats:
    return _ROAD_KM(kw).round(2)


def usual_crest_m(flow_m3s: ArrayLike) -> Floats:
    """A river's width goes as the root of its flow."""
    return to_two_digits(np.maximum(8 * np.sqrt(flow_m3s), 1))
