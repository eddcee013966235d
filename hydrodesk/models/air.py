"""The density of dry air."""

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats

# Power curves are stated at this density (IEC 61400-12-1).
STANDARD_DENSITY = 1.225
_GAS_CONSTANT = 287.05


def density_of(pressure_pa: ArrayLike, temperature_c: ArrayLike) -> Floats:
    return np.asarray(pressure_pa, dtype=np.float64) / (
        _GAS_CONSTANT * (np.asarray(temperature_c, dtype=np.float64) + 273.15)
    )


def density_at(altitude_m: float, temperature_c: float | None = None) -> float:
    """With the standard atmosphere's pressure, and its temperature unless one is given."""
    pressure = 101_325 * (1 - 0.0065 * altitude_m / 288.15) ** 5.25588
    return float(density_of(pressure, standard_temperature_c(altitude_m) if temperature_c is None else temperature_c))


def standard_temperature_c(altitude_m: float) -> float:
    return 15 - 0.0065 * altitude_m
