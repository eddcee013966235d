"""What the two searches share: the types and pipes that they try, and what each design costs and sells."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.by_size import usual_kw
from hydrodesk.models.efficiency import FRANCIS_MIN_HEAD_M, Turbine
from hydrodesk.models.penstock import Penstock
from hydrodesk.models.power import Plant, sold_energy_mwh
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.cost_model import CostModel
from hydrodesk.subjects.plant.inputs.plant import PENSTOCK_LOSS_MAX_PCT
from hydrodesk.subjects.plant.line import check_line
from hydrodesk.subjects.plant.load import daily_load_kw, route_of
from hydrodesk.subjects.plant.machines import plant_of
from hydrodesk.subjects.plant.options import compares_machines, compares_pipes, is_in_range
from hydrodesk.subjects.plant.pipe import pipe_of
from hydrodesk.subjects.plant.usual import usual_loss_pct

Range = tuple[float, float]
Record = tuple[Floats, Floats]
_LEAST_LOSS_PCT = 0.4


def searches_types(project: Project) -> bool:
    return project.plant.turbine is None and compares_machines(project)


def losses_pct(project: Project) -> Range:
    """The least and the most that a pipe may lose. They are equal unless the pipe is automatic."""
    if project.losses.penstock_pct is None and compares_pipes(project):
        return _LEAST_LOSS_PCT, PENSTOCK_LOSS_MAX_PCT
    return usual_loss_pct(project), usual_loss_pct(project)


class Trials:
    """Set up once for a search. A typed penstock that was `measured_at_m` of head grows with any head above that."""

    def __init__(self, project: Project, measured_at_m: float = math.inf) -> None:
        self._project, self._measured_at_m = project, measured_at_m
        self._costs, self._load = CostModel(project), daily_load_kw(project)
        layout = self._costs.layout
        pipe = self._growing(layout.pipe) if isinstance(layout.pipe, Penstock) else None
        self._costs.layout = replace(layout, pipe=pipe, measured_at_m=measured_at_m)
        self._plants: dict[Turbine, Plant] = {}
        self._keeps_to_range = True

    def _growing(self, penstock: Penstock | None) -> Penstock | None:
        return penstock and replace(penstock, measured_at_m=self._measured_at_m)

    def plant(self, turbine: Turbine) -> Plant:
        if turbine not in self._plants:
            # The head is checked for each design, in `is_allowed`.
            plant = plant_of(self._project, turbine, 0.0, math.inf)
            self._plants[turbine] = replace(plant, penstock=self._growing(plant.penstock))
        return self._plants[turbine]

    def suited(self, turbines: Sequence[Turbine], grid: Designs, otherwise: Callable[[], Turbine]) -> list[Turbine]:
        """The types with a design on the grid that is in their range. With none, one type serves out of its range."""
        if found := [each for each in turbines if is_in_range(each, self.plant(each), grid).any()]:
            return found
        self._keeps_to_range = False
        return [otherwise()]

    def is_allowed(self, turbine: Turbine, designs: Designs) -> NDArray[np.bool_]:
        """Whether each design has a pipe and a line, and units that are built."""
        plant = self.plant(turbine)
        if self._keeps_to_range:
            return plant.can_build(designs) & is_in_range(turbine, plant, designs)
        least_m = FRANCIS_MIN_HEAD_M if (turbine, self._project.plant.curve) == ("francis", "formula") else 0
        return plant.can_build(designs) & (plant.net_head_m(designs) > least_m)

    def check(self, turbine: Turbine, design: Designs) -> None:
        """Raises an InputError if this one design has no pipe or no line."""
        plant = self.plant(turbine)
        pipe_of(self._project, design, plant.curve.max_ratio)
        check_line(route_of(self._project), float(usual_kw(plant.full_flow_m3s(design), design.gross_head_m)[0]))

    def investment(self, turbine: Turbine, designs: Designs) -> Floats:
        return self._costs.investment(turbine, designs, self.plant(turbine).curve.max_ratio)

    def sold_mwh(
        self, turbine: Turbine, designs: Designs, record: Record, wanted: NDArray[np.bool_] | None = None
    ) -> Floats:
        return sold_energy_mwh(self.plant(turbine), designs, record, self._load, wanted)
