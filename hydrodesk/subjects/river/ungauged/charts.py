"""The readings, drawn on what was made of them."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.project.document import Project
from hydrodesk.readers.tables.dates import EPOCH
from hydrodesk.results import Axis, Chart, Series, month_axis
from hydrodesk.subjects.river.records.rain import Rain
from hydrodesk.subjects.river.records.readings import Measurement, Meter, Salt
from hydrodesk.subjects.river.ungauged.climate import calendar
from hydrodesk.subjects.river.ungauged.rating import daily_levels, gaugings, levels_of, rating_of

_MARGIN_DAYS = 45


def on_hydrograph(chart: Chart, project: Project) -> Chart:
    """Readings outside the record are left off, or they would squeeze it into a corner."""
    if not chart.series:
        return chart
    first, last = chart.series[0].x[[0, -1]]
    points = [(each.day.toordinal() - EPOCH, each.flow_m3s) for each in project.readings]
    return _with_points(chart, [point for point in points if first <= point[0] <= last])


def on_regime(chart: Chart, project: Project) -> Chart:
    points = [(each.day.month - 1 + (each.day.day - 15.5) / 31, each.flow_m3s) for each in project.readings]
    return _with_points(chart, points) if chart.series else chart


def _with_points(chart: Chart, points: list[tuple[float, float]] | list[tuple[int, float]]) -> Chart:
    if not points:
        return chart
    x, y = np.array(points, dtype=np.float64).T
    return replace(chart, series=[*chart.series, Series(tr("Readings"), x, y, "points", 1, "diamond")])


def around_readings(hydrograph: Chart, project: Project) -> Chart:
    """The part of the record that has readings."""
    drawn = on_hydrograph(hydrograph, project)
    if drawn is hydrograph:
        return hydrograph
    record, points = drawn.series[0], drawn.series[-1]
    near = (record.x >= points.x.min() - _MARGIN_DAYS) & (record.x <= points.x.max() + _MARGIN_DAYS)
    flows = np.concatenate([record.y[near], points.y])
    y = replace(drawn.y, scale="log" if np.nanmin(flows) > 0 else "linear")
    series = [replace(record, x=record.x[near], y=record.y[near]), points]
    return Chart(tr("The readings on the site's record"), drawn.x, y, series)


def rating_chart(project: Project) -> Chart:
    rating, (levels, flows) = rating_of(project), gaugings(project)
    # Floods would dwarf the part that a plant runs on.
    top = max(levels.max(), float(np.nanquantile(daily_levels(levels_of(project)), 0.98)))
    gauged, whole = np.linspace(levels.min(), levels.max(), 60), np.linspace(rating.zero_m, top, 120)
    series = [
        Series(tr("Extended"), whole, rating.flows_m3s(whole), "dashed"),
        Series(tr("Rating curve"), gauged, rating.flows_m3s(gauged)),
        Series(tr("Readings"), levels, flows, "points", 1, "diamond"),
    ]
    return Chart(tr("Rating curve"), Axis(tr("Water level"), "m", from_zero=False), Axis(tr("Flow"), "m³/s"), series)


def normals_chart(rain: Rain) -> Chart:
    months = calendar(rain.first_day, len(rain.rain_mm))[0]
    totals = np.bincount(months, np.array(rain.rain_mm, dtype=np.float64)).astype(np.float64)
    title = tr("Monthly rain")
    return Chart(title, month_axis(), Axis(title, "mm"), [Series(title, np.arange(12.0), totals, "bars")])


def wave_chart(step_s: float, conductivities: tuple[float, ...], base: float) -> Chart:
    times = step_s * np.arange(len(conductivities), dtype=np.float64)
    series = [
        Series(tr("Conductivity"), times, np.array(conductivities)),
        Series(tr("Base"), times[[0, -1]], np.full(2, base), "dashed", None),
    ]
    y = Axis(tr("Conductivity"), "µS/cm", from_zero=False)
    return Chart(tr("The wave of salt"), Axis(tr("Time"), "s"), y, series)


def measurement_chart(taken: Measurement) -> Chart | None:
    if isinstance(taken, Salt):
        return wave_chart(taken.step_s, taken.conductivities_us_cm, taken.base)
    if isinstance(taken, Meter):
        across, depths = np.array([(each.distance_m, -each.depth_m) for each in taken.verticals]).T
        series = [Series("", across, depths), Series("", across, depths, "points")]
        return Chart(tr("Cross-section"), Axis(tr("Distance x"), "m", from_zero=False), Axis(tr("Bed"), "m"), series)
    return None
