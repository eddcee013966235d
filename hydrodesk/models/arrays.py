"""Array types, and the many designs that the models evaluate in one call."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, Self, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Owner = TypeVar("Owner")
Found = TypeVar("Found")


@dataclass(frozen=True)
class Designs:
    """One entry per design. The design flow is the whole plant's; the loss is a share of the gross head.

    That head is from the forebay, so a canal's fall is already off it.
    With a designed penstock the loss is the most that it may be. `small_unit` is one unit's size over each other's.
    """

    units: Ints
    design_flow_m3s: Floats
    gross_head_m: Floats
    penstock_loss: Floats
    small_unit: Floats
    # What a plant has worked out for these very designs. A copy starts afresh.
    answers: dict[object, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "small_unit", np.where(self.units > 1, self.small_unit, 1.0))

    @classmethod
    def of(
        cls,
        units: ArrayLike,
        design_flow_m3s: ArrayLike,
        gross_head_m: ArrayLike,
        penstock_loss: ArrayLike,
        small_unit: ArrayLike = 1.0,
    ) -> Self:
        """Designs from numbers or arrays, broadcast against each other."""
        rest = (design_flow_m3s, gross_head_m, penstock_loss, small_unit)
        shape = np.broadcast(units, *rest).shape or (1,)
        return cls(np.full(shape, units, np.int64), *(np.full(shape, values, np.float64) for values in rest))

    @property
    def unit_flow_m3s(self) -> Floats:
        """The mean, where the units are unequal."""
        return self.design_flow_m3s / self.units

    @property
    def large_flow_m3s(self) -> Floats:
        return self.design_flow_m3s / (self.units - 1 + self.small_unit)

    @property
    def small_flow_m3s(self) -> Floats:
        return self.large_flow_m3s * self.small_unit

    def as_numbers(self) -> tuple[float, ...]:
        """What `of` makes this one design from."""
        parts = (self.units, self.design_flow_m3s, self.gross_head_m, self.penstock_loss, self.small_unit)
        return tuple(each.item() for each in parts)

    def __len__(self) -> int:
        return len(self.units)

    def __getitem__(self, index: slice | NDArray[np.bool_] | Ints) -> "Designs":
        return Designs(
            self.units[index],
            self.design_flow_m3s[index],
            self.gross_head_m[index],
            self.penstock_loss[index],
            self.small_unit[index],
        )


def by_logarithms(table: Mapping[float, float], at: ArrayLike) -> Floats:
    """Between the table's points along straight lines on logarithmic axes, and its end values beyond them."""
    return np.asarray(np.exp(np.interp(np.log(at), np.log(list(table)), np.log(list(table.values())))))


def to_two_digits(values: ArrayLike) -> Floats:
    """For a positive value that is assumed, so that the value shown is the value used."""
    scale = 10 ** (1 - np.floor(np.log10(values)))
    return np.asarray(np.round(np.multiply(values, scale)) / scale)


def once_for_designs(work_out: Callable[[Owner, Designs], Found]) -> Callable[[Owner, Designs], Found]:
    """The energy, the costs and the range all ask about the same designs, for each type.

    The answer is never altered.
    """

    @wraps(work_out)
    def recall(owner: Owner, designs: Designs) -> Found:
        if (key := (work_out, id(owner))) not in designs.answers:
            # The owner is kept, so that no other can take its id.
            designs.answers[key] = owner, work_out(owner, designs)
        return cast(Found, designs.answers[key][1])

    return recall
