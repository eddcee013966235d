"""RETScreen's published small-hydro cost formulas, as given in Tuhtan (2007), appendix A.

Costs are Canadian dollars of 2006 and H is the gross head. docs/methods-costs.md lists the
formulas and says which readings are unverified.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

import numpy as np

from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.efficiency import Turbine

PRICE_YEAR = 2006
CostingClass = Literal["micro", "mini", "small"]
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
class Layout:
    """The works that every design of a site shares. Shares and losses are fractions."""

    gross_head_m: float
    costing_class: CostingClass
    existing_dam: bool = False
    rock_at_dam: bool = True
    crest_m: float = 0.0
    borrow_km: float = 0.0
    penstock_m: float = 0.0
    penstocks: int = 1
    soil_canal_m: float = 0.0
    soil_slope_deg: float = 0.0
    rock_canal_m: float = 0.0
    rock_slope_deg: float = 0.0
    tunnel_m: float = 0.0
    tunnel_loss: float = 0.01
    tunnel_lined: float = 0.0
    road_km: float = 0.0
    tote_road: bool = False
    road_difficulty: float = 1.0
    line_km: float = 0.0
    line_kv: float = 25.0
    line_difficulty: float = 1.0
    central_grid: bool = True
    interest: float = 0.0


@dataclass(frozen=True)
class LocalConditions:
    """Prices as ratios to Canada's."""

    frost_days: float = 0.0
    equipment: float = 1.0
    fuel: float = 1.0
    labour: float = 1.0
    manufacture: float = 1.0

    @property
    def frost_factor(self) -> float:
        return float(max(1.0, 110 / (365 - self.frost_days) ** 0.9))

    @property
    def price_factor(self) -> float:
        root = (self.equipment / self.labour) ** 0.5
        return float((self.equipment + self.fuel) / (3 * root) + self.labour * root / 3)


CANADA = LocalConditions()


def recommended_class(design_flow_m3s: float) -> CostingClass:
    return "small" if design_flow_m3s > 12.8 else "mini" if design_flow_m3s > 0.4 else "micro"


def item_costs(
    turbine: Turbine,
    designs: Designs,
    layout: Layout,
    local: LocalConditions = CANADA,
    factors: Mapping[Item, float] | None = None,
) -> dict[Item, Floats]:
    """All 15 items for each design. `factors` scale single items; 0 switches one off."""
    scale = dict.fromkeys(Item, 1.0) | dict(factors or {})
    adjust = _local_factors(layout, local)
    costs = {
        item: np.full(len(designs), cost * adjust[item] * scale[item])
        for item, cost in _direct_costs(turbine, designs, layout).items()
    }

    def so_far() -> Floats:
        return np.asarray(np.sum(list(costs.values()), axis=0))

    # Each of these three is a share of all the items before it.
    micro = layout.costing_class == "micro"
    interest = (0.17 if micro else 0.25 * designs.design_flow_m3s**0.35) * layout.interest
    costs[Item.DEVELOPMENT] = 0.04 * so_far() * scale[Item.DEVELOPMENT]
    costs[Item.MISCELLANEOUS] = (1.1 * interest + 0.1) * so_far() * scale[Item.MISCELLANEOUS]
    costs[Item.FEASIBILITY] = (0.031 if micro else 0.032) * so_far() * scale[Item.FEASIBILITY]
    return dict(sorted(costs.items()))


def _local_factors(layout: Layout, local: LocalConditions) -> dict[Item, float]:
    """Frost and local prices act on an item's local share, the country of manufacture on imports."""

    def on_site(share: float) -> float:
        return 1 - share + share * local.frost_factor * local.price_factor

    return dict.fromkeys(Item, on_site(1.0)) | {
        Item.ENGINEERING: 0.6 + 0.4 * local.frost_factor,
        Item.EQUIPMENT: local.manufacture,
        Item.LINE: on_site(0.6 if layout.line_kv < 69 else 0.4),
        Item.SUBSTATION: local.manufacture,
        Item.CIVIL_WORKS: on_site(0.85),
        Item.PENSTOCK: local.manufacture,
        Item.TUNNEL: on_site(0.85),
    }


def _direct_costs(turbine: Turbine, designs: Designs, layout: Layout) -> dict[Item, Floats | float]:
    """Items 3 to 14 under Canadian conditions."""
    units, head = designs.units, layout.gross_head_m
    unit_mw = {"small": 8.22, "mini": 7.79, "micro": 7.53}[layout.costing_class] * designs.unit_flow_m3s
    unit_mw = unit_mw * head / 1000
    mw = units * unit_mw

    equipment = _generators(designs, unit_mw, layout) + _turbines(turbine, designs, unit_mw, head)
    substation = (0.0025 * units**0.95 + 0.002 * (units + 1)) * (mw / 0.95) ** 0.9 * layout.line_kv**0.3
    road = 0.025 * (0.25 if layout.tote_road else 1) * layout.road_difficulty**2 * layout.road_km**0.9
    poles = 0.85 if layout.line_kv < 69 else 1
    line = 0.0011 * layout.line_difficulty * poles * layout.line_km**0.95 * layout.line_kv
    steel = _penstock_weight_kg(designs, layout) ** 0.88
    return {
        Item.ENGINEERING: _MILLION * _engineering(designs, mw, layout),
        Item.EQUIPMENT: _MILLION * equipment,
        Item.EQUIPMENT_INSTALLATION: _MILLION * 0.15 * equipment,
        Item.ROAD: _MILLION * road,
        Item.LINE: _MILLION * line,
        Item.SUBSTATION: _MILLION * substation,
        Item.SUBSTATION_INSTALLATION: _MILLION * 0.15 * substation,
        Item.CIVIL_WORKS: _MILLION * _civil_works(designs, mw, layout),
        Item.PENSTOCK: 20 * layout.penstocks**0.95 * steel,
        Item.PENSTOCK_INSTALLATION: 5 * steel,
        Item.CANAL: _canal(designs.design_flow_m3s, layout),
        Item.TUNNEL: _tunnel(designs.design_flow_m3s, layout),
    }


def _engineering(designs: Designs, mw: Floats, layout: Layout) -> Floats:
    size = (mw / layout.gross_head_m**0.3) ** 0.54
    if layout.costing_class == "micro":
        return np.asarray(0.04 * size)
    return np.asarray(0.37 * designs.units**0.1 * (0.67 if layout.existing_dam else 1) * size)


def _generators(designs: Designs, unit_mw: Floats, layout: Layout) -> Floats:
    mw = designs.units * unit_mw
    induction = np.where((mw < 1.5) & layout.central_grid, 0.9, 1)
    small_size = np.where(mw < 10, 0.75, 1)
    # The scan prints the plant's MW here. It is read as a unit's, since n^0.96 counts the units.
    size = (unit_mw / layout.gross_head_m**0.28) ** 0.9
    return np.asarray(0.82 * designs.units**0.96 * induction * small_size * size)


def _turbines(turbine: Turbine, designs: Designs, unit_mw: Floats, head_m: float) -> Floats:
    count = designs.units**0.96
    if turbine in ("pelton", "turgo", "crossflow"):
        size = unit_mw / head_m**0.5
        pelton = count * np.where(size > 0.4, 3.47 * size**0.44, 5.34 * size**0.91)
        return np.asarray(pelton / 2 if turbine == "crossflow" else pelton)
    by_type = {
        "kaplan": 0.27 * (1.17 * head_m**0.12 + 2),
        "francis": 0.17 * ((13 + 0.01 * head_m) ** 0.3 + 3),
        "propeller": 0.125 * (1.17 * head_m**0.12 + 4),
    }[turbine]
    runner_m = 0.482 * designs.unit_flow_m3s**0.45
    vertical_axis = 1.1 if head_m > 25 else 1
    return np.asarray(by_type * count * vertical_axis * np.where(runner_m < 1.8, 0.9, 1) * runner_m**1.47)


def _civil_works(designs: Designs, mw: Floats, layout: Layout) -> Floats:
    head = layout.gross_head_m
    factor = (3.54 if layout.costing_class == "small" else 1.97) * (0.44 if layout.existing_dam else 1)
    factor *= 1 + 0.005 * layout.crest_m / head
    if layout.costing_class != "micro":
        factor *= (1 if layout.rock_at_dam else 1.05) * (1 + 0.01 * layout.borrow_km)
    return np.asarray(factor * designs.units**-0.04 * (mw / head**0.3) ** 0.82)


def _penstock_weight_kg(designs: Designs, layout: Layout) -> Floats:
    """The steel in one pipe, whose diameter follows from the head loss allowed in it."""
    length, head = layout.penstock_m, layout.gross_head_m
    if not length:
        return np.zeros(len(designs))
    flow = designs.design_flow_m3s / layout.penstocks
    diameter_m = 0.285 * flow**0.38 * (length / (head * designs.penstock_loss)) ** 0.19
    top_mm = diameter_m**1.3 + 6
    bottom_mm = np.maximum(0.0375 * diameter_m * head, top_mm)
    return np.asarray(24.7 * diameter_m * length * (top_mm + bottom_mm) / 2)


def _canal(flow_m3s: Floats, layout: Layout) -> Floats:
    soil = 20 * ((1.5 + 0.01 * layout.soil_slope_deg**1.5) * flow_m3s * layout.soil_canal_m) ** 0.9
    rock = 100 * ((1.5 + 0.016 * layout.rock_slope_deg**2) * flow_m3s * layout.rock_canal_m) ** 0.9
    return np.asarray(soil + rock)


def _tunnel(flow_m3s: Floats, layout: Layout) -> Floats:
    loss_m = layout.tunnel_loss * layout.gross_head_m
    rock_m3 = 0.185 * layout.tunnel_m**1.375 * (flow_m3s**2 / loss_m) ** 0.375
    lining_m3 = 0.306 * rock_m3 * layout.tunnel_lined
    return np.asarray(400 * rock_m3**0.88 + 4000 * lining_m3**0.88)
