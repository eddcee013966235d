"""Turbine efficiency against flow, for one unit.

`ratio` is always the unit's flow over its design flow, and `net_head_m` the head at full flow.
"""

from dataclasses import dataclass
from typing import Literal, Protocol, get_args

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.by_size import Make, best_turbine_efficiency

Turbine = Literal["pelton", "turgo", "crossflow", "francis", "kaplan", "propeller"]
TURBINES: tuple[Turbine, ...] = get_args(Turbine)

# The least share of its design flow that a unit runs on. Second-hand, mostly from ESHA (2004).
MIN_FLOW_PCT: dict[Turbine, float] = {
    "pelton": 10, "turgo": 20, "crossflow": 15, "francis": 40, "kaplan": 15, "propeller": 75,
}  # fmt: skip
# The Pelton formula grows without bound as the flow shrinks, past 1 at 3.5 l/s.
PELTON_PEAK_CAP = 0.90
# The specific speed nq is this figure over the root of the head.
NQ_AT_1_M: dict[Turbine, float] = {"francis": 600, "kaplan": 800, "propeller": 800}
# At this head Francis's part-load exponent, 3.94 − 0.0195 nq, reaches zero: about 8.8 m.
FRANCIS_MIN_HEAD_M = (NQ_AT_1_M["francis"] * 0.0195 / 3.94) ** 2
# Keeps rounding from stopping a unit that is exactly at its minimum.
RATIO_MARGIN = 1e-12


class Curve(Protocol):
    """A unit stands still below `min_ratio` and takes no more than `max_ratio`."""

    @property
    def min_ratio(self) -> float: ...

    @property
    def max_ratio(self) -> float: ...

    def efficiency(self, ratio: Floats, unit_flow_m3s: Floats, net_head_m: Floats) -> Floats: ...


@dataclass(frozen=True)
class FormulaCurve:
    """RETScreen's formulas (Tuhtan 2007, appendix A). `manufacture` is their coefficient Rm, from 2.8 to 6.1.

    The peak is held to what a unit of that `make` and size reaches.
    """

    turbine: Turbine
    min_ratio: float
    jets: int = 2
    manufacture: float = 4.5
    make: Make = "printed"
    max_ratio = 1.0

    def efficiency(self, ratio: Floats, unit_flow_m3s: Floats, net_head_m: Floats) -> Floats:
        cap = best_turbine_efficiency(self.make, unit_flow_m3s, net_head_m)
        match self.turbine:
            case "pelton":
                value = _pelton(ratio, unit_flow_m3s, net_head_m, self.jets, cap)
            case "turgo":
                value = _pelton(ratio, unit_flow_m3s, net_head_m, self.jets, cap) - 0.03
            case "crossflow":
                value = (0.79 - 0.15 * (1 - ratio) - 1.37 * _to_14(1 - ratio)) * np.minimum(cap / 0.79, 1)
            case "francis":
                value = _francis(ratio, unit_flow_m3s, net_head_m, self.manufacture, cap)
            case "kaplan":
                value = _kaplan(ratio) * np.minimum(_axial_peak(unit_flow_m3s, net_head_m, self.manufacture), cap)
            case "propeller":
                peak = np.minimum(_axial_peak(unit_flow_m3s, net_head_m, self.manufacture), cap)
                value = (1 - 1.25 * np.abs(1 - ratio) ** 1.13) * peak
        return np.maximum(value, 0.0)


def _to_14(values: Floats) -> Floats:
    """Multiplying is several times quicker than raising to a power."""
    square = values * values
    sixth = square * square * square
    return sixth * sixth * square


def _pelton(ratio: Floats, unit_flow_m3s: Floats, net_head_m: Floats, jets: int, cap: Floats) -> Floats:
    speed_rpm = 31 * np.sqrt(net_head_m * unit_flow_m3s / jets)
    diameter_m = 49.4 * np.sqrt(net_head_m) * jets**0.02 / speed_rpm
    peak = np.minimum(0.864 * diameter_m**0.04, np.minimum(cap, PELTON_PEAK_CAP))
    off_peak = np.abs(1 - ratio / (0.662 + 0.001 * jets))
    return np.asarray((1 - (1.31 + 0.025 * jets) * off_peak ** (5.6 + 0.4 * jets)) * peak)


def _francis(ratio: Floats, unit_flow_m3s: Floats, net_head_m: Floats, manufacture: float, cap: Floats) -> Floats:
    """Nothing at a head too low for the formula."""
    nq = NQ_AT_1_M["francis"] / np.sqrt(np.maximum(net_head_m, FRANCIS_MIN_HEAD_M + 1e-9))
    cap = cap * (net_head_m > FRANCIS_MIN_HEAD_M)
    peak = np.minimum(_reaction_peak(0.919, 0.081, ((nq - 56) / 256) ** 2, unit_flow_m3s, manufacture), cap)
    peak_ratio = 0.65 * nq**0.05
    below = 1 - 1.25 * np.maximum(1 - ratio / peak_ratio, 0) ** (3.94 - 0.0195 * nq)
    above = 1 - ((ratio - peak_ratio) / (1 - peak_ratio)) ** 2 * 0.0072 * nq**0.4
    return np.asarray(np.where(ratio < peak_ratio, below, above) * peak)


def _kaplan(ratio: Floats) -> Floats:
    """1 − 3.5 (1 − ratio / 0.75)⁶. Multiplying in place is several times quicker than raising to that power."""
    square = ratio / 0.75
    square -= 1
    square *= square
    share = -3.5 * square
    share *= square
    share *= square
    share += 1
    return share


def _axial_peak(unit_flow_m3s: Floats, net_head_m: Floats, manufacture: float) -> Floats:
    nq = NQ_AT_1_M["kaplan"] / np.sqrt(net_head_m)
    return _reaction_peak(0.905, 0.095, ((nq - 170) / 700) ** 2, unit_flow_m3s, manufacture)


def _reaction_peak(
    base: float, size_gain: float, speed_loss: Floats, unit_flow_m3s: Floats, manufacture: float
) -> Floats:
    scale = unit_flow_m3s**0.473
    runner_m = np.where(0.46 * scale < 1.8, 0.46, 0.41) * scale
    size = (size_gain + speed_loss) * (1 - 0.789 * runner_m**-0.2)
    # Clipped here, or a negative peak times a negative part-load factor would turn positive.
    return np.asarray(np.maximum(base - speed_loss + size - 0.0305 + 0.005 * manufacture, 0.0))


@dataclass(frozen=True)
class QuadraticCurve:
    """(a x² + b x + c) times the rated efficiency: Voros et al. (2000), as eq. 2 of Hounnou et al.'s sizing paper."""

    a: float
    b: float
    c: float
    min_ratio: float
    max_ratio: float
    rated: float = 1.0

    def efficiency(self, ratio: Floats, unit_flow_m3s: Floats, net_head_m: Floats) -> Floats:
        return np.maximum((self.a * ratio**2 + self.b * ratio + self.c) * self.rated, 0.0)


_PELTON = QuadraticCurve(-0.224, 0.483, 0.741, 0.35, 1.5)
_AXIAL = QuadraticCurve(-0.219, 0.476, 0.743, 0.35, 1.6)
# Unverified: the sizing paper does not print them. There are none for cross-flow.
QUADRATIC_CURVES: dict[Turbine, QuadraticCurve] = {
    "pelton": _PELTON,
    "turgo": _PELTON,
    "francis": QuadraticCurve(-0.537, 1.047, 0.490, 0.55, 1.15),
    "kaplan": _AXIAL,
    "propeller": _AXIAL,
}


@dataclass(frozen=True)
class MakerCurve:
    """A maker's points, joined by straight lines and never extended past its ends."""

    ratios: tuple[float, ...]
    efficiencies: tuple[float, ...]

    @property
    def min_ratio(self) -> float:
        return self.ratios[0]

    @property
    def max_ratio(self) -> float:
        return self.ratios[-1]

    def efficiency(self, ratio: Floats, unit_flow_m3s: Floats, net_head_m: Floats) -> Floats:
        return np.asarray(np.interp(ratio, self.ratios, self.efficiencies))
