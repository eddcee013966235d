"""A solar array's power in each hour. Irradiance is in kW/m², and hours are solar time unless shifted."""

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import monthly_means
from hydrodesk.models.hours import DAYS, MONTH_OF_DAY, spells

MAX_LATITUDE_DEG = 60
_DAY_NUMBERS = np.arange(1, DAYS + 1)[:, None]
_DECLINATION = np.radians(23.45) * np.sin(2 * np.pi * (284 + _DAY_NUMBERS) / DAYS)
_ABOVE_THE_AIR = 1.367 * (1 + 0.033 * np.cos(2 * np.pi * _DAY_NUMBERS / DAYS))
# The cosine of a sun that is 3.7° high.
_LOW_SUN = 0.065
_CLOUD_PERSISTENCE, _CLOUD_SEED = 0.3, 3
_ALBEDO = 0.2
_LOSS_PER_KELVIN, _WARMING_K_PER_SUN = 0.0037, 30


def _hour_angles(shift_h: float = 0.0) -> Floats:
    return np.asarray(np.radians(15 * (np.arange(24) + shift_h + 0.5 - 12)))


def _cosines(latitude_deg: float, shift_h: float = 0.0) -> Floats:
    """Of the sun's angle from overhead at this latitude, by day and hour."""
    latitude = np.radians(latitude_deg)
    overhead = np.cos(latitude) * np.cos(_DECLINATION) * np.cos(_hour_angles(shift_h))
    return np.asarray(np.sin(latitude) * np.sin(_DECLINATION) + overhead)


def _daily_limits(latitude_deg: float) -> Floats:
    return np.asarray((_ABOVE_THE_AIR * np.maximum(_cosines(latitude_deg), 0)).sum(axis=1))


def monthly_limits(latitude_deg: float) -> Floats:
    """Each month's mean daily irradiation above the air, in kWh/m²."""
    return monthly_means(_daily_limits(latitude_deg), MONTH_OF_DAY)


def cloudy_days(latitude_deg: float, monthly_kwh_m2: Floats, seed: int = _CLOUD_SEED) -> Floats:
    """Each day's irradiation, from Bendt's distribution of clearness. Every month keeps its mean."""
    clearness = np.clip(monthly_kwh_m2 / monthly_limits(latitude_deg), 0.3, 0.7)[MONTH_OF_DAY]
    clearest = 0.6313 + 0.267 * clearness - 11.9 * (clearness - 0.75) ** 8
    ratio = (clearest - 0.05) / (clearest - clearness)
    gamma = -1.498 + (1.184 * ratio - 27.182 * np.exp(-1.5 * ratio)) / (clearest - 0.05)
    shares = spells(_CLOUD_PERSISTENCE, 1, seed)
    days = np.log((1 - shares) * np.exp(0.05 * gamma) + shares * np.exp(clearest * gamma)) / gamma
    days *= _daily_limits(latitude_deg)
    return np.asarray(days * (monthly_kwh_m2 / monthly_means(days, MONTH_OF_DAY))[MONTH_OF_DAY])


def sunny_hours(latitude_deg: float, daily_kwh_m2: Floats) -> Floats:
    """Each hour's irradiance on level ground, after Collares-Pereira and Rabl."""
    sunset, angles = np.arccos(-np.tan(np.radians(latitude_deg)) * np.tan(_DECLINATION)), np.cos(_hour_angles())
    season = np.sin(sunset - np.pi / 3)
    shape = (0.409 + 0.5016 * season + (0.6609 - 0.4767 * season) * angles) * np.maximum(angles - np.cos(sunset), 0)
    return np.asarray(shape * (daily_kwh_m2 / shape.sum(axis=1))[:, None]).ravel()


def on_the_array(latitude_deg: float, tilt_deg: float, level_kw_m2: Floats, shift_h: float = 0.0) -> Floats:
    """Erbs's diffuse share, then Hay and Davies's sky, for an array that faces the equator."""
    level, cosines = level_kw_m2.reshape(DAYS, 24), _cosines(latitude_deg, shift_h)
    height = np.maximum(cosines, _LOW_SUN)
    clearness = level / (_ABOVE_THE_AIR * height)
    diffuse = np.select(
        [cosines < _LOW_SUN, clearness <= 0.22, clearness <= 0.8],
        [1.0, 1 - 0.09 * clearness, np.polyval([12.336, -16.638, 4.388, -0.1604, 0.9511], clearness)],
        0.165,
    )
    facing = latitude_deg - tilt_deg if latitude_deg >= 0 else latitude_deg + tilt_deg
    beam_gain = np.maximum(_cosines(facing, shift_h), 0) / height
    near_the_sun, upward = np.minimum((1 - diffuse) * clearness, 1), np.cos(np.radians(tilt_deg))
    sky = diffuse * (1 - near_the_sun) * (1 + upward) / 2
    gain = (1 - diffuse + diffuse * near_the_sun) * beam_gain + sky + _ALBEDO * (1 - upward) / 2
    return np.asarray(level * gain).ravel()


def power_per_kwp(array_kw_m2: Floats, air_c: Floats, losses: float) -> Floats:
    cells_c = air_c + _WARMING_K_PER_SUN * array_kw_m2
    return np.maximum(array_kw_m2 * (1 - _LOSS_PER_KELVIN * (cells_c - 25)) * (1 - losses), 0)


def noon_h(level_kw_m2: Floats) -> float:
    """When the sun is highest by a record's own clock. Clear days tell it, since clouds may favour the afternoon."""
    clear = np.percentile(level_kw_m2.reshape(DAYS, 24), 90, axis=0)
    return float(np.angle((clear * np.exp(2j * np.pi * (np.arange(24) + 0.5) / 24)).sum()) * 12 / np.pi % 24)
