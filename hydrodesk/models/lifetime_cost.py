"""The dated costs of a project's parts, and their present sum at constant prices (docs/methods-minigrid.md)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.models.arrays import Floats
from hydrodesk.models.dispatch import Mixes, Totals

Part = Literal["hydro", "wind", "solar", "battery", "diesel", "network", "line", "own"]
_NO_RATE = 1e-12
# A life of whole years must not end a year late by rounding.
_DUST = 1e-9


@dataclass(frozen=True, eq=False)
class PriceList:
    """`hydro` has a price for each plant on offer, and `prices` one for a unit of each other part.

    `upkeep` is a share of the price a year. The generator's goes by `diesel_upkeep` a rated kW and running hour.
    """

    years: int
    discount: float
    hydro: Floats
    prices: Mapping[Part, float]
    upkeep: Mapping[Part, float]
    life_years: Mapping[Part, float]
    battery_life_cycles: float
    diesel_life_hours: float
    diesel_upkeep: float
    fuel: float

    @property
    def annuity(self) -> float:
        """The present value of 1 at the end of each year."""
        return float(_discounting(self.years, self.discount).sum())


def _discounting(years: int, discount: float) -> Floats:
    return np.asarray((1 + discount) ** -np.arange(1.0, years + 1))


@dataclass(frozen=True, eq=False)
class PartCost:
    """For each design. `renewals` has a column for each year, from 1, and `salvage` comes at the end of the last.

    The other three are a year's: `upkeep` goes by the price, and `hourly_upkeep` by a generator's running hours.
    """

    investment: Floats
    life_years: Floats
    renewals: Floats
    salvage: Floats
    upkeep: Floats
    hourly_upkeep: Floats
    fuel: Floats
    discounting: Floats

    @classmethod
    def of(cls, investment: ArrayLike, life_years: ArrayLike, upkeep: float, years: int, discount: float) -> Self:
        """A part is bought again whenever its life ends, and is worth the share of that life that is left.

        One bought within a year is booked at the year's end with interest, so that its present cost is exact.
        """
        price, life = np.broadcast_arrays(np.atleast_1d(investment) * 1.0, np.multiply(life_years, 1.0))
        discounting, none = _discounting(years, discount), np.zeros(len(price))
        if not price.any():
            return cls(price, life, np.zeros((len(price), years)), none, none, none, none, discounting)
        count, rate, lives = np.ceil(years / life - _DUST), math.log1p(discount), life[:, None]
        so_far = np.minimum(np.floor(np.arange(years + 1) / lives + _DUST) + 1, count[:, None])
        present = so_far if rate < _NO_RATE else np.expm1(-rate * lives * so_far) / np.expm1(-rate * lives)
        renewals, left = price[:, None] * np.diff(present) / discounting, count - years / life
        return cls(price, life, renewals, price * left * (left > _DUST), price * upkeep, none, none, discounting)

    @property
    def present_renewals(self) -> Floats:
        """Less the salvage."""
        return np.asarray(self.renewals @ self.discounting - self.salvage * self.discounting[-1])

    @property
    def present(self) -> Floats:
        yearly = self.upkeep + self.hourly_upkeep + self.fuel
        return np.asarray(self.investment + self.present_renewals + self.discounting.sum() * yearly)


def part_costs(mixes: Mixes, totals: Totals, prices: PriceList) -> dict[Part, PartCost]:
    none = np.zeros(len(mixes))
    sizes: dict[Part, Floats] = {
        "wind": mixes.wind_turbines,
        "solar": mixes.solar_kwp,
        "battery": mixes.battery_kwh,
        "diesel": mixes.diesel_kw,
        "network": none + 1,
        "own": none + 1,
    }
    investments: dict[Part, Floats] = {"hydro": prices.hydro[mixes.plant]}
    investments |= {part: size * prices.prices[part] for part, size in sizes.items()}
    # The share of a life that a year's use takes.
    wear = {
        "battery": totals.battery_cycles / prices.battery_life_cycles,
        "diesel": totals.diesel_hours / prices.diesel_life_hours,
    }
    costs: dict[Part, PartCost] = {}
    for part, investment in investments.items():
        life = 1 / np.maximum(wear.get(part, none), 1 / prices.life_years[part])
        costs[part] = PartCost.of(investment, life, prices.upkeep.get(part, 0.0), prices.years, prices.discount)
    hourly = prices.diesel_upkeep * mixes.diesel_kw * totals.diesel_hours
    return costs | {"diesel": replace(costs["diesel"], hourly_upkeep=hourly, fuel=prices.fuel * totals.fuel_l)}


def net_present_cost(costs: Mapping[Part, PartCost]) -> Floats:
    return np.asarray(sum(each.present for each in costs.values()))
