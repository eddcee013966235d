"""The load: how much, when, and whose."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import DAYS, mean_day
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Figure, Result, Series, Table, power_figure, stacked
from hydrodesk.subjects.minigrid.year import mix_load_of
from hydrodesk.subjects.plant.load import Users, users_of
from hydrodesk.subjects.wind.turbine_result import kwh_figure

GREY = "#8c96a0"


def load_figures(load_kw: Floats) -> list[Figure]:
    total, included = float(load_kw.sum()), tr("At the power house, so with the line losses.")
    where = tr("With the line losses")
    peak = power_figure("peak_load_kw", tr("Peak load"), float(load_kw.max()), tr("In the year's busiest hour."))
    return [
        Figure("daily_load_kwh", tr("Load a day"), total / DAYS, "kWh", ("MWh",), included, note=where),
        replace(peak, note=tr("On the mean day: {power} kW").format(power=rounded(mean_day(load_kw).max()))),
        replace(kwh_figure("load_kwh", tr("Load a year"), total, included), note=where),
    ]


def source_figures(hydro_kw: Floats, wind_kw: Floats, solar_kw: Floats) -> list[Figure]:
    return [
        kwh_figure("hydro_kwh", tr("Hydro"), float(hydro_kw.sum())),
        kwh_figure("wind_kwh_per_turbine", tr("Wind, one turbine"), float(wind_kw.sum())),
        kwh_figure("solar_kwh_per_kwp", tr("Solar, one kWp"), float(solar_kw.sum())),
    ]


def days_chart(title: str, name: str, unit: str, hourly: Floats) -> Chart:
    series = Series(name, np.arange(1.0, DAYS + 1), hourly.reshape(DAYS, 24).sum(axis=1), "trace")
    return Chart(title, Axis(tr("Day of the year"), scale="count"), Axis(name, unit), [series])


def describe_load(project: Project) -> Result:
    load, users = mix_load_of(project), [] if project.series else users_of(project)
    hours, day = np.arange(24.0), mean_day(load)
    series = [Series(tr("Load"), hours, day, "bars")]
    if users:
        groups = {
            tr("Homes"): [each for each in users if each.are_homes],
            tr("Public services"): [each for each in users if each.key in ("schools", "clinics", "street_lights")],
            tr("Shops and mills"): [each for each in users if each.key in ("shops", "mills")],
            tr("Other users"): [each for each in users if each.key == "others"],
        }
        bars = [
            Series(name, hours, np.sum([each.day_kw for each in members], axis=0), "bars", colour)
            for colour, (name, members) in enumerate(groups.items())
            if members
        ]
        series = stacked(bars)
    series.append(Series(tr("Highest of the year"), hours, load.reshape(DAYS, 24).max(axis=0), "dashed", None))
    chart = Chart(tr("The mean day"), Axis(tr("Hour of the day"), scale="count"), Axis(tr("Power"), "kW"), series)
    return Result(load_figures(load), [chart], [_users_table(users, float(day.sum()))] if users else [])


def _users_table(users: list[Users], daily_kwh: float) -> Table:
    used = [float(each.day_kw.sum()) for each in users]
    rows: list[list[Cell]] = [
        [each.name, each.count, kwh / each.count, kwh, 100 * kwh / daily_kwh]
        for each, kwh in zip(users, used, strict=True)
    ]
    if (lost := daily_kwh - sum(used)) > 1e-9 * daily_kwh:
        rows.append([tr("Line losses"), None, None, lost, 100 * lost / daily_kwh])
    columns = [Column(tr("Users"), digits=None), Column(tr("How many")), Column(tr("Each"), tr("kWh a day"))]
    columns += [Column(tr("Together"), tr("kWh a day")), Column(tr("Share"), "%", 2)]
    return Table(tr("Who takes the load"), columns, rows)
