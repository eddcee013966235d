"""How far a plant's energy may lie from its estimate: the error of the flows, run through the plant, and outages.

HydroDesk's own rule, chosen on US and Brazilian rivers from 67 km² up. See docs/methods-energy.md.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import duration_curve

Z_P90 = 1.2816
LONG_TERM_YEARS = 10
# The logarithms of the factors on the flows at which a plant is tried, closest together around 0.
LOG_FACTORS = np.sinh(np.linspace(-3, 3, 31)) / 2
# Low flows are less sure than high ones: the powers of a factor for the highest flow and for the lowest.
_FLOOD_AND_DROUGHT = (0.65, 1.45)
# A short record is drawn towards this deviation of a year's flows, as if four more years had shown it.
_PRIOR_DEVIATION = 0.33
# A river's years differ as its days do: that deviation is multiplied by its σ, held between these.
_PRIOR_SIGMAS = (0.5, 1.4)
_PRIOR_YEARS = 4
# Dry years have a longer tail than a lognormal.
_TAIL_FACTOR = 1.2
# At the usual downtime or more: how much it differs between years, and how often a breakdown takes much of a year.
_USUAL_DOWNTIME = 0.04
_DOWNTIME_DEVIATION = 0.04
# Of 208 US run-of-river plants, 6 % of years were under half the plant's median. Dry years explain about 1.5 %.
BREAKDOWN_CHANCE = 0.045
BREAKDOWN_LOSS = 0.75
_MOST_BREAKDOWNS = 6
_DEVIATES = np.linspace(-4.5, 4.5, 181)
_CHANCES = np.array([NormalDist().cdf(deviate) for deviate in _DEVIATES])
_TINY = 1e-9


def year_to_year(years: Sequence[Floats], sigma: float = 1.0) -> float:
    """The deviation of the logarithm of one year's flows, from the days of each full year, if any.

    A year's size is the square of its mean root flow. Like a turbine, that takes little notice of floods.
    """
    roots = np.array([np.sqrt(flows).mean() for flows in years])
    prior = _PRIOR_DEVIATION * float(np.clip(sigma, *_PRIOR_SIGMAS))
    if len(roots) < 2 or not roots.any():
        return _TAIL_FACTOR * prior
    squares = (len(roots) - 1) * float(2 * roots.std(ddof=1) / roots.mean()) ** 2
    return _TAIL_FACTOR * math.sqrt((_PRIOR_YEARS * prior**2 + squares) / (len(roots) - 1 + _PRIOR_YEARS))


def varied(flows: Floats, factors: ArrayLike) -> Floats:
    """A row of these flows, which last equally long, for each factor. It moves the low ones most."""
    rising = np.sort(flows)
    exceeded = 1 - (rising.searchsorted(flows) + rising.searchsorted(flows, "right")) / (2 * len(flows))
    return np.asarray(flows * np.power.outer(factors, np.interp(exceeded, (0, 1), _FLOOD_AND_DROUGHT)))


def _over(span_years: int, years: int) -> float:
    """One year's deviation to that of the coming years' mean from the past years' mean."""
    return math.sqrt(1 / span_years + 1 / years)


@dataclass(frozen=True)
class FlowUncertainty:
    """Deviations of the flows' logarithm: of the kind of `data`, and of one `year`. They rest on so many `years`."""

    data: float
    year: float
    years: int

    def deviation(self, span_years: int) -> float:
        """Of the flows over this many coming years."""
        return math.hypot(self.data, self.year * _over(span_years, self.years))

    def factors(self, deviates: ArrayLike, span_years: int = LONG_TERM_YEARS) -> Floats:
        """For `varied`, at standard normal deviates. Their median is 1."""
        return np.asarray(np.exp(np.multiply(deviates, self.deviation(span_years))))


@dataclass(frozen=True, eq=False)
class EnergyUncertainty:
    """`shares` are the plant's energy at LOG_FACTORS over its estimate, and never fall.

    `typed_year` is a deviation of one year's energy, which stands in for that of the `flows`.
    """

    flows: FlowUncertainty
    shares: Floats
    downtime: float
    typed_year: float | None = None

    @property
    def year(self) -> float:
        """The deviation of one year's energy, on the dry side."""
        if self.typed_year is not None:
            return self.typed_year
        return -math.log(max(float(self._through_plant(-Z_P90 * self.flows.year)), _TINY)) / Z_P90

    def of_the_river(self, deviates: ArrayLike, span_years: int) -> Floats:
        """Factors on the mean energy that are due to the flows alone, for standard normal deviates."""
        if self.typed_year is None:
            return self._through_plant(np.multiply(deviates, self.flows.deviation(span_years)))
        of_data = self._through_plant(np.multiply(deviates, self.flows.data))
        return _widened(of_data, np.multiply(deviates, self.typed_year * _over(span_years, self.flows.years)))

    def factors(self, deviates: ArrayLike, span_years: int = LONG_TERM_YEARS) -> Floats:
        """On the mean energy over this many coming years, for standard normal deviates."""
        factors = self._with_outages(self.of_the_river(_DEVIATES, span_years), span_years)
        return np.asarray(np.interp(np.asarray(deviates, float), _DEVIATES, factors))

    def p90_share(self, span_years: int) -> float:
        return float(self.factors(-Z_P90, span_years))

    def p90_of_one_year(self, yearly: Floats | None = None) -> float:
        """Over the mean energy. `yearly` are those of a record's own years, which lack its error and the outages.

        It is never above the long term's. One year seldom holds a breakdown, but a lender meets it in some year.
        """
        if yearly is None:
            return min(self.p90_share(1), self.p90_share(LONG_TERM_YEARS))
        median = max(float(np.median(yearly)), _TINY)
        of_years = duration_curve(yearly / median).at(100 * (1 - _CHANCES))
        of_data = np.log(np.maximum(self._through_plant(_DEVIATES * self.flows.data), _TINY))
        factors = self._with_outages(_widened(of_years, of_data), 1)
        return min(median * float(np.interp(-Z_P90, _DEVIATES, factors)), self.p90_share(LONG_TERM_YEARS))

    def _through_plant(self, log_factors: ArrayLike) -> Floats:
        return np.asarray(np.interp(np.asarray(log_factors, float), LOG_FACTORS, self.shares))

    def _with_outages(self, factors: Floats, span_years: int) -> Floats:
        """Both at _DEVIATES. The estimate already has the mean downtime, so outages widen it but do not lower it."""
        if not (weight := min(self.downtime / _USUAL_DOWNTIME, 1)):
            return factors
        factors = _widened(factors, _DEVIATES * weight * _DOWNTIME_DEVIATION / math.sqrt(span_years))
        chance, counts = weight * BREAKDOWN_CHANCE, range(min(span_years, _MOST_BREAKDOWNS) + 1)
        chances = [math.comb(span_years, n) * chance**n * (1 - chance) ** (span_years - n) for n in counts]
        left = (1 - BREAKDOWN_LOSS * np.array(counts) / span_years) / (1 - chance * BREAKDOWN_LOSS)
        levels = np.sort(np.outer(left, factors), axis=None)
        below = np.dot(chances, [np.interp(levels / each, factors, _CHANCES, 0, 1) for each in left])
        return np.asarray(np.interp(_CHANCES, below, levels))


def _widened(factors: Floats, other_logs: Floats) -> Floats:
    """With another, independent error at the same deviates: the distances from the median add as squares."""
    logs = np.log(np.maximum(factors, _TINY))
    return np.asarray(np.exp(np.copysign(np.hypot(logs, other_logs), logs + other_logs)))
