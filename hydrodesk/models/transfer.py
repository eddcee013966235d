"""The one factor that moves a gauge's record to a site. HydroDesk's own rule, tried only within AREA_RATIOS."""

import math
from collections.abc import Sequence

# The catchment areas count as this many readings.
AREA_WEIGHT = 2
AREA_RATIOS = (0.1, 10)


def transfer_factor(ratios: Sequence[float], area_ratio: float | None) -> float:
    """`ratios` are the site's readings over the gauge's flows on the same days."""
    logs = [math.log(ratio) for ratio in (*ratios, *([area_ratio] * AREA_WEIGHT if area_ratio else ()))]
    return math.exp(sum(logs) / len(logs))
