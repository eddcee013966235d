"""A finished sizing search described: the front, its table, and what to beware of."""

import math
from collections.abc import Sequence
from contextlib import suppress

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project, label
from hydrodesk.results import Cell, Column, Result, Table, marked_out_of_date, money_scale, per_kwh
from hydrodesk.studies.staleness import stale_notices, stopped_notices
from hydrodesk.subjects.money.labels import lcoe_label
from hydrodesk.subjects.money.notices import finance_notices
from hydrodesk.subjects.plant.energy import delivered_mwh
from hydrodesk.subjects.plant.in_whole import is_too_small, mix_notices, searched_flows
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES
from hydrodesk.subjects.plant.investment import current_investment
from hydrodesk.subjects.plant.investment_notices import class_notices, search_cost_notices
from hydrodesk.subjects.plant.machines import designs_of, plant_of
from hydrodesk.subjects.plant.options import is_in_range
from hydrodesk.subjects.plant.pipe_notices import search_pipe_notices
from hydrodesk.subjects.plant.saved import SizingResult
from hydrodesk.subjects.plant.sizing import (
    FrontWorth,
    front_worth,
    mark_names,
    marked_designs,
    sizing_inputs,
    with_design,
)
from hydrodesk.subjects.plant.sizing_charts import energy_title, front_chart, sensitivity_charts
from hydrodesk.subjects.plant.supply_notices import shortfall_notices
from hydrodesk.subjects.plant.turbine_result import curve_notices, unequal_notice
from hydrodesk.subjects.river.notices import river_notices

# Two NPVs this near are shown alike.
_SAME_NPV = 1e-4


def describe_sizing(result: SizingResult, project: Project, *, marks_best_npv: bool = True) -> Result:
    """The charts are the front and then the three sensitivity plots, all linked to the one table."""
    published = project.published if project.published and project.published.money == result.money else None
    stale = stale_notices(result.inputs, sizing_inputs(project), project)
    current, cash, notices = None, None, stale
    if not stale:
        current, notices = current_point(project), _notices(result, project)
        try:
            cash = front_worth(result, project)
            notices += finance_notices(project)
            notices += _best_notices(result, project, cash, marks_best_npv)
            if cash.npv.max() < 0:
                cause = tr("No design on the front pays: every NPV is negative.")
                notices.append(warning(cause, "finance.tariff", cure=tr("Check the tariff and the costs.")))
        except InputError as error:
            notices.append(error.as_warning)
    marked = {
        name: row for name, row in marked_designs(result.front, cash).items() if marks_best_npv or name != "best_npv"
    }
    charts = [front_chart(result, marked, published, current), *sensitivity_charts(result)]
    described = Result(charts=charts, tables=[_front_table(result, marked, cash)], notices=notices)
    return marked_out_of_date(described) if stale else described


def _best_notices(result: SizingResult, project: Project, worth: FrontWorth, marks_best_npv: bool) -> list[Notice]:
    best = with_design(project, result.front[worth.marks["best_npv"]])
    # The front goes by the mean day, so even its largest plant may miss the year's peaks.
    if is_too_small(best, project):
        cause = tr("No design on the front carries the year's peaks.")
        return [warning(cause, "plant.design_flow_m3s", cure=tr("Leave the design flow automatic."))]
    notices = shortfall_notices(best, tr("No design within the bounds meets the whole load."))
    notices += mix_notices(best)
    return notices + (beaten_notices(project, worth.highest_npv) if marks_best_npv else [])


def current_point(project: Project) -> tuple[float, float] | None:
    """The investment and the delivered energy of the project's own design, if it can be built."""
    with suppress(InputError):
        return current_investment(project), delivered_mwh(project)
    return None


def beaten_notices(project: Project, best_npv: float) -> list[Notice]:
    """Where the project's own design is better than the best that a search found."""
    try:
        npv = float(searched_flows(project).npv[0])
    except InputError:
        return []
    if npv - best_npv <= _SAME_NPV * abs(npv):
        return []
    scale, unit = money_scale(project.money_unit, npv - best_npv)
    cause = tr("The current design is better than any that this search found: its NPV is higher by {amount} {unit}.")
    return [info(cause.format(amount=rounded((npv - best_npv) / scale, 2), unit=unit))]


def _front_table(result: SizingResult, marked: dict[str, int], cash: FrontWorth | None) -> Table:
    front, money, inputs = result.front, result.money, result.inputs
    scale, unit = money_scale(money, front[-1].investment)
    unknown, losses = [None] * len(front), [design.penstock_loss_pct for design in front]
    # Each column with its cells, or with None where every design would show the same.
    columns: dict[Column, Sequence[Cell] | None] = {
        Column(tr("Marked"), digits=None): [mark_names(marked, row) for row in range(len(front))],
        Column(tr("Turbine"), digits=None): [tr(TURBINE_NAMES[design.turbine]) for design in front],
        Column(tr("Units")): [design.units for design in front],
        Column(tr("Smallest unit"), "%", 3, zeros=False): (
            [design.small_unit_pct for design in front] if inputs.get("sizing.vary_unit_sizes") else None
        ),
        Column(tr("Design flow"), "m³/s"): [design.design_flow_m3s for design in front],
        Column(tr("Pipe"), "m"): [design.diameter_m for design in front] if front[0].diameter_m else None,
        Column(tr("Loss allowed") if front[0].diameter_m else tr("Penstock loss"), "%", 2): (
            losses if len(set(losses)) > 1 else None
        ),
        Column(tr("Capacity"), "kW"): [design.capacity_kw for design in front],
        Column(energy_title(inputs), tr("MWh/yr"), 4): [design.delivered_energy_mwh for design in front],
        Column(tr("Investment"), unit, 4): [design.investment / scale for design in front],
        Column(tr("Per annual kWh"), money): [design.investment_per_kwh for design in front],
        Column(tr("NPV"), unit): (cash.npv / scale).tolist() if cash else unknown,
        Column(lcoe_label(cash.grant if cash else 0), per_kwh(money)): cash.lcoe.tolist() if cash else unknown,
    }
    shown = {column: cells for column, cells in columns.items() if cells}
    return Table(tr("Designs on the front"), list(shown), list(zip(*shown.values(), strict=True)))


def _notices(result: SizingResult, project: Project) -> list[Notice]:
    front = result.front
    notices = stopped_notices(len(result.hypervolumes) - 1, result.planned_generations)
    notices += river_notices(project) + search_pipe_notices(project)
    if any(design.small_unit_pct < 100 for design in front):
        notices.append(unequal_notice())

    best = front[marked_designs(front)["lowest_per_kwh"]]
    for key in ("sizing.min_flow_m3s", "sizing.max_flow_m3s"):
        bound = result.inputs.get(key)
        if isinstance(bound, float) and math.isclose(best.design_flow_m3s, bound, rel_tol=0.01):
            cause = tr("The lowest investment per kWh lies on the bound “{bound}”.")
            notices.append(info(cause.format(bound=label(key)), key, cure=tr("Widen it to see beyond.")))

    plant = plant_of(project, best.turbine, best.penstock_loss_pct / 100)
    design = designs_of(
        project, best.units, best.design_flow_m3s, best.penstock_loss_pct / 100, best.small_unit_pct / 100
    )
    if not is_in_range(best.turbine, plant, design)[0]:
        cause = tr("No design within the bounds is in the usual range of the {turbine} turbine.")
        cure = tr("Leave the type automatic, or change the bounds.")
        notices.append(warning(cause.format(turbine=tr(TURBINE_NAMES[best.turbine])), "plant.turbine", cure=cure))
    smallest = min(front, key=lambda design: design.unit_flow_m3s)
    # They become warnings once such a design is chosen.
    curve = plant_of(project, smallest.turbine, smallest.penstock_loss_pct / 100).curve
    for notice in curve_notices(project, smallest.turbine, smallest.unit_flow_m3s, curve):
        notices.append(info(notice.cause, notice.key, cure=notice.cure))
    notices += search_cost_notices(project, {design.units for design in front})
    return notices + class_notices(project, [design.design_flow_m3s * plant.curve.max_ratio for design in front])
