"""A flow in m³/s from measurements in the field. The limits, and the formulas that name no source, are unverified."""

import math
from collections.abc import Sequence
from statistics import fmean

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.pipe_flow import G

# Table salt, in mg/l for each µS/cm at 25 °C (Richardson et al. 2017).
SALT_FACTOR = 0.486


def bucket(volume_l: float, times_s: Sequence[float]) -> float:
    return volume_l / 1000 / fmean(times_s)


def float_run(
    coefficient: float, width_m: float, depths_m: Sequence[float], length_m: float, times_s: Sequence[float]
) -> float:
    return coefficient * width_m * fmean(depths_m) * length_m / fmean(times_s)


def salt_base(conductivities: Sequence[float]) -> float:
    """The stream's own conductivity: the median of the readings before the wave has risen by 2 % of its height."""
    values = np.array(conductivities)
    rises = int(np.argmax(values > values[0] + 0.02 * (values.max() - values[0])))
    return float(np.median(values[: max(rises, 1)]))


def salt_dilution(mass_g: float, step_s: float, excess_us_cm: float, factor: float) -> float:
    """`excess_us_cm` sums the conductivities above the stream's own. For turbulent water, mixed over 20 widths."""
    return mass_g / (factor * step_s * excess_us_cm)


def v_notch(head_m: float) -> float:
    """A sharp 90° notch with a free fall, for heads of 0.05 to 0.38 m: Kindsvater-Shen (Shen 1981), second-hand."""
    return 1.3655 * math.pow(head_m + 0.00085, 2.5)


def rectangular_weir(head_m: float, width_m: float, channel_m: float, crest_m: float) -> float:
    """SIA (1924), second-hand. For heads of 0.05 to 0.8 m, at most `crest_m`, and 0.3 to 1 of the channel's width."""
    ratio = width_m / channel_m
    contraction = 0.578 + 0.037 * ratio**2 + (0.003615 - 0.003 * ratio**2) / (head_m + 0.0016)
    approach = 1 + 0.5 * ratio**4 * (head_m / (head_m + crest_m)) ** 2
    return 2 / 3 * contraction * approach * width_m * math.sqrt(2 * G * head_m**3)


def mid_sections(distances_m: Sequence[float], depths_m: Sequence[float], speeds_m_s: Sequence[float]) -> Floats:
    """The mid-section method: each vertical's part of the river's flow. None should carry over a tenth of it."""
    across = np.pad(np.array(distances_m, dtype=np.float64), 1, mode="edge")
    return np.asarray(np.multiply(speeds_m_s, depths_m) * np.abs(across[2:] - across[:-2]) / 2)
