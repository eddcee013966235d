"""A meter's register, which counts on for ever or starts afresh each day or month."""

import numpy as np

from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.subjects.minigrid.readers.intervals import LONGEST_STEP_MIN, Intervals, lengths_of


def only_rises(values: Floats) -> bool:
    steps = np.diff(values[np.isfinite(values)])
    return bool((steps > 0).sum() > max(20, 100 * (steps < 0).sum()))


def climbs(minutes: Floats, values: Floats) -> bool:
    """Over several days, far more than a load with a daily cycle can."""
    minutes, values = minutes[np.isfinite(values)], values[np.isfinite(values)]
    if np.ptp(minutes) < 3 * 1440 or not np.ptp(values):
        return False
    # Within each day too, unlike a steady load that grows.
    within = values - np.interp(minutes - 720, minutes, values)
    return bool(np.corrcoef(minutes, values)[0, 1] > 0.9 and np.mean(within > 0) > 0.8)


def is_register(minutes: Floats, values: Floats, *, is_named: bool) -> bool:
    """A load falls about as often as it rises. A register falls seldom, and then far."""
    minutes, values = minutes[np.isfinite(values)], values[np.isfinite(values)]
    steps = np.diff(values)
    rises, falls = steps > 0, (steps < 0) & (values[1:] < 0.9 * values[:-1])
    if rises.sum() < max(10, 3 * (steps < 0).sum()):
        return False
    if len(values) > 48 and steps.sum() > 0.9 * np.abs(steps).sum():
        return True
    if rises.sum() > 30 * (steps < 0).sum() and falls.sum() < (minutes[-1] - minutes[0]) / 1440 / 2:
        return True
    is_reset = values[1:][steps < 0] < 0.5 * values[:-1][steps < 0]
    at_midnight = (values[1:][falls] == 0) & ((minutes[1:][falls] + 5) % 1440 <= 65)
    return bool(is_reset.mean() > 0.8 and (is_named or rises.mean() > 0.5 or at_midnight.mean() > 0.8))


def differenced(rows: Ints, minutes: Floats, kwh: Floats) -> Intervals:
    """What was used between each reading and the next. They are in order of time."""
    is_kept = np.isfinite(kwh) & np.append(np.diff(minutes) > 0, True)
    is_kept[is_kept] = ~_are_slips(kwh[is_kept])
    rows, minutes, kwh = rows[is_kept], minutes[is_kept], kwh[is_kept]
    steps, used = np.diff(minutes), np.diff(kwh)
    kw, falls = 60 * used / steps, used < 0
    # A new meter may also start higher.
    kw[kw > 50 * np.quantile(kw[kw > 0], 0.95)] = np.nan
    lengths = lengths_of(minutes, are_ends=True)[1:]
    # After a reset, the reading is what was used since. After a new meter or an overflow, nothing is known.
    afresh = 60 * kwh[1:] / steps
    is_reset = falls & (afresh <= 2 * np.nanmax(kw)) & (steps <= lengths)
    kw = np.where(is_reset, afresh, np.where(falls, np.nan, kw))
    following = np.append(kw[1:], kw[-1])
    is_short = is_reset & (afresh < 0.25 * following)
    # A reset to nothing hides the day's last interval, which is taken to be like the one before.
    if is_short.sum() > is_reset.sum() / 2 or not kwh[1:][is_reset].any():
        kw = np.where(is_reset, np.maximum(kw, np.append(np.nan, kw[:-1])), kw)
    elif np.mean(minutes[1:][is_reset] % 1440 == 0) > 0.5:
        # The row of midnight already has some of the new day, so each row counts the interval that it starts.
        first = 60 * kwh[0] / steps[0] if minutes[0] % 1440 == 0 and 60 * kwh[0] / steps[0] <= np.nanmax(kw) else np.nan
        kw = np.append(first, np.where(steps <= lengths, kw, np.nan))
        return Intervals(rows, minutes, lengths_of(minutes, are_ends=False), kw)
    return Intervals(rows[1:], minutes[:-1], steps, np.where(steps <= LONGEST_STEP_MIN, kw, np.nan))


def _are_slips(kwh: Floats) -> np.ndarray:
    """Zeros while the meter did not answer, and a single wrong reading. The count then goes on from where it was."""
    places = np.arange(len(kwh))
    before = kwh[np.maximum.accumulate(np.where(kwh > 0, places, 0))]
    after = kwh[np.minimum.accumulate(np.where(kwh > 0, places, len(kwh) - 1)[::-1])[::-1]]
    slips = (kwh == 0) & (before > 0) & (after >= before)
    slips[0] |= kwh[0] == 0 < 1000 * np.median(np.abs(np.diff(kwh))) < after[0]
    previous, own, following = kwh[:-2], kwh[1:-1], kwh[2:]
    slips[1:-1] |= (
        (following >= previous) & (previous > 0) & ((own < previous) | ((own > following) & (own > 2 * previous)))
    )
    return np.asarray(slips)
