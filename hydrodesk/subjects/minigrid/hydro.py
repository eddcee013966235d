"""The project's hydro plant, day by day for one year."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import river_year
from hydrodesk.models.arrays import Floats
from hydrodesk.models.energy_uncertainty import varied
from hydrodesk.models.flows import monthly_means
from hydrodesk.models.hours import DAYS, calendar_days
from hydrodesk.models.power import capacity_kw, power_kw
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.minigrid.site import for_the_site
from hydrodesk.subjects.plant.appraisal import FLOW_FACTORS
from hydrodesk.subjects.plant.design import current_design, current_plant
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.load import hourly_load_kw
from hydrodesk.subjects.river.defaults import river_uncertainty
from hydrodesk.subjects.river.flows import FULL_YEAR_DAYS, flowing_river

_USUAL_DRIEST_MONTH = 3
_28_FEBRUARY = 58


@dataclass(frozen=True, eq=False)
class RiverDays:
    """The river's flow, a row for each of `years`. With none of them there is one row, laid out from the `basis`."""

    basis: Literal["years", "days", "months", "duration"]
    years: list[int]
    flows_m3s: Floats
    residual_m3s: float

    @property
    def available_m3s(self) -> Floats:
        return np.maximum(self.flows_m3s - self.residual_m3s, 0)


@dataclass(frozen=True, eq=False)
class HydroYear:
    """Each day's power, if the plant is not stopped. The worst year is None unless there are several."""

    capacity_kw: float
    daily_kw: Floats
    year: int | None = None
    worst_year: int | None = None
    worst_daily_kw: Floats | None = None


@default_for("minigrid.driest_month")
def driest_month_of(project: Project) -> int:
    river = flowing_river(project)
    if river.months is not None:
        return 1 + int(np.nanargmin(monthly_means(river.flows_m3s, river.months)))
    if not project.readings:
        return _USUAL_DRIEST_MONTH
    lowest = min(project.readings, key=lambda reading: reading.flow_m3s)
    # If even that was a high flow, it was the wet season.
    return lowest.day.month if lowest.flow_m3s < river.mean_m3s else (lowest.day.month + 5) % 12 + 1


@for_the_site("driest_month")
def river_days(project: Project) -> RiverDays:
    river = flowing_river(project)
    residual = river.residual_m3s
    if river.days is not None:
        days = calendar_days(river.days)[1]
        if years := river.full_years:
            rows = [river_year.from_days(days[each], river.flows_m3s[each]) for each in years.values()]
            rows = [river_year.from_months(row) for row in rows] if river.sigma else rows
            return RiverDays("years", list(years), np.array(rows), residual)
        if len(np.unique(days[days >= 0])) >= FULL_YEAR_DAYS:
            return RiverDays("days", [], river_year.from_days(days, river.flows_m3s)[None], residual)
    elif river.months is not None:
        return RiverDays("months", [], _as_measured(project, river_year.from_months(river.flows_m3s)), residual)
    flows = river_year.from_duration(river.duration, driest_month_of(project) - 1)
    return RiverDays("duration", [], _as_measured(project, flows), residual)


def _as_measured(project: Project, year: Floats) -> Floats:
    """A year that is made up passes through the readings: the lowest, of those on one day of the year."""
    readings = sorted(project.readings, key=lambda reading: -reading.flow_m3s)
    days = calendar_days(np.array([each.day for each in readings], "datetime64[D]").astype(np.int64))[1].tolist()
    measured = {_28_FEBRUARY if day < 0 else day: each.flow_m3s for day, each in zip(days, readings, strict=True)}
    return river_year.through_readings(year, measured)[None]


def plant_year(project: Project, river: RiverDays, load_kw: Floats) -> HydroYear:
    """The year is the one entered, else the median by the load that the plant leaves unmet: the worse of two."""
    plant, design = current_plant(project), current_design(project)
    if not (capacity := float(capacity_kw(plant, design)[0])):
        cause = tr("This turbine has no efficiency at this head and flow.")
        raise InputError(cause, "plant.turbine", cure=tr("Choose another type."))
    power = power_kw(plant, design, river.available_m3s.ravel())[0].reshape(-1, DAYS)
    lacking = np.maximum(load_kw.reshape(DAYS, 24) - power[:, :, None], 0).sum(axis=(1, 2))
    order = np.argsort(lacking, kind="stable")
    row, worst = int(order[len(order) // 2]), int(order[-1])
    if (wanted := project.minigrid.river_year) is not None and project.applies("minigrid.river_year"):
        if wanted not in river.years:
            years = ", ".join(map(str, river.years)) or tr("None")
            cause = tr("{year} is not a full year of the flow record.")
            cure = tr("Leave it empty, or choose one of: {years}.")
            raise InputError(cause.format(year=wanted), "minigrid.river_year", cure=cure.format(years=years))
        row = river.years.index(wanted)
    if len(river.years) < 2:
        return HydroYear(capacity, power[row], next(iter(river.years), None))
    return HydroYear(capacity, power[row], river.years[row], river.years[worst], power[worst])


@for_the_site("river_year", "driest_month")
def hydro_year(project: Project) -> HydroYear:
    return plant_year(project, river_days(project), hourly_load_kw(project))


def daily_kw_with(project: Project, flow_factors: Floats) -> Floats:
    """A row for each factor: the same plant and year, with the flows so varied."""
    river, year = river_days(project), hydro_year(project).year
    flows = varied(river.flows_m3s[0 if year is None else river.years.index(year)], flow_factors)
    available = np.maximum(flows - river.residual_m3s, 0).ravel()
    return power_kw(current_plant(project), current_design(project), available).reshape(flows.shape)


def daily_kw_at(project: Project, energy_factors: Floats) -> Floats:
    """A row for each factor: the same plant and year, with the flows scaled until its energy is so multiplied."""
    made = np.maximum.accumulate(daily_kw_with(project, FLOW_FACTORS).sum(axis=1))
    wanted = energy_factors * made[FLOW_FACTORS.searchsorted(1)]
    # More water than gives the most energy would only raise the tailwater.
    rising = slice(int(made.argmax()) + 1)
    return daily_kw_with(project, np.interp(wanted, made[rising], FLOW_FACTORS[rising]))


def daily_kw_in_doubt(project: Project, deviates: Floats, span_years: int) -> Floats:
    """A row for each standard normal deviate of the river's uncertainty, over so many coming years."""
    if project.site.energy_uncertainty_pct is None:
        return daily_kw_with(project, river_uncertainty(project).factors(deviates, span_years))
    return daily_kw_at(project, energy_of(project).uncertainty.of_the_river(deviates, span_years))


def is_hydro_wanted(project: Project) -> bool:
    return project.minigrid.hydro or not project.applies("minigrid.hydro")


def uses_river(project: Project) -> bool:
    return bool(project.has_river and project.minigrid.hydro and not project.series)


@default_for("minigrid.river_year")
def river_year_of(project: Project) -> int | None:
    return hydro_year(project).year if uses_river(project) else None
