"""A mix, and when it falls short, in words."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import MONTH_NAMES, MONTHS, tr, tr_n
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import DAYS, HOURS, MONTH_OF_DAY, mean_day
from hydrodesk.numerals import exact, rounded, whole
from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.design import Design, motor_kw
from hydrodesk.subjects.minigrid.records import Weather
from hydrodesk.subjects.minigrid.site import sizes_of
from hydrodesk.subjects.minigrid.year import hydro_capacity_kw
from hydrodesk.units import flow_text


def sources(hydro_kw: float, sizes: Mapping[str, float], design_flow_m3s: float | None = None) -> list[str]:
    flow = f" ({flow_text(design_flow_m3s)})" if design_flow_m3s else ""
    turbines = tr_n("{size} wind turbine", "{size} wind turbines", int(sizes["wind_turbines"]))
    parts = (
        (tr("{size} kW of hydro") + flow, hydro_kw),
        (turbines, sizes["wind_turbines"]),
        (tr("{size} kWp of solar"), sizes["solar_kwp"]),
        (tr("{size} kWh of battery"), sizes["battery_kwh"]),
        (tr("{size} kW of diesel"), sizes["diesel_kw"]),
    )
    return [text.format(size=rounded(size)) for text, size in parts if size] or [tr("No source yet")]


def mix_summary(project: Project) -> str:
    return ", ".join(sources_of(project))


def sources_of(project: Project) -> list[str]:
    return sources(hydro_capacity_kw(project), sizes_of(project))


def date_text(day: int) -> str:
    """For a day of the year, from 0."""
    month = int(MONTH_OF_DAY[day])
    return f"{day + 1 - int(MONTH_OF_DAY.searchsorted(month))} {tr(MONTHS[month])}"


def _days_with(hourly: Floats) -> int:
    return int(hourly.reshape(DAYS, 24).any(axis=1).sum())


def short_days(design: Design) -> int:
    return _days_with(design.unmet_kw)


def worst_month(design: Design) -> int | None:
    """From 0."""
    return int(design.monthly_unmet_pct.argmax()) if design.unmet_kw.any() else None


def shortfall_text(design: Design) -> str:
    if (month := worst_month(design)) is None:
        is_whole = not design.stopped_kwh
        return (
            tr("The whole load is met, in every hour of the year.") if is_whole else tr("A usual year has no shortage.")
        )
    if not design.served_kwh:
        return tr("None of the load is met.")
    text = tr(
        "{share} % of the load goes unmet, in {hours} h of the year and most around {hour}:00. "
        "The worst month is {month}, with {worst} % unmet."
    )
    return text.format(
        share=rounded(design.unmet_pct),
        hours=whole(int(np.count_nonzero(design.unmet_kw))),
        hour=int(mean_day(design.unmet_kw).argmax()),
        month=tr(MONTH_NAMES[month]),
        worst=rounded(design.monthly_unmet_pct[month], 2),
    )


def blackout_text(design: Design) -> str:
    text = tr("The longest blackout, whole or in part, lasts {hours} h.")
    return text.format(hours=whole(design.longest_shortfall_hours)) if design.unmet_kwh and design.served_kwh else ""


def stops_text(design: Design) -> str:
    if not design.stopped_kwh:
        return ""
    text = tr_n(
        "Planned stops of the hydro plant cut the supply on {count} day a year: {share} % of the load.",
        "Planned stops of the hydro plant cut the supply on {count} days a year: {share} % of the load.",
        count := _days_with(design.stopped_kw),
    )
    return text.format(count=count, share=rounded(100 * design.stopped_kwh / design.load_kwh, 2))


def reliance_text(design: Design) -> str:
    """How much of the supply rests on a generator that always starts."""
    if not design.fuel_l:
        return ""
    without = replace(design, mix=replace(design.mix, diesel_kw=np.zeros(1)))
    text = tr("That counts on the generator always starting: without it, {share} % would go unmet.")
    return (
        text.format(share=rounded(100 * (1 - without.served_kwh / without.load_kwh), 2)) if without.served_kwh else ""
    )


def beside_diesel_text(lcoe: float | None, diesel_lcoe: float | None, money: str) -> str:
    if lcoe is None or diesel_lcoe is None:
        return ""
    text = tr(
        "The search compares mixes at the powerhouse, before line losses and any grant, loan or tax. "
        "There a kWh costs {cost} {money}, against {diesel} with diesel alone."
    )
    return text.format(cost=rounded(lcoe), diesel=rounded(diesel_lcoe), money=money)


def shortfall_against_aim(project: Project, design: Design) -> str:
    aim = tr("You allow {limit} %.", on_paper="The aim was {limit} % at most.")
    return f"{shortfall_text(design)} {aim.format(limit=exact(project.minigrid.max_unmet_pct))}"


def starting_text(project: Project, design: Design) -> str:
    """Empty if the mix can start the largest motor."""
    text = tr("Starting a mill takes {needed} kW, and the sources can be counted on for only {power} kW.")
    if design.starting_kw >= motor_kw(project) - 1e-6:
        return ""
    return text.format(needed=rounded(motor_kw(project)), power=rounded(design.starting_kw, 2))


def weather_summary(weather: Weather) -> str:
    texts = {HOURS: tr("A year, hour by hour"), DAYS: tr("A year, day by day"), 12: tr("Twelve monthly means")}
    return texts[len(weather.sun_kw_m2)]
