"""The supply by month and through a week, and a map of the shortfall."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import DAYS, by_month, mean_day
from hydrodesk.models.lifetime_cost import Part
from hydrodesk.results import Axis, Chart, Series, Surface, month_axis, stacked
from hydrodesk.subjects.minigrid.design import Design
from hydrodesk.subjects.minigrid.load_result import GREY
from hydrodesk.subjects.minigrid.text import date_text
from hydrodesk.subjects.money.ledger import PART_NAMES

WEEKS = 53
_COLOURS: dict[Part, int | str] = {"hydro": 0, "wind": 2, "solar": 1, "battery": 4, "diesel": GREY}
_UNMET_COLOUR = 3
_STOP_COLOUR = "#e8b796"


def _supply_bars(design: Design, x: Floats, shown: Callable[[Floats], Floats], width: float) -> list[Series]:
    """They add up to the load."""
    parts = [(tr(PART_NAMES[part]), kw, _COLOURS[part]) for part, kw in design.supplied_kw.items()]
    parts.append((tr("Unmet"), design.unmet_kw, _UNMET_COLOUR))
    parts.append((tr("Planned stops"), design.stopped_kw, _STOP_COLOUR))
    bars = (Series(name, x, shown(kw), "bars", colour, width=width) for name, kw, colour in parts)
    return stacked([each for each in bars if each.y.max() > 1e-9])


def monthly_chart(design: Design) -> Chart:
    scale, unit = (1000, "MWh") if design.load_kwh > 50_000 else (1, "kWh")
    series = _supply_bars(design, np.arange(12.0), lambda kw: by_month(kw) / scale, 0.75)
    return Chart(tr("Who supplies the load, by month"), month_axis(), Axis(tr("Energy"), unit), series)


def first_day_of(week: int) -> int:
    """The last week overlaps the one before, to end with the year."""
    return min(7 * week, DAYS - 7)


def hardest_week(design: Design) -> int:
    """The one with the most unmet load, else the most diesel, else the emptiest battery."""
    hours = 24 * np.array(list(map(first_day_of, range(WEEKS))))[:, None] + np.arange(7 * 24)
    keys = (-design.charge_kwh, design.made_kw["diesel"], design.unmet_kw)
    return int(np.lexsort([-each[hours].sum(axis=1) for each in keys])[0])


def week_charts(design: Design, week: int) -> list[Chart]:
    first = first_day_of(week)
    hours = slice(24 * first, 24 * (first + 7))
    # A day's name stands at its noon.
    x = (np.arange(7 * 24) + 0.5) / 24 - 0.5
    axis = Axis(tr("Day"), names=tuple(map(date_text, range(first, first + 7))))
    supply = _supply_bars(design, x, lambda kw: kw[hours], 1 / 24)
    supply.append(Series(tr("Load"), x, design.year.load_kw[hours], "trace", None))
    battery, charge = float(design.mix.battery_kwh[0]), []
    if battery:
        charge = [Series(tr("Charge"), x, 100 * design.charge_kwh[hours] / battery, "area", _COLOURS["battery"])]
    dates = tr("{low} to {high}").format(low=date_text(first), high=date_text(first + 6))
    share = Axis(tr("Charge"), "%", span=(0, 105))
    return [
        Chart(tr("Hour by hour, {week}").format(week=dates), axis, Axis(tr("Power"), "kW"), supply),
        Chart(tr("The battery's charge"), axis, share, charge, tr("There is no battery.")),
    ]


def shortfall_map(design: Design) -> Chart:
    title, x = tr("Share of the load that is unmet (%), by day and hour"), replace(month_axis(), span=(-0.5, 11.5))
    y = Axis(tr("Hour of the day"), scale="count", span=(0, 24))
    if not design.unmet_kw.any():
        return Chart(title, x, y, empty=tr("The whole load is met, in every hour of the year."))
    shares = (100 * design.unmet_kw / np.maximum(design.year.load_kw, 1e-12)).reshape(DAYS, 24)
    # Repeated, so that an hour is drawn as a cell and is not blurred into the next.
    cells = shares.repeat(2, axis=0).repeat(6, axis=1)
    day, hour = divmod(int(design.unmet_kw.argmax()), 24)
    at = np.array([[12 * (day + 0.5) / DAYS - 0.5], [hour + 0.5]])
    worst = Series(tr("Largest shortfall"), at[0], at[1], "points", None, "diamond")
    surface = Surface((-0.5, 11.5), (0, 24), cells, (1, 33, 67), tr("Unmet, %"), _UNMET_COLOUR)
    return Chart(title, x, y, [worst], surface=surface)


def shortfall_charts(design: Design) -> list[Chart]:
    y, met = Axis(tr("Unmet"), "%"), tr("Nothing is unmet.")
    by_hour = 100 * mean_day(design.unmet_kw) / np.maximum(mean_day(design.year.load_kw), 1e-12)

    def bars(shares: Floats) -> list[Series]:
        unmet = Series(tr("Unmet"), np.arange(float(len(shares))), shares, "bars", _UNMET_COLOUR)
        return [unmet] if shares.any() else []

    return [
        Chart(tr("Unmet load by month"), month_axis(), y, bars(design.monthly_unmet_pct), met),
        Chart(tr("Unmet load by hour"), Axis(tr("Hour of the day"), scale="count"), y, bars(by_hour), met),
    ]
