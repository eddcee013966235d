"""What is wrong with a mini-grid, and what its result rests on."""

from hydrodesk.i18n import tr
from hydrodesk.models.hours import DAYS, HOURS
from hydrodesk.models.solar import NOON_WITHIN_H, monthly_extraterrestrial, noon_h
from hydrodesk.notices import Notice, Severity, assumption, info, warning
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.document import Project
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.minigrid.defaults import PRICE_MONEY, SMALLEST_DIESEL_KW, hydro_price_of
from hydrodesk.subjects.minigrid.design import Design, falls_short, in_worst_year
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.minigrid.hydro_notices import hydro_notices
from hydrodesk.subjects.minigrid.load_notices import coverage_notices
from hydrodesk.subjects.minigrid.network import network_notices
from hydrodesk.subjects.minigrid.records import LoadYear, Weather
from hydrodesk.subjects.minigrid.site import has_sun, weather_of
from hydrodesk.subjects.minigrid.sun import monthly_sun, sun_latitude_of
from hydrodesk.subjects.minigrid.text import shortfall_against_aim, starting_text
from hydrodesk.subjects.minigrid.wind import clock_weather, wind_year
from hydrodesk.subjects.money.notices import fraction_notices, rate_notices
from hydrodesk.subjects.place.local_time import clock_notices
from hydrodesk.subjects.plant.load import known_day_kw
from hydrodesk.subjects.wind.data_notices import wind_data_notices
from hydrodesk.subjects.wind.economics_result import own_price_notices
from hydrodesk.subjects.wind.in_project import compared_notices, turbines_of
from hydrodesk.subjects.wind.resource import has_wind
from hydrodesk.subjects.wind.turbine_result import availability_notices

# Of the sun above the air: the clearest desert month, and a year duller than any site's.
_CLEAREST = 0.82
_DULLEST = 0.25


def minigrid_notices(project: Project, design: Design) -> list[Notice]:
    limits = tr(
        "One year is repeated, by hourly means. Short peaks, a reserve, load growth and ageing are not counted."
    )
    return [
        *_supply_notices(project, design),
        *(_series_notices(project, design) if project.series else _load_notices(project)),
        *(hydro_notices(project) if uses_river(project) else []),
        *(_wind_notices(project) if turbines_of(project) and not project.series else []),
        *(_sun_notices(project) if project.minigrid.solar_kwp and not project.series else []),
        *_price_notices(project, design),
        *network_notices(project),
        *compared_notices(project),
        *fraction_notices(project),
        assumption(limits),
    ]


def _supply_notices(project: Project, design: Design) -> list[Notice]:
    limit = project.minigrid.max_unmet_pct
    if not design.has_source:
        cause = tr("Nothing supplies the load yet.")
        return [warning(cause, "minigrid.solar_kwp", cure=tr("Enter a size, or let the search find the cheapest mix."))]
    if falls_short(project, design):
        cure = tr("Add a source or a battery, or find the cheapest mix.")
        return [warning(shortfall_against_aim(project, design), "demand.load", cure=cure)]
    if cause := starting_text(project, design):
        cure = tr(
            "Enlarge the plant, the battery or the generator. Enter a mill with a soft starter among the other users."
        )
        return [warning(cause, "demand.mills", cure=cure)]
    if (worst := in_worst_year(project)) and worst[1].unmet_pct > 2 * limit + 1:
        cause = tr("In {year}, the river's worst year, {share} % of the load would go unmet.")
        cause = cause.format(year=worst[0], share=rounded(worst[1].unmet_pct, 2))
        return [assumption(cause, "minigrid.river_year", cure=tr("Enter that year to size for it."))]
    return []


def _series_notices(project: Project, design: Design) -> list[Notice]:
    message = tr("The load and the sources' power are those of the hourly series, not of the project's other data.")
    is_overruled = project.has_river or has_wind(project) or has_sun(project) or known_day_kw(project) is not None
    assert project.series
    notices = [(warning if is_overruled else assumption)(message, "series")]
    notices += origin_notices(project.series.origin, "series")
    if (sun := design.made_kw["solar"]).any() and abs((noon := noon_h(sun)) - 12) > NOON_WITHIN_H:
        cause = tr("The series' sun is highest at about {hour}:00.").format(hour=round(noon) % 24)
        notices.append(warning(cause, "series", cure=tr("Check that all its columns keep local time.")))
    return notices


def filled_notices(hours: int, key: str) -> list[Notice]:
    message = tr("Hours without a value, which took the mean of that hour in their month: {count}.")
    return [(assumption if hours > HOURS / 100 else info)(message.format(count=whole(hours)), key)] if hours else []


def load_file_notices(project: Project, year: LoadYear) -> list[Notice]:
    notices = coverage_notices(year.coverage) + filled_notices(year.filled_hours, "hourly_load")
    return notices + origin_notices(year.origin, "hourly_load") + clock_notices(project, year.origin, "hourly_load")


def _load_notices(project: Project) -> list[Notice]:
    if project.demand.source == "file" and (year := project.hourly_load):
        message = tr(
            "The hourly load counts as it stands, line losses included. The other tabs use its mean day.",
            on_paper="The hourly load counts as it stands, line losses included.",
        )
        return [*load_file_notices(project, year), assumption(message, "hourly_load")]
    return [assumption(tr("The load varies by about 10 % between days and between hours, and has no seasons."))]


def _wind_notices(project: Project) -> list[Notice]:
    year = wind_year(project)
    if year.drawn_hours:
        message = tr(
            "The wind is drawn at random in {count} of the year's hours, with calm spells but no daily cycle. "
            "An hourly record gives the real calms."
        )
        notices = [assumption(message.format(count=whole(year.drawn_hours)), "wind_data")]
    else:
        notices = [assumption(tr("The wind is one year of its record."), "wind_data")]
    if year.drawn_hours < HOURS and project.wind_record and not clock_weather(project):
        if project.wind_record.origin.place.clock_h is None:
            notices.append(
                assumption(tr("The wind's file states no clock, so its times are taken as local."), "wind_data")
            )
        notices += clock_notices(project, project.wind_record.origin, "wind_data")
    notices += availability_notices(year.option.turbine)
    priced = own_price_notices(project, year.option) if project.minigrid.wind_price is None else []
    return notices + [each for each in (*priced, *wind_data_notices(project)) if each.severity != Severity.INFO]


def weather_notices(weather: Weather) -> list[Notice]:
    notices = filled_notices(weather.filled_hours, "weather") + origin_notices(weather.origin, "weather")
    if weather.moved_h:
        message = tr("The file's clock is not the sun's, so its hours were moved by {hours} h to put noon at 12:00.")
        notices.append(info(message.format(hours=f"{weather.moved_h:+}"), "weather"))
    if weather.years > 1 and len(weather.sun_kw_m2) == 12:
        notices.append(
            info(tr("Each month's sun is its mean over {count} years.").format(count=weather.years), "weather")
        )
    elif weather.years > 1:
        message = tr("Of the file's {count} years, each month is the one nearest to their mean, scaled to it.")
        notices.append(info(message.format(count=weather.years), "weather"))
    if len(weather.sun_kw_m2) == 12:
        notices.append(_drawn_days("weather"))
    elif len(weather.sun_kw_m2) == DAYS:
        notices.append(info(tr("Each day's sun is spread smoothly over its hours."), "weather"))
    if weather.air_c is None:
        notices.append(info(tr("The file gives no air temperature, so 25 °C is assumed."), "weather"))
    return notices


def _drawn_days(key: str) -> Notice:
    return assumption(tr("Cloudy days are drawn at random around each month's sun."), key)


def _sun_notices(project: Project) -> list[Notice]:
    if (weather := weather_of(project)) and len(weather.sun_kw_m2) == HOURS:
        return weather_notices(weather)
    notices = weather_notices(weather) if weather else [_drawn_days("minigrid.sun")]
    clearness = monthly_sun(project) / monthly_extraterrestrial(sun_latitude_of(project))
    if clearness.max() > _CLEAREST or clearness.mean() < _DULLEST:
        cause = tr("The monthly sun is unusual for this latitude.")
        cure = tr("Check the latitude's sign, and that the values are in kWh/m² a day on level ground.")
        notices.append(warning(cause, "weather" if weather else "minigrid.sun", cure=cure))
    return notices


def _price_notices(project: Project, design: Design) -> list[Notice]:
    inputs, notices = project.minigrid, rate_notices(project, [PRICE_MONEY])
    has_hydro = design.made_kw["hydro"].any()
    if has_hydro and inputs.hydro_price is None and not hydro_price_of(project):
        cause = tr("The hydro power has no price.")
        notices.append(warning(cause, "minigrid.hydro_price", cure=tr("Enter the plant's, or 0.")))
    if 0 < inputs.diesel_kw < SMALLEST_DIESEL_KW and inputs.diesel_price is None:
        cause = tr("Diesel generators under {size} kW are hardly sold, and not at the assumed price.")
        cure = tr("Enter a size that you can buy, or leave the generator out of the search.")
        notices.append(assumption(cause.format(size=SMALLEST_DIESEL_KW), "minigrid.max_diesel_kw", cure=cure))
    if turbines_of(project) and inputs.wind_price is None and not has_wind(project):
        cause = tr("The wind turbine has a rough price for the most that it gives.")
        notices.append(assumption(cause, "minigrid.wind_price", cure=tr("Enter its own.")))
    return notices
