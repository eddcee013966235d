"""The mini-grid's headline, its supply, and its shortfall."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import MONTHS, tr, tr_n
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import by_month
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.document import Project
from hydrodesk.results import Cell, Column, Figure, Result, Table, energy_figure, money_figure, per_kwh
from hydrodesk.subjects.minigrid.charts import monthly_chart, shortfall_charts, shortfall_map
from hydrodesk.subjects.minigrid.design import (
    Design,
    design_of,
    diesel_beside,
    falls_short,
    in_worst_year,
)
from hydrodesk.subjects.minigrid.hydro import is_hydro_wanted
from hydrodesk.subjects.minigrid.load_result import describe_load
from hydrodesk.subjects.minigrid.notices import minigrid_notices
from hydrodesk.subjects.minigrid.text import short_days, worst_month
from hydrodesk.subjects.minigrid.year import metered_share
from hydrodesk.subjects.money.ledger import PART_NAMES
from hydrodesk.subjects.wind.turbine_result import kwh_figure


def npc_figure(npc: float, money: str) -> Figure:
    help = tr("Purchases, renewals, upkeep and fuel over the project's life, less salvage, at present value.")
    return money_figure("npc", tr("Lifetime cost"), npc, money, help)


def lcoe_figure(lcoe: float | None, money: str, diesel_lcoe: float | None) -> Figure:
    note = "" if diesel_lcoe is None else tr("Diesel alone: {value}").format(value=rounded(diesel_lcoe))
    help = tr(
        "Only for comparing mixes: the lifetime cost over the energy at the powerhouse, before line losses and any "
        "grant, debt or tax. The project's cost for a kWh at the meter is its LCOE."
    )
    return Figure("lcoe", tr("Cost per kWh sent out"), lcoe, per_kwh(money), help=help, note=note)


def fuel_figure(litres: float) -> Figure:
    return Figure("fuel_l", tr("Fuel"), litres, tr("l/yr"))


def describe_minigrid(project: Project) -> Result:
    """The four figures are the headline."""
    design, alone, money = design_of(project), diesel_beside(project), project.money_unit
    month = worst_month(design) if design.served_kwh else None
    worst = "" if month is None else f"{tr(MONTHS[month])} ({rounded(design.monthly_unmet_pct[month], 2)} %)"
    unmet_help, years = (
        tr("The share of the year's load that nothing supplies, apart from planned stops."),
        design.prices.years,
    )
    unmet = Figure("unmet_pct", tr("Unmet load"), design.unmet_pct, "%", help=unmet_help)
    renewable_help = tr("What the generator does not give of the energy served.")
    fuel = tr("Fuel: {litres}").format(litres=" ".join(fuel_figure(design.fuel_l).shown()))
    life = tr_n("Over {count} year", "Over {count} years", years).format(count=years)
    figures = [
        replace(unmet, alarm=falls_short(project, design), note=worst and tr("Worst: {month}").format(month=worst)),
        lcoe_figure(design.lcoe, money, alone.lcoe),
        replace(npc_figure(design.npc, money), note=life),
        Figure("renewable_pct", tr("Renewable share"), design.renewable_pct, "%", help=renewable_help, note=fuel),
    ]
    return Result(figures, notices=minigrid_notices(project, design))


def describe_supply(project: Project) -> Result:
    design = design_of(project)
    surplus_help = tr("What the sources could give but neither the load nor the battery takes.")
    figures = [
        kwh_figure("served_kwh", tr("Served"), design.served_kwh),
        kwh_figure("surplus_kwh", tr("Surplus"), float(design.surplus_kw.sum()), surplus_help),
        fuel_figure(design.fuel_l),
        Figure("diesel_hours", tr("Generator runs"), design.diesel_hours, tr("h/yr"), digits=4),
        Figure("battery_cycles", tr("Battery cycles"), design.battery_cycles, tr("a year")),
    ]
    return Result(figures, [monthly_chart(design)], [_months_table(design)])


def describe_demand_met(project: Project) -> Result:
    """For Costing, with the keys that a plant alone has on its own tab."""
    design, lost_help = design_of(project), tr("Sent out, but never sold.")
    sent = design.sold_kwh / metered_share(project, has_hydro=is_hydro_wanted(project))
    surplus_help = tr("What the sources could give but neither the load nor the battery takes.")
    unmet_help = tr("Wanted at low water, at peak hours or during downtime.")
    energies = [
        ("delivered_energy_mwh", tr("Delivered"), design.sold_kwh, tr("The only energy that earns.")),
        ("line_loss_mwh", tr("Line losses"), sent - design.sold_kwh, lost_help),
        ("surplus_energy_mwh", tr("Surplus"), float(design.surplus_kw.sum()), surplus_help),
        ("unmet_demand_mwh", tr("Unmet demand"), design.load_kwh - design.served_kwh, unmet_help),
    ]
    figures = [energy_figure(key, name, kwh / 1000, help) for key, name, kwh, help in energies]
    share = 100 * design.served_kwh / design.load_kwh
    figures.append(Figure("demand_met_pct", tr("Demand met"), share, "%", help=tr("Supplied over demanded.")))
    return Result(figures, [*describe_load(project).charts, monthly_chart(design)])


def _left_over(design: Design) -> dict[str, Floats]:
    stops = {tr("Planned stops"): design.stopped_kw} if design.stopped_kwh else {}
    return {tr("Unmet"): design.unmet_kw, **stops, tr("Surplus"): design.surplus_kw}


def _months_table(design: Design) -> Table:
    hourly = {tr("Load"): design.year.load_kw}
    hourly |= {tr(PART_NAMES[part]): kw for part, kw in design.supplied_kw.items() if kw.any()}
    hourly |= _left_over(design)
    sums = np.array([np.append(by_month(kw), kw.sum()) for kw in hourly.values()]).T.tolist()
    rows: list[list[Cell]] = [[name, *row] for name, row in zip((*map(tr, MONTHS), tr("Year")), sums, strict=True)]
    return Table(tr("Supply by month"), [Column(tr("Month"), digits=None), *(Column(n, "kWh") for n in hourly)], rows)


def hours_table(design: Design) -> Table:
    """The whole year, for a spreadsheet."""
    hourly = {tr("Load"): design.year.load_kw}
    hourly |= {tr(PART_NAMES[part]): kw for part, kw in design.made_kw.items() if kw.any()}
    hourly |= {tr("Into the battery"): design.battery_kw} if design.battery_kw.any() else {}
    hourly |= _left_over(design)
    rows: list[list[Cell]] = [[hour, *row] for hour, row in enumerate(np.array(list(hourly.values())).T.tolist())]
    return Table(tr("Every hour"), [Column(tr("Hour of the year")), *(Column(name, "kW") for name in hourly)], rows)


def blackout_figure(design: Design) -> Figure:
    help = tr("The longest time until all of the load is served again, apart from planned stops.")
    hours, with_stops = design.longest_shortfall_hours, design.longest_hours_with_stops
    note = tr("With planned stops: {hours} h").format(hours=whole(with_stops)) if with_stops > hours else ""
    return Figure("longest_shortfall_hours", tr("Longest blackout"), hours, "h", help=help, digits=4, note=note)


def describe_shortfall(project: Project) -> Result:
    design = design_of(project)
    figures = [
        kwh_figure("unmet_kwh", tr("Unmet"), design.unmet_kwh),
        Figure("unmet_hours", tr("Hours short"), int(np.count_nonzero(design.unmet_kw)), tr("h/yr"), digits=4),
        Figure("unmet_days", tr("Days touched"), short_days(design), tr("a year")),
        blackout_figure(design),
    ]
    stop_help = tr("Not served while the hydro plant is stopped for upkeep or repairs.")
    figures.append(kwh_figure("stopped_kwh", tr("Lost in planned stops"), design.stopped_kwh, stop_help))
    if worst := in_worst_year(project):
        label, help = tr("Unmet in {year}").format(year=worst[0]), tr("The river's worst full year for this load.")
        figures.append(Figure("worst_year_unmet_pct", label, worst[1].unmet_pct, "%", help=help))
    return Result(figures, [shortfall_map(design), *shortfall_charts(design)])
