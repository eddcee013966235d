"""Which turbine types suit a head and a flow, and how fast they turn. The rules of choice are HydroDesk's own.

The ranges go by ESHA (2004), second-hand. Specific speeds are from table 1 of the bacterial swarm paper (2017).
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hydrodesk.models.arrays import Floats, by_logarithms
from hydrodesk.models.efficiency import NQ_AT_1_M, Turbine
from hydrodesk.models.power import WATER_KN_M3


@dataclass(frozen=True)
class Envelope:
    """A type's usual specific speed (per jet for Pelton), and a unit's least and most flow in m³/s by net head.

    The flows are joined by straight lines in logarithms. The heads of `most` are the type's range.
    """

    specific_speed: tuple[float, float]
    least: Mapping[float, float]
    most: Mapping[float, float]

    @property
    def head_m(self) -> tuple[float, float]:
        return min(self.most), max(self.most)

    def flows_at(self, net_head_m: ArrayLike) -> tuple[Floats, Floats]:
        return by_logarithms(self.least, net_head_m), by_logarithms(self.most, net_head_m)

    def holds(self, net_head_m: Floats | float, unit_flow_m3s: Floats | float) -> NDArray[np.bool_]:
        (lowest, highest), (least, most) = self.head_m, self.flows_at(net_head_m)
        return (least <= unit_flow_m3s) & (unit_flow_m3s <= most) & (lowest <= net_head_m) & (net_head_m <= highest)


_ANY_FLOW: Mapping[float, float] = {1: 1e-6}
_AXIAL = Envelope((340, 1000), {25: 0.5, 40: 5, 70: 100}, {0.1: 1000, 70: 1000})
# Where several types suit, the earlier is preferred. The corners are unverified. Toward its highest head a reaction
# turbine needs ever more water, so that one more metre never takes the best type away at a stroke.
ENVELOPES: dict[Turbine, Envelope] = {
    "pelton": Envelope((1, 30), _ANY_FLOW, {20: 0.05, 100: 2, 500: 80, 1300: 80}),
    "kaplan": _AXIAL,
    "francis": Envelope((80, 400), {100: 0.2, 150: 0.45, 280: 3, 800: 20}, {20: 1000, 800: 1000}),
    "turgo": Envelope((20, 70), _ANY_FLOW, {5: 0.016, 50: 0.8, 200: 8, 250: 1}),
    # A unit stops at about 1 MW.
    "crossflow": Envelope((20, 130), _ANY_FLOW, {0.1: 10, 13: 10, 200: 0.65}),
    "propeller": _AXIAL,
}
# Below this few plants are built, and no formula was made for it.
LOWEST_USUAL_HEAD_M = 1.5
CROSSFLOW_USUAL_MIN_HEAD_M = 5.0

_KW_PER_METRIC_HP = 0.7355
_POLE_PAIRS = range(2, 41)


@dataclass(frozen=True)
class Speed:
    rpm: float
    specific: float


def specific_speed(rpm: float, shaft_kw: float, net_head_m: float) -> float:
    """rpm √(metric hp) / H^1.25."""
    return float(rpm * math.sqrt(shaft_kw / _KW_PER_METRIC_HP) / net_head_m**1.25)


def synchronous_speed(
    turbine: Turbine, net_head_m: float, unit_flow_m3s: float, shaft_kw: float, jets: int, frequency_hz: float
) -> Speed | None:
    """The generator speed for a direct drive, or None if none keeps the specific speed in range.

    Impulse turbines take the fastest, which gives the smallest generator. Reaction turbines take
    the one nearest their typical speed at this head, since a faster runner would cavitate.
    """
    kw = shaft_kw / jets if turbine == "pelton" else shaft_kw
    low, high = ENVELOPES[turbine].specific_speed
    speeds = [
        Speed(rpm, specific)
        for pairs in _POLE_PAIRS
        if low <= (specific := specific_speed(rpm := 60 * frequency_hz / pairs, kw, net_head_m)) <= high
    ]
    if turbine not in NQ_AT_1_M:
        return speeds[0] if speeds else None
    typical_rpm = NQ_AT_1_M[turbine] * net_head_m**0.25 / math.sqrt(unit_flow_m3s)
    return min(speeds, key=lambda speed: abs(math.log(speed.rpm / typical_rpm)), default=None)


def suggested_turbine(net_head_m: float, unit_flow_m3s: float) -> Turbine:
    """The preferred type among those that suit, else the type whose range is nearest."""

    def distance(turbine: Turbine) -> float:
        envelope = ENVELOPES[turbine]
        flows = tuple(map(float, envelope.flows_at(net_head_m)))
        return sum(
            abs(math.log(min(max(value, low), high) / value))
            for value, (low, high) in ((net_head_m, envelope.head_m), (unit_flow_m3s, flows))
        )

    # A Pelton wheel that must turn under 375 rpm is very large; a Francis runner is then usual.
    shaft_kw = WATER_KN_M3 * unit_flow_m3s * net_head_m * 0.88
    if specific_speed(375, shaft_kw / 2, net_head_m) > 30 and distance("kaplan") > distance("francis") == 0:
        return "francis"
    return min(ENVELOPES, key=distance)
