"""The lognormal error of a plant's energy. HydroDesk's own rule, chosen on US and Brazilian rivers from 67 km² up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats

Z_P90 = 1.2816
LONG_TERM_YEARS = 10
# A short record is drawn towards this coefficient of variation, as if four more years had shown it.
_PRIOR_CV = 0.25
_PRIOR_YEARS = 4
# Dry years have a longer tail than a lognormal.
_TAIL_FACTOR = 1.2


def year_to_year(yearly: Sequence[float]) -> float:
    """The relative deviation of one year's energy, from those of the full years, if any."""
    if len(yearly) < 2 or not any(yearly):
        return _TAIL_FACTOR * _PRIOR_CV
    squares = (len(yearly) - 1) * float(np.std(yearly, ddof=1) / np.mean(yearly)) ** 2
    return _TAIL_FACTOR * math.sqrt((_PRIOR_YEARS * _PRIOR_CV**2 + squares) / (len(yearly) - 1 + _PRIOR_YEARS))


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
