"""The investment of the current design, item by item."""

from dataclasses import dataclass

from hydrodesk.i18n import tr
from hydrodesk.models.formula_costs import Item
from hydrodesk.numerals import exact
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.inputs.risk import GROUP_NAMES
from hydrodesk.subjects.plant.automatic import turbine_of
from hydrodesk.subjects.plant.cost_model import CostModel, item_setting, pipe_price
from hydrodesk.subjects.plant.design import current_design
from hydrodesk.subjects.plant.inputs.cost_items import ITEM_NAMES
from hydrodesk.subjects.plant.investment import current_items, scaled_quotations

_GROUPS = (
    dict.fromkeys(Item, "civil")
    | dict.fromkeys((Item.EQUIPMENT, Item.SUBSTATION), "equipment")
    | dict.fromkeys((Item.FEASIBILITY, Item.DEVELOPMENT, Item.ENGINEERING), "engineering")
    | dict.fromkeys((Item.PENSTOCK, Item.CANAL, Item.TUNNEL), "waterway")
)


@dataclass(frozen=True)
class Line:
    """One of the 15 items, a power law, or an item that the user added. `key` is the input that changes it."""

    name: str
    basis: str
    cost: float
    key: str
    group: str = "civil"
    item: Item | None = None


def cost_lines(project: Project) -> list[Line]:
    model = CostModel(project)
    if project.costs.model == "formula":
        scaled = scaled_quotations(project)
        lines = [
            Line(tr(ITEM_NAMES[item]), _basis(project, item, scaled), cost, "costs.items", _GROUPS[item], item)
            for item, cost in current_items(project).items()
        ]
    elif project.costs.model == "per_kw":
        [whole] = model.by_capacity(turbine_of(project), current_design(project)).tolist()
        lines = [Line(tr("The whole plant"), tr("Price per kW"), whole, "costs.price_per_kw")]
    else:
        lines = [
            Line(tr("Term {number}").format(number=number), tr("Power law"), float(cost[0]), "costs.power_laws")
            for number, cost in enumerate(model.terms(current_design(project)), 1)
        ]
    own = zip(project.costs.added, model.added, strict=True)
    return lines + [Line(item.name, tr("Your own", on_paper="The author's"), cost, "costs.added") for item, cost in own]


def group_costs(lines: list[Line]) -> dict[str, float]:
    return {group: float(sum(line.cost for line in lines if line.group == group)) for group in GROUP_NAMES}


def _basis(project: Project, item: Item, scaled: list[Item]) -> str:
    setting = item_setting(project, item)
    if not setting.included:
        return tr("Off")
    if setting.quotation and setting.quotation.is_estimate:
        return tr("Scaled estimate") if item in scaled else tr("Estimate from real plants")
    if setting.quotation:
        return tr("Scaled quotation") if item in scaled else tr("Quotation")
    if item == Item.PENSTOCK and pipe_price(project):
        price = tr("Your price", on_paper="The author's price")
        return price if setting.factor == 1 else f"{price} × {exact(setting.factor)}"
    return tr("Formula") if setting.factor == 1 else tr("Formula × {factor}").format(factor=exact(setting.factor))
