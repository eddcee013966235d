"""The search for the design flow and head with the best NPV or LCOE (after Tuhtan 2007, chapter 4)."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import numpy as np
from pydantic import JsonValue
from pydantic_core import to_jsonable_python

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import condensed
from hydrodesk.models.penstock import penstock_lengths_m
from hydrodesk.models.power import capacity_kw
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.optimise.ridge import best_y, crest
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.packed import Packed
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.costing.defaults import DEFAULTS
from hydrodesk.subjects.costing.optimum_space import (
    NO_LCOE,
    SIZED_PRICES,
    Candidate,
    Machines,
    Space,
    at_highest_head,
    grid,
    pipe_measured_at_m,
)
from hydrodesk.subjects.costing.saved import BestDesign, OptimumResult
from hydrodesk.subjects.plant.adoption import adopting, as_searched
from hydrodesk.subjects.plant.design import current_design, current_plant
from hydrodesk.subjects.plant.energy import delivered_mwh
from hydrodesk.subjects.plant.in_whole import searched_flows
from hydrodesk.subjects.plant.investment import current_investment
from hydrodesk.subjects.plant.machines import designs_of
from hydrodesk.subjects.plant.saved import AdoptedKey
from hydrodesk.subjects.plant.search_inputs import OPEN_KEYS, record_inputs
from hydrodesk.subjects.river.flows import flowing_river

_MAP_SHAPE = (61, 31)
_FINALISTS = 20
# With one head, the algorithm picks among so many steps of flow. They are tried at once, which is far quicker.
_FLOW_STEPS = 1000
# Another type or number of units is polished too if it comes within this share of the leader's score.
_NEAR = 0.05
# The polish tries each of these many losses with each of these factors on the flow.
_LAST_LOSSES = 20
_LAST_FLOWS = np.geomspace(1 / 1.15, 1.15, 29)


@dataclass(frozen=True)
class Snapshot:
    """One generation, best first. A row a design: flow, head, and NPV or LCOE."""

    population: Floats


class OptimumSearch:
    """A grid picks the type, units and pipe that are open, and the algorithm searches their flow and head.

    Everything is checked before the run starts.
    """

    def __init__(self, project: Project) -> None:
        self.inputs = optimum_inputs(project)
        self._project = project = _as_searched(project)
        self._river, self.space = flowing_river(project), Space(project)
        self.objective, self.generations = project.optimum.objective, project.optimum.generations
        self.flow_bounds, self.head_bounds = self.space.flow_bounds, self.space.head_bounds
        self._is_stepped = project.optimum.polish and self.head_bounds[0] == self.head_bounds[1]
        self._shortlist = self.space.shortlist()
        self.machines = turbine, units, loss_pct = self._shortlist[0].machines
        # The top is flat, and coarse bins raise false peaks on it. Most agency records have fewer flows than this.
        self._fine_flows = condensed(self._river.available_m3s, self._river.weights, 4000)
        heads, columns = np.unique(np.linspace(*self.head_bounds, _MAP_SHAPE[1]), return_inverse=True)
        flows, heads = grid(np.linspace(*self.flow_bounds, _MAP_SHAPE[0]), heads).T
        designs = self.space.designs(units, flows, heads, loss_pct)
        (npvs, *_), will_do, _ = self.space.worth(turbine, designs, condensed(*self._fine_flows, 100))
        # A design that will not do counts as the worst of all, or where none pays it could be the best.
        self._worst = -float(npvs.min()) if self.objective == "npv" else NO_LCOE
        npvs = np.where(will_do, npvs, npvs.min())
        self.npv_map = npvs.reshape(_MAP_SHAPE[0], -1)[:, columns]

    def _scores(self, machines: Machines, flows: Floats, heads: Floats) -> Floats:
        designs = self.space.designs(machines.units, flows, heads, machines.loss_pct)
        return self.space.scores(machines.turbine, designs, self._fine_flows, self._worst)

    def _decode(self, genes: Floats) -> tuple[Floats, Floats]:
        shares = (genes[:, 0] * _FLOW_STEPS).round() / _FLOW_STEPS if self._is_stepped else genes[:, 0]
        return np.interp(shares, (0, 1), self.flow_bounds), np.interp(genes[:, 1], (0, 1), self.head_bounds)

    def steps(self) -> Iterator[Snapshot]:
        # DEAP loads here, on the worker thread, and not while the window opens.
        from hydrodesk.optimise.ga import Settings, genetic

        inputs = self._project.optimum
        selection, mutation = inputs.selection_pct / 100, inputs.mutation_pct / 100
        settings = Settings(inputs.population, inputs.generations, selection, mutation, inputs.seed)
        sign = -1 if self.objective == "npv" else 1
        known: dict[tuple[float, ...], float] = {}

        def evaluate(genes: Floats) -> Floats:
            """About half of each generation has been tried before."""
            designs = list(map(tuple, np.column_stack(self._decode(genes)).tolist()))
            if new := [each for each in designs if each not in known]:
                known.update(zip(new, self._scores(self.machines, *np.array(new).T).tolist(), strict=True))
            return np.array([known[each] for each in designs])

        if self._is_stepped:
            evaluate(grid(np.linspace(0, 1, _FLOW_STEPS + 1), [0]))
        for generation in genetic(evaluate, 2, settings):
            yield Snapshot(np.column_stack([*self._decode(generation.genes), sign * generation.values]))

    def _best_of(self, machines: Machines, flows: Floats, heads: Floats) -> list[Candidate]:
        """On the full record, if any is built."""
        rows = np.column_stack(np.broadcast_arrays(machines.units, flows, heads, machines.loss_pct))
        return self.space.best_of(machines.turbine, np.unique(rows, axis=0), self._river.full_record)

    def _polished(self, machines: Machines, flow_m3s: float, head_m: float = 0.0) -> list[Candidate]:
        """The best near this flow, with figures fit to type. On a central grid, one with the whole head keeps it."""
        highest, scores = self.head_bounds[1], partial(self._scores, machines)
        within = (highest, highest) if head_m == highest and not self._project.demand.isolated else self.head_bounds
        flows = crest(scores, flow_m3s, self.flow_bounds, within)[0][:_FINALISTS]
        # Rounding a flow takes it off the ridge, so its head is found again.
        flows = np.unique(_roundings(flows, self.flow_bounds))
        return self._best_of(machines, flows.repeat(3), _roundings(best_y(scores, flows, within), within))

    def _with_other_pipes(self, best: Candidate) -> list[Candidate]:
        if len(losses := self.space.losses(_LAST_LOSSES)) == 1:
            return []
        rows = grid([best.machines.units], (best.flow_m3s * _LAST_FLOWS).clip(*self.flow_bounds), [best.head_m], losses)
        found = self.space.best_of(best.machines.turbine, rows, self._river.search_record)
        return [each for other in found for each in self._polished(*other[1:])]

    def _winner(self, leaders: Floats) -> Candidate:
        """Of the last population's best and of the polish."""
        flows = _roundings(leaders[:, 0], self.flow_bounds)
        found = self._best_of(self.machines, flows, _to_four_digits(leaders[:, 1].repeat(3), self.head_bounds))
        first, *others = self._shortlist
        if self._project.optimum.polish:
            found += self._polished(self.machines, leaders[0, 0])
            for other in (each for each in others if each.score - first.score <= _NEAR * abs(first.score)):
                found += self._polished(*other[1:])
            found += self._with_other_pipes(min(found, default=first))
        # A run that was stopped at once may have nothing that is built.
        return min(found, default=first)

    def finish(self, history: Sequence[Snapshot]) -> OptimumResult:
        best = _as_costed(self._project, self._winner(history[-1].population[:_FINALISTS]))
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


def _as_costed(project: Project, winner: Candidate) -> BestDesign:
    """Its figures come from the project that uses it, so they are Costing's own."""
    used = _with_design(project, winner.machines, winner.flow_m3s, winner.head_m)
    investment, sold = current_investment(used), delivered_mwh(used)
    cash = searched_flows(used)
    return BestDesign(
        turbine=winner.machines.turbine,
        units=winner.machines.units,
        penstock_loss_pct=winner.machines.loss_pct,
        design_flow_m3s=winner.flow_m3s,
        gross_head_m=winner.head_m,
        capacity_kw=capacity_kw(current_plant(used), current_design(used))[0],
        delivered_energy_mwh=sold,
        investment=investment,
        npv=cash.npv[0],
        lcoe=cash.lcoe[0] if cash.lcoe[0] < NO_LCOE else None,
    )


def _as_searched(project: Project) -> Project:
    return as_searched(project, "site.", "works.")


def optimum_inputs(project: Project) -> dict[str, JsonValue]:
    return dict(_optimum_inputs(project))


@remembered
def _optimum_inputs(project: Project) -> dict[str, JsonValue]:
    project = _as_searched(project)
    # The site's own head counts only through the bounds, unless a typed pipe was measured at it.
    head = ["site.gross_head_m"] * (pipe_measured_at_m(project) == np.inf)
    without = (*head, "plant.design_flow_m3s", "sizing.")
    inputs = record_inputs(project, DEFAULTS, without=without, as_typed=OPEN_KEYS)
    for key in (key for key in SIZED_PRICES if key in inputs):
        with suppress(InputError):
            inputs[key] = DEFAULTS.value(at_highest_head(project), key)
    if project.demand.isolated or project.minigrid.wind_turbines:
        # The NPV is the whole project's.
        others = (key for key in INPUTS if key.startswith(("minigrid.", "wind.")) and project.applies(key))
        inputs |= {key: to_jsonable_python(project.value(key)) for key in others}
    return inputs


def with_best(project: Project, best: BestDesign) -> Project:
    """The project with this design as its plant. Only for a result that is current."""
    machines = Machines(best.turbine, best.units, best.penstock_loss_pct)
    return _with_design(project, machines, best.design_flow_m3s, best.gross_head_m)


def _with_design(project: Project, machines: Machines, flow_m3s: float, head_m: float) -> Project:
    project = _as_searched(project)
    values: dict[AdoptedKey, object] = {"plant.turbine": machines.turbine, "plant.units": machines.units}
    values |= {"losses.penstock_pct": machines.loss_pct, "site.gross_head_m": head_m}
    if length := project.works.penstock_m:
        forebay = designs_of(project, 1, flow_m3s, 0, head_m=head_m).gross_head_m
        grown = float(penstock_lengths_m(length, pipe_measured_at_m(project), forebay)[0])
        values |= {"works.penstock_m": significant(grown, 6)} if grown > length else {}
    return adopting(project, flow_m3s, values)
