"""The project's one demand, whichever way it was given. Loads are at the power house, so with the line losses."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.by_size import usual_kw
from hydrodesk.models.energy_uncertainty import Z_P90
from hydrodesk.models.hours import DAYS, is_quiet_at_night, mean_day
from hydrodesk.models.line import TRANSFORMER_LOSS, Route
from hydrodesk.models.village import Use, varied_year
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project, label
from hydrodesk.studies.defaults import default_for
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.place.local_time import hours_to_local
from hydrodesk.subjects.plant.bounds import head_of, largest_flow
from hydrodesk.subjects.plant.inputs.demand import HOMES, USERS, USUAL_APPLIANCES, Appliance, spans_of
from hydrodesk.subjects.plant.line import line_on, route_for
from hydrodesk.subjects.plant.own_use import no_own_use, own_day_kw

# Below a watt there is nothing to supply.
_LEAST_KW = 1e-3
# The year's highest hour lies about this far above the mean day's.
_OVER_THE_PEAK = 1.5
# The owner gives the year's own peak, and a little is kept in hand.
_OVER_OWN_PEAK = 1.05
# Within the village. HydroDesk's own judgement.
_NETWORK_LOSS_PCT = 5.0
_MILL_KW = 5.0
# A generator's rating over that of a motor with a star-delta starter. Unverified.
_STARTING = 2.0
_USUAL = tuple(Appliance(watts=watts, hours=hours) for *_, watts, hours in USUAL_APPLIANCES)


@dataclass(frozen=True, eq=False)
class Users:
    """Those of one kind. `day_kw` is for all of them, at their meters."""

    key: str
    name: str
    count: int
    day_kw: Floats

    @property
    def are_homes(self) -> bool:
        return self.key in HOMES


@remembered
def route_of(project: Project) -> Route:
    """On an isolated grid every design has the same line: for the load, or for what the river can give of it."""
    if (day := _given_day_kw(project)) is None:
        return route_for(project)
    peak = _year_peak_kw(project, day)
    with suppress(InputError):
        peak = min(peak, float(usual_kw(largest_flow(project), head_of(project))))
    return route_for(project, peak, float((np.minimum(day, peak) ** 2).mean()))


def network_loss_of(project: Project) -> float:
    """In percent, without a hydro plant's line."""
    typed = project.losses.line_pct
    return _NETWORK_LOSS_PCT if typed is None and project.demand.isolated else typed or 0.0


@remembered
def line_loss_of(project: Project) -> float:
    """In percent, where one share serves every design: the typed one, or an isolated grid's. Otherwise 0."""
    is_open = project.losses.line_pct is None and project.demand.isolated
    if not is_open or (day := _given_day_kw(project)) is None or not project.has_river:
        return network_loss_of(project)
    route = route_of(project)
    sent = np.minimum(day, route.load_kw or 0)
    line = line_on(project, route, float(sent.mean()), float((sent**2).mean()))
    # The plant's own transformer is among its losses. A line that loses more than this is refused.
    return _NETWORK_LOSS_PCT + 100 * min(line.loss_share + TRANSFORMER_LOSS * bool(line.transformers), 0.25)


def starting_kw(project: Project) -> float:
    """What it takes to start the largest motor among the counted users."""
    return _STARTING * _MILL_KW if any(each.key == "mills" for each in users_of(project)) else 0.0


def wanted_kw(project: Project, day_kw: Floats) -> float:
    """The capacity that meets the year's highest hour, and starts the largest motor."""
    return max(_year_peak_kw(project, day_kw), starting_kw(project))


def _year_peak_kw(project: Project, day_kw: Floats) -> float:
    return float(day_kw.max()) * (_OVER_OWN_PEAK if project.demand.is_own_use else _OVER_THE_PEAK)


@default_for("demand.appliances")
def appliances_of(_: Project) -> tuple[Appliance, ...]:
    return _USUAL


def users_of(project: Project) -> list[Users]:
    """Empty unless the load comes from counted users."""
    if not project.applies("demand.others"):
        return []
    demand, found = project.demand, []
    rows = list(zip(USUAL_APPLIANCES, appliances_of(project), strict=True))
    for key in (key for key in USERS if getattr(demand, key)):
        uses = [Use(getattr(demand, key), row.watts, spans_of(row.hours)) for usual, row in rows if usual[0] == key]
        day_kw = np.sum([use.day_kw for use in uses], axis=0)
        found.append(Users(key, label(f"demand.{key}"), getattr(demand, key), day_kw))
    for each in (each for each in demand.others if each.count):
        found.append(Users("others", each.name, each.count, Use(each.count, each.watts, spans_of(each.hours)).day_kw))
    return found


def known_day_kw(project: Project) -> Floats | None:
    """The mean day of an isolated grid, if its load has been given."""
    day = _given_day_kw(project)
    return (
        day / (1 - line_loss_of(project) / 100)
        if day is not None and project.demand.source_in_use in ("users", "own")
        else day
    )


@remembered
def _given_day_kw(project: Project) -> Floats | None:
    """Counted users and the owner are at their meters."""
    demand, source = project.demand, project.demand.source_in_use
    if not demand.isolated:
        return None
    if source == "day":
        return np.array([hour.load_kw for hour in demand.load]) if demand.load else None
    if source == "file":
        return mean_day(file_load_kw(project)) if project.hourly_load else None
    if source == "own":
        return own_day_kw(project)
    day = sum((each.day_kw for each in users_of(project)), np.zeros(24))
    return day if day.max() >= _LEAST_KW else None


@remembered
def file_load_kw(project: Project) -> Floats:
    """In local time. A time zone that was only assumed must put the quietest hours in the night."""
    assert project.hourly_load
    hours = hours_to_local(project, project.hourly_load.origin)
    load = np.roll(project.hourly_load.load_kw, hours)
    if hours and project.site.time_zone_h is None and not is_quiet_at_night(load):
        cause = tr("Moved by {hours} h to local time, the load is not quietest at night. The time zone is in doubt.")
        raise InputError(cause.format(hours=f"{hours:+}"), "site.time_zone_h", cure=tr("Enter the site's time zone."))
    return load


def load_factors(project: Project, deviates: ArrayLike) -> Floats:
    """On the forecast, for standard normal deviates. That they are lognormal is HydroDesk's own judgement."""
    return np.asarray((1 + project.risk.load_pct / 100) ** np.divide(deviates, Z_P90))


def load_key(project: Project) -> str:
    """The input on show that a notice about the load leads to."""
    keys = {"users": "demand.tier1_homes", "day": "demand.load", "file": "hourly_load", "own": "demand.daily_kwh"}
    return keys[project.demand.source_in_use]


def no_load(project: Project) -> InputError:
    if project.demand.is_own_use:
        return no_own_use(project)
    if project.demand.source == "file":
        cause = tr("There is no hourly file of the load yet.")
        return InputError(cause, "hourly_load", cure=tr("Import it on the Mini-grid tab."))
    cause = tr("The isolated grid has no daily load curve yet.")
    cure = tr("Enter it, or count its users.")
    return InputError(cause, "demand.tier1_homes" if project.demand.source == "users" else "demand.load", cure=cure)


def hourly_load_kw(project: Project) -> Floats:
    """A file counts as it stands. A day is varied, since no two are alike."""
    if (day := known_day_kw(project)) is None or day.max() < _LEAST_KW:
        raise no_load(project)
    if project.demand.source == "file" and project.hourly_load:
        return file_load_kw(project)
    # The owner's peak is the year's, so no day may exceed it.
    return np.tile(day, DAYS) if project.demand.is_own_use else varied_year(day)


def daily_load_kw(project: Project) -> Floats | None:
    """An isolated grid's load by the hour. None on a central grid, which takes everything."""
    if not project.demand.isolated:
        return None
    if (day := known_day_kw(project)) is None:
        raise no_load(project)
    return day
