"""Where a series moves to another level at a stroke and stays there, as after a change of unit or of a gauge's zero.

HydroDesk's own test: a stretch is set against the same months of the rest, and their difference against the record's
own variability. docs/accuracy.md gives what it finds and misses.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from hydrodesk.models.arrays import Floats, Ints

_EDGES_TRIED = 8
_FEWEST_VALUES = 3
# In standard errors. Droughts outlast any simple model, so it takes many unless a step is clean.
_Z_AFTER_CLEAN_STEP = 3.0
_Z_OF_MEANS = 5.0
_Z_ALONE = 10.0
# A clean step is this many times those around it. A flood rises for longer, or falls again.
_CLEAN = 6
# The share of a shift that must come at once. A step far larger than the shift is a flood's.
_ABRUPT = 0.6
# A shorter stretch may be a flood, unless it has two clean edges.
_LASTING_DAYS = 30
# Between logarithms. Seasons may differ by the first factor, but none comes or goes overnight by the second.
_SEASONAL = math.log(3)
_NEVER_NATURAL = math.log(200)
_LONGEST_GAP_STEPS = 10
_YEAR_DAYS = 365.25


@dataclass(frozen=True)
class Shift:
    """The values from `start` up to `end` lie `size` above the others, give or take `error`."""

    start: int
    end: int
    size: float
    error: float


def largest_shift(days: Floats, values: Floats, least: float, window: int, *, are_logs: bool) -> Shift | None:
    """Among values in order of time, at most one a day. A step is measured between the means of `window` values."""
    if len(values) < 4 * max(window, _FEWEST_VALUES):
        return None
    series = _Series(days, values, window, are_logs)
    stretches = _stretches(values, series.steps * (1 + series.is_clean), _ABRUPT * least, window)
    found = filter(None, (series.shift(start, end, least) for start, end in stretches))
    return max(found, key=lambda shift: abs(shift.size) / (shift.error + 1e-9), default=None)


class _Series:
    def __init__(self, days: Floats, values: Floats, window: int, are_logs: bool) -> None:
        self._days, self._values, self._window, self._are_logs = days, values, window, are_logs
        self._months = (days % _YEAR_DAYS * 12 / _YEAR_DAYS).astype(np.int64)
        # Across a gap the season may have turned.
        self._is_joined = np.diff(days, prepend=days[0]) <= _LONGEST_GAP_STEPS * np.median(np.diff(days))
        self.steps = _steps(values, window)
        self.is_clean = np.abs(self.steps) > _CLEAN * _unrest(self.steps)

    def shift(self, start: int, end: int, least: float) -> Shift | None:
        days, cuts = self._days, [cut for cut in (start, end) if 0 < cut < len(self._days)]
        edges = np.array([self.steps[cut] * (1 if cut == start else -1) for cut in cuts])
        is_lasting = days[end - 1] - days[start] >= min(_LASTING_DAYS, np.ptp(days) / 5)
        is_vast = self._are_logs and np.abs(edges).min() > _ABRUPT * _NEVER_NATURAL
        # A record may end in a flood.
        if np.ptp(np.sign(edges)) or not (len(cuts) == 2 or is_lasting or (is_vast and start == 0)):
            return None
        is_inside = np.zeros(len(days), bool)
        is_inside[start:end] = True
        is_joined, flat = self._is_joined[cuts].all(), np.zeros_like(self._months)
        is_clean = self.is_clean[cuts] & is_joined & (is_lasting or self.is_clean[cuts].all())
        clean = edges[is_clean] if self._window == 1 else edges[:0]
        least_z = _Z_OF_MEANS if self._window > 1 else _Z_ALONE
        found = self._vast(is_inside, edges) if is_vast else None
        if _is_comparable(self._months, is_inside):
            seasonal = self._tested(is_inside, self._months, edges, clean, least, least_z if is_lasting else np.inf)
            found = seasonal if seasonal and (not found or abs(seasonal[0] - found[0]) < 1) else found
        elif not found and is_joined:
            # What comes and goes within the only year may be a season.
            least = max(least, _SEASONAL) if self._are_logs and len(cuts) == 2 else least
            found = self._tested(is_inside, flat, edges, clean, least, least_z if self._window > 1 else np.inf)
            if not found and len(cuts) == 1 and self._are_logs and self._window == 1:
                found = self._by_step(cuts[0], float(edges[0]), least)
        return Shift(start, end, *found) if found else None

    def _vast(self, is_inside: np.ndarray, edges: Floats) -> tuple[float, float] | None:
        """By medians, since the rest may hold more such stretches. A wadi's flood is as vast, but it ebbs."""
        values = self._values - np.median(self._values[~is_inside])
        size, spread = float(np.median(values[is_inside])), float(np.median(np.abs(values[~is_inside])))
        if abs(size) < _NEVER_NATURAL or (edges / size < _ABRUPT).any():
            return None
        return (size, spread) if np.percentile(values[is_inside] / size, 10) > 0.75 else None

    def _by_step(self, cut: int, edge: float, least: float) -> tuple[float, float] | None:
        """Within one year the seasons may hide a shift. Then only a very clean step that lasts can show it."""
        before, after = self._values[max(cut - _LASTING_DAYS, 0) : cut], self._values[cut : cut + _LASTING_DAYS]
        unrest, is_lasting = float(_unrest(self.steps)[cut]), (after.mean() - before.mean()) / self.steps[cut] > 0.7
        return (edge, unrest) if is_lasting and abs(edge) > max(least, 2 * _CLEAN * unrest) else None

    def _tested(
        self, is_inside: np.ndarray, groups: Ints, edges: Floats, clean: Floats, least: float, least_z: float
    ) -> tuple[float, float] | None:
        """The stretch's mean above the rest's within each group, and its standard error, if it passes."""
        anomalies, inside = _about_means(self._values, groups), _about_means(is_inside * 1.0, groups)
        weight = float(np.square(inside).sum())
        size = float((inside * anomalies).sum()) / weight
        if abs(size) < least or (edges / size < _ABRUPT).any():
            return None
        error = _error(anomalies - size * inside, weight, int(groups.max()) + 1)
        least_z = _Z_AFTER_CLEAN_STEP if (clean / size < 1 / _ABRUPT).any() else least_z
        return (size, error) if abs(size) > least_z * error else None


def _unrest(steps: Floats) -> Floats:
    """At each step, the largest of the two before it and the two after."""
    padded = np.pad(np.abs(steps), 2)
    return np.asarray(np.max([padded[:-4], padded[1:-3], padded[3:-1], padded[4:]], axis=0))


def _steps(values: Floats, window: int) -> Floats:
    """At each value, the mean from there on less the mean before."""
    sums, steps = np.append(0, np.cumsum(values)), np.zeros(len(values))
    steps[window : len(values) - window + 1] = (
        sums[2 * window :] - 2 * sums[window:-window] + sums[: -2 * window]
    ) / window
    return steps


def _stretches(values: Floats, steps: Floats, least: float, window: int) -> Iterator[tuple[int, int]]:
    """Between the steps that last best, and from each to the nearer end. Floods bring steps too, which do not last."""
    cuts = set()
    for span in (max(window, _FEWEST_VALUES), 30, 365):
        lasting = _steps(values, span) if len(values) > 2 * span else np.zeros(len(values))
        scores = np.where(np.abs(steps) > least, np.minimum(np.abs(steps), lasting * np.sign(steps)), 0)
        scores += 1e-3 * np.abs(steps) * (scores > 0)
        for _ in range(_EDGES_TRIED):
            if scores[cut := int(scores.argmax())] > least:
                cuts.add(cut)
                scores[max(cut - window + 1, 0) : cut + window] = 0
    for start, end in combinations([0, *sorted(cuts), len(values)], 2):
        # Of two halves, it is the later that changed.
        is_lesser = end - start <= len(values) * (0.45 if start == 0 else 0.55 if end == len(values) else 1)
        if is_lesser and min(end - start, len(values) - end + start) >= _FEWEST_VALUES * window:
            yield start, end


def _is_comparable(months: Ints, is_inside: np.ndarray) -> bool:
    """Whether the rest has the stretch's seasons, in another year."""
    inside, rest = (np.bincount(months[rows], minlength=12) for rows in (is_inside, ~is_inside))
    full = np.median((inside + rest)[inside + rest > 0])
    return bool(inside[rest >= 0.25 * full].sum() > 0.8 * inside.sum() and np.any(np.diff(months) < 0))


def _about_means(values: Floats, groups: Ints) -> Floats:
    return np.asarray(values - (np.bincount(groups, values) / np.maximum(np.bincount(groups), 1))[groups])


def _error(noise: Floats, weight: float, groups: int) -> float:
    """The standard error of a shift that rests on `weight` values."""
    variance = float(np.square(noise).sum()) / max(len(noise) - groups - 1, 1) + 1e-12
    return float(np.sqrt(variance * min(_memory(noise) / weight, 1)))


def _memory(noise: Floats) -> float:
    """How many values in a row tell as much as one: the autocorrelation, summed to its first zero."""
    power = np.abs(np.fft.rfft(noise, 1 << (2 * len(noise)).bit_length())) ** 2
    lagged = np.fft.irfft(power)[: len(noise)]
    return 1.0 if lagged[0] <= 0 else float(2 * lagged[: max(np.argmax(lagged <= 0), 1)].sum() / lagged[0] - 1)
