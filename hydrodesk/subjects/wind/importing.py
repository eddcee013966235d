"""A wind record or a power curve, previewed and entered."""

from pathlib import PurePath

import numpy as np

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.project.declare import checked
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.project.packed import Packed
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.source import Source
from hydrodesk.results import Figure, Result, power_figure
from hydrodesk.studies.imported import Imported, facts_of
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.wind.catalogue_result import curve_chart
from hydrodesk.subjects.wind.data_notices import coverage, wind_data_notices
from hydrodesk.subjects.wind.inputs.turbines import CurvePoint, OwnTurbine, catalogue
from hydrodesk.subjects.wind.readers.climates import Histogram
from hydrodesk.subjects.wind.readers.power_curve import read_curve
from hydrodesk.subjects.wind.readers.reader import Months, WindReading, read_wind
from hydrodesk.subjects.wind.records import (
    DAY_MINUTES,
    WindData,
    WindHistogram,
    WindMonth,
    WindMonths,
    WindSeries,
    check_months,
)
from hydrodesk.subjects.wind.resource import measured_resource, resource_of, with_wind
from hydrodesk.subjects.wind.resource_result import period, wind_preview, wind_summary


def import_wind(source: Source, answers: Answers, project: Project) -> Imported:
    reading = read_wind(source, answers)
    data = wind_from(reading)
    alone = with_wind(Project(), data, reading.height_m)
    resource = resource_of(alone)
    found, mean = resource.measurements, mean_speed(data)
    if isinstance(data, WindMonths):
        speeds = 12
    else:
        speeds = data.speeds_m_s.shape[0] if isinstance(data, WindSeries) else len(data.shares)
    facts = facts_of(data.origin, speeds, mean, height_m=reading.height_m)
    if found and isinstance(data, WindSeries) and not data.is_typical_year and (days := period(found)):
        facts |= {"first": days[0], "last": days[1]}
    share = coverage(found) if found else None
    figures = [
        Figure("mean", tr("Mean speed"), mean, "m/s"),
        Figure("height_m", tr("Height"), float(reading.height_m), "m"),
        Figure("count", tr("Speeds read"), speeds, digits=7),
        Figure("coverage_pct", tr("Coverage"), share and 100 * share, "%"),
    ]
    preview = Result(figures, [wind_preview(data, resource, mean)], notices=wind_data_notices(alone))
    return Imported(wind_summary(data), preview, facts, lambda project: with_wind(project, data, reading.height_m))


def mean_speed(data: WindData) -> float:
    """Of the values as they stand, whatever their months."""
    if isinstance(data, WindMonths):
        return float(np.mean([month.mean_m_s for month in data.months]))
    return float(data.speeds_m_s.array().mean()) if isinstance(data, WindSeries) else measured_resource(data).mean_m_s


def import_curve(source: Source, answers: Answers, project: Project) -> Imported:
    reading = read_curve(source, answers)
    points = zip(reading.speeds_m_s.tolist(), reading.powers_kw.tolist(), strict=True)
    curve = tuple(CurvePoint(speed_m_s=speed, power_kw=power) for speed, power in points)
    name = PurePath(source.name).stem.strip() or tr("My turbine")
    if any(each.is_named(name) for each in catalogue()):
        name = tr("{name} (yours)").format(name=name)
    turbine = checked(OwnTurbine, "", name=name, curve=curve, diameter_m=reading.diameter_m)
    origin = Origin.of(reading.account)
    figures = [
        power_figure("peak_kw", tr("Highest power"), float(reading.powers_kw.max()), ""),
        Figure("last_m_s", tr("Last point"), float(reading.speeds_m_s[-1]), "m/s"),
        Figure("count", tr("Points"), len(curve)),
    ]

    def enter(project: Project) -> Project:
        """It becomes the only turbine compared."""
        project = project.with_value("wind.own", (turbine,)).with_value("wind.turbine", None)
        return project.with_value("wind.compared", "own")

    preview = Result(figures, [curve_chart(turbine.turbine())], notices=origin_notices(origin, None))
    facts = facts_of(origin, len(curve), float(reading.powers_kw.mean()), curve=[point.model_dump() for point in curve])
    return Imported("", preview, facts, enter, turbine)


def wind_from(reading: WindReading) -> WindData:
    origin = Origin.of(reading.account, stated_height_m=reading.stated_height_m)
    match wind := reading.wind:
        case Histogram():
            return WindHistogram(
                origin=origin,
                edges_m_s=tuple(wind.edges_m_s.tolist()),
                shares=tuple(wind.shares.tolist()),
                sector_shares=tuple(wind.sector_shares.tolist()),
                other_heights=tuple(wind.other_heights.items()),
            )
        case Months():
            deviations = [None] * 12 if wind.deviations_m_s is None else wind.deviations_m_s.tolist()
            rows = zip(MONTHS, wind.means_m_s.tolist(), deviations, strict=True)
            months = tuple(
                checked(WindMonth, tr(name), mean_m_s=mean, deviation_m_s=spread) for name, mean, spread in rows
            )
            check_months(months)
            return WindMonths(origin=origin, months=months)
    steps = None if wind.minutes is None else np.diff(np.divmod(wind.minutes, DAY_MINUTES), prepend=0)
    times, directions, densities = (
        None if each is None else Packed.of(each) for each in (steps, wind.directions_deg, wind.densities_kg_m3)
    )
    return WindSeries(
        origin=origin,
        speeds_m_s=Packed.of(wind.speeds_m_s),
        time_steps=times,
        directions_deg=directions,
        densities_kg_m3=densities,
        other_heights=tuple(wind.other_heights.items()),
        is_typical_year=wind.is_typical_year,
    )
