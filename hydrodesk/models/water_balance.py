"""Potential evaporation, and the runoff that a year's rain leaves. Depths are in mm."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import monthly_means
from hydrodesk.models.spread import Spread

# Deviations of the logarithms: of a reading, with the wetness of its year, and of σ between rivers.
_READING_ERROR = 0.3
_SIGMA_ERROR = 0.3
# A share of the mean flow that gives a dry bed a logarithm.
_NEARLY_DRY = 0.01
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


@lru_cache(maxsize=4)
def balance_with_readings(sigma: float, error: float, readings: tuple[tuple[int, float], ...]) -> tuple[float, float]:
    """A factor on the mean flow, and the river's σ, by Bayes's rule. HydroDesk's own.

    Each reading is its month from 0, and its flow over the mean. `error` is the deviation of that mean's logarithm.
    A month's readings are one random day, and count for less beside another month's.
    """
    months, flows = np.array(readings).T
    by_month = monthly_means(np.log(flows + _NEARLY_DRY), months.astype(np.int64))
    known = np.isfinite(by_month)
    weights = (1 / (1 + 0.5 * np.roll(known, 1) + 0.5 * np.roll(known, -1)))[known]
    log_factors, log_ratios = np.linspace(-4, 4, 65), np.linspace(-0.6, 0.6, 7)
    days = np.array([Spread(sigma * ratio, "year").factors(40) for ratio in np.exp(log_ratios)])
    expected = np.log(np.exp(log_factors)[:, None, None] * days + _NEARLY_DRY)
    fits = np.logaddexp.reduce(-0.5 * ((expected[..., None] - by_month[known]) / _READING_ERROR) ** 2, axis=2)
    belief = fits @ weights - 0.5 * (log_factors[:, None] / error) ** 2 - 0.5 * (log_ratios / _SIGMA_ERROR) ** 2
    belief = np.exp(belief - belief.max())
    belief /= belief.sum()
    return float(np.exp(belief.sum(axis=1) @ log_factors)), sigma * float(np.exp(belief.sum(axis=0) @ log_ratios))
