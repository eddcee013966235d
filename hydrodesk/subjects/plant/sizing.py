"""The sizing search: most annual energy for least investment (after Hounnou et al.)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import JsonValue

from hydrodesk.i18n import N_, tr
from hydrodesk.models.arrays import Designs, Floats, Ints
from hydrodesk.models.efficiency import TURBINES
from hydrodesk.models.finance import CashFlows
from hydrodesk.models.power import annual_energy_mwh, capacity_kw, sold_energy_mwh
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.optimise import pareto
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.packed import Packed
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.plant.appraisers import Appraisers
from hydrodesk.subjects.plant.cost_model import CostModel
from hydrodesk.subjects.plant.defaults import DEFAULTS
from hydrodesk.subjects.plant.load import daily_load_kw
from hydrodesk.subjects.plant.machines import max_ratio_of, plant_of
from hydrodesk.subjects.plant.pipe import designed_penstock, pipe_of
from hydrodesk.subjects.plant.saved import Design, SizingResult
from hydrodesk.subjects.plant.search_inputs import record_inputs
from hydrodesk.subjects.plant.sizing_space import Space
from hydrodesk.subjects.river.flows import flowing_river

# About as many designs as a frame has time for.
_PREVIEWED = 600
_MARK_NAMES = {
    "cheapest": N_("Cheapest"),
    "knee": N_("Knee"),
    "lowest_per_kwh": N_("Lowest per kWh"),
    "largest": N_("Largest"),
    "best_npv": N_("Best NPV"),
    "lowest_lcoe": N_("Lowest LCOE"),
}


@dataclass(frozen=True)
class Snapshot:
    """One generation. `population` has a row a design: units, investment, delivered energy in MWh."""

    genes: Floats
    population: Floats
    hypervolume: float


@dataclass(frozen=True, eq=False)
class Preview:
    """The front of a grid of designs, from the cheapest up. It is only ever drawn, never kept."""

    investment: Floats
    energy_mwh: Floats


class SizingSearch:
    """Everything is checked here, so that a run that starts can finish."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._river = flowing_river(project)
        self.space = Space(project)
        self.generations = project.sizing.generations
        self._plants = {each.turbine: plant_of(project, each.turbine, each.loss[1]) for each in self.space.families}
        self._costs = CostModel(project)
        self.inputs = sizing_inputs(project)
        self._load = daily_load_kw(project)
        for family in self.space.families:
            design = Designs.of(family.units, family.flow_m3s[0], self.space.head_m, family.loss[0])
            self._costs.investment(family.turbine, design, 1.0)

    def preview(self) -> Preview | None:
        """None if no design on the grid gives energy."""
        values = self.objectives(*self.space.decode(self.space.grid(_PREVIEWED)), self._river.search_record)
        front = values[pareto.on_front(values) & (values[:, 1] < 0)]
        investment, lack = front[front[:, 0].argsort()].T
        return Preview(investment, -lack) if len(front) else None

    def steps(self) -> Iterator[Snapshot]:
        # DEAP loads here, on the worker thread, and not while the window opens.
        from hydrodesk.optimise.nsga2 import nsga2

        flows, settings = self._river.search_record, self._project.sizing

        def evaluate(genes: Floats) -> Floats:
            return self.objectives(*self.space.decode(genes), flows)

        for generation in nsga2(evaluate, self.space.genes, settings.population, settings.generations, settings.seed):
            population = np.column_stack([self.space.units_of(generation.genes), generation.objectives * (1, -1)])
            yield Snapshot(generation.genes, population, generation.hypervolume)

    def objectives(self, turbines: Ints, designs: Designs, flows: tuple[Floats, Floats]) -> Floats:
        """Investment and minus the delivered energy, a row for each design."""
        values = np.empty((len(designs), 2))
        for turbine, plant in self._plants.items():
            if (chosen := turbines == TURBINES.index(turbine)).any():
                some = designs if chosen.all() else designs[chosen]
                values[chosen, 0] = self._costs.investment(turbine, some, plant.curve.max_ratio)
                values[chosen, 1] = -sold_energy_mwh(plant, some, flows, self._load)
        return values

    def finish(self, history: Sequence[Snapshot]) -> SizingResult:
        """The last population's front, on the full record."""
        turbines, designs = self.space.decode(history[-1].genes, tidy=True)
        values = self.objectives(turbines, designs, self._river.full_record)
        capacities, generated = np.empty(len(designs)), np.empty(len(designs))
        for turbine, plant in self._plants.items():
            chosen = turbines == TURBINES.index(turbine)
            capacities[chosen] = capacity_kw(plant, designs[chosen])
            if chosen.any():
                generated[chosen] = annual_energy_mwh(plant, designs[chosen], *self._river.full_record)
        penstock, max_ratio = designed_penstock(self._project), max_ratio_of(self._project)
        pipes = penstock.pipes(designs, max_ratio) if penstock and penstock.length_m != 0 else None
        front = [
            Design(
                turbine=TURBINES[turbines[index]],
                units=int(designs.units[index]),
                design_flow_m3s=designs.design_flow_m3s[index],
                penstock_loss_pct=significant(100 * designs.penstock_loss[index], 12),
                capacity_kw=capacities[index],
                annual_energy_mwh=generated[index],
                delivered_energy_mwh=-values[index, 1],
                investment=values[index, 0],
                small_unit_pct=significant(100 * designs.small_unit[index], 12),
                diameter_m=pipes.diameter_m[index] if pipes else None,
            )
            for index in np.flatnonzero(pareto.on_front(values) & (values[:, 1] < 0))
        ]
        if not front:
            # If even the smallest plant has no pipe, that is the cause.
            pipe_of(self._project, designs[designs.design_flow_m3s.argsort()[:1]], max_ratio)
            raise no_energy()
        return SizingResult(
            inputs=self.inputs,
            money=self._project.money_unit,
            front=tuple(sorted(front, key=lambda design: design.investment)),
            planned_generations=self.generations,
            hypervolumes=tuple(step.hypervolume for step in history),
            replay=Packed.of([step.population for step in history]),
        )


def no_energy() -> InputError:
    cause = tr("No design within the bounds produces energy.")
    return InputError(cause, "sizing.min_flow_m3s", cure=tr("Lower the smallest design flow."))


def front_cash_flows(result: SizingResult, project: Project) -> CashFlows:
    """Worked out afresh each time, so that a new tariff needs no new search. Only for a result that is current."""
    investment, energy = np.array([(design.investment, design.delivered_energy_mwh) for design in result.front]).T
    return Appraisers(project).of_front(result.front).cash_flows(investment, energy)


def marked_designs(front: Sequence[Design], cash: CashFlows | None = None) -> dict[str, int]:
    """The designs worth a first look, as indices into the front."""
    objectives = np.array([(design.investment, -design.delivered_energy_mwh) for design in front])
    return {
        "cheapest": int(np.argmin(objectives[:, 0])),
        "knee": pareto.knee(objectives),
        "lowest_per_kwh": int(np.argmin([design.investment_per_kwh for design in front])),
        "largest": int(np.argmin(objectives[:, 1])),
    } | ({"best_npv": int(np.argmax(cash.npv)), "lowest_lcoe": int(np.argmin(cash.lcoe))} if cash else {})


def mark_names(marked: dict[str, int], row: int) -> str:
    return ", ".join(tr(_MARK_NAMES[name]) for name, marked_row in marked.items() if marked_row == row)


def sizing_inputs(project: Project) -> dict[str, JsonValue]:
    return dict(_sizing_inputs(project))


@remembered
def _sizing_inputs(project: Project) -> dict[str, JsonValue]:
    searched = ["plant.units", "plant.small_unit_pct", "plant.design_flow_m3s"]
    searched += ["plant.turbine"] if project.sizing.vary_turbine else []
    searched += ["losses.penstock_pct"] if project.sizing.vary_loss else []
    # Of the finance, only the interest during construction bears on the front.
    kept = ("finance.interest_pct", "finance.construction_years")
    finance = [key for key in INPUTS if key.startswith("finance.") and key not in kept]
    return record_inputs(project, DEFAULTS, without=[*searched, *finance, "optimum."])


def with_design(project: Project, design: Design) -> Project:
    """The project with this design as its plant."""
    project = project.with_value("plant.turbine", design.turbine).with_value("plant.units", design.units)
    if design.small_unit_pct != project.plant.small_unit_pct:
        project = project.with_value("plant.small_unit_pct", design.small_unit_pct)
    project = project.with_value("losses.penstock_pct", design.penstock_loss_pct)
    return project.with_value("plant.design_flow_m3s", design.design_flow_m3s)
