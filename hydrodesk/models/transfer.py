"""The one factor that moves a gauge's record to a site. HydroDesk's own rule, tried only within AREA_RATIOS."""

import math
from collections.abc import Sequence

# The catchment areas count as this many readings.
AREA_WEIGHT = 2
AREA_RATIOS = (0.1, 10)


def transfer_factor(ratios: Sequence[float], area_ratio: float | None, weights: Sequence[float] | None = None) -> float:
    """`ratios` are the site's readings over the gauge's flows. Each counts as one reading, or as its weight."""
    pairs = list(zip(ratios, weights or [1.0] * len(ratios), strict=True))
    pairs += [(area_ratio, AREA_WEIGHT)] if area_ratio else []
    return math.exp(sum(weight * math.log(ratio) for ratio, weight in pairs) / sum(weight for _, weight in pairs))
