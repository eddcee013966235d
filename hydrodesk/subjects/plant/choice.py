"""The automatic design: the best flow, type, units and pipe that can be built, found on ever finer grids.

The rules are HydroDesk's own. docs/methods-design.md gives them.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.by_size import usual_kw
from hydrodesk.models.efficiency import TURBINES, Turbine
from hydrodesk.models.flows import condensed
from hydrodesk.models.formula_costs import Item
from hydrodesk.models.power import capacity_kw, sold_energy_mwh
from hydrodesk.models.selection import ENVELOPES
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.money.defaults import tariff_is_assumed
from hydrodesk.subjects.money.inputs.finance import Finance
from hydrodesk.subjects.plant.appraisers import Appraisers
from hydrodesk.subjects.plant.bounds import (
    HEADROOM,
    as_design_flow,
    head_of,
    largest_flow,
    other_head_loss,
    smallest_flow,
    usual_design_flow,
)
from hydrodesk.subjects.plant.cost_model import CostModel, quotations
from hydrodesk.subjects.plant.line import check_line
from hydrodesk.subjects.plant.load import daily_load_kw, route_of, wanted_kw
from hydrodesk.subjects.plant.machines import designs_of, max_ratio_of, plant_of
from hydrodesk.subjects.plant.options import compares_machines, compares_pipes, is_in_range, most_units, types_for
from hydrodesk.subjects.plant.usual import usual_flow, usual_loss_pct, usual_turbine
from hydrodesk.subjects.river.flows import flowing_river

# Why a design was chosen. The last two did not compare any.
Rule = Literal["npv", "lcoe", "energy", "load", "quoted", "usual"]

# A pipe loses about 1.5 times as much as the next size, so these reach every size.
_LOSSES_PCT = (0.4, 0.6, 0.9, 1.3, 2.0, 3.0, 4.5, 6.5, 10.0, 15.0)
_FIRST_LOSSES_PCT = (1.3, 3.0, 6.5, 15.0)
_FIRST_FLOWS = 18
# Each later round: how many flows it tries around each of how many leaders, and over how many steps of the losses.
_ROUNDS = ((7, 3, 2), (9, 2, 1))
_FIRST_BINS = 50
_BINS = 160
# A kWh may cost this many times the lowest. That cost is so flat that its very lowest can be a token plant's.
_DEARER = {"energy": 1.1, "lcoe": 1.01}
# And 1 % more investment must give this many percent more energy, or the margin would go on a vast pipe.
_LEAST_GAIN = 0.25
# On an isolated grid, a design counts as meeting the load with this share of the most that any serves.
SERVED = 0.98
# Among the designs this near the best, the fewest units win, and then those that still run at the firm flow.
_NEAR = 0.01
# Makes missing a limit by 1 % as bad as being 40 % worse, and yet ranks the designs of a coarse grid.
_STEEP = 50

# A row is a design, and then what was found for it.
_TURBINE, _UNITS, _FLOW, _LOSS, _FITS, _KW, _SOLD, _COST, _NPV, _LCOE, _STOPS = range(11)


@dataclass(frozen=True)
class Choice:
    turbine: Turbine
    units: int
    flow_m3s: float
    loss_pct: float
    rule: Rule


@remembered
def choice_of(project: Project) -> Choice:
    """With whatever the user has typed of it."""
    plant = project.plant
    usual = Choice(usual_turbine(project), plant.units or 1, usual_flow(project), usual_loss_pct(project), "usual")
    if quoted := _quoted(project):
        return quoted
    # A fault in the costs, the pipe or the line must not hold back the rest. It is raised where it counts.
    with suppress(InputError):
        return _Chooser(project, usual).best() or usual
    return usual


def _quoted(project: Project) -> Choice | None:
    """The design that a price was asked for, or entering the price would move the plant away from it."""
    plant, head, quoted = project.plant, head_of(project), quotations(project)
    for item in sorted(quoted.keys() - {Item.ROAD, Item.LINE}, key=lambda item: item != Item.EQUIPMENT):
        design = quoted[item].design
        flow = significant(design.full_flow_m3s / max_ratio_of(project), 12)
        if math.isclose(designs_of(project, 1, flow, 0, head_m=head).gross_head_m[0], design.gross_head_m):
            typed_loss = project.losses.penstock_pct
            loss = significant(100 * design.penstock_loss, 12) if typed_loss is None else typed_loss
            turbine = usual_turbine(project) if plant.curve != "formula" else plant.turbine or design.turbine
            return Choice(turbine, plant.units or design.units, plant.design_flow_m3s or flow, loss, "quoted")
    return None


class _Chooser:
    def __init__(self, project: Project, usual: Choice) -> None:
        self._project, self._usual = project, usual
        plant, compares = project.plant, compares_machines(project)
        self._head = float(designs_of(project, 1, usual.flow_m3s, 0).gross_head_m[0])
        self._turbines = types_for(self._head) if compares and plant.turbine is None else [usual.turbine]
        self._turbines = self._turbines or [usual.turbine]
        self._units = range(1, most_units(project) + 1) if compares and plant.units is None else [usual.units]
        self._sizes_pipe = project.losses.penstock_pct is None and compares_pipes(project)
        self._load = daily_load_kw(project)

    def best(self) -> Choice | None:
        """None where there is nothing to choose, or nothing that can be built."""
        project, usual = self._project, self._usual
        low, high = self._flow_range()
        if low == high and len(self._turbines) == len(self._units) == 1 and not self._sizes_pipe:
            return None
        route = route_of(project)
        if route.kv or route.conductor:
            # Or the plant would shrink to a token that the line can carry.
            check_line(route, float(usual_kw(usual.flow_m3s, head_of(project))))
        self._costs, self._appraisers = CostModel(project), _appraisers(project)
        river, step = flowing_river(project), (high / low) ** (1 / (_FIRST_FLOWS - 1))
        self._firm_m3s = river.available_at(project.site.firm_exceedance_pct)
        losses = _FIRST_LOSSES_PCT if self._sizes_pipe else [usual.loss_pct]
        grid = _grid(self._units, self._typable(np.geomspace(low, high, _FIRST_FLOWS), low, high), losses)
        grid = np.vstack([grid, *self._edges(losses, low, high)])
        record = condensed(*river.search_record, _FIRST_BINS)
        rows = self._kept(np.vstack([self._tried(turbine, grid, record) for turbine in self._turbines]))
        if not len(rows):
            return None
        record, found = condensed(*river.search_record, _BINS), []
        for flows, leaders, reach in _ROUNDS:
            near: dict[Turbine, list[Floats]] = {}
            for row in self._leaders(rows, leaders):
                around = self._typable(row[_FLOW] * np.geomspace(1 / step, step, flows), low, high)
                grid = _grid([row[_UNITS]], around, self._losses_near(row[_LOSS], reach))
                near.setdefault(TURBINES[int(row[_TURBINE])], []).append(grid)
            found += [self._tried(turbine, np.vstack(grids), record) for turbine, grids in near.items()]
            rows, step = self._kept(np.vstack(found)), step ** (2 / (flows - 1))
            if not len(rows):
                return None
        merit, rule = self._merit(rows)
        is_near = merit >= merit.max() - _NEAR * abs(merit.max())
        row = rows[np.lexsort((-merit, rows[:, _STOPS], rows[:, _UNITS], ~is_near))[0]].tolist()
        return Choice(TURBINES[int(row[_TURBINE])], int(row[_UNITS]), row[_FLOW], row[_LOSS], rule)

    def _flow_range(self) -> tuple[float, float]:
        project, usual = self._project, self._usual.flow_m3s
        if project.plant.design_flow_m3s is not None:
            return usual, usual
        low, high = smallest_flow(project), as_design_flow(HEADROOM * largest_flow(project))
        return (low, high) if self._load is None else (min(low, usual / 2), min(high, 3 * usual))

    def _edges(self, losses_pct: Sequence[float], low: float, high: float) -> Iterator[tuple[float, float, float]]:
        """The designs just within each type's range of flows. The best is often there, and a grid would miss it."""
        head = self._head * (1 - other_head_loss(self._project))
        for turbine, loss in itertools.product(self._turbines, losses_pct):
            least, most = ENVELOPES[turbine].flows_at([head, head - self._head * loss / 100])
            for units, flow in itertools.product(self._units, (1.01 * least.max(), 0.99 * most.min())):
                if low < units * flow < high:
                    yield units, significant(units * flow, 3), loss

    @staticmethod
    def _typable(flows: Floats, low: float, high: float) -> list[float]:
        """Rounded, so that the value shown is the value used."""
        return [low] if low == high else sorted({significant(each, 3) for each in flows.clip(low, high).tolist()})

    def _losses_near(self, loss_pct: float, reach: int) -> Sequence[float]:
        at = _LOSSES_PCT.index(loss_pct) if self._sizes_pipe else 0
        return _LOSSES_PCT[max(at - reach, 0) : at + reach + 1] if self._sizes_pipe else [loss_pct]

    def _tried(self, turbine: Turbine, grid: Floats, record: tuple[Floats, Floats]) -> Floats:
        project, (units, flows, losses) = self._project, grid.T
        # The head is checked for the design that is chosen.
        plant = plant_of(project, turbine, 0.0, math.inf)
        designs = designs_of(project, units, flows, losses / 100)
        sold = sold_energy_mwh(plant, designs, record, self._load)
        cost = self._costs.investment(turbine, designs, plant.curve.max_ratio)
        npv = lcoe = kw = np.zeros(len(designs))
        if self._load is None:
            cash = self._appraisers.of(plant, designs, _FIRST_BINS).cash_flows(cost, sold)
            npv, lcoe = cash.npv, cash.lcoe
        else:
            kw = capacity_kw(plant, designs)
        stops = plant.curve.min_ratio * designs.small_flow_m3s > self._firm_m3s
        kind = np.full(len(designs), TURBINES.index(turbine))
        return np.column_stack([kind, grid, is_in_range(turbine, plant, designs), kw, sold, cost, npv, lcoe, stops])

    def _kept(self, rows: Floats) -> Floats:
        """Those that give energy, and are in their type's range if any is."""
        rows = rows[(rows[:, _SOLD] > 0) & (rows[:, _COST] > 0)]
        fits = rows[:, _FITS] > 0
        return rows[fits if fits.any() else rows[:, _TURBINE] == TURBINES.index(self._usual.turbine)]

    def _merit(self, rows: Floats) -> tuple[Floats, Rule]:
        """The higher, the better."""
        project, sold, lcoe = self._project, rows[:, _SOLD], rows[:, _LCOE]
        if self._load is not None:
            # Beyond what the river usually gives, a larger machine carries no more of the peak.
            wanted = needed_kw(project, self._load)
            carried = np.minimum(rows[:, _KW] / wanted, 1) ** 2
            return carried * np.minimum(sold / (SERVED * sold.max()), 1) ** _STEEP / rows[:, _COST], "load"
        if not tariff_is_assumed(project) and rows[:, _NPV].max() > 0:
            return rows[:, _NPV], "npv"
        if project.plant.design_flow_m3s is not None or lcoe.min() <= 0:
            return -lcoe, "lcoe"
        rule: Rule = "energy" if tariff_is_assumed(project) else "lcoe"
        within = np.minimum(_DEARER[rule] * lcoe.min() / lcoe, 1) ** _STEEP
        return within * sold / rows[:, _COST] ** _LEAST_GAIN, rule

    def _leaders(self, rows: Floats, count: int) -> Floats:
        """The best of each of the best families, and the design that the rule measures them against."""
        merit, rule = self._merit(rows)
        ranked = rows[np.argsort(-merit, kind="stable")]
        _, firsts = np.unique(ranked[:, _TURBINE] * 10 + ranked[:, _UNITS], return_index=True)
        leaders = ranked[np.sort(firsts)[:count]]
        marks = {"npv": [], "load": [rows[:, _SOLD].argmax()]}.get(rule, [rows[:, _LCOE].argmin()])
        return np.vstack([leaders, rows[marks]])


def _grid(units: Sequence[float], flows: Sequence[float], losses: Sequence[float]) -> Floats:
    return np.array(list(itertools.product(units, flows, losses)), np.float64)


def _appraisers(project: Project) -> Appraisers:
    """Terms that do not fit together are refused on the Finance page, and meanwhile the usual ones choose."""
    try:
        appraisers = Appraisers(project)
        appraisers.check()
    except InputError:
        return Appraisers(project.model_copy(update={"finance": Finance(tariff=project.finance.tariff)}))
    return appraisers


def needed_kw(project: Project, load_kw: Floats) -> float:
    """What an isolated grid's plant should carry, so far as the river usually can."""
    return min(wanted_kw(project, load_kw), float(usual_kw(usual_design_flow(project), head_of(project))))
