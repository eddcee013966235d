"""The designs that the search for the optimum may try, and which types, units and pipes are worth its while."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.efficiency import TURBINES, Turbine
from hydrodesk.models.flows import condensed
from hydrodesk.models.power import capacity_kw
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.subjects.costing.defaults import DEFAULTS, highest_head_of
from hydrodesk.subjects.plant.appraisers import Appraisers
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.cost_model import is_as_printed
from hydrodesk.subjects.plant.in_whole import Enough, Worth, other_parts
from hydrodesk.subjects.plant.machines import designs_of, plant_of
from hydrodesk.subjects.plant.options import compares_machines, most_units
from hydrodesk.subjects.plant.trials import Record, Trials, losses_pct, searches_types
from hydrodesk.subjects.plant.usual import usual_turbine
from hydrodesk.subjects.river.flows import flowing_river

# Stands for the LCOE of a design without energy, and still fits single precision.
NO_LCOE = 1e30
# Left empty, these follow the size of the site.
SIZED_PRICES = ("costs.regional_factor", "costs.price_per_kw")
# The flows, heads and losses of the first grid, and of the closer one around each family's best.
_FIRST_GRID, _CLOSER_GRID = (24, 5, 4), (15, 3, 12)
_BINS = 100
_FAMILIES = 4


class Machines(NamedTuple):
    """All of a design but its flow and head."""

    turbine: Turbine
    units: int
    loss_pct: float


class Candidate(NamedTuple):
    """The lower its `score`, the better."""

    score: float
    machines: Machines
    flow_m3s: float
    head_m: float


class Space:
    """For a project as it is searched."""

    def __init__(self, project: Project) -> None:
        self._project, self._is_npv = project, project.optimum.objective == "npv"
        self.flow_bounds = DEFAULTS.bounds(project, "optimum.min_flow_m3s", "optimum.max_flow_m3s")
        self.head_bounds = DEFAULTS.bounds(project, "optimum.min_head_m", "optimum.max_head_m")
        self._loss_bounds = losses_pct(project)
        self.trials = Trials(at_highest_head(project), pipe_measured_at_m(project))
        self._appraisers, self._enough = Appraisers(project), Enough()
        self._others = other_parts(project, lambda: project.with_value("plant.design_flow_m3s", None))
        self.coarse_record = condensed(*flowing_river(project).search_record, _BINS)

    def designs(self, units: ArrayLike, flows: ArrayLike, heads: ArrayLike, loss_pct: ArrayLike) -> Designs:
        return designs_of(self._project, units, flows, np.divide(loss_pct, 100), head_m=heads)

    def _supply(self, turbine: Turbine, designs: Designs, record: Record) -> tuple[Floats, Floats]:
        """The MWh sold, and the capacity."""
        return self.trials.sold_mwh(turbine, designs, record), capacity_kw(self.trials.plant(turbine), designs)

    def worth(self, turbine: Turbine, designs: Designs, record: Record) -> tuple[Worth, NDArray[np.bool_], Floats]:
        """And whether each design will do, and the share by which it leaves the consumers short."""
        trials, (sold, capacity) = self.trials, self._supply(turbine, designs, record)
        appraiser = self._appraisers.of(trials.plant(turbine), designs, len(record[0]))
        worth = self._others.worth(appraiser, trials.investment(turbine, designs), sold)
        lacking = self._enough.lacking(sold, capacity)
        return worth, trials.is_allowed(turbine, designs) & (lacking == 0), lacking

    def scores(self, turbine: Turbine, designs: Designs, record: Record, worst: float = np.inf) -> Floats:
        """Minus the NPV, or the LCOE. What will not do scores `worst`, and more as it lacks more, to lead a search."""
        worth, will_do, lacking = self.worth(turbine, designs, record)
        refused = worst + max(abs(worst), 1) * lacking if worst < np.inf else worst
        return np.where(will_do, -worth.npv if self._is_npv else np.minimum(worth.lcoe, NO_LCOE), refused)

    def _enough_among(self, turbines: list[Turbine], designs: Designs) -> Enough:
        supplies = [
            np.array(self._supply(each, designs, self.coarse_record)) * self.trials.is_allowed(each, designs)
            for each in turbines
        ]
        return Enough.among(self._project, *np.hstack(supplies))

    def best_of(self, turbine: Turbine, rows: Floats, record: Record) -> list[Candidate]:
        """The best for each number of units, if any is built. A row has the units, flow, head and loss."""
        scores = self.scores(turbine, self.designs(*rows.T), record)
        order = np.argsort(scores, kind="stable")
        firsts = order[np.unique(rows[order, 0], return_index=True)[1]]
        return [
            Candidate(score, Machines(turbine, int(units), loss), flow, head)
            for score, (units, flow, head, loss) in zip(scores[firsts].tolist(), rows[firsts].tolist(), strict=True)
            if score < math.inf
        ]

    def losses(self, count: int) -> list[float]:
        """Fit to type."""
        low, high = self._loss_bounds
        return [low] if low == high else [significant(each, 2) for each in np.geomspace(low, high, count)]

    def shortlist(self) -> list[Candidate]:
        """The best design of each of the best types and numbers of units, from the best down. Refuses if none is."""
        project, (flows, heads, losses) = self._project, _FIRST_GRID
        is_open = project.plant.units is None and compares_machines(project)
        units = range(1, most_units(at_highest_head(project)) + 1) if is_open else [project.plant.units or 1]
        axes = _spread(self.flow_bounds, flows), _spread(self.head_bounds, heads)
        rows = grid(units, *axes, self.losses(losses))
        designs = self.designs(*rows.T)
        turbines = self.trials.suited(self._turbines(), designs, partial(usual_turbine, project))
        if project.plant.turbine:
            self._check_lowest_head(project.plant.turbine)
        if project.demand.isolated:
            self._enough = self._enough_among(turbines, designs)
        found = sorted(each for turbine in turbines for each in self.best_of(turbine, rows, self.coarse_record))
        if not found:
            raise self._refusal(turbines[0], designs[:1])
        return sorted(min(each, *self._closer(each, *axes)) for each in found[:_FAMILIES])

    def _closer(self, first: Candidate, flow_axis: Floats, head_axis: Floats) -> list[Candidate]:
        flows, heads, losses = _CLOSER_GRID
        near = _around(first.flow_m3s, flow_axis, flows), _around(first.head_m, head_axis, heads)
        rows = grid([first.machines.units], *near, self.losses(losses))
        return [first, *self.best_of(first.machines.turbine, rows, self.coarse_record)]

    def _turbines(self) -> list[Turbine]:
        project = self._project
        if searches_types(project):
            return list(TURBINES)
        # Where the costs cannot tell types apart, an automatic one still follows the head.
        heads = self.head_bounds if project.plant.curve == "formula" else [head_of(project)]
        return list(dict.fromkeys(usual_turbine(_at_head(project, head)) for head in heads))

    def _check_lowest_head(self, turbine: Turbine) -> None:
        try:
            plant_of(self._project, turbine, self._loss_bounds[0] / 100, self.head_bounds[0])
        except InputError as error:
            is_bound = error.key == "plant.turbine" and self._project.optimum.min_head_m is not None
            error.key = "optimum.min_head_m" if is_bound else error.key
            raise

    def _refusal(self, turbine: Turbine, smallest: Designs) -> InputError:
        self.trials.check(turbine, smallest)
        cause = tr("No pipe leaves enough head for this turbine.")
        return InputError(cause, "waterway.diameter_m", cure=tr("Widen it."))


def grid(*axes: ArrayLike) -> Floats:
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1, dtype=np.float64).reshape(-1, len(axes))


def _spread(bounds: tuple[float, float], count: int) -> Floats:
    return np.unique(np.geomspace(*bounds, count).clip(*bounds))


def _around(value: float, axis: Floats, count: int) -> Floats:
    """From its neighbour below on the axis to that above."""
    place = int(axis.searchsorted(value))
    return _spread((axis[max(place - 1, 0)], axis[min(place + 1, len(axis) - 1)]), count)


def _at_head(project: Project, head_m: float) -> Project:
    return project if head_m == project.site.gross_head_m else project.with_value("site.gross_head_m", head_m)


def pipe_measured_at_m(project: Project) -> float:
    """The head above which a typed penstock grows. The thesis keeps its length, so long as that reaches the head."""
    length, head = project.works.penstock_m, project.site.gross_head_m
    if not (length and head and project.applies("works.penstock_m")):
        return math.inf
    is_thesis = is_as_printed(project) and project.waterway.material == "none" and length >= highest_head_of(project)
    return math.inf if is_thesis else head


def at_highest_head(project: Project) -> Project:
    """Its prices serve the search, which would give up head to escape others. Most take all the head there is."""
    return _at_head(project, highest_head_of(project))
