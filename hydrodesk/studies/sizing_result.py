"""A finished sizing search described: the front, its table, and what to beware of."""

import math
from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.project.cost_inputs import CURRENCY
from hydrodesk.project.document import Project, label
from hydrodesk.project.plant_inputs import TURBINE_NAMES
from hydrodesk.project.sizing import SizingResult
from hydrodesk.studies.energy import energy_of
from hydrodesk.studies.investment import class_notices, cost_notices, current_investment
from hydrodesk.studies.plant import plant_of
from hydrodesk.studies.results import Cell, Column, Result, Table
from hydrodesk.studies.river_notices import river_notices
from hydrodesk.studies.sizing import MARK_NAMES, SizingSearch, changed_since, marked_designs
from hydrodesk.studies.sizing_charts import front_chart, sensitivity_charts
from hydrodesk.studies.turbine import curve_notices, misfit


def describe_sizing(result: SizingResult, project: Project) -> Result:
    """The charts are the front and then the three sensitivity plots, all linked to the one table."""
    published = project.published
    comparable = published is not None and result.money == f"{CURRENCY} {published.price_year}"
    stale = stale_notices(result, project)
    current = None if stale else _current_design(project)
    charts = [front_chart(result, published if comparable else None, current), *sensitivity_charts(result)]
    table = front_table(result)
    if not stale:
        return Result(charts=charts, tables=[table], notices=_notices(result, project))
    # The titles say so too, because they travel with a copied chart or table.
    title = tr("{title} (out of date)")
    return Result(
        charts=[replace(chart, title=title.format(title=chart.title)) for chart in charts],
        tables=[replace(table, title=title.format(title=table.title))],
        notices=stale,
    )


def stale_notices(search: SizingResult | SizingSearch, project: Project) -> list[Notice]:
    if not (changed := changed_since(search, project)):
        return []
    # An input that the user set is the likelier cause; the others only followed it.
    named = [key for key in changed if key == "flows" or key in project.entered] or changed
    message = tr("The front is out of date, because these changed: {inputs}. Optimise again.")
    return [warning(message.format(inputs=", ".join(map(label, named[:4]))), named[0])]


def _current_design(project: Project) -> tuple[float, float] | None:
    try:
        return current_investment(project), energy_of(project).annual_mwh
    except InputError:
        return None


def planned_generations(result: SizingResult) -> int:
    planned = result.inputs.get("sizing.generations")
    return planned if isinstance(planned, int) else len(result.replay.hypervolumes) - 1


def front_table(result: SizingResult) -> Table:
    marked = marked_designs(result.front)
    columns = [
        Column(tr("Marked"), digits=None),
        Column(tr("Turbine"), digits=None),
        Column(tr("Units")),
        Column(tr("Design flow"), "m³/s"),
        Column(tr("Penstock loss"), "%", 2),
        Column(tr("Capacity"), "kW"),
        Column(tr("Energy"), tr("MWh/yr"), 4),
        Column(tr("Investment"), tr("k {money}").format(money=result.money), 4),
        Column(tr("Per annual kWh"), result.money),
    ]
    rows: list[list[Cell]] = [
        [
            ", ".join(tr(MARK_NAMES[name]) for name, row in marked.items() if row == index),
            tr(TURBINE_NAMES[design.turbine]),
            design.units,
            design.design_flow_m3s,
            design.penstock_loss_pct,
            design.capacity_kw,
            design.annual_energy_mwh,
            design.investment / 1000,
            design.investment_per_kwh,
        ]
        for index, design in enumerate(result.front)
    ]
    if not result.inputs.get("sizing.vary_loss"):
        del columns[4]
        rows = [row[:4] + row[5:] for row in rows]
    return Table(tr("Designs on the front"), columns, rows)


def _notices(result: SizingResult, project: Project) -> list[Notice]:
    front = result.front
    notices = []
    done, planned = len(result.replay.hypervolumes) - 1, planned_generations(result)
    if done < planned:
        message = tr("The search was stopped at generation {done} of {planned}. A full run may find better designs.")
        notices.append(warning(message.format(done=done, planned=planned)))

    notices += river_notices(project)

    best = front[marked_designs(front)["lowest_per_kwh"]]
    for key in ("sizing.min_flow_m3s", "sizing.max_flow_m3s"):
        bound = result.inputs[key]
        if isinstance(bound, float) and math.isclose(best.design_flow_m3s, bound, rel_tol=0.01):
            message = tr("The lowest investment per kWh lies on the bound “{bound}”. Widen it to see beyond.")
            notices.append(info(message.format(bound=label(key)), key))

    plant = plant_of(project, best.turbine, best.penstock_loss_pct / 100)
    if not project.sizing.vary_turbine:
        head = plant.gross_head_m * (1 - plant.other_head_loss - best.penstock_loss_pct / 100)
        if outside := sum(misfit(design.turbine, head, design.unit_flow_m3s) is not None for design in front):
            message = tr(
                "The turbine is outside its usual head or flow in {outside} of the {count} designs. "
                "Switch on “Try turbine types” to keep within range."
            )
            notices.append(warning(message.format(outside=outside, count=len(front)), "sizing.vary_turbine"))
    smallest = min(front, key=lambda design: design.unit_flow_m3s)
    # They become warnings once such a design is chosen.
    notices += [
        info(notice.message, notice.key)
        for notice in curve_notices(project, smallest.turbine, smallest.unit_flow_m3s, plant.curve)
    ]
    full_flows = [design.design_flow_m3s * plant.curve.max_ratio for design in front]
    return notices + cost_notices(project, {design.units for design in front}) + class_notices(project, full_flows)
