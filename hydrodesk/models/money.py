"""Costs from a user's power laws, and money moved between years."""

from collections.abc import Iterable
from typing import Protocol

import numpy as np

from hydrodesk.models.arrays import Floats, Ints


class PowerLaw(Protocol):
    """C Q^α H^β. With `units` set, the term counts only for plants with that many units."""

    @property
    def coefficient(self) -> float: ...

    @property
    def flow_exponent(self) -> float: ...

    @property
    def head_exponent(self) -> float: ...

    @property
    def units(self) -> int | None: ...


def power_law_cost(terms: Iterable[PowerLaw], units: Ints, flow_m3s: Floats, head_m: float) -> Floats:
    total = np.zeros(len(units))
    for term in terms:
        cost = term.coefficient * flow_m3s**term.flow_exponent * head_m**term.head_exponent
        total += cost if term.units is None else cost * (units == term.units)
    return total


def escalation(rate: float, from_year: int, to_year: int) -> float:
    """The factor that moves a price between years at a steady yearly rate."""
    return (1 + rate) ** (to_year - from_year)
