"""The investment's items as a table and a chart."""

import numpy as np

from hydrodesk.i18n import titled, tr
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Figure, Result, Series, Table, money_figure, money_scale
from hydrodesk.subjects.costing.breakdown import Line, cost_lines, group_costs
from hydrodesk.subjects.money.inputs.risk import GROUP_NAMES
from hydrodesk.subjects.plant.energy import energy_of


def describe_breakdown(project: Project) -> Result:
    """The table's rows, and the chart's links to them, follow `cost_lines`."""
    lines, money = cost_lines(project), project.money_unit
    total = sum(line.cost for line in lines)
    per_kw, unit = total / energy_of(project).capacity_kw, tr("{money}/kW").format(money=money)
    figures = [Figure("cost_per_kw", tr("Cost per kW"), per_kw, unit, help=tr("Over the capacity."))]
    if project.costs.model == "formula":
        for group, cost in group_costs(lines).items():
            items = ", ".join(line.name for line in lines if line.group == group)
            figures.append(money_figure(f"{group}_cost", tr(GROUP_NAMES[group]), cost, money, items))
    columns = [Column("#"), Column(tr("Item"), digits=None), Column(tr("Basis"), digits=None)]
    columns += [Column(tr("Cost"), money, 4), Column(tr("Share"), "%", 2)]
    rows: list[list[Cell]] = [
        [number, line.name, line.basis, line.cost, 100 * line.cost / total if total else None]
        for number, line in enumerate(lines, 1)
    ]
    title = tr("Total: {total} {money}").format(total=rounded(total, 4), money=money)
    if project.demand.isolated or project.minigrid.wind_turbines:
        title = titled(tr("Hydro plant and own items"), f"{rounded(total, 4)} {money}")
    return Result(figures, [_chart(lines, money)], [Table(title, columns, rows)])


def _chart(lines: list[Line], money: str) -> Chart:
    rising = sorted((row for row, line in enumerate(lines) if line.cost), key=lambda row: lines[row].cost)
    scale, unit = money_scale(money, [line.cost for line in lines])
    costs = np.array([lines[row].cost / scale for row in rising])
    series = [Series(tr("Cost"), costs, np.arange(len(rising), dtype=np.float64), "beams", rows=rising)]
    y = Axis("", names=tuple(lines[row].name for row in rising))
    nothing = tr("Every item is switched off.")
    return Chart(tr("Breakdown"), Axis(tr("Cost"), unit), y, series if rising else [], nothing)
