"""Values that are no readings: codes in another unit, spikes, and zeros that stand for gaps."""

import numpy as np

from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.readers.records.natures import Nature
from hydrodesk.readers.tables.columns import Rows

_CODES = np.array([99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 99_999, 999_999, 777, 7777, 8888, 32_768])
_LONGEST_SPIKE = 2
_MOST_SPIKES = 0.005
_FEWEST_VALUES = 30
_FEWEST_DISTINCT = 10
# What is far above its surroundings is a spike. A flood rises or recedes over some readings.
_ABOVE_NEIGHBOURS = 30
_RAIN_NOT_MISSED_MM = 300


def runs(is_in: Rows) -> Ints:
    """A row for each run: where it starts, and where the next value is."""
    return np.flatnonzero(np.diff(is_in, prepend=False, append=False)).reshape(-1, 2)


def converted_codes(values: Floats, nature: Nature) -> Rows:
    """The lowest or highest value, if it is a code that was converted with the readings, as -999 cfs to -28.29."""
    sizes = np.array([1, *nature.units.values()])
    codes = np.outer(_CODES, np.outer(sizes, 1 / sizes))
    found = np.zeros(len(values), dtype=bool)
    for end in (values.min(), values.max()):
        if len(rest := values[values != end]) < _FEWEST_VALUES:
            continue
        apart, is_repeated = np.abs(rest - end).min(), len(values) - len(rest) > 2
        if end < 0 and not nature.has_datum:
            # A sensor drifts a little below zero, and does not keep to one value.
            is_code = -end > rest.max() or (is_repeated and apart > 0.1 * np.median(rest[rest > 0].tolist() or 0))
        elif end != 0 and (nature.has_datum or end > rest.max()):
            # In a record of a few round values, each stands apart, and many a round value is a code in some unit.
            stands_apart = apart > np.ptp(rest) and len(np.unique(rest)) >= _FEWEST_DISTINCT
            is_code = is_repeated and stands_apart and np.isclose(codes, abs(end), 5e-4).any()
        else:
            continue
        found |= is_code & (values == end)
    return found


def spikes(values: Floats, nature: Nature) -> tuple[Rows, float]:
    """And how many times further from the median they lie than any other value."""
    sizes = np.abs(values - np.median(values))
    none = np.zeros(len(values), dtype=bool), 1.0
    if len(values) < _FEWEST_VALUES:
        return none
    most = max(3, int(_MOST_SPIKES * len(values)))
    top = np.sort(np.partition(sizes, -most - 1)[-most - 1 :])
    # In a steady record, twice its value is no spike.
    floor = 0 if nature.has_datum else 0.5 * np.median(values)
    if not (
        drops := np.flatnonzero((top[:-1] > 0) & (top[1:] > nature.spike_ratio * np.maximum(top[:-1], floor)))
    ).size:
        return none
    found = sizes > top[drops[0]]
    padded = np.pad(sizes, 1)
    for start, end in runs(found).tolist():
        is_alone = sizes[start:end].min() > _ABOVE_NEIGHBOURS * max(padded[start], padded[end + 1])
        if end - start > _LONGEST_SPIKE or (nature.recedes and not (is_alone and end - start == 1)):
            found[start:end] = False
    return found, float(top[drops[0] + 1] / top[drops[0]])


def false_zeros(days: Floats, values: Floats, nature: Nature) -> tuple[Rows, bool]:
    """The runs of zeros that the rest of the record speaks against, and whether it leaves no doubt."""
    found, positive = np.zeros(len(values), dtype=bool), values[values > 0]
    if len(positive) < _FEWEST_VALUES:
        return found, False
    spells, step = runs(values == 0), float(np.median(np.diff(days)))
    lasted = np.minimum(days[spells[:, 1] - 1] - days[spells[:, 0]] + step, 2 * step * (spells[:, 1] - spells[:, 0]))
    is_long = lasted > nature.zero_days - 1e-6
    if not is_long.any():
        return found, False
    is_sure = False
    if nature.zeros == "recession":
        is_long &= step < 2 and _never_runs_low(positive, values)
    elif nature.zeros == "season":
        is_long[is_long] = _missed_rain_mm(days, values, spells[is_long]) > _RAIN_NOT_MISSED_MM
    elif not (is_sure := nature.is_never_off or lasted[~is_long].sum() < 0.1 * step * len(positive)):
        # A mill that is off at night may be off for a holiday too.
        is_long &= lasted > 10 * nature.zero_days
    for start, end in spells[is_long].tolist():
        found[start:end] = True
    return found, is_sure


def _never_runs_low(positive: Floats, values: Floats) -> bool:
    """A river that dries falls to a trickle first, or to the last figure that is written."""
    low, usual = np.percentile(positive, [0.5, 50])
    finest = np.diff(np.unique(positive)).min(initial=np.inf)
    return bool(values.min() >= 0 and low > 0.03 * usual and low > 3 * finest)


def _missed_rain_mm(days: Floats, rain_mm: Floats, spells: Ints) -> Floats:
    """What falls in each spell's months in the other years, counting the driest of them."""
    dates = np.floor(days).astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)
    months, rows = np.unique(dates, return_inverse=True)
    means = np.bincount(rows, rain_mm) / np.bincount(rows)
    missed = []
    for start, end in spells.tolist():
        is_other = (months < dates[start]) | (months > dates[end - 1])
        least = [min(means[is_other & (months % 12 == month)], default=0) for month in range(12)]
        missed.append(np.array(least)[dates[start:end] % 12].sum())
    return np.array(missed)
