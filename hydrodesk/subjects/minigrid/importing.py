"""A file of hourly load, of weather, or of all four series, previewed and entered."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import DAYS, HOURS
from hydrodesk.models.solar import noon_h
from hydrodesk.notices import info
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.source import Source
from hydrodesk.results import Figure, Result
from hydrodesk.studies.imported import Imported, facts_of
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.minigrid.load_result import days_chart, load_figures, source_figures
from hydrodesk.subjects.minigrid.notices import filled_notices, weather_notices
from hydrodesk.subjects.minigrid.readers.load import read_load
from hydrodesk.subjects.minigrid.readers.series import SERIES, read_series
from hydrodesk.subjects.minigrid.readers.weather import read_weather
from hydrodesk.subjects.minigrid.records import HourlySeries, LoadYear, Weather


def _kept(values: Floats) -> tuple[float, ...]:
    return tuple(values.tolist())


def _imported(origin: Origin, values: Floats, preview: Result, enter: Callable[[Project], Project]) -> Imported:
    return Imported(tr("A year, hour by hour"), preview, facts_of(origin, HOURS, float(values.mean())), enter)


def _load_preview(load_kw: Floats) -> Result:
    return Result(load_figures(load_kw), [days_chart(tr("Load of each day"), tr("Energy"), "kWh", load_kw)])


def import_series(source: Source, answers: Answers, project: Project) -> Imported:
    reading = read_series(source, answers)
    powers = dict(zip(SERIES, map(_kept, reading.values), strict=True))
    series = HourlySeries(origin=Origin.of(reading.account), **powers)
    load, *sources = reading.values
    preview = replace(_load_preview(load), figures=[*load_figures(load)[:2], *source_figures(*sources)])
    return _imported(series.origin, load, preview, lambda project: project.model_copy(update={"series": series}))


def import_load(source: Source, answers: Answers, project: Project) -> Imported:
    reading = read_load(source, answers)
    year = LoadYear(origin=Origin.of(reading.account), load_kw=_kept(reading.values), filled_hours=reading.filled_hours)

    def enter(project: Project) -> Project:
        return project.with_record("hourly_load", year)

    notices = filled_notices(year.filled_hours, "hourly_load") + origin_notices(year.origin, "hourly_load")
    preview = replace(_load_preview(reading.values), notices=notices)
    return _imported(year.origin, reading.values, preview, enter)


def import_weather(source: Source, answers: Answers, project: Project) -> Imported:
    """The sun itself tells the file's clock, which is often UTC and seldom stated."""
    reading = read_weather(source, answers)
    early = 12 - noon_h(reading.values)
    moved = round(early)
    weather = Weather(
        origin=Origin.of(reading.account),
        sun_kw_m2=_kept(np.roll(reading.values, moved).round(5)),
        air_c=None if reading.air_c is None else _kept(np.roll(reading.air_c, moved).round(2)),
        latitude_deg=reading.latitude_deg,
        moved_h=moved,
        shift_h=round(early - moved, 2),
        filled_hours=reading.filled_hours,
    )
    air = None if reading.air_c is None else float(reading.air_c.mean())
    figures = [
        Figure("irradiation_kwh_m2", tr("Irradiation"), float(reading.values.sum()) / DAYS, tr("kWh/m² a day")),
        Figure("temperature_c", tr("Air temperature"), air, "°C"),
        Figure("latitude_deg", tr("Latitude"), reading.latitude_deg, "°"),
    ]
    chart = days_chart(tr("Sun of each day"), tr("Irradiation"), "kWh/m²", reading.values)
    notices = weather_notices(weather)
    if reading.has_wind:
        cause = tr("The file also has the wind, which is not read here.")
        notices.append(info(cause, "wind_data", cure=tr("Import it on the Wind turbines tab too.")))
    preview, update = Result(figures, [chart], notices=notices), {"weather": weather}
    return _imported(weather.origin, reading.values, preview, lambda project: project.model_copy(update=update))
