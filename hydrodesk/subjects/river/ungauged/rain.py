"""Flows from the rain: day by day through GR4J, or for screening from a year's total."""

from functools import lru_cache

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models import gr4j
from hydrodesk.models.arrays import Floats
from hydrodesk.models.water_balance import MM_A_DAY, MM_A_YEAR, turc_pike_runoff_mm
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.background import BackgroundTask
from hydrodesk.subjects.river.readers.field.rain import filled
from hydrodesk.subjects.river.records.flows import DailyFlows
from hydrodesk.subjects.river.ungauged.basis import ENOUGH_READINGS, NO_RAIN, Basis, Match, daily_flows, monthly_flows
from hydrodesk.subjects.river.ungauged.climate import Climate, calendar, climate_of, yearly_pet_of, yearly_rain_of

# The error allowed in P90: for the model with readings and without, and for the water balance.
_CONDITIONED_PCT = 25.0
_UNCONDITIONED_PCT = 50.0
_BALANCE_PCT = 40.0
_BALANCE_SIGMA = 1.3
_BALANCE_YEARS = 10


def _run_members(climate: Climate) -> Floats:
    """The runoff with the usual parameters in the first column, and that of the drawn members after it."""
    assert climate.rain
    rain = np.array(climate.rain.rain_mm, dtype=np.float64)
    rain = np.nan_to_num(filled(rain, calendar(climate.rain.first_day, len(rain))[0]), nan=float(np.nanmean(rain)))
    # Whole years, so that the stores are those of the season in which the record starts.
    warm_up = gr4j.WARM_UP_DAYS if len(rain) >= gr4j.WARM_UP_DAYS else 365
    return gr4j.runoff_mm(rain, climate.pet_mm(), np.vstack([gr4j.USUAL_MEMBER, gr4j.draw_members()]), warm_up)


# The members depend on neither the readings nor the area, so a new reading needs no new run.
_members = BackgroundTask(_run_members, N_("The rainfall model is running…"))


@lru_cache(maxsize=2)
def _flows(climate: Climate, area_km2: float, readings: tuple[tuple[int, float], ...]) -> DailyFlows:
    assert climate.rain
    members = _members(climate)
    runoff = members[:, 0]
    if readings:
        days, flows = np.array(readings).T
        runoff = gr4j.conditioned_mm(members[:, 1:], days.astype(np.int64), flows * MM_A_DAY / area_km2)
    # The model runs through a gap on mean rain, but the flows of those days are not known.
    runoff = np.where([rain is None for rain in climate.rain.rain_mm], np.nan, runoff)
    return daily_flows(climate.rain.first_day, runoff * area_km2 / MM_A_DAY, "site.catchment_km2")


def _catchment_of(project: Project) -> float:
    if project.site.catchment_km2 is None:
        raise InputError(cure=tr("Enter the area of the site's catchment."), key="site.catchment_km2")
    return project.site.catchment_km2


def from_rain(project: Project) -> Basis:
    """Daily flows in m³/s by GR4J (Perrin et al. 2003, second-hand). It has no snow."""
    if (rain := project.rain) is None:
        raise InputError(cure=tr("Import the daily rain, from a rain gauge or from NASA POWER."), key="rain")
    area, climate = _catchment_of(project), climate_of(project)
    usual = _members(climate)[:, 0]
    days = [(reading.day - rain.first_day).days for reading in project.readings]
    known = {day for day in days if 0 <= day < len(usual) and rain.rain_mm[day] is not None}
    pairs = tuple((day, each.flow_m3s) for day, each in zip(days, project.readings, strict=True) if day in known)
    is_enough = len(known) >= ENOUGH_READINGS
    matches = tuple(
        Match(float(usual[day]) * area / MM_A_DAY, "" if is_enough else N_("the model needs readings on three days"))
        if day in known
        else Match(unused=NO_RAIN)
        for day in days
    )
    flows = _flows(climate, area, pairs if is_enough else ())
    return Basis(flows, 1, _CONDITIONED_PCT if is_enough else _UNCONDITIONED_PCT, matches)


def from_balance(project: Project) -> Basis:
    """One mean flow in m³/s by Turc-Pike (unverified), from rain and evaporation in mm a year. For screening only."""
    if (rain := yearly_rain_of(project)) is None:
        raise InputError(cure=tr("Enter the catchment's yearly rain."), key="ungauged.yearly_rain_mm")
    area = _catchment_of(project)
    mean = turc_pike_runoff_mm(rain, max(yearly_pet_of(project), 1)) * area / MM_A_YEAR
    matches = (Match(mean, N_("a water balance takes no readings")),) * len(project.readings)
    flows = monthly_flows(np.full(12, mean), "site.catchment_km2")
    return Basis(flows, 1, _BALANCE_PCT, matches, _BALANCE_SIGMA, _BALANCE_YEARS, has_seasons=False)
