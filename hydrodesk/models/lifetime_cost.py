"""A mini-grid's net present cost: purchases less linear salvage, upkeep and fuel (docs/methods-minigrid.md)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.dispatch import Mixes, Totals

Part = Literal["hydro", "wind", "solar", "battery", "diesel", "network"]
_NO_RATE = 1e-12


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
        return sum((1 + self.discount) ** -year for year in range(1, self.years + 1))


@dataclass(frozen=True, eq=False)
class PartCost:
    """For each design. `renewals` are the later purchases less the salvage. The last two are a year's."""

    investment: Floats
    life_years: Floats
    renewals: Floats
    upkeep: Floats
    fuel: Floats

    def present(self, annuity: float) -> Floats:
        return self.investment + self.renewals + annuity * (self.upkeep + self.fuel)


def purchases(life_years: Floats, years: int, discount: float) -> Floats:
    """The present cost of keeping a part of price 1 in service, less what is left of the last one."""
    count, rate = np.ceil(years / life_years), math.log1p(discount)
    bought = count if rate < _NO_RATE else np.expm1(-rate * life_years * count) / np.expm1(-rate * life_years)
    return np.asarray(bought - (count - years / life_years) * math.exp(-rate * years))


def part_costs(mixes: Mixes, totals: Totals, prices: PriceList) -> dict[Part, PartCost]:
    none = np.zeros(len(mixes))
    sizes: dict[Part, Floats] = {
        "wind": mixes.wind_turbines,
        "solar": mixes.solar_kwp,
        "battery": mixes.battery_kwh,
        "diesel": mixes.diesel_kw,
        "network": none + 1,
    }
    investments: dict[Part, Floats] = {"hydro": prices.hydro[mixes.plant]}
    investments |= {part: size * prices.prices[part] for part, size in sizes.items()}
    # The share of a life that a year's use takes.
    wear = {
        "battery": totals.battery_cycles / prices.battery_life_cycles,
        "diesel": totals.diesel_hours / prices.diesel_life_hours,
    }
    costs = {}
    for part, investment in investments.items():
        life = 1 / np.maximum(wear.get(part, none), 1 / prices.life_years[part])
        renewals = investment * (purchases(life, prices.years, prices.discount) - 1)
        if part == "diesel":
            upkeep, fuel = prices.diesel_upkeep * mixes.diesel_kw * totals.diesel_hours, prices.fuel * totals.fuel_l
        else:
            upkeep, fuel = investment * prices.upkeep[part], none
        costs[part] = PartCost(investment, life, renewals, upkeep, fuel)
    return costs


def net_present_cost(costs: Mapping[Part, PartCost], annuity: float) -> Floats:
    return np.asarray(sum(each.present(annuity) for each in costs.values()))
