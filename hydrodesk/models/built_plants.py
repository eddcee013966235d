"""What whole plants have really cost, in euros of 2026.

From 1 MW: HydroDesk's own fit to 107 plants of 1.5 to 49 MW in the World Bank's PPI Database, financed 1999 to 2024.
Up to 200 kW: Khennas and Barnett (2000) and IRENA (2015), second-hand.
"""

import math

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.energy_uncertainty import Z_P90

BUILT_MONEY = ("EUR", 2026)
MICRO_KW = 200
CALIBRATED_KW = 1000
MEDIANS_PER_KW = {"africa": 3800.0, "america": 2400.0, "asia": 1700.0}
# The median of real costs over the formulas'.
_REGIONAL_FACTORS = {"africa": 2.1, "america": 1.45, "asia": 0.95}
# The formulas' price a kW falls about so with the size. A factor that rose faster would make a better river pay less.
_STEEPEST_RISE = 0.2
_AROUND_MEDIAN = (0.6, 1.7)
_ELSEWHERE_PER_KW = (1000.0, 7000.0)
_MICRO_PER_KW = (2100.0, 11_000.0)
_MICRO_MEAN_PER_KW = 5800.0
# Four real costs in five lie between an estimate over this and times this.
UNQUOTED_SPREAD = 2.0
# The same for a quoted price, as a share. HydroDesk's own assumption.
QUOTED_RANGE = 0.15


def _by_size(capacity_kw: float, micro: float, large: float) -> float:
    """Between the two sizes, interpolated in logarithms."""
    share = min(max(math.log(capacity_kw / MICRO_KW) / math.log(CALIBRATED_KW / MICRO_KW), 0), 1)
    return float(micro ** (1 - share) * large**share)


def regional_factor(region: str, capacity_kw: float) -> float:
    factor = _REGIONAL_FACTORS.get(region, 1)
    return float(min(_by_size(capacity_kw, 1, factor), max(capacity_kw / MICRO_KW, 1) ** _STEEPEST_RISE))


def range_per_kw(region: str, capacity_kw: float) -> tuple[float, float]:
    median = MEDIANS_PER_KW.get(region)
    low, high = (median * share for share in _AROUND_MEDIAN) if median else _ELSEWHERE_PER_KW
    return _by_size(capacity_kw, _MICRO_PER_KW[0], low), _by_size(capacity_kw, _MICRO_PER_KW[1], high)


def usual_per_kw(region: str, capacity_kw: float) -> float:
    return _by_size(capacity_kw, _MICRO_MEAN_PER_KW, MEDIANS_PER_KW.get(region) or math.prod(_ELSEWHERE_PER_KW) ** 0.5)


def is_calibrated(region: str, capacity_kw: float) -> bool:
    return region in MEDIANS_PER_KW and capacity_kw >= CALIBRATED_KW


def cost_factors(deviates: Floats, quoted_share: float) -> Floats:
    """On an investment, for standard normal deviates. Its quoted and unquoted parts overrun together."""
    steps = deviates / Z_P90
    return np.asarray((1 - quoted_share) * UNQUOTED_SPREAD**steps + quoted_share * (1 + QUOTED_RANGE * steps))


def cost_range(investment: float, quoted_share: float) -> tuple[float, float]:
    """It holds four real costs in five."""
    low, high = (investment * cost_factors(np.array([-Z_P90, Z_P90]), quoted_share)).tolist()
    return low, high
