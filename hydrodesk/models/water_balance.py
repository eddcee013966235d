"""Potential evaporation, and the runoff that a year's rain leaves. Depths are in mm."""

import math

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats

# The mm on one km² that one m³/s amounts to.
MM_A_DAY = 86.4
MM_A_YEAR = 31_557.6


def oudin_pet_mm(latitude_deg: float, day_of_year: ArrayLike, temperature_c: ArrayLike) -> Floats:
    """A day's potential evaporation from its month's mean temperature: Oudin et al. (2005), second-hand."""
    latitude, season = math.radians(latitude_deg), np.multiply(day_of_year, 2 * math.pi / 365)
    declination = 0.409 * np.sin(season - 1.39)
    sunset = np.arccos(np.clip(-math.tan(latitude) * np.tan(declination), -1, 1))
    insolation = sunset * math.sin(latitude) * np.sin(declination)
    insolation += math.cos(latitude) * np.cos(declination) * np.sin(sunset)
    extraterrestrial_mj_m2 = 37.586 * (1 + 0.033 * np.cos(season)) * insolation
    return np.asarray(extraterrestrial_mj_m2 * np.maximum(np.add(temperature_c, 5), 0) / 245)


def turc_pike_runoff_mm(rain_mm: float, pet_mm: float) -> float:
    """A mean year's runoff by Turc (1954) and Pike (1964), second-hand. For screening only: it has no seasons."""
    return rain_mm - rain_mm / math.hypot(1, rain_mm / pet_mm)
