"""A solar array's hourly power within 60° of the equator, in solar time. Second-hand, from other software."""

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import monthly_means
from hydrodesk.models.hours import DAYS, MONTH_OF_DAY, ar1_quantiles

# Summer time and a wide time zone put noon this far from 12:00.
NOON_WITHIN_H = 2.5
MAX_LATITUDE_DEG = 60
_DAY_NUMBERS = np.arange(1, DAYS + 1)[:, None]
_DECLINATION = np.radians(23.45) * np.sin(2 * np.pi * (284 + _DAY_NUMBERS) / DAYS)
_EXTRATERRESTRIAL_KW_M2 = 1.367 * (1 + 0.033 * np.cos(2 * np.pi * _DAY_NUMBERS / DAYS))
# A sun that is 3.7° high.
_MIN_COS_ZENITH = 0.065
_CLOUD_PERSISTENCE = 0.3
_CLOUD_SEED = 3
_ALBEDO = 0.2
_TEMPERATURE_COEFFICIENT = 0.0037
_CELL_RISE_K_PER_KW_M2 = 30


def _hour_angles(shift_h: float = 0.0) -> Floats:
    return np.asarray(np.radians(15 * (np.arange(24) + shift_h + 0.5 - 12)))


def _cos_zenith(latitude_deg: float, shift_h: float = 0.0) -> Floats:
    """By day and hour. `shift_h` takes a record's clock to solar time."""
    latitude = np.radians(latitude_deg)
    hourly = np.cos(latitude) * np.cos(_DECLINATION) * np.cos(_hour_angles(shift_h))
    return np.asarray(np.sin(latitude) * np.sin(_DECLINATION) + hourly)


def _daily_extraterrestrial(latitude_deg: float) -> Floats:
    return np.asarray((_EXTRATERRESTRIAL_KW_M2 * np.maximum(_cos_zenith(latitude_deg), 0)).sum(axis=1))


def monthly_extraterrestrial(latitude_deg: float) -> Floats:
    """Each month's mean daily extraterrestrial irradiation on level ground, in kWh/m²."""
    return monthly_means(_daily_extraterrestrial(latitude_deg), MONTH_OF_DAY)


def bendt_daily(latitude_deg: float, monthly_kwh_m2: Floats) -> Floats:
    """Daily kWh/m² by Bendt et al. (1981), with the mean clearness held to 0.3 to 0.7. Every month keeps its mean."""
    clearness = np.clip(monthly_kwh_m2 / monthly_extraterrestrial(latitude_deg), 0.3, 0.7)[MONTH_OF_DAY]
    max_clearness = 0.6313 + 0.267 * clearness - 11.9 * (clearness - 0.75) ** 8
    ratio = (max_clearness - 0.05) / (max_clearness - clearness)
    gamma = -1.498 + (1.184 * ratio - 27.182 * np.exp(-1.5 * ratio)) / (max_clearness - 0.05)
    shares = ar1_quantiles(_CLOUD_PERSISTENCE, 1, _CLOUD_SEED)
    days = np.log((1 - shares) * np.exp(0.05 * gamma) + shares * np.exp(max_clearness * gamma)) / gamma
    days *= _daily_extraterrestrial(latitude_deg)
    return np.asarray(days * (monthly_kwh_m2 / monthly_means(days, MONTH_OF_DAY))[MONTH_OF_DAY])


def collares_pereira_hourly(latitude_deg: float, daily_kwh_m2: Floats) -> Floats:
    """Each hour's global horizontal irradiance in kW/m², by Collares-Pereira and Rabl (1979)."""
    sunset, angles = np.arccos(-np.tan(np.radians(latitude_deg)) * np.tan(_DECLINATION)), np.cos(_hour_angles())
    season = np.sin(sunset - np.pi / 3)
    shape = (0.409 + 0.5016 * season + (0.6609 - 0.4767 * season) * angles) * np.maximum(angles - np.cos(sunset), 0)
    return np.asarray(shape * (daily_kwh_m2 / shape.sum(axis=1))[:, None]).ravel()


def plane_of_array(latitude_deg: float, tilt_deg: float, level_kw_m2: Floats, shift_h: float) -> Floats:
    """kW/m² on a plane facing the equator: the diffuse fraction of Erbs et al. (1982), then Hay and Davies (1980)."""
    ghi, cos_zenith = level_kw_m2.reshape(DAYS, 24), _cos_zenith(latitude_deg, shift_h)
    floored = np.maximum(cos_zenith, _MIN_COS_ZENITH)
    clearness = ghi / (_EXTRATERRESTRIAL_KW_M2 * floored)
    diffuse = np.select(
        [cos_zenith < _MIN_COS_ZENITH, clearness <= 0.22, clearness <= 0.8],
        [1.0, 1 - 0.09 * clearness, np.polyval([12.336, -16.638, 4.388, -0.1604, 0.9511], clearness)],
        0.165,
    )
    facing = latitude_deg - tilt_deg if latitude_deg >= 0 else latitude_deg + tilt_deg
    beam_ratio = np.maximum(_cos_zenith(facing, shift_h), 0) / floored
    anisotropy, cos_tilt = np.minimum((1 - diffuse) * clearness, 1), np.cos(np.radians(tilt_deg))
    isotropic = diffuse * (1 - anisotropy) * (1 + cos_tilt) / 2
    gain = (1 - diffuse + diffuse * anisotropy) * beam_ratio + isotropic + _ALBEDO * (1 - cos_tilt) / 2
    return np.asarray(ghi * gain).ravel()


def power_per_kwp(array_kw_m2: Floats, air_c: Floats, losses: float) -> Floats:
    """kW, falling linearly with the cells' temperature above 25 °C. `losses` is a fraction."""
    cells_c = air_c + _CELL_RISE_K_PER_KW_M2 * array_kw_m2
    return np.maximum(array_kw_m2 * (1 - _TEMPERATURE_COEFFICIENT * (cells_c - 25)) * (1 - losses), 0)


def noon_h(level_kw_m2: Floats) -> float:
    """When the sun is highest by a record's own clock. Clear days tell it, since clouds may favour the afternoon."""
    clear = np.percentile(level_kw_m2.reshape(DAYS, 24), 90, axis=0)
    return float(np.angle((clear * np.exp(2j * np.pi * (np.arange(24) + 0.5) / 24)).sum()) * 12 / np.pi % 24)
