"""Whether the chosen turbine is part of the project, or is only compared."""

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice, assumption
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.wind.resource import has_wind


@default_for("minigrid.wind_turbines")
def turbines_of(project: Project) -> int:
    """One where the wind is the project's only source. Beside another, looking at turbines must not buy one."""
    mix = project.minigrid
    has_others = project.demand.isolated and (mix.solar_kwp or mix.battery_kwh or mix.diesel_kw)
    return int(has_wind(project) and not (project.has_river or project.series or has_others))


def is_only_compared(project: Project) -> bool:
    if not has_wind(project):
        return project.weather_wind is not None
    return not turbines_of(project) and bool(project.has_river or project.demand.isolated)


def compared_notices(project: Project) -> list[Notice]:
    """For the whole project, which has nothing to say of a wind that nobody asked for."""
    return turbine_alone_notices(project) if has_wind(project) else []


def turbine_alone_notices(project: Project) -> list[Notice]:
    cause = tr("The wind turbine is only compared. It is no part of the project, nor of its verdict.")
    cure = tr("To count it, enter how many to build.")
    return [assumption(cause, "minigrid.wind_turbines", cure=cure)] if is_only_compared(project) else []
