"""The load and each source's power in every hour: from the project, or from a file of all four."""

import numpy as np
from numpy.typing import NDArray

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.dispatch import Year
from hydrodesk.models.hours import HOURS
from hydrodesk.models.river_year import running_days
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.hydro import hydro_year, is_hydro_wanted, uses_river
from hydrodesk.subjects.minigrid.site import for_the_site, has_sun
from hydrodesk.subjects.minigrid.sun import solar_year
from hydrodesk.subjects.minigrid.wind import wind_year
from hydrodesk.subjects.plant.load import hourly_load_kw, line_loss_of, network_loss_of
from hydrodesk.subjects.wind.in_project import turbines_of
from hydrodesk.subjects.wind.resource import has_wind

_NOTHING = np.zeros(HOURS)


@for_the_site()
def _series(project: Project) -> list[Floats]:
    series = project.series
    assert series
    return list(np.array([series.load_kw, series.hydro_kw, series.wind_kw_per_turbine, series.solar_kw_per_kwp]))


@for_the_site()
def load_of(project: Project) -> Floats:
    """With the losses of any hydro plant's line, whether or not the mix has that plant."""
    if project.series:
        return _series(project)[0]
    if not project.demand.isolated:
        cause = tr("A mini-grid serves its own load.")
        cure = tr("Switch on “Isolated grid” and give that load, or hourly series.")
        raise InputError(cause, "demand.isolated", cure=cure)
    return hourly_load_kw(project)


def metered_share(project: Project, *, has_hydro: bool) -> float:
    """What reaches the meters of the energy sent out."""
    return 1 - (line_loss_of(project) if has_hydro else network_loss_of(project)) / 100


def load_share(project: Project, *, has_hydro: bool) -> float:
    """Of `load_of`. A load that was given at the powerhouse stands as it is."""
    if project.series or project.demand.source_in_use not in ("users", "own"):
        return 1.0
    return metered_share(project, has_hydro=True) / metered_share(project, has_hydro=has_hydro)


def mix_load_of(project: Project) -> Floats:
    return load_of(project) * load_share(project, has_hydro=is_hydro_wanted(project))


def hydro_of(project: Project) -> Floats:
    if project.series and is_hydro_wanted(project):
        return _series(project)[1]
    return hydro_year(project).daily_kw.repeat(24) if uses_river(project) else _NOTHING


def hydro_capacity_kw(project: Project) -> float:
    return hydro_year(project).capacity_kw if uses_river(project) else float(hydro_of(project).max())


def stops_of(project: Project) -> NDArray[np.bool_] | None:
    """The hours in which a hydro plant is stopped for upkeep. A file of series has its own stops in its power."""
    return None if project.series else running_days(project.losses.downtime_pct / 100).repeat(24) == 0


def wind_of(project: Project) -> Floats:
    """Nothing, without wind data."""
    if project.series:
        return _series(project)[2]
    return wind_year(project).power_kw if has_wind(project) else _NOTHING


def solar_of(project: Project) -> Floats:
    """Nothing, without the sun's data."""
    if project.series:
        return _series(project)[3]
    return solar_year(project) if has_sun(project) else _NOTHING


def year_of(project: Project) -> Year:
    """For the current design. It needs the data of the sources that it has, and no others."""
    load, inputs = mix_load_of(project), project.minigrid
    wind = solar = _NOTHING
    if turbines_of(project):
        wind = wind_of(project) if project.series else wind_year(project).power_kw
    if inputs.solar_kwp:
        solar = solar_of(project) if project.series else solar_year(project)
    return Year(load, hydro_of(project)[:, None], wind, solar, stops_of(project))
