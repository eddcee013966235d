"""Array types, and the many designs that the models evaluate in one call."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


@dataclass(frozen=True)
class Designs:
    """One entry per design. The design flow is the whole plant's; the loss is a share of the gross head."""

    units: Ints
    design_flow_m3s: Floats
    gross_head_m: Floats
    penstock_loss: Floats

    @classmethod
    def of(
        cls, units: ArrayLike, design_flow_m3s: ArrayLike, gross_head_m: ArrayLike, penstock_loss: ArrayLike
    ) -> Self:
        """Designs from numbers or arrays, broadcast against each other."""
        count, *rest = np.broadcast_arrays(np.atleast_1d(units), design_flow_m3s, gross_head_m, penstock_loss)
        return cls(count.astype(np.int64), *(values.astype(np.float64) for values in rest))

    @property
    def unit_flow_m3s(self) -> Floats:
        return self.design_flow_m3s / self.units

    def __len__(self) -> int:
        return len(self.units)

    def __getitem__(self, index: slice | NDArray[np.bool_] | Ints) -> "Designs":
        return Designs(
            self.units[index], self.design_flow_m3s[index], self.gross_head_m[index], self.penstock_loss[index]
        )
