"""The stretches of a record that are in another unit, or from another zero."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.homogeneity import Shift, largest_shift
from hydrodesk.readers.records.natures import Nature

# Levels that never vary are taken for another unit beyond this factor, and else for another zero.
_NO_OFFSET = 30
_MOST_CHANGES = 12
_CALM_M = 0.03
_REACH_DAYS = 40
_TELLING_VALUES = 6 * _REACH_DAYS
_SAMPLES_A_DAY = np.linspace(0.1, 0.9, 5)
# Files are often joined where a month begins. About one change in three is taken to fall there.
_ODDS_OF_MONTHS_START = 0.5


@dataclass(frozen=True)
class Change:
    """The values from `start` up to `end` are `factor` times too large, or `offset` too high.

    `error` is that of the factor's logarithm, or of the offset.
    """

    start: int
    end: int
    factor: float
    offset: float
    error: float

    def undone(self, values: Floats) -> Floats:
        return (values - self.offset) / self.factor


def changes_in(days: Floats, values: Floats, nature: Nature) -> list[Change]:
    """Among finite values in order of time. `days` have the time as their fraction."""
    found: list[Change] = []
    values = values.copy()
    while len(found) < _MOST_CHANGES and (change := _largest(days, values, nature)):
        change = _at_its_rows(change, days, values, nature)
        if change.start >= change.end or any(change.start < each.end and each.start < change.end for each in found):
            break
        values[change.start : change.end] = change.undone(values[change.start : change.end])
        found.append(change)
    return sorted(found, key=lambda change: change.start)


def _largest(days: Floats, values: Floats, nature: Nature) -> Change | None:
    rows = np.flatnonzero(values > 0)
    if nature.is_turbulent:
        # One reading an hour, or a logger that turns to a shorter step would seem to swing less.
        rows = rows[np.diff(np.floor(24 * days[rows] + 1e-6), prepend=-np.inf) > 0]
    firsts = np.flatnonzero(np.diff(np.floor(days[rows]), prepend=-np.inf))
    logs = _daily_logs(values[rows], firsts, nature) if len(rows) else np.empty(0)
    for window, factor in nature.least_factors.items():
        shift = largest_shift(days[rows[firsts]], logs, math.log(factor), window, are_logs=True)
        if shift and _is_rescaled(values, change := _change(shift, rows[firsts], len(values), is_offset=False), nature):
            return change
    if not nature.has_datum:
        return None
    firsts = np.flatnonzero(np.diff(np.floor(days), prepend=-np.inf))
    shift = largest_shift(days[firsts], _daily_medians(values, firsts), nature.least_offset, 1, are_logs=False)
    return _change(shift, firsts, len(values), is_offset=True) if shift else None


def _change(shift: Shift, firsts: Ints, count: int, *, is_offset: bool) -> Change:
    start, end = np.r_[0, firsts[1:], count][[shift.start, shift.end]].tolist()
    factor, offset = (1, shift.size) if is_offset else (math.exp(shift.size), 0)
    return Change(start, end, factor, offset, shift.error)


def _daily_medians(values: Floats, firsts: Ints) -> Floats:
    """Unlike a mean, it is in one unit on the day of the change."""
    counts = np.diff(firsts, append=len(values))
    return np.asarray(np.median(values[firsts[:, None] + (counts[:, None] * _SAMPLES_A_DAY).astype(np.int64)], axis=1))


def _daily_logs(values: Floats, firsts: Ints, nature: Nature) -> Floats:
    if not nature.is_turbulent or len(values) < 4 * len(firsts):
        return np.log(_daily_medians(values, firsts))
    counts, swings = np.diff(firsts, append=len(values)), np.abs(np.diff(values, prepend=values[0]))
    speed, swing = (np.add.reduceat(each, firsts) / counts for each in (values, swings))
    return np.asarray(np.log(speed * np.maximum(swing, 0.02 * speed)) / 2)


def _is_rescaled(values: Floats, change: Change, nature: Nature) -> bool:
    """In another unit the ups and downs grow with the values. From another zero they do not."""
    parts = values[change.start : change.end], np.delete(values, np.s_[change.start : change.end])
    # A trickle that is written with one or two figures is no other unit.
    if min(len(np.unique(part)) for part in parts) < 3:
        return nature.has_datum and not 1 / _NO_OFFSET < change.factor < _NO_OFFSET
    inside, rest = (np.percentile(np.abs(np.diff(part)), 75) + 1e-12 for part in parts)
    return not nature.has_datum or math.log(inside / rest) / math.log(change.factor) > 0.6


def _at_its_rows(change: Change, days: Floats, values: Floats, nature: Nature) -> Change:
    """The edges are known roughly. Each moves to the row where the mended record runs most smoothly."""
    rows = np.flatnonzero((values > 0) | nature.is_turbulent | bool(change.offset))
    edges = np.searchsorted(rows, [change.start, change.end]).tolist()
    days, told, middle = days[rows], values[rows], sum(edges) // 2
    for side, edge in enumerate(edges):
        if not 0 < edge < len(rows):
            continue
        low, high = np.searchsorted(days, [days[edge - 1] - _REACH_DAYS, days[edge] + _REACH_DAYS]).tolist()
        low, high = (max(low, middle), high) if side else (low, min(high, middle + 1))
        if high - low > 2:
            # An end is a start, read backwards.
            order, guess = (-1, high - edge) if side else (1, edge - low)
            costs = _roughness(told[low:high][::order], guess, change, nature)[::order]
            months = np.floor(days[low:high]).astype("datetime64[D]").astype("datetime64[M]")
            rows_a_month = max(30 * len(costs) / max(np.ptp(days[low:high]), 1), 2)
            costs -= math.log(_ODDS_OF_MONTHS_START * rows_a_month) * (months[1:] != months[:-1])
            edges[side] = low + 1 + int(costs.argmin())
    start, end = np.r_[0, rows[1:], len(values)][edges].tolist()
    change = replace(change, start=start, end=end)
    return _by_its_edges(change, values) if change.offset else change


def _roughness(values: Floats, guess: int, change: Change, nature: Nature) -> Floats:
    """Minus the log likelihood that the change starts at each value from the second on. Steps have heavy tails."""
    before, after = values, change.undone(values)
    if not (nature.is_turbulent or change.offset):
        before = np.log(values)
        after = before - math.log(change.factor)
    mended = np.append(before[:guess], after[guess:])
    usual = 2 * np.abs(np.diff(mended)).mean() + 1e-9
    steps = np.abs(np.diff(before)), np.abs(after[1:] - before[:-1]), np.abs(np.diff(after))
    kept, across, undone = (4 * np.log1p(each / usual) for each in steps)
    costs = across - (kept + undone) / 2
    odds = np.zeros(len(costs))
    # Where it takes many days to show a step, the values themselves help to place it.
    if max(nature.least_factors) > 1:
        odds += _odds(values[1:], np.append(values[:guess], values[guess:] / change.factor), change.factor)
    if nature.is_turbulent:
        odds += _odds(steps[0], np.abs(np.diff(mended)), change.factor)
    # The weather lasts, so a day's many readings tell little more than a few.
    costs += (np.cumsum(odds) - odds) * min(1, _TELLING_VALUES / len(values))
    return np.asarray(costs)


def _odds(sizes: Floats, natural: Floats, factor: float) -> Floats:
    """The log odds that each is `factor` times too large, were their logarithms normal."""
    floor = 0.2 * natural.mean() * math.sqrt(factor) + 1e-9
    usual, changed = np.log(natural + floor), np.log(natural * factor + floor)
    lead = (changed.mean() - usual.mean()) / ((usual.var() + changed.var()) / 2 + 1e-9)
    return np.asarray(lead * (np.log(sizes + floor) - (usual.mean() + changed.mean()) / 2))


def _by_its_edges(change: Change, levels: Floats) -> Change:
    """A wet or a dry year blurs the offset. Where the water was calm, the step itself measures it."""
    change = replace(change, error=math.inf)
    for edge, sign in ((change.start, 1), (change.end, -1)):
        if 1 < edge < len(levels) - 1:
            before, step, after = np.diff(levels[edge - 2 : edge + 2]).tolist()
            if (error := max(abs(before), abs(after))) < min(change.error, _CALM_M):
                change = replace(change, offset=sign * step - sign * (before + after) / 2, error=error)
    return change
