"""The designs that a sizing search may try, and the genes that name them."""

import itertools
from dataclasses import dataclass
from functools import partial

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Designs, Floats, Ints
from hydrodesk.models.efficiency import TURBINES, Turbine
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.defaults import DEFAULTS
from hydrodesk.subjects.plant.machines import designs_of, plant_of
from hydrodesk.subjects.plant.options import compares_machines
from hydrodesk.subjects.plant.trials import Range, Trials, losses_pct, searches_types
from hydrodesk.subjects.plant.usual import usual_turbine

_SMALL_UNITS = (0.5, 0.33)
_GRID_LOSSES = 3
_FEWEST_GRID_FLOWS = 16
_PROBED_FLOWS = 25


@dataclass(frozen=True)
class Family:
    """One type and number of units, with the plant flows worth trying for it."""

    turbine: Turbine
    units: int
    small_unit: float
    flow_m3s: Range


class Space:
    """Genes run from 0 to 1: the family, the design flow and, where it is open, the penstock loss."""

    def __init__(self, project: Project, trials: Trials) -> None:
        self._project = project
        self.flow_m3s = DEFAULTS.bounds(project, "sizing.min_flow_m3s", "sizing.max_flow_m3s")
        self.loss = _loss_range(project)
        self.genes = 2 if self.loss[0] == self.loss[1] else 3
        self.families = self._families(trials)
        self._turbines = np.array([TURBINES.index(family.turbine) for family in self.families])
        self._units = np.array([family.units for family in self.families])
        self._small = np.array([family.small_unit for family in self.families])
        self._flows = np.array([family.flow_m3s for family in self.families])

    def _families(self, trials: Trials) -> list[Family]:
        """Those with a design that can be built. A coarse grid tells between which flows."""
        project, sets = self._project, _unit_sets(self._project)
        flows, losses = np.geomspace(*self.flow_m3s, _PROBED_FLOWS).clip(*self.flow_m3s), sorted(set(self.loss))
        units, small, flow, loss = np.array([(*a, b, c) for a, b, c in itertools.product(sets, flows, losses)]).T
        grid = designs_of(project, units, flow, loss, small)
        turbines = trials.suited(_turbines(project), grid, partial(usual_turbine, project))
        if len(turbines) == 1:
            # It raises if the type's formula does not hold at this head.
            plant_of(project, turbines[0], self.loss[0])
        families = []
        for turbine in turbines:
            allowed = trials.is_allowed(turbine, grid).reshape(len(sets), len(flows), -1)
            for each, its_own in zip(sets, allowed, strict=True):
                if len(places := np.flatnonzero(its_own.any(axis=1))):
                    low, high = flows[max(places[0] - 1, 0)], flows[min(places[-1] + 1, len(flows) - 1)]
                    families.append(Family(turbine, *each, (low, high)))
        # With none, the search says why when it ends.
        return families or [Family(turbines[0], *each, self.flow_m3s) for each in sets]

    def grid(self, count: int) -> Floats:
        """The genes of about `count` designs, evenly spread over the families, the flows and the losses."""
        families = (np.arange(len(self.families)) + 0.5) / len(self.families)
        losses = (np.arange(_GRID_LOSSES if self.genes == 3 else 1) + 0.5) / _GRID_LOSSES
        flows = np.linspace(0, 1, max(count // (len(families) * len(losses)), _FEWEST_GRID_FLOWS))
        return np.stack(np.meshgrid(families, flows, losses, indexing="ij"), axis=-1).reshape(-1, 3)[:, : self.genes]

    def _family_of(self, genes: Floats) -> Ints:
        return np.minimum((genes[:, 0] * len(self.families)).astype(np.int64), len(self.families) - 1)

    def units_of(self, genes: Floats) -> Ints:
        return self._units[self._family_of(genes)]

    def decode(self, genes: Floats, *, tidy: bool = False) -> tuple[Ints, Designs]:
        """Each row's turbine, as an index into TURBINES, and its design. `tidy` gives figures fit to type."""
        family = self._family_of(genes)
        # A flow outside its family's range moves to the nearest end.
        flow = _between(self.flow_m3s, genes[:, 1]).clip(*self._flows[family].T)
        loss = _between(self.loss, genes[:, 2]).round(4) if self.genes == 3 else self.loss[0]
        if tidy:
            flow = np.clip([significant(value, 4) for value in flow], *self.flow_m3s)
        designs = designs_of(self._project, self._units[family], flow, np.clip(loss, *self.loss), self._small[family])
        return self._turbines[family], designs


def _between(bounds: Range, genes: Floats) -> Floats:
    """On a logarithmic scale, since the bounds can be a hundredfold apart."""
    return np.asarray(bounds[0] * (bounds[1] / bounds[0]) ** genes)


def _loss_range(project: Project) -> Range:
    low, high = losses_pct(project)
    if project.sizing.vary_loss:
        if project.costs.model != "formula" or project.works.penstock_m == 0:
            cause = tr("Penstock sizes can only be compared with formula costing and a penstock.")
            raise InputError(cause, "sizing.vary_loss", cure=tr("Switch that option off."))
        low, high = DEFAULTS.bounds(project, "sizing.min_loss_pct", "sizing.max_loss_pct")
    return low / 100, high / 100


def _unit_sets(project: Project) -> list[tuple[int, float]]:
    """Each number of units, with the size of its smallest."""
    fewest, most = DEFAULTS.bounds(project, "sizing.min_units", "sizing.max_units")
    return [
        (units, small)
        for units in range(int(fewest), int(most) + 1)
        for small in (1.0, *(_SMALL_UNITS if project.sizing.vary_unit_sizes and units > 1 else ()))
    ]


def _turbines(project: Project) -> list[Turbine]:
    if project.sizing.vary_turbine and not compares_machines(project):
        cause = tr("Turbine types can only be compared with formula curves and formula costing.")
        raise InputError(cause, "sizing.vary_turbine", cure=tr("Switch that option off."))
    return list(TURBINES) if project.sizing.vary_turbine or searches_types(project) else [usual_turbine(project)]
