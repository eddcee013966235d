"""Power and energy of a run-of-river plant (Tuhtan 2007, chapter 3, eq. 3.2)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from hydrodesk.models.arrays import Designs, Floats, Ints, once_for_designs
from hydrodesk.models.by_size import generator_efficiency, usual_kw
from hydrodesk.models.demand import delivered_kw
from hydrodesk.models.efficiency import FRANCIS_MIN_HEAD_M, RATIO_MARGIN, Curve, FormulaCurve
from hydrodesk.models.hours import HOURS
from hydrodesk.models.line import Lines, Route
from hydrodesk.models.penstock import Fault, Penstock
from hydrodesk.models.pipe_flow import G
from hydrodesk.models.unequal_units import best_sharing

HOURS_PER_YEAR = HOURS
WATER_KN_M3 = G
# Designs times units times flows per block: small enough to stay in the processor's cache.
_BLOCK = 24_000


@dataclass(frozen=True)
class Plant:
    """Everything about a plant but its size and head. Losses and efficiencies are fractions."""

    curve: Curve
    other_head_loss: float = 0.0
    electrical_efficiency: float = 1.0
    availability: float = 1.0
    # The tailwater's rise when the available flow reaches the flood. Second-hand: eq. 3.2 has its sign wrong.
    tailwater_m: float = 0.0
    flood_m3s: float = 0.0
    # The share of what leaves the plant that never reaches a meter. None is what each design's own line loses.
    line_loss: float | None = 0.0
    # With one, each design loses what its own pipe does. Without, its `penstock_loss`.
    penstock: Penstock | None = None
    route: Route | None = None
    # These come on top of `electrical_efficiency`: the generator by its size, and a transformer if the line has one.
    sizes_generator: bool = False
    transformer_loss: float = 0.0

    @once_for_designs
    def lines(self, designs: Designs) -> Lines:
        assert self.route
        return self.route.lines(usual_kw(self.full_flow_m3s(designs), designs.gross_head_m))

    @once_for_designs
    def wire_efficiency(self, designs: Designs) -> Floats:
        """From the shaft to the line."""
        efficiency = np.full(len(designs), self.electrical_efficiency)
        if self.sizes_generator:
            efficiency *= generator_efficiency(designs.unit_flow_m3s * self.curve.max_ratio, designs.gross_head_m)
        if self.transformer_loss:
            efficiency *= 1 - self.transformer_loss * (self.lines(designs).transformers > 0)
        return efficiency

    @once_for_designs
    def _pipe_loss(self, designs: Designs) -> tuple[Floats, NDArray[np.bool_]]:
        """The share of each head that is lost in the penstock, and whether the design can be built."""
        if self.penstock is None or self.penstock.length_m == 0:
            return designs.penstock_loss * (self.penstock is None), np.ones(len(designs), dtype=np.bool_)
        pipes = self.penstock.pipes(designs, self.curve.max_ratio)
        loss, is_sound = pipes.loss_m / designs.gross_head_m, pipes.fault == Fault.NONE
        if isinstance(self.curve, FormulaCurve) and self.curve.turbine == "francis":
            is_sound &= designs.gross_head_m * (1 - loss - self.other_head_loss) > FRANCIS_MIN_HEAD_M
        return np.where(is_sound, loss, 0.0), is_sound

    def can_build(self, designs: Designs) -> NDArray[np.bool_]:
        """False where no pipe or no line fits. Such a design gives no power, and a search drops it."""
        return self._pipe_loss(designs)[1] & (self.lines(designs).is_sound if self.route else True)

    def settled(self, designs: Designs) -> tuple["Plant", Designs, Floats]:
        """The same with each pipe's loss as a plain share, so that none is sized again, and the `wire_efficiency`."""
        efficiency = self.wire_efficiency(designs) * self.can_build(designs)
        if self.penstock is None:
            return self, designs, efficiency
        return replace(self, penstock=None), replace(designs, penstock_loss=self._pipe_loss(designs)[0]), efficiency

    def net_head_m(self, designs: Designs) -> Floats:
        """The head left at full flow."""
        loss = self._pipe_loss(designs)[0] if self.penstock else designs.penstock_loss
        return designs.gross_head_m * (1 - loss - self.other_head_loss)

    def full_flow_m3s(self, designs: Designs) -> Floats:
        return designs.design_flow_m3s * self.curve.max_ratio


def power_kw(plant: Plant, designs: Designs, available_m3s: Floats) -> Floats:
    """Power for each design (rows) at each available flow (columns), running the best choice of units."""
    plant, designs, efficiency = plant.settled(designs)
    return _shaft_kw(plant, designs, available_m3s) * efficiency[:, None]


def _shaft_kw(plant: Plant, designs: Designs, available_m3s: Floats) -> Floats:
    if not (unequal := designs.small_unit < 1).any():
        return _equal_power(plant, designs, available_m3s)
    power = np.empty((len(designs), len(available_m3s)))
    power[unequal] = _unequal_power(plant, designs[unequal], available_m3s)
    if not unequal.all():
        power[~unequal] = _equal_power(plant, designs[~unequal], available_m3s)
    return power


def _unequal_power(plant: Plant, designs: Designs, available_m3s: Floats) -> Floats:
    best = np.zeros((len(designs), len(available_m3s)))
    for large in range(int(designs.units.max())):
        some = designs[able := designs.units > large]
        net_head, full_flow = plant.net_head_m(some), plant.full_flow_m3s(some)[:, None]
        gross_head = some.gross_head_m[:, None]
        for small in (0, 1) if large else (1,):
            taken, useful = best_sharing(plant.curve, some, net_head, large, small, available_m3s)
            head = gross_head - (gross_head - net_head[:, None]) * (taken / full_flow) ** 2
            best[able] = np.maximum(best[able], useful * _less_tailwater(head, plant, full_flow, available_m3s))
    return best * WATER_KN_M3


def _less_tailwater(head_m: Floats, plant: Plant, full_flow_m3s: Floats, available_m3s: Floats) -> Floats:
    if not plant.tailwater_m:
        return head_m
    spilled = np.maximum(available_m3s - full_flow_m3s, 0.0)
    most = plant.flood_m3s - full_flow_m3s
    rise = np.divide(spilled, most, out=np.zeros_like(spilled), where=most > 0)
    return np.asarray(np.maximum(head_m - plant.tailwater_m * rise**2, 0.0))


def _equal_power(plant: Plant, designs: Designs, available_m3s: Floats) -> Floats:
    if len(counts := set(designs.units.tolist())) == 1:
        return _best_power(counts.pop(), plant, designs, available_m3s)
    best = np.empty((len(designs), len(available_m3s)))
    for units in counts:
        rows = designs.units == units
        best[rows] = _best_power(units, plant, designs[rows], available_m3s)
    return best


def _best_power(units: int, plant: Plant, designs: Designs, available_m3s: Floats) -> Floats:
    """For designs with so many units. Each number of them that may run, sharing the flow equally, is a layer."""
    curve, running = plant.curve, np.arange(1.0, units + 1)[:, None, None]
    unit_flow = designs.unit_flow_m3s[:, None]
    full_flow = plant.full_flow_m3s(designs)[:, None]
    gross_head, net_head = designs.gross_head_m[:, None], plant.net_head_m(designs)[:, None]

    # What depends on the design alone is bracketed, so that it is not worked out for every flow.
    running_flow = running * unit_flow
    ratio = available_m3s / running_flow
    # The large arrays are worked on in place, which keeps them in the cache.
    ratio.clip(0, curve.max_ratio, out=ratio)
    efficiency = curve.efficiency(ratio, unit_flow, net_head)
    head = ratio * ratio
    head *= (net_head - gross_head) * (running_flow / full_flow) ** 2
    head += gross_head
    power = _less_tailwater(head, plant, full_flow, available_m3s)
    power *= ratio
    power *= efficiency
    power *= WATER_KN_M3 * running_flow
    power[ratio < curve.min_ratio - RATIO_MARGIN] = 0.0
    return np.asarray(power.max(axis=0, initial=0.0))


def capacity_kw(plant: Plant, designs: Designs) -> Floats:
    """Power with every unit at full flow."""
    net_head = plant.net_head_m(designs)
    ratio = np.full(len(designs), plant.curve.max_ratio)
    efficiency = plant.curve.efficiency(ratio, designs.large_flow_m3s, net_head)
    if (designs.small_unit < 1).any():
        small = plant.curve.efficiency(ratio, designs.small_flow_m3s, net_head)
        efficiency = efficiency + (small - efficiency) * designs.small_flow_m3s / designs.design_flow_m3s
    return WATER_KN_M3 * plant.full_flow_m3s(designs) * net_head * efficiency * plant.wire_efficiency(designs)


def annual_energy_mwh(
    plant: Plant, designs: Designs, available_m3s: Floats, weights: Floats, load_kw: Floats | None = None
) -> Floats:
    """Energy of each design, where each flow lasts for its weight's share of the year.

    With an isolated grid's daily load curve, only the energy that the grid takes.
    """
    return _energy_mwh(plant, designs, (available_m3s, weights), load_kw, None, None)


def _energy_mwh(
    plant: Plant,
    designs: Designs,
    record: tuple[Floats, Floats],
    load_kw: Floats | None,
    loss_per_kw: Floats | None,
    wanted: NDArray[np.bool_] | None,
) -> Floats:
    (available_m3s, weights), mean_kw = record, np.zeros(len(designs))
    plant, designs, efficiency = plant.settled(designs)
    for block in _blocks(designs.units if wanted is None else designs.units * wanted, len(available_m3s)):
        power = _shaft_kw(plant, designs[block], available_m3s)
        power *= efficiency[block, None]
        if load_kw is not None:
            power = delivered_kw(power, load_kw)
        if loss_per_kw is not None:
            power *= 1 - loss_per_kw[block, None] * power
        # Not a matrix product: BLAS sums in an order that varies, and a seed must repeat exactly.
        mean_kw[block] = (power * weights).sum(axis=1)
    return mean_kw * (HOURS_PER_YEAR * plant.availability / 1000)


def _blocks(counts: Ints, flows: int) -> Iterator[Ints]:
    """Rows with the same count of units, but for those with none."""
    for units in set(counts.tolist()) - {0}:
        rows, size = np.flatnonzero(counts == units), max(1, _BLOCK // max(1, units * flows))
        yield from (rows[start : start + size] for start in range(0, len(rows), size))


def sold_energy_mwh(
    plant: Plant,
    designs: Designs,
    record: tuple[Floats, Floats],
    load_kw: Floats | None,
    wanted: NDArray[np.bool_] | None = None,
) -> Floats:
    """What the grid takes of each design's energy, less what the line loses. A design that is not `wanted` gives 0."""
    loss_per_kw = plant.lines(designs).loss_per_kw if plant.line_loss is None else None
    return _energy_mwh(plant, designs, record, load_kw, loss_per_kw, wanted) * (1 - (plant.line_loss or 0))
