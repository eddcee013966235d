"""The sizing search: most annual energy for least investment (after Hounnou et al.)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from pydantic import JsonValue

from hydrodesk.i18n import N_, tr
from hydrodesk.models.arrays import Designs, Floats, Ints
from hydrodesk.models.efficiency import TURBINES, Turbine
from hydrodesk.models.flows import condensed
from hydrodesk.models.power import annual_energy_mwh, capacity_kw
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.optimise import pareto
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.packed import Packed
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.plant.adoption import adopting, as_searched
from hydrodesk.subjects.plant.appraisers import Appraisers
from hydrodesk.subjects.plant.bounds import HEADROOM, largest_flow, smallest_flow
from hydrodesk.subjects.plant.defaults import DEFAULTS
from hydrodesk.subjects.plant.in_whole import Enough, OtherParts, other_parts
from hydrodesk.subjects.plant.machines import designs_of, max_ratio_of
from hydrodesk.subjects.plant.pipe import designed_penstock
from hydrodesk.subjects.plant.saved import AdoptedKey, Design, SizingResult
from hydrodesk.subjects.plant.search_inputs import OPEN_KEYS, record_inputs
from hydrodesk.subjects.plant.sizing_space import Space
from hydrodesk.subjects.plant.trials import Record, Trials
from hydrodesk.subjects.river.flows import flowing_river

# About as many designs as a frame has time for.
_PREVIEWED = 600
_PREVIEW_BINS = 80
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
        self.inputs = sizing_inputs(project)
        self._project = project = as_searched(project)
        self._river, self._trials = flowing_river(project), Trials(project)
        self.space = Space(project, self._trials)
        self.generations = project.sizing.generations
        # The costs raise what they lack for any number of units.
        units = [family.units for family in self.space.families]
        smallest = designs_of(project, units, self.space.flow_m3s[0], self.space.loss[0])
        self._trials.investment(self.space.families[0].turbine, smallest)

    def preview(self) -> Preview | None:
        """None if no design on the grid gives energy."""
        record = condensed(*self._river.search_record, _PREVIEW_BINS)
        values = self.objectives(*self.space.decode(self.space.grid(_PREVIEWED)), record)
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

    def objectives(self, turbines: Ints, designs: Designs, record: Record) -> Floats:
        """Investment and minus the delivered energy, a row for each design. What is not built gives none."""
        values, trials = np.zeros((len(designs), 2)), self._trials
        # Each type is asked about all the designs, so that their pipes, lines and works are sized only once.
        for index in np.unique(turbines):
            turbine, is_its = TURBINES[index], turbines == index
            values[is_its, 0] = trials.investment(turbine, designs)[is_its]
            values[:, 1] -= trials.sold_mwh(turbine, designs, record, is_its & trials.is_allowed(turbine, designs))
        return values

    def _reprice(self, turbines: Ints, designs: Designs, investment: Floats) -> None:
        """A design far from the river's size has the regional prices of its own, once it is used."""
        project, flows = self._project, designs.design_flow_m3s
        for row in np.flatnonzero((flows < smallest_flow(project)) | (flows > HEADROOM * largest_flow(project))):
            own = Trials(project.with_value("plant.design_flow_m3s", float(flows[row])))
            investment[row] = own.investment(TURBINES[turbines[row]], designs[row : row + 1])[0]

    def finish(self, history: Sequence[Snapshot]) -> SizingResult:
        """The last population's front, on the full record."""
        turbines, designs = self.space.decode(history[-1].genes, tidy=True)
        values = self.objectives(turbines, designs, self._river.full_record)
        self._reprice(turbines, designs, values[:, 0])
        capacities, generated = np.empty(len(designs)), np.empty(len(designs))
        for turbine, rows, some in _by_type(turbines, designs):
            capacities[rows] = capacity_kw(self._trials.plant(turbine), some)
            generated[rows] = annual_energy_mwh(self._trials.plant(turbine), some, *self._river.full_record)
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
            # If even the smallest plant has no pipe or no line, that is the cause.
            self._trials.check(TURBINES[turbines[0]], designs[designs.design_flow_m3s.argsort()[:1]])
            raise no_energy()
        return SizingResult(
            inputs=self.inputs,
            money=self._project.money_unit,
            front=tuple(sorted(front, key=lambda design: design.investment)),
            planned_generations=self.generations,
            hypervolumes=tuple(step.hypervolume for step in history),
            replay=Packed.of([step.population for step in history]),
        )


def _by_type(turbines: Ints, designs: Designs) -> Iterator[tuple[Turbine, Ints, Designs]]:
    for index in np.unique(turbines):
        rows = np.flatnonzero(turbines == index)
        yield TURBINES[index], rows, designs[rows]


def no_energy() -> InputError:
    cause = tr("No design within the bounds produces energy.")
    return InputError(cause, "sizing.min_flow_m3s", cure=tr("Lower the smallest design flow."))


class FrontWorth(NamedTuple):
    """The whole project's with each design. `marks` has the best of the rows that supply the load as well as any."""

    npv: Floats
    lcoe: Floats
    grant: float
    marks: dict[str, int]

    @property
    def highest_npv(self) -> float:
        return float(self.npv[self.marks["best_npv"]])


def front_worth(result: SizingResult, project: Project) -> FrontWorth:
    """Worked out afresh each time, so that a new tariff needs no new search. Only for a result that is current."""
    rows = [(design.investment, design.delivered_energy_mwh, design.capacity_kw) for design in result.front]
    investment, sold, capacity = np.array(rows).T
    appraiser = Appraisers(project).of_front(result.front)
    enough = np.flatnonzero(Enough.among(project, sold, capacity).is_met(sold, capacity))

    def valued(others: OtherParts) -> FrontWorth:
        npv, lcoe, grant = others.worth(appraiser, investment, sold)
        marks = {"best_npv": int(enough[npv[enough].argmax()]), "lowest_lcoe": int(enough[lcoe[enough].argmin()])}
        return FrontWorth(npv, lcoe, grant, marks)

    worth = valued(other_parts(project, lambda: with_design(project, result.front[-1])))
    if not project.demand.isolated:
        return worth
    # Tax makes the other parts not quite a constant, so they are taken beside the best design.
    return valued(OtherParts(with_design(project, result.front[worth.marks["best_npv"]])))


def marked_designs(front: Sequence[Design], worth: FrontWorth | None = None) -> dict[str, int]:
    """The designs worth a first look, as indices into the front."""
    objectives = np.array([(design.investment, -design.delivered_energy_mwh) for design in front])
    return {
        "cheapest": int(np.argmin(objectives[:, 0])),
        "knee": pareto.knee(objectives),
        "lowest_per_kwh": int(np.argmin([design.investment_per_kwh for design in front])),
        "largest": int(np.argmin(objectives[:, 1])),
    } | (worth.marks if worth else {})


def first_choice(result: SizingResult, project: Project) -> int:
    """The best NPV, unless nothing pays: that would be a token plant. Only for a result that is current."""
    try:
        worth = front_worth(result, project)
    except InputError:
        return marked_designs(result.front)["knee"]
    return worth.marks["best_npv" if worth.highest_npv > 0 else "lowest_lcoe"]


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
    without = [*searched, *finance, "optimum."]
    return record_inputs(as_searched(project), DEFAULTS, without=without, as_typed=OPEN_KEYS)


def with_design(project: Project, design: Design) -> Project:
    """The project with this design as its plant."""
    values: dict[AdoptedKey, object] = {"plant.turbine": design.turbine, "plant.units": design.units}
    if design.small_unit_pct != project.plant.small_unit_pct:
        values["plant.small_unit_pct"] = design.small_unit_pct
    return adopting(project, design.design_flow_m3s, values | {"losses.penstock_pct": design.penstock_loss_pct})
