"""The investment of the current design, item by item."""

from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.formula_costs import Item
from hydrodesk.numerals import exact, rounded
from hydrodesk.project.cost_items import ITEM_NAMES
from hydrodesk.project.document import Project
from hydrodesk.project.risk_inputs import GROUP_NAMES
from hydrodesk.studies.energy import energy_of
from hydrodesk.studies.investment import CostModel, current_items, item_setting, scaled_quotations
from hydrodesk.studies.plant import current_design
from hydrodesk.studies.results import (
    Axis,
    Cell,
    Chart,
    Column,
    Figure,
    Result,
    Series,
    Table,
    money_figure,
    money_scale,
)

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
    else:
        lines = [
            Line(tr("Term {number}").format(number=number), tr("Power law"), float(cost[0]), "costs.power_laws")
            for number, cost in enumerate(model.terms(current_design(project)), 1)
        ]
    own = zip(project.costs.added, model.added, strict=True)
    return lines + [Line(item.name, tr("Your own"), cost, "costs.added") for item, cost in own]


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
    return tr("Formula") if setting.factor == 1 else tr("Formula × {factor}").format(factor=exact(setting.factor))


def describe_breakdown(project: Project) -> Result:
    """The table's rows, and the chart's links to them, follow `cost_lines`."""
    lines, money = cost_lines(project), project.money_unit
    total = sum(line.cost for line in lines)
    per_kw = tr("{money}/kW").format(money=money)
    figures = [
        Figure(
            "cost_per_kw",
            tr("Cost per kW"),
            total / energy_of(project).capacity_kw,
            per_kw,
            help=tr("Over the capacity."),
        )
    ]
    if project.costs.model == "formula":
        figures += [
            money_figure(f"{group}_cost", tr(GROUP_NAMES[group]), cost, money, _group_help(lines, group))
            for group, cost in group_costs(lines).items()
        ]
    columns = [Column("#"), Column(tr("Item"), digits=None), Column(tr("Basis"), digits=None)]
    columns += [Column(tr("Cost"), money, 4), Column(tr("Share"), "%", 2)]
    rows: list[list[Cell]] = [
        [number, line.name, line.basis, line.cost, 100 * line.cost / total if total else None]
        for number, line in enumerate(lines, 1)
    ]
    title = tr("Total: {total} {money}").format(total=rounded(total, 4), money=money)
    return Result(figures, [_chart(lines, money)], [Table(title, columns, rows)])


def _group_help(lines: list[Line], group: str) -> str:
    return ", ".join(line.name for line in lines if line.group == group)


def _chart(lines: list[Line], money: str) -> Chart:
    rising = sorted((row for row, line in enumerate(lines) if line.cost), key=lambda row: lines[row].cost)
    scale, unit = money_scale(money, [line.cost for line in lines])
    costs = np.array([lines[row].cost / scale for row in rising])
    series = [Series(tr("Cost"), costs, np.arange(len(rising), dtype=np.float64), "beams", rows=rising)]
    y = Axis("", names=tuple(lines[row].name for row in rising))
    nothing = tr("Every item is switched off.")
    return Chart(tr("Breakdown"), Axis(tr("Cost"), unit), y, series if rising else [], nothing)
