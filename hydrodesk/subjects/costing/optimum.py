"""The search for the design flow and head with the best NPV or LCOE (after Tuhtan 2007, chapter 4)."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from pydantic import JsonValue

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.finance import CashFlows
from hydrodesk.models.flows import condensed
from hydrodesk.models.power import capacity_kw, sold_energy_mwh
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.optimise.ridge import best_y, crest
from hydrodesk.project.document import Project
from hydrodesk.project.packed import Packed
from hydrodesk.subjects.costing.defaults import DEFAULTS, highest_head_of
from hydrodesk.subjects.costing.saved import BestDesign, OptimumResult
from hydrodesk.subjects.plant.appraisers import Appraisers
from hydrodesk.subjects.plant.automatic import loss_allowed_of, turbine_of, units_of
from hydrodesk.subjects.plant.cost_model import CostModel
from hydrodesk.subjects.plant.load import daily_load_kw
from hydrodesk.subjects.plant.machines import designs_of, plant_of
from hydrodesk.subjects.plant.pipe import pipe_of
from hydrodesk.subjects.plant.search_inputs import record_inputs
from hydrodesk.subjects.river.flows import flowing_river

_MAP_SHAPE = (61, 31)
_FINALISTS = 20
# Stands for the LCOE of a design without energy, and still fits single precision.
NO_LCOE = 1e30
# Left empty, these follow the size of the site.
SIZED_PRICES = ("costs.regional_factor", "costs.price_per_kw")


@dataclass(frozen=True)
class Snapshot:
    """One generation, best first. A row a design: flow, head, and NPV or LCOE."""

    population: Floats


class OptimumSearch:
    """The turbine type and the number of units stay as they are. Everything is checked before the run starts."""

    def __init__(self, project: Project) -> None:
        self._project, self._river = project, flowing_river(project)
        self.objective, self.generations = project.optimum.objective, project.optimum.generations
        self.flow_bounds = DEFAULTS.bounds(project, "optimum.min_flow_m3s", "optimum.max_flow_m3s")
        self.head_bounds = DEFAULTS.bounds(project, "optimum.min_head_m", "optimum.max_head_m")
        self._turbine = turbine_of(project)
        try:
            self._plant = plant_of(project, self._turbine, loss_allowed_of(project) / 100, self.head_bounds[0])
        except InputError as error:
            error.key = "optimum.min_head_m" if error.key == "plant.turbine" else error.key
            raise
        self._costs = CostModel(_priced_at_highest_head(project))
        self._appraisers, self._load = Appraisers(project), daily_load_kw(project)
        # The top is flat, and coarse bins raise false peaks on it. Most agency records have fewer flows than this.
        self._fine_flows = condensed(self._river.available_m3s, self._river.weights, 4000)
        self.inputs = optimum_inputs(project)
        flow_axis = np.linspace(*self.flow_bounds, _MAP_SHAPE[0])
        flows, heads = np.meshgrid(flow_axis, np.linspace(*self.head_bounds, _MAP_SHAPE[1]), indexing="ij")
        npvs = self.appraise(flows.ravel(), heads.ravel(), condensed(*self._fine_flows, 100)).npv
        # A design that no pipe fits counts as the worst of all, or where none pays it could be the best.
        self._worst_npv = float(npvs.min())
        self.npv_map = np.where(self._buildable(flows.ravel(), heads.ravel()), npvs, npvs.min()).reshape(_MAP_SHAPE)

    def _buildable(self, flows: Floats, heads: Floats) -> NDArray[np.bool_]:
        """Refuses if none is."""
        can_build = self._plant.can_build(designs := self._designs(flows, heads))
        if not can_build.any():
            pipe_of(self._project, designs[:1], self._plant.curve.max_ratio)
            cause = tr("No pipe leaves enough head for this turbine.")
            raise InputError(cause, "waterway.diameter_m", cure=tr("Widen it."))
        return can_build

    def _search_loss(self, flows: Floats, heads: Floats) -> Floats:
        loss = self._loss(self.appraise(flows, heads, self._fine_flows))
        worst = -self._worst_npv if self.objective == "npv" else NO_LCOE
        return np.where(self._plant.can_build(self._designs(flows, heads)), loss, worst)

    def _designs(self, flows: Floats, heads: Floats) -> Designs:
        loss = loss_allowed_of(self._project) / 100
        return designs_of(self._project, units_of(self._project), flows, loss, head_m=heads)

    def appraise(self, flows: Floats, heads: Floats, record: tuple[Floats, Floats]) -> CashFlows:
        designs = self._designs(flows, heads)
        investment = self._costs.investment(self._turbine, designs, self._plant.curve.max_ratio)
        appraiser = self._appraisers.of(self._plant, designs, len(record[0]))
        return appraiser.cash_flows(investment, sold_energy_mwh(self._plant, designs, record, self._load))

    def _decode(self, genes: Floats) -> tuple[Floats, Floats]:
        return np.interp(genes[:, 0], (0, 1), self.flow_bounds), np.interp(genes[:, 1], (0, 1), self.head_bounds)

    def _loss(self, flows: CashFlows) -> Floats:
        return -flows.npv if self.objective == "npv" else np.minimum(flows.lcoe, NO_LCOE)

    def steps(self) -> Iterator[Snapshot]:
        # DEAP loads here, on the worker thread, and not while the window opens.
        from hydrodesk.optimise.ga import Settings, genetic

        inputs = self._project.optimum
        selection, mutation = inputs.selection_pct / 100, inputs.mutation_pct / 100
        settings = Settings(inputs.population, inputs.generations, selection, mutation, inputs.seed)
        sign = -1 if self.objective == "npv" else 1
        for generation in genetic(lambda genes: self._search_loss(*self._decode(genes)), 2, settings):
            yield Snapshot(np.column_stack([*self._decode(generation.genes), sign * generation.values]))

    def _finalists(self, leaders: Floats) -> tuple[Floats, Floats]:
        """The flows and heads of the last population's best and of the polish, with figures fit to type."""
        flows = _roundings(leaders[:, 0], self.flow_bounds)
        heads = _to_four_digits(leaders[:, 1].repeat(3), self.head_bounds)
        if not self._project.optimum.polish:
            return flows, heads
        polished = crest(self._search_loss, leaders[0, 0], self.flow_bounds, self.head_bounds)[0][:_FINALISTS]
        # Rounding a flow takes it off the ridge, so its head is found again.
        polished = np.unique(_roundings(polished, self.flow_bounds))
        their_heads = _roundings(best_y(self._search_loss, polished, self.head_bounds), self.head_bounds)
        return np.append(flows, polished.repeat(3)), np.append(heads, their_heads)

    def _best(self, flows: Floats, heads: Floats) -> BestDesign:
        """One design, priced at its own size, as Costing will price it once it is used."""
        design = self._designs(flows, heads)
        costs = CostModel(_with_design(self._project, self._turbine, float(flows[0]), float(heads[0])))
        investment = costs.investment(self._turbine, design, self._plant.curve.max_ratio)
        sold = sold_energy_mwh(self._plant, design, self._river.full_record, self._load)
        cash = self._appraisers.of(self._plant, design).cash_flows(investment, sold)
        return BestDesign(
            turbine=self._turbine,
            design_flow_m3s=flows[0],
            gross_head_m=heads[0],
            capacity_kw=capacity_kw(self._plant, design)[0],
            delivered_energy_mwh=cash.energy_kwh[0] / 1000,
            investment=investment[0],
            npv=cash.npv[0],
            lcoe=cash.lcoe[0] if cash.lcoe[0] < NO_LCOE else None,
        )

    def finish(self, history: Sequence[Snapshot]) -> OptimumResult:
        """The best of the finalists on the full record."""
        flows, heads = self._finalists(history[-1].population[:_FINALISTS])
        cash = self.appraise(flows, heads, self._river.full_record)
        row = int(np.argmin(np.where(self._buildable(flows, heads), self._loss(cash), np.inf)))
        best = self._best(flows[[row]], heads[[row]])
        if best.lcoe is None and self.objective == "lcoe":
            cause = tr("No design within the bounds produces energy.")
            raise InputError(cause, "optimum.min_flow_m3s", cure=tr("Lower the smallest design flow."))
        return OptimumResult(
            inputs=self.inputs,
            money=self._project.money_unit,
            objective=self.objective,
            planned_generations=self.generations,
            flow_bounds_m3s=self.flow_bounds,
            head_bounds_m=self.head_bounds,
            best=best,
            npv_map=Packed.of(self.npv_map),
            replay=Packed.of([step.population for step in history]),
        )


def _to_four_digits(values: Floats, within: tuple[float, float]) -> Floats:
    return np.clip([significant(value, 4) for value in values], *within)


def _roundings(values: Floats, within: tuple[float, float]) -> Floats:
    """The best often lies just short of a drop, as where a day's flow stops the unit. So both roundings are tried."""
    return _to_four_digits(np.outer(values, (1, 0.9995, 1.0005)).ravel(), within)


def _priced_at_highest_head(project: Project) -> Project:
    """One price serves the search, or it would give up head to escape it. Most searches take all the head there is."""
    for key in (key for key in SIZED_PRICES if project.applies(key) and project.value(key) is None):
        with suppress(InputError):
            highest = project.with_value("site.gross_head_m", highest_head_of(project))
            project = project.with_value(key, DEFAULTS.value(highest, key))
    return project


def optimum_inputs(project: Project) -> dict[str, JsonValue]:
    searched = ("site.gross_head_m", "plant.design_flow_m3s")
    inputs = record_inputs(_priced_at_highest_head(project), DEFAULTS, without=(*searched, "sizing."))
    if project.works.penstock_m is None and "works.penstock_m" in inputs:
        # It follows each design's head, not the project's.
        inputs["works.penstock_m"] = None
    return inputs


def with_best(project: Project, best: BestDesign) -> Project:
    """The project with this design as its plant."""
    return _with_design(project, best.turbine, best.design_flow_m3s, best.gross_head_m)


def _with_design(project: Project, turbine: Turbine, flow_m3s: float, head_m: float) -> Project:
    # Bounds that follow the head are fixed first, or they would move with it and put the result out of date.
    if head_m != project.site.gross_head_m:
        project = project.with_value("optimum.max_head_m", highest_head_of(project))
    project = project.with_value("plant.turbine", turbine).with_value("site.gross_head_m", head_m)
    return project.with_value("plant.design_flow_m3s", flow_m3s)
