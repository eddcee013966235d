"""Dry air as an ideal gas, in kg/m³, and the standard troposphere (ISO 2533:1975, second-hand)."""

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats

# Power curves are stated at this density (IEC 61400-12-1).
STANDARD_DENSITY = 1.225
_GAS_CONSTANT = 287.05
_LAPSE_K_PER_M = 0.0065


def density_of(pressure_pa: ArrayLike, temperature_c: ArrayLike) -> Floats:
    kelvin = np.asarray(temperature_c, dtype=np.float64) + 273.15
    return np.asarray(pressure_pa, dtype=np.float64) / (_GAS_CONSTANT * kelvin)


def density_at(altitude_m: float, temperature_c: float | None) -> float:
    """With the standard atmosphere's pressure, and its temperature unless one is given."""
    pressure = 101_325 * (1 - _LAPSE_K_PER_M * altitude_m / 288.15) ** 5.25588
    return float(density_of(pressure, standard_temperature_c(altitude_m) if temperature_c is None else temperature_c))


def standard_temperature_c(altitude_m: float) -> float:
    return 15 - _LAPSE_K_PER_M * altitude_m
