"""First sizes for the headworks, and the runner's setting. docs/methods-waterway.md has the formulas."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import mean, stdev

from hydrodesk.models.pipe_flow import VISCOSITY_M2_S, G

FREEBOARD_M = 0.3
RACK_VELOCITY_M_S = 0.6
_VAPOUR_HEAD_M = 0.17


@dataclass(frozen=True)
class Canal:
    """The depth is the water's, without the freeboard."""

    depth_m: float
    bed_m: float
    velocity_m_s: float


@dataclass(frozen=True)
class Basin:
    """The depth has the silt's store and the freeboard in it."""

    length_m: float
    width_m: float
    depth_m: float


def best_canal(flow_m3s: float, manning_n: float, slope: float, side: float) -> Canal:
    """Manning's formula (second-hand) on the best hydraulic section. `side` is the banks' run over their rise."""
    shape = 2 * math.hypot(1, side) - side
    depth = (2 ** (2 / 3) * flow_m3s * manning_n / (shape * math.sqrt(slope))) ** (3 / 8)
    return Canal(depth, (shape - side) * depth, flow_m3s / (shape * depth**2))


def fall_speed_m_s(grain_mm: float) -> float:
    """Of natural sand in water at 15 °C: Ferguson and Church (2004), eq. 4, second-hand."""
    grain = grain_mm / 1000
    return 16.19 * grain**2 / (18 * VISCOSITY_M2_S + math.sqrt(12.14 * grain**3))


def settling_basin(flow_m3s: float, grain_mm: float, silt_kg_m3: float) -> Basin:
    """BPC Hydroconsult's Civil Works Guidelines: twice the ideal area, 4 by 1 in plan, storing 12 hours' silt."""
    area = 2 * flow_m3s / fall_speed_m_s(grain_mm)
    width = math.sqrt(area / 4)
    flowing, stored = flow_m3s / (0.44 * width * math.sqrt(grain_mm)), 43_200 * flow_m3s * silt_kg_m3 / (1300 * area)
    return Basin(4 * width, width, flowing + stored + FREEBOARD_M)


def submergence_m(velocity_m_s: float, diameter_m: float) -> float:
    """The submergence of the pipe's crown that keeps air out: Gordon (1970), second-hand."""
    return 0.7245 * velocity_m_s * math.sqrt(diameter_m)


def rack_loss_m(bar_mm: float, gap_mm: float) -> float:
    """Kirschmer (1926), second-hand, for clean flat bars at 72°."""
    return float(2.42 * (bar_mm / gap_mm) ** (4 / 3) * RACK_VELOCITY_M_S**2 / (2 * G) * math.sin(math.radians(72)))


def gumbel_flood_m3s(yearly_maxima_m3s: Sequence[float], return_years: float) -> float:
    """Gumbel's distribution by its frequency factor (second-hand), for the maxima of ten full years or more."""
    factor = -0.7797 * (0.5772 + math.log(math.log(return_years / (return_years - 1))))
    return mean(yearly_maxima_m3s) + factor * stdev(yearly_maxima_m3s)


def weir_length_m(flood_m3s: float, head_m: float) -> float:
    """From Q = 1.6 L h^1.5, with h the head over the crest. Unverified."""
    return float(flood_m3s / (1.6 * head_m**1.5))


def thoma_sigma(rpm: float, unit_flow_m3s: float, net_head_m: float, *, is_francis: bool) -> float:
    """Thoma's cavitation coefficient of a reaction runner: ESHA (2004), second-hand, without its outlet term."""
    speed = rpm / 60 * math.sqrt(unit_flow_m3s) / (G * net_head_m) ** 0.75
    return float(1.2715 * speed**1.41 if is_francis else 1.5241 * speed**1.46)


def suction_head_m(sigma: float, net_head_m: float, altitude_m: float) -> float:
    """The suction head, above the tailwater, at which a reaction runner cavitates: ESHA (2004), second-hand."""
    return float(10.33 * (1 - 2.25577e-5 * altitude_m) ** 5.25588 - _VAPOUR_HEAD_M - sigma * net_head_m)
