"""Wet and dry days that add up to known totals. HydroDesk's own rule, with round figures that were not fitted."""

import numpy as np

from hydrodesk.models.arrays import Floats, Ints

# A wet day's mean rain where rain is rare. Where it is common, days grow both wetter and more often wet.
_WET_DAY_MM = 10
# The chance that a day only repeats the state of the day before.
_PERSISTENCE = 0.25
# Of the gamma distribution of the wet days' rain.
_SHAPE = 0.75


def storms_mm(mean_mm: Floats, periods: Ints) -> Floats:
    """Seeded daily rain. `mean_mm` is each day's period's mean, which the days with one number in `periods` keep."""
    random, count = np.random.default_rng(0), len(mean_mm)
    fresh = np.where(random.random(count) < _PERSISTENCE, 0, np.arange(count))
    draws = random.random(count)[np.maximum.accumulate(fresh)]
    is_wet = draws < -np.expm1(-mean_mm / _WET_DAY_MM)
    # A period's rain must fall on some day.
    order = np.lexsort((draws, periods))
    is_wet[order[np.unique(periods[order], return_index=True)[1]]] = True
    rain = is_wet * random.gamma(_SHAPE, size=count)
    return np.asarray(rain * np.bincount(periods, mean_mm)[periods] / np.bincount(periods, rain)[periods])
