"""Costs from a user's power laws, and money moved between years."""

from typing import Protocol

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


def power_law_cost(law: PowerLaw, units: Ints, flow_m3s: Floats, head_m: Floats) -> Floats:
    cost = law.coefficient * flow_m3s**law.flow_exponent * head_m**law.head_exponent
    return cost if law.units is None else cost * (units == law.units)


def escalation(rate: float, from_year: int, to_year: int) -> float:
    """The factor that moves a price between years at a steady yearly rate."""
    return (1 + rate) ** (to_year - from_year)
