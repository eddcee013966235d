"""What a search for one objective has found so far."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Best:
    """The count of evaluations lets unlike algorithms be compared. A swarm adds its members' `places`."""

    genes: Matrix
    value: float
    evaluations: int
    places: Matrix | None = None

    @classmethod
    def none(cls, genes: int) -> Self:
        return cls(np.full(genes, 0.5), np.inf, 0)

    def after(self, tried: Matrix, values: Matrix) -> Self:
        leader, evaluations = int(values.argmin()), self.evaluations + len(values)
        if values[leader] < self.value:
            return type(self)(tried[leader].copy(), float(values[leader]), evaluations)
        return type(self)(self.genes, self.value, evaluations)
