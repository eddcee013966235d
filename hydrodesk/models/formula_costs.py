"""RETScreen's published small-hydro cost formulas, as given in Tuhtan (2007), appendix A.

Costs are Canadian dollars of 2006 and H is the gross head. docs/methods-costs.md marks the unverified readings.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from types import SimpleNamespace

import numpy as np

from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.cost_symbols import Layout, class_shares, estimated_set, symbols
from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.line import HIGH_VOLTAGE_KV

PRICE_YEAR = 2006
_MILLION = 1e6


class Item(IntEnum):
    FEASIBILITY = 1
    DEVELOPMENT = 2
    ENGINEERING = 3
    EQUIPMENT = 4
    EQUIPMENT_INSTALLATION = 5
    ROAD = 6
    LINE = 7
    SUBSTATION = 8
    SUBSTATION_INSTALLATION = 9
    CIVIL_WORKS = 10
    PENSTOCK = 11
    PENSTOCK_INSTALLATION = 12
    CANAL = 13
    TUNNEL = 14
    MISCELLANEOUS = 15


@dataclass(frozen=True)
class LocalConditions:
    """Prices as ratios to Canada's. Both factors are partly illegible in the source, and unverified."""

    frost_days: float
    equipment: float
    fuel: float
    labour: float
    manufacture: float

    @property
    def frost_factor(self) -> float:
        return float(max(1.0, 110 / (365 - self.frost_days) ** 0.9))

    @property
    def price_factor(self) -> float:
        root = (self.equipment / self.labour) ** 0.5
        return float((self.equipment + self.fuel) / (3 * root) + self.labour * root / 3)


# Each of these is a share of all the items that are worked out before it.
SHARES = (Item.DEVELOPMENT, Item.MISCELLANEOUS, Item.FEASIBILITY)


def item_costs(
    turbine: Turbine, designs: Designs, layout: Layout, local: LocalConditions, factors: Mapping[Item, float]
) -> dict[Item, Floats]:
    """All 15 items for each design. `factors` scale single items; 0 switches one off."""
    here = local_factors(layout, local)
    costs: dict[Item, Floats] = {}
    total = nothing = np.zeros(len(designs))
    micro, _ = class_shares(layout, designs.design_flow_m3s)
    interest = (0.17 * micro + 0.25 * designs.design_flow_m3s**0.35 * (1 - micro)) * layout.interest
    shares = dict(zip(SHARES, (0.04, 1.1 * interest + 0.1, 0.032 - 0.001 * micro), strict=True))
    for item, value in (_direct_costs(turbine, designs, layout) | shares).items():
        cost = value * total if item in SHARES else value * here[item]
        costs[item] = nothing + cost * factors.get(item, 1.0)
        total = total + costs[item]
    return dict(sorted(costs.items()))


def local_factors(layout: Layout, local: LocalConditions) -> dict[Item, float]:
    """Frost and local prices act on an item's local share, the country of manufacture on imports."""

    def on_site(share: float) -> float:
        return 1 - share + share * local.frost_factor * local.price_factor

    return (
        dict.fromkeys(Item, on_site(1.0))
        | dict.fromkeys(SHARES, 1.0)
        | {
            Item.ENGINEERING: 0.6 + 0.4 * local.frost_factor,
            Item.EQUIPMENT: local.manufacture,
            Item.LINE: on_site(0.6 if (layout.route.kv or 0) < HIGH_VOLTAGE_KV else 0.4),
            Item.SUBSTATION: local.manufacture,
            Item.CIVIL_WORKS: on_site(0.85),
            Item.PENSTOCK: 1.0 if layout.pipe_per_kg else local.manufacture,
            Item.TUNNEL: on_site(0.85),
        }
    )


def _direct_costs(turbine: Turbine, designs: Designs, layout: Layout) -> dict[Item, Floats | float]:
    """Items 3 to 14 under Canadian conditions."""
    s = SimpleNamespace(**(values := symbols(designs, layout)))
    size = s.MW / s.H**0.3
    # The scan prints the plant's MW here. It is read as a unit's, since n^0.96 counts the units.
    generator = 0.82 * s.G * s.Cg * (s.MWu / s.H**0.28) ** 0.9
    if (estimate := estimated_set(turbine, values, layout)) is None:
        # Small real sets cost about as their power^0.55, so two cost a third more than one of twice the size.
        # The printed formulas make them nearly free.
        equipment = _MILLION * s.n ** (0.96 if layout.is_printed else 1.2) * (generator + _turbine(turbine, s))
    else:
        equipment = s.n**0.4 * estimate
    line, substation = s.lt * s.Cl, s.nt * s.Ct
    if layout.is_printed:
        line = _MILLION * 0.0011 * s.D * s.P * s.lt**0.95 * s.Vl
        substation = _MILLION * (0.0025 * s.n**0.95 + 0.002 * (s.n + 1)) * (s.MW / 0.95) ** 0.9 * s.V**0.3
    civil = (3.54 * s.s + 1.97 * (1 - s.s)) * s.n**-0.04 * s.C * size**0.82
    civil *= (1 + 0.005 * s.ld / s.H) * (s.m + (1 - s.m) * s.R * (1 + 0.01 * s.lb))
    return {
        Item.ENGINEERING: _MILLION * (0.04 * s.m + 0.37 * s.n**0.1 * s.E * (1 - s.m)) * size**0.54,
        Item.EQUIPMENT: equipment,
        Item.EQUIPMENT_INSTALLATION: 0.15 * equipment,
        Item.ROAD: _MILLION * 0.025 * s.T * s.A**2 * s.la**0.9,
        Item.LINE: line,
        Item.SUBSTATION: substation,
        Item.SUBSTATION_INSTALLATION: 0.15 * substation,
        Item.CIVIL_WORKS: _MILLION * civil,
        Item.PENSTOCK: layout.pipe_per_kg * s.np * s.W if layout.pipe_per_kg else 20 * s.M * s.np**0.95 * s.W**0.88,
        # As printed, only one of several pipes is laid.
        Item.PENSTOCK_INSTALLATION: 5 * (1 if layout.is_printed else s.np**0.95) * s.W**0.88,
        Item.CANAL: layout.canal.price_cad(s.Qc),
        Item.TUNNEL: 400 * s.Rv**0.88 + 4000 * s.Cv**0.88,
    }


def _turbine(turbine: Turbine, s: SimpleNamespace) -> Floats:
    """One turbine, in millions."""
    match turbine:
        case "kaplan":
            cost = 0.27 * s.Jt * s.Kt * s.d**1.47 * (1.17 * s.H**0.12 + 2)
        case "francis":
            cost = 0.17 * s.Jt * s.Kt * s.d**1.47 * ((13 + 0.01 * s.H) ** 0.3 + 3)
        case "propeller":
            cost = 0.125 * s.Jt * s.Kt * s.d**1.47 * (1.17 * s.H**0.12 + 4)
        case _:
            size = s.MWu / s.H**0.5
            cost = np.where(size > 0.4, 3.47 * size**0.44, 5.34 * size**0.91) * (s.X if turbine == "crossflow" else 1)
    return np.asarray(cost)
