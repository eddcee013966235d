"""Which turbine types suit a head and a flow, and how fast they turn. The rules of choice are HydroDesk's own.

Heads (ESHA 2004) and flows are second-hand. Specific speeds are from table 1 of the bacterial swarm paper (2017).
"""

import math
from dataclasses import dataclass

from hydrodesk.models.efficiency import NQ_AT_1_M, Turbine
from hydrodesk.models.power import WATER_KN_M3


@dataclass(frozen=True)
class Envelope:
    """A type's usual net head, flow per unit and specific speed (per jet for Pelton)."""

    head_m: tuple[float, float]
    flow_m3s: tuple[float, float]
    specific_speed: tuple[float, float]

    def holds(self, net_head_m: float, unit_flow_m3s: float) -> bool:
        return self.head_m[0] <= net_head_m <= self.head_m[1] and self.flow_m3s[0] <= unit_flow_m3s <= self.flow_m3s[1]


# Where several types suit, the earlier is preferred.
ENVELOPES: dict[Turbine, Envelope] = {
    "pelton": Envelope((50, 1300), (0.002, 80), (1, 30)),
    "kaplan": Envelope((2, 40), (0.5, math.inf), (340, 1000)),
    "francis": Envelope((25, 350), (0.2, math.inf), (80, 400)),
    "turgo": Envelope((50, 250), (0, 10), (20, 70)),
    "crossflow": Envelope((2, 200), (0.02, 10), (20, 130)),
    "propeller": Envelope((2, 40), (0.5, math.inf), (340, 1000)),
}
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
        return sum(
            abs(math.log(min(max(value, low), high) / value))
            for value, (low, high) in ((net_head_m, envelope.head_m), (unit_flow_m3s, envelope.flow_m3s))
        )

    # A Pelton wheel that must turn under 375 rpm is very large; a Francis runner is then usual.
    shaft_kw = WATER_KN_M3 * unit_flow_m3s * net_head_m * 0.88
    if specific_speed(375, shaft_kw / 2, net_head_m) > 30 and distance("kaplan") > distance("francis") == 0:
        return "francis"
    return min(ENVELOPES, key=distance)
