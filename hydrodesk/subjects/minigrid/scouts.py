"""The cheapest mixes for other limits, found beside the main search and in the same passes over the year.

The genetic algorithm crowds around its own limit, so what it happens to try elsewhere would overstate their cost.
"""

import numpy as np

from hydrodesk.models.arrays import Floats

# A row is a design, as `Mixes.of` takes it, and then what was found for it.
SOLAR, WIND, BATTERY, DIESEL, RULE, PLANT, UNMET, NPC, FUEL, STOPPED = range(10)
_SMOOTH = [SOLAR, BATTERY, DIESEL]
_KEPT = 8
_TRIED = 10
_LEAST_STEP = 0.01
_STEP_SPAN = 40
_JUMP_CHANCE = 0.1


def excess_pct(unmet_pct: Floats, limit_pct: float) -> Floats:
    return np.where(unmet_pct <= limit_pct + 1e-6, 0.0, unmet_pct - limit_pct)


class Scout:
    """It keeps the best designs for one limit, and tries others near them.

    Unless None, `has_part` confines it to the designs with or without the part in that column.
    """

    def __init__(self, limit_pct: float, has_part: bool | None = None, column: int = PLANT) -> None:
        self.limit_pct, self._has_part, self._column = limit_pct, has_part, column
        self.kept: Floats = np.empty((0, STOPPED + 1))

    def learn(self, rows: Floats) -> None:
        if self._has_part is not None:
            rows = rows[(rows[:, self._column] > 0) == self._has_part]
        rows = np.vstack([self.kept, rows])
        rows = rows[np.lexsort((rows[:, NPC], excess_pct(rows[:, UNMET], self.limit_pct)))]
        is_new = np.append(True, np.diff(rows[:, NPC]) != 0)[: len(rows)]
        self.kept = rows[is_new][:_KEPT]

    def differs_from(self, other: "Scout") -> bool:
        """Whether the other's best is one that this may not keep."""
        return bool(len(other.kept)) and bool(other.kept[0, self._column] > 0) != self._has_part

    def propose(self, chance: np.random.RandomState, bounds: Floats, plants: int) -> Floats:
        """Steps along the differences between its designs, which follow the limit, and of random length across it."""
        if not len(self.kept):
            return np.empty((0, UNMET))
        # The better ones are the likelier starts.
        start = self.kept[(len(self.kept) * chance.random_sample(_TRIED) ** 2).astype(int), :UNMET]
        first, second = self.kept[chance.randint(len(self.kept), size=(2, _TRIED)), :UNMET]
        steps = _LEAST_STEP * _STEP_SPAN ** chance.random_sample((_TRIED, 1)) * chance.standard_normal(start.shape)
        jumps = (chance.random_sample(start.shape) < _JUMP_CHANCE) * np.sign(steps)
        tried = start + chance.random_sample((_TRIED, 1)) * (first - second)
        # A size of nought cannot grow by a factor, and a small one would never reach it.
        tried[:, _SMOOTH] += (start * steps)[:, _SMOOTH] + (jumps * np.abs(steps))[:, _SMOOTH] * bounds[_SMOOTH] / 3
        tried[:, WIND] = start[:, WIND] + jumps[:, WIND]
        tried[:, RULE] = np.abs(start[:, RULE] - np.abs(jumps[:, RULE]))
        moved = np.clip(np.round(start[:, PLANT] + 15 * steps[:, PLANT]), 1, max(plants - 1, 1))
        tried[:, PLANT] = np.where(start[:, PLANT] > 0, moved, 0)
        if self._has_part is False:
            tried[:, self._column] = 0
        return np.asarray(tried)
