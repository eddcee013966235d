"""The designs that a sizing search may try, and the genes that name them."""

from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Designs, Floats, Ints
from hydrodesk.models.efficiency import TURBINES, Turbine
from hydrodesk.models.selection import ENVELOPES
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.automatic import loss_allowed_of, turbine_of
from hydrodesk.subjects.plant.bounds import head_of, other_head_loss
from hydrodesk.subjects.plant.defaults import DEFAULTS
from hydrodesk.subjects.plant.design import penstock_of
from hydrodesk.subjects.plant.machines import designs_of

Range = tuple[float, float]
_SMALL_UNITS = (0.5, 0.33)
_GRID_LOSSES = 3
_FEWEST_GRID_FLOWS = 12


@dataclass(frozen=True)
class Family:
    """One type and number of units, with the plant flows and penstock losses that it may take."""

    turbine: Turbine
    units: int
    flow_m3s: Range
    loss: Range
    small_unit: float = 1.0


class Space:
    """Genes run from 0 to 1: the family, the design flow and, on request, the penstock loss."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self.flow_m3s = DEFAULTS.bounds(project, "sizing.min_flow_m3s", "sizing.max_flow_m3s")
        self.head_m: float = head_of(project)
        self.loss = _loss_range(project)
        self.families = _families(project, self.flow_m3s, self.loss)
        self.genes = 3 if project.sizing.vary_loss else 2
        self._turbines = np.array([TURBINES.index(family.turbine) for family in self.families])
        self._units = np.array([family.units for family in self.families])
        self._small = np.array([family.small_unit for family in self.families])
        self._flows = np.array([family.flow_m3s for family in self.families])
        self._losses = np.array([family.loss for family in self.families])

    def grid(self, count: int) -> Floats:
        """The genes of about `count` designs, evenly spread over the families, the flows and the losses."""
        families = (np.arange(len(self.families)) + 0.5) / len(self.families)
        losses = np.linspace(0, 1, _GRID_LOSSES if self.genes == 3 else 1)
        flows = np.linspace(0, 1, max(count // (len(families) * len(losses)), _FEWEST_GRID_FLOWS))
        return np.stack(np.meshgrid(families, flows, losses, indexing="ij"), axis=-1).reshape(-1, 3)[:, : self.genes]

    def _family_of(self, genes: Floats) -> Ints:
        return np.minimum((genes[:, 0] * len(self.families)).astype(np.int64), len(self.families) - 1)

    def units_of(self, genes: Floats) -> Ints:
        return self._units[self._family_of(genes)]

    def decode(self, genes: Floats, *, tidy: bool = False) -> tuple[Ints, Designs]:
        """Each row's turbine, as an index into TURBINES, and its design. `tidy` gives figures fit to type."""
        family = self._family_of(genes)
        # On a logarithmic scale, since the bounds can be a hundredfold apart.
        low, high = self.flow_m3s
        flow = low * (high / low) ** genes[:, 1]
        loss = np.interp(genes[:, -1], (0, 1), self.loss)
        if tidy:
            flow, loss = np.array([significant(value, 4) for value in flow]), loss.round(4)
        # A value outside its family's range moves to the nearest end, so every design is allowed.
        flow, loss = np.clip(flow, *self._flows[family].T), np.clip(loss, *self._losses[family].T)
        return self._turbines[family], designs_of(self._project, self._units[family], flow, loss, self._small[family])


def _loss_range(project: Project) -> Range:
    sizing = project.sizing
    if not sizing.vary_loss:
        return loss_allowed_of(project) / 100, loss_allowed_of(project) / 100
    if project.costs.model != "formula" or not penstock_of(project):
        cause = tr("Penstock sizes can only be compared with formula costing and a penstock.")
        raise InputError(cause, "sizing.vary_loss", cure=tr("Switch that option off."))
    low, high = DEFAULTS.bounds(project, "sizing.min_loss_pct", "sizing.max_loss_pct")
    return low / 100, high / 100


def _families(project: Project, flow: Range, loss: Range) -> list[Family]:
    sizing = project.sizing
    fewest, most = DEFAULTS.bounds(project, "sizing.min_units", "sizing.max_units")
    sets = [
        (units, small)
        for units in range(int(fewest), int(most) + 1)
        for small in (1.0, *(_SMALL_UNITS if sizing.vary_unit_sizes and units > 1 else ()))
    ]
    if not sizing.vary_turbine:
        return [Family(turbine_of(project), units, flow, loss, small) for units, small in sets]
    if project.plant.curve != "formula" or project.costs.model != "formula":
        cause = tr("Turbine types can only be compared with formula curves and formula costing.")
        raise InputError(cause, "sizing.vary_turbine", cure=tr("Switch that option off."))

    # Each type keeps to its usual range, or the front would fill with propellers at 600 m.
    head, kept = head_of(project), 1 - other_head_loss(project)
    families = []
    for turbine in TURBINES:
        (low_head, high_head), (low_flow, high_flow) = (
            ENVELOPES[turbine].head_m,
            map(float, ENVELOPES[turbine].flows_at(0.95 * head)),
        )
        losses = _overlap(loss, (kept - high_head / head, kept - low_head / head))
        for units, small in sets:
            flows = _overlap(flow, ((units - 1 + small) / small * low_flow, (units - 1 + small) * high_flow))
            if flows and losses:
                families.append(Family(turbine, units, flows, losses, small))
    if not families:
        cause = tr("No turbine type suits this head and these flows.")
        raise InputError(cause, "sizing.vary_turbine", cure=tr("Choose a type yourself and switch this option off."))
    return families


def _overlap(first: Range, second: Range) -> Range | None:
    low, high = max(first[0], second[0]), min(first[1], second[1])
    return (low, high) if low <= high else None
