"""How far a plant's energy may lie from its estimate. HydroDesk's own rule, with a lognormal error."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats

Z_P90 = 1.2816
LONG_TERM_YEARS = 10
# A short record is drawn towards this variation, as if four more years had shown it.
_USUAL_VARIATION, _USUAL_YEARS = 0.25, 4
# Dry years have a longer tail than a lognormal.
_TAIL = 1.2


def year_to_year(yearly: Sequence[float]) -> float:
    """The relative deviation of one year's energy, from those of the full years, if any."""
    if len(yearly) < 2 or not any(yearly):
        return _TAIL * _USUAL_VARIATION
    seen = (len(yearly) - 1) * float(np.std(yearly, ddof=1) / np.mean(yearly)) ** 2
    return _TAIL * math.sqrt((_USUAL_YEARS * _USUAL_VARIATION**2 + seen) / (len(yearly) - 1 + _USUAL_YEARS))


@dataclass(frozen=True)
class EnergyUncertainty:
    """Relative deviations: of the kind of `data`, and of one `year`. The flows rest on so many `years`."""

    data: float
    year: float
    years: int

    def deviation(self, span_years: int) -> float:
        """Of the mean energy over this many coming years."""
        return math.sqrt(self.data**2 + self.year**2 * (1 / span_years + 1 / self.years))

    def factors(self, deviates: ArrayLike, span_years: int = LONG_TERM_YEARS) -> Floats:
        """On the mean energy, for standard normal deviates. Their mean is 1."""
        deviation = self.deviation(span_years)
        return np.asarray(np.exp(np.multiply(deviates, deviation) - deviation**2 / 2))

    def p90_share(self, span_years: int) -> float:
        return float(self.factors(-Z_P90, span_years))
