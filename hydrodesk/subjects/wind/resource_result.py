"""The wind as it is shown: its profiles, its rose, and the Weibull fits over its histogram."""

from datetime import date

import numpy as np

from hydrodesk.i18n import MONTHS, N_, day_text, tr
from hydrodesk.models import weibull
from hydrodesk.models.air import STANDARD_DENSITY
from hydrodesk.models.arrays import Floats
from hydrodesk.models.wind_power import Weibulls, mean_speeds
from hydrodesk.notices import InputError, info
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Figure, Result, Series, Table, dated_series, month_axis
from hydrodesk.subjects.wind.data_notices import coverage, wind_data_notices
from hydrodesk.subjects.wind.inputs.wind import METHOD_NAMES
from hydrodesk.subjects.wind.ranking import comparison_of
from hydrodesk.subjects.wind.records import DAY_MINUTES, WindData, WindHistogram, WindMonths
from hydrodesk.subjects.wind.resource import Measurements, Resource, measured_resource, overall_fit, resource_of
from hydrodesk.subjects.wind.site import air_density

_COMPASS = (N_("N"), N_("E"), N_("S"), N_("W"))
HISTOGRAM_GREY = "#a9b4bf"
_CALM_M_S = 0.5


def speed_axis() -> Axis:
    return Axis(tr("Wind speed"), "m/s")


def period(found: Measurements) -> tuple[str, str] | None:
    if found.minutes is None:
        return None
    first, last = (str(np.datetime64(int(minute // DAY_MINUTES), "D")) for minute in found.minutes[[0, -1]])
    return first, last


def wind_summary(data: WindData) -> str:
    if isinstance(data, WindMonths):
        return tr("Twelve monthly means")
    if isinstance(data, WindHistogram):
        return tr("A histogram of speeds, by direction")
    found = measured_resource(data).measurements
    assert found
    count = whole(len(found.speeds_m_s))
    if data.is_typical_year:
        return tr("{count} readings, a typical year").format(count=count)
    if days := period(found):
        first, last = (day_text(date.fromisoformat(day)) for day in days)
        return tr("{count} readings, {first} to {last}").format(count=count, first=first, last=last)
    return tr("{count} readings without dates").format(count=count)


def describe_resource(project: Project) -> Result:
    resource, fit, data = resource_of(project), overall_fit(project), project.wind_record
    found, height = resource.measurements, rounded(project.wind.measured_height_m, 4)
    try:
        density = air_density(project)
    except InputError:
        density = STANDARD_DENSITY
    share = coverage(found) if found else None
    calms = float(resource.wind.below(np.array([_CALM_M_S]))[0][:, 0] @ resource.weights)
    density_help = tr("The wind's mean power through a square metre, in the site's air.")
    calm_help = tr("The time at 0.5 m/s or less. Calms count in the energy.")
    coverage_help = tr("The share of the period that has readings.")
    figures = [
        Figure("mean_m_s", tr("Mean at {height} m").format(height=height), resource.mean_m_s, "m/s"),
        Figure("weibull_k", tr("Shape k"), fit.k if fit else None),
        Figure("weibull_c_m_s", tr("Scale c"), fit.c if fit else None, "m/s"),
        Figure("power_density_w_m2", tr("Power density"), density * resource.mean_cube / 2, "W/m²", help=density_help),
        Figure("calm_pct", tr("Calm"), 100 * calms, "%", help=calm_help, digits=2),
        Figure("coverage_pct", tr("Coverage"), share and 100 * share, "%", help=coverage_help),
    ]
    charts = [_monthly_profile(resource), _daily_profile(found), _rose(data, found)]
    return Result(figures, charts, notices=wind_data_notices(project))


def _monthly_profile(resource: Resource) -> Chart:
    title, y = tr("Through the year"), Axis(tr("Mean speed"), "m/s")
    if (means := resource.by_month(mean_speeds(resource.wind))) is None:
        return Chart(title, month_axis(), y, empty=tr("These data do not say when the wind blows."))
    return Chart(title, month_axis(), y, [Series(tr("Mean speed"), np.arange(12.0), means, "bars")])


def _daily_profile(found: Measurements | None) -> Chart:
    title, y = tr("Through the day"), Axis(tr("Mean speed"), "m/s")
    x = Axis(tr("Hour, as in the file"), scale="count", span=(0, 23))
    counts = np.bincount(found.minutes % DAY_MINUTES // 60) if found and found.minutes is not None else np.empty(0)
    if not found or found.minutes is None or np.count_nonzero(counts) < 3:
        return Chart(title, x, y, empty=tr("A daily profile needs several readings a day."))
    hours = np.flatnonzero(counts)
    means = np.bincount(found.minutes % DAY_MINUTES // 60, found.speeds_m_s)[hours] / counts[hours]
    return Chart(title, x, y, [Series(tr("Mean speed"), hours.astype(np.float64), means)])


def _rose(data: WindData | None, found: Measurements | None) -> Chart:
    title, y = tr("Wind rose"), Axis(tr("Share"), "%")
    shares: dict[str, np.ndarray] = {}
    if isinstance(data, WindHistogram) and len(data.sector_shares) > 3:
        shares[tr("Time")] = np.array(data.sector_shares)
    elif found and found.directions_deg is not None:
        # A calm has no direction.
        known = np.isfinite(found.directions_deg) & (found.speeds_m_s > 0)
        degrees, speeds = found.directions_deg[known], found.speeds_m_s[known]
        # Sixteen compass points would pile up unevenly in twelve sectors, as would tens of degrees in sixteen.
        count = 16 if len(np.unique(degrees)) <= 17 else 12
        sectors = np.floor(degrees * count / 360 + 0.5).astype(np.int64) % count
        shares = {tr("Time"): np.bincount(sectors, None, count), tr("Energy"): np.bincount(sectors, speeds**3, count)}
    series = []
    for colour, (name, values) in enumerate(shares.items()):
        if values.any():
            angles, share_pct = np.arange(len(values)) * 360 / len(values), 100 * values / values.sum()
            series.append(Series(name, angles, share_pct, "petals", colour, width=0.9 - 0.5 * colour))
    x = Axis(tr("From"), "°", "compass", names=tuple(map(tr, _COMPASS)))
    return Chart(title, x, y, series, tr("A wind rose needs a record with directions."))


def describe_fits(project: Project) -> Result:
    resource = resource_of(project)
    if resource.measurements:
        return _fits_to_readings(project, resource.measurements)
    return _fits_by_month(project, resource)


def _density_line(name: str, wind: Weibulls, weights: Floats, highest: float, colour: int) -> Series:
    edges = np.linspace(0, highest, 121)
    shares = np.diff(weights @ wind.below(edges)[0]) / np.diff(edges)
    return Series(name, (edges[1:] + edges[:-1]) / 2, 100 * shares, "line", colour)


def _fits_to_readings(project: Project, found: Measurements) -> Result:
    edges, shares = weibull.histogram(*found.distinct)
    shown = np.cumsum(shares) - shares < 0.9995
    series = [Series(tr("Measured"), edges[shown] - 0.5, 100 * shares[shown], "bars", HISTOGRAM_GREY, width=0.92)]
    comparison = comparison_of(project)
    chosen, site = comparison.chosen, comparison.site
    # One factor takes both to the hub, so that only the fit differs.
    factor = site.mean_m_s(chosen.hub_m) / site.resource.mean_m_s if site.resource.mean_m_s else 1.0
    curve = comparison.curve(chosen.turbine, chosen.hub_m)
    real = np.interp(found.distinct[0] * factor, curve.speeds, curve.powers, 0, 0) @ found.distinct[1]
    rows: list[list[Cell]] = []
    for colour, (method, fit) in enumerate(found.fits.items()):
        if fit is None:
            rows.append([tr(METHOD_NAMES[method]), *[None] * 6])
            continue
        wind = Weibulls(np.array([fit.k]), np.array([fit.c]), fit.share)
        series.append(_density_line(tr(METHOD_NAMES[method]), wind, np.ones(1), edges[shown][-1], colour))
        explained, error = weibull.goodness(fit, *found.distinct)
        energy = round(100 * float(curve.mean_power(wind.scaled(factor))[0] / real - 1), 1) if real > 0 else None
        rows.append([tr(METHOD_NAMES[method]), fit.k, fit.c, fit.mean, explained, 100 * error, energy])
    columns = [
        *(Column(tr("Method"), digits=None), Column("k"), Column("c", "m/s"), Column(tr("Mean"), "m/s")),
        *(Column("R²"), Column(tr("RMSE"), tr("% of time"), 2), Column(tr("Energy error"), "%", zeros=False)),
    ]
    message = tr(
        "The energy comes from the readings themselves. Each fit's error is what it would give instead, for {turbine}."
    )
    return Result(
        charts=[Chart(tr("Six Weibull fits"), speed_axis(), Axis(tr("Time in each m/s"), "%"), series)],
        tables=[Table(tr("How well they fit"), columns, rows)],
        notices=[info(message.format(turbine=chosen.turbine.name))],
    )


def _fits_by_month(project: Project, resource: Resource) -> Result:
    comparison = comparison_of(project)
    heights = project.wind.measured_height_m, comparison.chosen.hub_m
    columns, values, series = [Column(tr("Month"), digits=None)], [], []
    for colour, height in enumerate(dict.fromkeys(heights)):
        wind, at = comparison.site.real_wind(height), tr("at {height} m").format(height=rounded(height, 4))
        assert isinstance(wind, Weibulls)
        columns += [Column("k", at), Column("c", f"m/s, {at}"), Column(tr("Mean"), f"m/s, {at}")]
        values += [wind.k, wind.c, mean_speeds(wind)]
        series.append(_density_line(at, wind, resource.weights, 3.2 * comparison.site.mean_m_s(max(heights)), colour))
    names = [tr("Year")] if resource.months is None else map(tr, MONTHS)
    rows = [[name, *row] for name, row in zip(names, np.array(values).T.tolist(), strict=True)]
    message = tr(
        "All six methods, and how well each fits, need a series of readings. "
        "These data allow only a fit to their moments."
    )
    return Result(
        charts=[Chart(tr("The year's wind"), speed_axis(), Axis(tr("Time in each m/s"), "%"), series)],
        tables=[Table(tr("Weibull parameters"), columns, rows)],
        notices=[info(message, "wind_data")],
    )


def wind_preview(data: WindData, resource: Resource, mean: float) -> Chart:
    """The data as they were read: a series with its mean and its gaps, a histogram, or the months."""
    found = resource.measurements
    if found is None:
        return _monthly_profile(resource)
    if isinstance(data, WindHistogram) or found.minutes is None:
        edges, shares = weibull.histogram(*found.distinct)
        bars = Series(tr("Measured"), edges[shares > 1e-5] - 0.5, 100 * shares[shares > 1e-5], "bars", width=0.92)
        line = Series(tr("Mean"), np.full(2, mean), np.array([0, 100 * shares.max()]), "dashed", None)
        return Chart(tr("Wind speeds"), speed_axis(), Axis(tr("Time in each m/s"), "%"), [bars, line])
    # A long record is drawn by its daily means.
    width = DAY_MINUTES if np.ptp(found.minutes) > 30 * DAY_MINUTES else max(found.step_minutes or 1, 1)
    slots = ((found.minutes - found.minutes[0] // width * width) // width).astype(np.int64)
    counts = np.bincount(slots)
    means = np.bincount(slots, found.speeds_m_s) / np.where(counts > 0, counts, np.nan)
    days = (found.minutes[0] // width + np.arange(len(means))) * width / DAY_MINUTES
    series = dated_series(tr("Daily mean") if width == DAY_MINUTES else tr("Wind speed"), days, means, mean, tr("Gaps"))
    return Chart(tr("Wind speeds"), Axis(tr("Date"), scale="days"), speed_axis(), series)
