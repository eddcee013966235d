"""An isolated grid: what it takes of the plant's energy, what is left over, and what it still lacks."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import flows as hydrology
from hydrodesk.models.arrays import Floats
from hydrodesk.models.demand import delivered_kw
from hydrodesk.models.power import HOURS_PER_YEAR, power_kw
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Chart, Figure, Result, Series, energy_figure, month_axis
from hydrodesk.subjects.plant.defaults import line_share_of
from hydrodesk.subjects.plant.design import current_design, current_plant
from hydrodesk.subjects.plant.energy import delivered_mwh, energy_of
from hydrodesk.subjects.plant.load import daily_load_kw, line_loss_of
from hydrodesk.subjects.river.flows import flowing_river


def describe_demand(project: Project) -> Result:
    """Empty on a central grid, which takes everything."""
    load = daily_load_kw(project)
    if load is None:
        return Result()
    energy, delivered = energy_of(project), delivered_mwh(project)
    demand, sent = float(load.mean()) * HOURS_PER_YEAR / 1000, delivered / (1 - line_loss_of(project) / 100)
    surplus, unmet = _gap(energy.annual_mwh, sent), _gap(demand, sent)
    unmet_help = tr("Wanted at low water, at peak hours or during downtime.")
    figures = [
        *sold_figures(project),
        energy_figure("surplus_energy_mwh", tr("Surplus"), surplus, tr("What the plant could give but nobody takes.")),
        energy_figure("unmet_demand_mwh", tr("Unmet demand"), unmet, unmet_help),
        Figure("demand_met_pct", tr("Demand met"), 100 * sent / demand, "%", help=tr("Supplied over demanded.")),
    ]
    hours, ends = np.arange(24.0), np.array([-0.5, 23.5])
    day = [
        Series(tr("Load"), hours, load, "bars"),
        Series(tr("Capacity"), ends, np.full(2, energy.capacity_kw), "dashed", None),
        Series(tr("Firm power"), ends, np.full(2, energy.firm_power_kw), "line", 1),
    ]
    daily = Chart(tr("Daily load curve"), Axis(tr("Hour of the day"), scale="count"), Axis(tr("Power"), "kW"), day)
    return Result(figures, [daily, _monthly_chart(project, load, energy.monthly_mwh)])


def sold_figures(project: Project) -> list[Figure]:
    """On any grid."""
    delivered = delivered_mwh(project)
    loss_pct = line_loss_of(project) if project.demand.isolated else line_share_of(project)
    lost = _gap(delivered / (1 - loss_pct / 100), delivered)
    return [
        energy_figure("delivered_energy_mwh", tr("Delivered"), delivered, tr("The only energy that earns.")),
        energy_figure("line_loss_mwh", tr("Line losses"), lost, tr("Sent out, but lost on the way.")),
    ]


def _gap(whole: float, part: float) -> float:
    """The difference, without the dust that rounding leaves when there is none."""
    return whole - part if whole - part > 1e-9 * whole else 0.0


def _monthly_chart(project: Project, load: Floats, generated_mwh: Floats | None) -> Chart:
    title, x, y = tr("Supply and demand by month"), month_axis(), Axis(tr("Energy"), "MWh")
    river, plant = flowing_river(project), current_plant(project)
    if river.months is None or generated_mwh is None:
        return Chart(title, x, y, empty=tr("A flow-duration curve does not say when the flows come."))
    months, mwh_per_kw = np.arange(12.0), hydrology.DAYS_IN_MONTH * 24 / 1000
    taken_kw = delivered_kw(power_kw(plant, current_design(project), river.available_m3s)[0], load)
    delivered = hydrology.monthly_means(taken_kw, river.months) * mwh_per_kw * plant.availability
    series = [
        Series(tr("Supplied and surplus"), months, generated_mwh, "bars", 5),
        Series(tr("Supplied"), months, delivered, "bars"),
        Series(tr("Demand"), months, load.mean() * mwh_per_kw, "line", 3),
    ]
    return Chart(title, x, y, series)
