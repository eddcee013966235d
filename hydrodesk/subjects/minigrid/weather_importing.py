"""A weather file, previewed and entered once for its sun, its air and its wind, on either tab."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.hours import HOURS
from hydrodesk.models.solar import noon_h
from hydrodesk.notices import InputError, Notice, info
from hydrodesk.numerals import parse_typed, rounded
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.readers.answers import Answers, Question
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.words.sun_headings import part_of
from hydrodesk.readers.words.wind_headings import component, is_mean_speed
from hydrodesk.results import Figure, Result
from hydrodesk.studies.imported import Imported, facts_of
from hydrodesk.subjects.minigrid.load_result import days_chart
from hydrodesk.subjects.minigrid.notices import weather_notices
from hydrodesk.subjects.minigrid.readers.weather import read_weather
from hydrodesk.subjects.minigrid.records import Weather
from hydrodesk.subjects.minigrid.text import weather_summary
from hydrodesk.subjects.wind.importing import mean_speed, wind_from
from hydrodesk.subjects.wind.readers.reader import WindReading, read_wind
from hydrodesk.subjects.wind.records import WeatherWind

# Of several heights, that nearest to a small turbine's hub is read. The others give the shear.
_HUB_M = 30


def import_weather(source: Source, answers: Answers, project: Project) -> Imported:
    weather = _weather(source, answers)
    wind, wind_notices = _wind(source, answers, project)
    weather = weather.model_copy(update={"wind": wind})
    sun, air = weather.hourly(weather.sun_kw_m2), weather.air_c and weather.hourly(weather.air_c)
    figures = [
        Figure("irradiation_kwh_m2", tr("Irradiation"), 24 * float(sun.mean()), tr("kWh/m² a day")),
        Figure("temperature_c", tr("Air temperature"), None if air is None else float(np.mean(air)), "°C"),
        Figure("latitude_deg", tr("Latitude"), weather.origin.place.latitude_deg, "°"),
        Figure("wind_m_s", tr("Wind"), mean_speed(wind.data) if wind else None, "m/s"),
    ]
    chart = days_chart(tr("Sun of each day"), tr("Irradiation"), "kWh/m²", sun)
    preview = Result(figures, [chart], notices=weather_notices(weather) + wind_notices)
    height_m = wind.height_m if wind else None
    facts = facts_of(weather.origin, len(weather.sun_kw_m2), float(sun.mean()), height_m=height_m)
    return Imported(weather_summary(weather), preview, facts, lambda project: project.with_record("weather", weather))


def with_its_sun(source: Source, answers: Answers, project: Project, wind: Imported) -> Imported:
    """A wind record with the sun of the same file, which serves where the project has no other."""
    if not any(part_of(heading) == "global" for heading in _headings(answers)):
        return wind
    try:
        weather = _weather(source, _for_the_same_rows(answers))
    except InputError as error:
        cause = tr("The file's sun was not read. {reason}").format(reason=error.notice.cause)
        notice = info(cause, "weather", cure=tr("Import it as a weather file on the Mini-grid tab."))
        return replace(wind, preview=replace(wind.preview, notices=[*wind.preview.notices, notice]))
    if project.weather or project.minigrid.sun:
        message = tr("The project has its own sun, which goes before this file's.")
    else:
        message = tr("The file's sun, of {sun} kWh/m² a day, comes along for the solar panels of a mini-grid.")
        message = message.format(sun=rounded(24 * weather.hourly(weather.sun_kw_m2).mean()))
    return replace(
        wind,
        preview=replace(wind.preview, notices=[*wind.preview.notices, info(message, "weather")]),
        enter=lambda project: wind.enter(project).with_record("wind_weather", weather),
    )


def _weather(source: Source, answers: Answers) -> Weather:
    """The sun itself tells the file's clock, which is often UTC and seldom stated."""
    reading = read_weather(source, answers)
    early = 12 - noon_h(reading.values) if len(reading.values) == HOURS else 0.0
    moved = round(early)
    return Weather(
        origin=Origin.of(reading.account),
        sun_kw_m2=tuple(np.roll(reading.values, moved).round(6).tolist()),
        air_c=None if reading.air_c is None else tuple(np.roll(reading.air_c, moved).round(2).tolist()),
        moved_h=moved,
        shift_h=round(early - moved, 2),
        filled_hours=reading.filled_hours,
        years=reading.years,
    )


def _headings(answers: Answers) -> list[str]:
    """Those of the file that has just been read."""
    return list(answers.parts["column"].choices.values()) if "column" in answers.parts else []


def _for_the_same_rows(answers: Answers, height: str | None = None) -> Answers:
    """What the user has said of the file holds for its other quantity, but not what was said of the column."""
    return Answers(replace(answers.given, column=None, unit=None, changes=None, height=height))


def _wind(source: Source, answers: Answers, project: Project) -> tuple[WeatherWind | None, list[Notice]]:
    """A question about the wind does not hold up the sun."""
    if not any(is_mean_speed(heading) or component(heading) for heading in _headings(answers)):
        return None, []
    try:
        reading = _read_wind(source, answers)
        wind = WeatherWind(data=wind_from(reading), height_m=reading.height_m)
    except InputError as error:
        cause = tr("The file's wind was not read. {reason}").format(reason=error.notice.cause)
        return None, [info(cause, "wind_data", cure=tr("Import it on the Wind turbines tab too."))]
    if project.wind_data or project.wind.mean_m_s:
        return wind, [info(tr("The project has its own wind, which goes before this file's."), "wind_data")]
    cause = tr("The file's wind at {height} m comes along, for the Wind turbines tab.")
    cure = tr("It counts in the project once you enter a number of turbines.")
    return wind, [info(cause.format(height=rounded(wind.height_m, 4)), "minigrid.wind_turbines", cure=cure)]


def _read_wind(source: Source, answers: Answers) -> WindReading:
    try:
        return read_wind(source, _for_the_same_rows(answers))
    except Question as question:
        if question.option != "height" or len(question.choices) < 2:
            raise
        height = min(question.choices, key=lambda each: abs(np.log(parse_typed(each) / _HUB_M)))
        return read_wind(source, _for_the_same_rows(answers, height))
