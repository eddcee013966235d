"""What the current design costs, and how much of that is quoted."""

import math

from hydrodesk.models.built_plants import cost_range
from hydrodesk.models.formula_costs import Item
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.plant.automatic import turbine_of, units_of
from hydrodesk.subjects.plant.cost_model import CostModel, quotations, quoted_price
from hydrodesk.subjects.plant.design import (
    current_design,
    current_pipe,
    current_plant,
    line_length_of,
    penstock_of,
    road_of,
)
from hydrodesk.subjects.plant.inputs.cost_items import (
    QUOTED_LENGTHS,
    ItemSetting,
    QuotedDesign,
    QuotedPipe,
)
from hydrodesk.subjects.plant.pipe import Pipe


def _as_quoted(pipe: Pipe) -> QuotedPipe:
    return QuotedPipe(
        material=pipe.material.name,
        diameter_m=pipe.diameter_m,
        wall_mm=pipe.wall_mm,
        mass_t=pipe.mass_t,
        count=pipe.count,
    )


def priced_design(project: Project) -> QuotedDesign:
    """The current design, as the formulas see it."""
    design, pipe = current_design(project), current_pipe(project)
    lengths = {"penstock_m": penstock_of(project), "road_km": road_of(project), "line_km": line_length_of(project)}
    return QuotedDesign(
        turbine=turbine_of(project),
        units=units_of(project),
        full_flow_m3s=current_plant(project).full_flow_m3s(design)[0],
        gross_head_m=design.gross_head_m[0],
        penstock_loss=design.penstock_loss[0],
        pipe=_as_quoted(pipe) if pipe else None,
        **{name: getattr(project.works, name) for name in QUOTED_LENGTHS} | lengths,
    )


@remembered
def _cost_model(project: Project) -> CostModel:
    return CostModel(project)


@remembered
def current_investment(project: Project) -> float:
    turbine, max_ratio = turbine_of(project), current_plant(project).curve.max_ratio
    if project.costs.model == "formula":
        return float(sum(_current_items(project).values()) + sum(_cost_model(project).added))
    return float(_cost_model(project).investment(turbine, current_design(project), max_ratio)[0])


def current_items(project: Project) -> dict[Item, float]:
    return dict(_current_items(project))


@remembered
def _current_items(project: Project) -> dict[Item, float]:
    design, max_ratio = current_design(project), current_plant(project).curve.max_ratio
    costs = _cost_model(project).items(turbine_of(project), design, max_ratio)
    return {item: float(cost[0]) for item, cost in costs.items()}


def with_item_setting(project: Project, setting: ItemSetting) -> Project:
    kept = [each for each in project.costs.items if each.item != setting.item]
    changed = [] if setting == ItemSetting(item=setting.item) else [setting]
    project = project.with_value("costs.items", tuple(sorted(kept + changed, key=lambda each: each.item)))
    # A quotation that cannot be applied is refused now, and does not block the costs later.
    CostModel(project)
    return project


def scaled_quotations(project: Project) -> list[Item]:
    """The items whose quotation does not hold as it stands for the current design."""
    quoted = quotations(project)
    costs = current_items(project) if quoted else {}
    return [item for item, each in quoted.items() if not math.isclose(costs[item], quoted_price(project, each))]


def firm_quotations(project: Project) -> list[Item]:
    """The items with a supplier's price for this very design."""
    scaled = scaled_quotations(project)
    return [item for item, each in quotations(project).items() if not each.is_estimate and item not in scaled]


def quoted_share(project: Project) -> float:
    """The share of the investment that has a firm quotation, or is an item of the user's own."""
    quoted = sum(quoted_price(project, quotations(project)[item]) for item in firm_quotations(project))
    quoted += sum(_cost_model(project).added)
    return min(quoted / current_investment(project), 1.0) if quoted else 0.0


def investment_range(project: Project) -> tuple[float, float]:
    """It should hold the real cost four times in five."""
    return cost_range(current_investment(project), quoted_share(project))
