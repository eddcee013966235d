"""A meter's readings as mean powers, each over its own stretch of time."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from hydrodesk.models.arrays import Floats, Ints

# Readings further apart do not show the shape of a day.
LONGEST_STEP_MIN = 240
# This many equal steps in a row are the meter's own, and no chance gaps.
_RUN = 4


@dataclass(frozen=True, eq=False)
class Intervals:
    """In order, in minutes since 1970. `rows` are the table's. A power is NaN where it is not known."""

    rows: Ints
    starts: Floats
    minutes: Floats
    kw: Floats

    def by_hour(self) -> tuple[int, Floats]:
        """The first hour since 1970, and the mean of what is known of each from there on."""
        is_known = np.isfinite(self.kw)
        starts, lengths, kw = self.starts[is_known] / 60, self.minutes[is_known] / 60, self.kw[is_known]
        # Hours that are stamped at ten past stay whole, as sharing them out would flatten the peaks.
        is_hour = np.abs(lengths - 1) < 0.05
        starts, lengths = np.where(is_hour, np.floor(starts + 0.1), starts), np.where(is_hour, 1, lengths)
        first = int(starts.min())
        starts = starts - first
        ends, floors = starts + lengths, np.floor(starts + 1e-6)
        counts = np.maximum(np.ceil(ends - 1e-6) - floors, 1).astype(np.int64)
        pieces = np.arange(len(kw)).repeat(counts)
        hours = floors[pieces] + np.arange(len(pieces)) - (counts.cumsum() - counts)[pieces]
        shares = np.minimum(ends[pieces], hours + 1) - np.maximum(starts[pieces], hours)
        known, sums = (np.bincount(hours.astype(np.int64), weights) for weights in (shares, shares * kw[pieces]))
        return first, np.divide(sums, known, out=np.full(len(known), np.nan), where=known > 0).round(7)


def lengths_of(times: Floats, *, are_ends: bool) -> Floats:
    """How long each of these different times, in order, lasts. The meter may change its step, but a gap is no step."""
    if are_ends:
        return lengths_of(-times[::-1], are_ends=False)[::-1]
    steps = np.diff(times)
    usual = float(np.median(steps))
    own = _own_steps(steps, usual)
    multiples = steps / own
    if np.mean(np.abs(multiples - multiples.round()) < 0.1) < 0.9:
        # Read by hand or at each change, so each reading lasts until the next.
        lengths = np.where(steps <= max(4 * usual, 60), steps, usual)
    else:
        lengths = np.where(multiples < 1.5, steps, own)
    return np.append(lengths, own[-1])


def _own_steps(steps: Floats, usual: float) -> Floats:
    """That of the last run of equal steps."""
    if len(steps) >= _RUN:
        are_equal = np.abs(np.diff(steps)) < 0.1 * steps[1:]
        starts_a_run = np.asarray(sliding_window_view(are_equal, _RUN - 1).all(axis=1))
        if starts_a_run.any():
            places = np.where(starts_a_run, np.arange(len(starts_a_run)), starts_a_run.argmax())
            return np.pad(steps[np.maximum.accumulate(places)], (0, _RUN - 1), "edge")
    return np.full(len(steps), usual)


def intervals_of(rows: Ints, minutes: Floats, values: Floats, *, is_energy: bool, are_ends: bool) -> Intervals:
    """From values in kW or kWh, in order of time. Rows for one time share it."""
    times, places = np.unique(minutes, return_inverse=True)
    lengths = lengths_of(times, are_ends=are_ends)[places]
    kw = np.where(lengths <= 2 * LONGEST_STEP_MIN, values * 60 / lengths if is_energy else values, np.nan)
    return Intervals(rows, minutes - lengths * are_ends, lengths, kw)
