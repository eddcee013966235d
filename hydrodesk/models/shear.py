"""Wind shear: the wind at another height than it was measured at. The power and log laws are second-hand."""

import math

import numpy as np

from hydrodesk.models.arrays import Floats


def measured_exponent(height_m: float, mean: float, other_height_m: float, other_mean: float) -> float:
    return math.log(other_mean / mean) / math.log(other_height_m / height_m)


def log_law(measured_m: float, hub_m: float, roughness_m: float) -> float:
    """The speed at the hub over the measured one, for heights above the roughness length."""
    return math.log(hub_m / roughness_m) / math.log(measured_m / roughness_m)


def justus_mikhail(k: Floats, c: Floats, measured_m: float, hub_m: float) -> tuple[Floats, Floats]:
    """Weibull's k, and c in m/s, at the hub: Justus and Mikhail (1976), as Argungu et al. (2019), eqs. 8, 9 and 11.

    Eq. 11 prints the hub's height in the exponent's denominator. The paper's results need the measurement's.
    """
    at_measured, at_hub = (1 - 0.088 * math.log(height / 10) for height in (measured_m, hub_m))
    exponent = (0.37 - 0.088 * np.log(c)) / at_measured
    return k * at_measured / at_hub, c * (hub_m / measured_m) ** exponent
