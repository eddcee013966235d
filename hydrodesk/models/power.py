"""Power and energy of a run-of-river plant with equal units (Tuhtan 2007, chapter 3)."""

from dataclasses import dataclass

import numpy as np

from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.demand import delivered_kw
from hydrodesk.models.efficiency import Curve

HOURS_PER_YEAR = 8760
WATER_KN_M3 = 9.81
# Designs times flows per block: small enough to stay in the processor's cache.
_BLOCK = 8000


@dataclass(frozen=True)
class Plant:
    """Everything about a plant but its size and head. Losses and efficiencies are fractions."""

    curve: Curve
    other_head_loss: float = 0.0
    electrical_efficiency: float = 1.0
    availability: float = 1.0
    # The tailwater rises by this much when the available flow reaches the flood.
    tailwater_m: float = 0.0
    flood_m3s: float = 0.0
    # The share of what leaves the plant that never reaches a meter.
    line_loss: float = 0.0

    def net_head_m(self, designs: Designs) -> Floats:
        """The head left at full flow."""
        return designs.gross_head_m * (1 - designs.penstock_loss - self.other_head_loss)

    def full_flow_m3s(self, designs: Designs) -> Floats:
        return designs.design_flow_m3s * self.curve.max_ratio


def power_kw(plant: Plant, designs: Designs, available_m3s: Floats) -> Floats:
    """Power for each design (rows) at each available flow (columns), running the best number of units."""
    best = np.maximum(_power_of(1, plant, designs, available_m3s), 0.0)
    for running in range(2, int(designs.units.max()) + 1):
        able = designs.units >= running
        best[able] = np.maximum(best[able], _power_of(running, plant, designs[able], available_m3s))
    return best


def _power_of(running: int, plant: Plant, designs: Designs, available_m3s: Floats) -> Floats:
    """Power with exactly `running` units sharing the flow equally."""
    curve = plant.curve
    unit_flow = designs.unit_flow_m3s[:, None]
    full_flow = plant.full_flow_m3s(designs)[:, None]
    gross_head, net_head = designs.gross_head_m[:, None], plant.net_head_m(designs)[:, None]

    # What depends on the design alone is bracketed, so that it is not worked out for every flow.
    running_flow = running * unit_flow
    ratio = np.minimum(available_m3s / running_flow, curve.max_ratio)
    head = gross_head - ratio**2 * ((gross_head - net_head) * (running_flow / full_flow) ** 2)
    if plant.tailwater_m:
        spilled = np.maximum(available_m3s - full_flow, 0.0)
        most = plant.flood_m3s - full_flow
        rise = np.divide(spilled, most, out=np.zeros_like(spilled), where=most > 0)
        head = np.maximum(head - plant.tailwater_m * rise**2, 0.0)
    power: Floats = ratio * head * curve.efficiency(ratio, unit_flow, net_head)
    power *= WATER_KN_M3 * plant.electrical_efficiency * running_flow
    # The margin keeps rounding from stopping a unit that is exactly at its minimum.
    power[ratio < curve.min_ratio - 1e-12] = 0.0
    return power


def capacity_kw(plant: Plant, designs: Designs) -> Floats:
    """Power with every unit at full flow."""
    net_head = plant.net_head_m(designs)
    ratio = np.full(len(designs), plant.curve.max_ratio)
    efficiency = plant.curve.efficiency(ratio, designs.unit_flow_m3s, net_head)
    return WATER_KN_M3 * plant.full_flow_m3s(designs) * net_head * efficiency * plant.electrical_efficiency


def annual_energy_mwh(
    plant: Plant, designs: Designs, available_m3s: Floats, weights: Floats, load_kw: Floats | None = None
) -> Floats:
    """Energy of each design, where each flow lasts for its weight's share of the year.

    With an isolated grid's daily load curve, only the energy that the grid takes.
    """
    rows = max(1, _BLOCK // max(1, len(available_m3s)))
    mean_kw = np.empty(len(designs))
    for start in range(0, len(designs), rows):
        block = slice(start, start + rows)
        power = power_kw(plant, designs[block], available_m3s)
        if load_kw is not None:
            power = delivered_kw(power, load_kw)
        # Not a matrix product: BLAS sums in an order that varies, and a seed must repeat exactly.
        mean_kw[block] = (power * weights).sum(axis=1)
    return mean_kw * (HOURS_PER_YEAR * plant.availability / 1000)


def sold_energy_mwh(plant: Plant, designs: Designs, record: tuple[Floats, Floats], load_kw: Floats | None) -> Floats:
    """What the grid takes of each design's energy, less what the line loses."""
    return annual_energy_mwh(plant, designs, *record, load_kw) * (1 - plant.line_loss)
