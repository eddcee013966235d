"""The saved result of the search for the best NPV."""

from typing import Annotated

from pydantic import Field, JsonValue, NonNegativeFloat, PositiveFloat

from hydrodesk.models.efficiency import Turbine
from hydrodesk.project.declare import Frozen
from hydrodesk.project.packed import Packed, Replay
from hydrodesk.subjects.costing.inputs import Objective
from hydrodesk.subjects.plant.inputs.plant import MAX_UNITS


class BestDesign(Frozen):
    """Evaluated on the full record. Without energy there is no LCOE."""

    turbine: Turbine
    design_flow_m3s: PositiveFloat
    gross_head_m: PositiveFloat
    capacity_kw: NonNegativeFloat
    delivered_energy_mwh: NonNegativeFloat
    investment: NonNegativeFloat
    npv: float
    lcoe: float | None
    # An older result, which is out of date, does not have these.
    units: Annotated[int, Field(ge=1, le=MAX_UNITS)] = 1
    penstock_loss_pct: NonNegativeFloat = 4.0


class OptimumResult(Frozen):
    """`replay` has each design's flow, head and objective, best first. `npv_map` spans the bounds, flow by head."""

    inputs: dict[str, JsonValue]
    money: str
    objective: Objective
    planned_generations: int
    flow_bounds_m3s: tuple[float, float]
    head_bounds_m: tuple[float, float]
    best: BestDesign
    npv_map: Packed
    replay: Replay
