"""The finance as it applies to any hydro design, whose size sets its seasons' shares and its charges per kW."""

from collections.abc import Sequence

import numpy as np

from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.flows import condensed
from hydrodesk.models.power import Plant, capacity_kw, sold_energy_mwh
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.seasons import shares_of
from hydrodesk.subjects.plant.load import daily_load_kw
from hydrodesk.subjects.plant.machines import designs_of, plant_of
from hydrodesk.subjects.plant.saved import Design
from hydrodesk.subjects.river.flows import flowing_river


class Appraisers:
    """Set up once for a project, and then asked about many designs."""

    def __init__(self, project: Project) -> None:
        self._project, self._appraiser = project, Appraiser(project)
        self._river, self._load = flowing_river(project), daily_load_kw(project)
        self._records: dict[int, list[tuple[Floats, Floats]]] = {}
        months = self._river.months
        # Each season's flows, and last those of the other months.
        self._parts = []
        if project.finance.seasons and months is not None and len(np.unique(months)) == 12:
            self._parts = [np.isin(months, season.months) for season in project.finance.seasons]
            self._parts.append(~np.any(self._parts, axis=0))

    def check(self) -> None:
        """Raises an InputError if the seasons' shares are needed and not given."""
        if not self._parts:
            self._appraiser.for_plant(0.0, None)

    def of(self, plant: Plant, designs: Designs, bins: int | None = None) -> Appraiser:
        """With a case for each design. A search may have each season's flows condensed to so many `bins`."""
        return self._appraiser.for_plant(capacity_kw(plant, designs), self._shares(plant, designs, bins))

    def of_front(self, front: Sequence[Design]) -> Appraiser:
        capacities = [design.capacity_kw for design in front]
        if not self._parts:
            return self._appraiser.for_plant(capacities, None)
        shares = np.empty((len(front), len(self._parts) - 1))
        units, flows, losses, small = np.array(
            [(d.units, d.design_flow_m3s, d.penstock_loss_pct / 100, d.small_unit_pct / 100) for d in front]
        ).T
        for turbine in {design.turbine for design in front}:
            rows = np.array([design.turbine == turbine for design in front])
            plant = plant_of(self._project, turbine, losses[rows].max())
            shares[rows] = self._shares(plant, designs_of(self._project, units, flows, losses, small)[rows], None)
        return self._appraiser.for_plant(capacities, shares)

    def _shares(self, plant: Plant, designs: Designs, bins: int | None) -> Floats | None:
        if not self._parts:
            return None
        flows, weights = self._river.available_m3s, self._river.weights
        if (bins := bins or len(flows)) not in self._records:
            self._records[bins] = [condensed(flows[part], weights[part], bins) for part in self._parts]
        sold = np.column_stack([sold_energy_mwh(plant, designs, each, self._load) for each in self._records[bins]])
        return shares_of(sold[:, :-1], sold.sum(axis=1))
