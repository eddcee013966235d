"""The project's one demand, whichever way it was given. Loads are at the power house, so with the line losses."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.energy_uncertainty import Z_P90
from hydrodesk.models.hours import DAYS, mean_day
from hydrodesk.models.village import Use, varied_year
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project, label
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.plant.inputs.demand import HOMES, USERS, USUAL_APPLIANCES, Appliance, spans_of
from hydrodesk.subjects.plant.own_use import no_own_use, own_day_kw

# Below a watt there is nothing to supply.
_LEAST_KW = 1e-3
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


@default_for("losses.line_pct")
def line_loss_of(project: Project) -> float:
    """In percent."""
    return 5.0 if project.demand.isolated else 0.0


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
    demand, source = project.demand, project.demand.source_in_use
    if not demand.isolated:
        return None
    if source == "day":
        return np.array([hour.load_kw for hour in demand.load]) if demand.load else None
    if source == "file":
        return mean_day(np.array(project.hourly_load.load_kw)) if project.hourly_load else None
    metered = 1 - line_loss_of(project) / 100
    if source == "own":
        return None if (own := own_day_kw(project)) is None else own / metered
    day = sum((each.day_kw for each in users_of(project)), np.zeros(24)) / metered
    return day if day.max() >= _LEAST_KW else None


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
        return np.array(project.hourly_load.load_kw)
    # The owner's peak is the year's, so no day may exceed it.
    return np.tile(day, DAYS) if project.demand.is_own_use else varied_year(day)
