"""Flows from the rain: day by day through GR4J, or for screening from a year's total."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models import gr4j
from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import monthly_means
from hydrodesk.models.spread import Spread, usual_sigma
from hydrodesk.models.storms import storms_mm
from hydrodesk.models.water_balance import MM_A_DAY, MM_A_YEAR, balance_with_readings, turc_pike_runoff_mm
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.studies.background import BackgroundTask
from hydrodesk.subjects.river.readers.field.rain import filled
from hydrodesk.subjects.river.records.flows import DailyFlows, MonthlyFlows
from hydrodesk.subjects.river.records.rain import Rain, period_numbers
from hydrodesk.subjects.river.ungauged.basis import (
    ENOUGH_READINGS,
    MONTH_WEIGHT,
    Basis,
    Match,
    daily_flows,
    factor_of,
    match_of,
    monthly_flows,
    scaled,
)
from hydrodesk.subjects.river.ungauged.climate import (
    YEAR_DAYS,
    Climate,
    calendar,
    climate_of,
    temperatures_of,
    yearly_pet_of,
    yearly_rain_of,
)

# The error allowed in P90: for the model with readings and without, and for the water balance.
_CONDITIONED_PCT = 35.0
_UNCONDITIONED_PCT = 70.0
_BALANCE_PCT = 55.0
# With usual parameters the model promised a median 20 % too much energy on 89 US rivers, and 5 % on 12 of the
# samples. This takes off about 10 %.
_USUAL_FACTOR = 0.85
_BALANCE_YEARS = 10
# The model's 70 %, with the 35 % of a series of monthly flows or the 45 % of twelve, in place of a daily record's 15 %.
_MONTHS_PCT = 77.0
_NORMALS_PCT = 82.0
# Made-up years, enough for their storms to even out.
_NORMAL_YEARS = 30


def _without_gaps(rain: Rain) -> Floats:
    values = np.array(rain.rain_mm, dtype=np.float64)
    return np.nan_to_num(filled(values, calendar(rain.first_day, len(values))[0]), nan=float(np.nanmean(values)))


def _runoff_mm(rain: Floats, pet: Floats, members: Floats) -> Floats:
    # Whole years, so that the stores are those of the season in which the record starts.
    return gr4j.runoff_mm(rain, pet, members, gr4j.WARM_UP_DAYS if len(rain) >= gr4j.WARM_UP_DAYS else 365)


def _run_members(climate: Climate) -> Floats:
    """The runoff with the usual parameters in the first column, and that of the drawn members after it."""
    assert climate.rain
    members = np.vstack([gr4j.USUAL_MEMBER, gr4j.draw_members()])
    return _runoff_mm(_without_gaps(climate.rain), climate.pet_mm(), members)


def _run_storms(climate: Climate) -> Floats:
    """Each day's month's mean runoff. The storms are made up, so the days' own flows would be false detail."""
    rain = climate.rain
    assert rain
    years = _NORMAL_YEARS if rain.period == "normal" else 1
    days = np.tile(np.datetime64(rain.first_day).astype(np.int64) + np.arange(len(rain.rain_mm)), years)
    periods, months = (period_numbers(days, each) for each in (rain.period, "month"))
    storms = storms_mm(np.tile(_without_gaps(rain), years), periods - periods.min())
    runoff = _runoff_mm(storms, np.tile(climate.pet_mm(), years), np.array([gr4j.USUAL_MEMBER]))[:, 0]
    months -= months.min()
    return np.asarray((np.bincount(months, runoff) / np.bincount(months))[months[: len(rain.rain_mm)]])


# The members depend on neither the readings nor the area, so a new reading needs no new run.
_members = BackgroundTask(_run_members, N_("The rainfall model is running…"))
_storms = BackgroundTask(_run_storms, N_("The rainfall model is running…"))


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


@lru_cache(maxsize=2)
def _mean_flows(climate: Climate, area_km2: float) -> DailyFlows | MonthlyFlows:
    rain, flows = climate.rain, _storms(climate) * area_km2 / MM_A_DAY
    assert rain
    if rain.period == "normal":
        return monthly_flows(monthly_means(flows, calendar(rain.first_day, len(flows))[0]), "site.catchment_km2")
    flows = np.where([each is None for each in rain.rain_mm], np.nan, flows)
    series = daily_flows(rain.first_day, flows, "site.catchment_km2")
    return series.model_copy(update={"origin": Origin(monthly_means=True)})


def _from_totals(project: Project, climate: Climate, area_km2: float) -> Basis:
    """Monthly mean flows from the rain of months or of parts of them. Readings count against their month."""
    flows = _mean_flows(climate, area_km2)
    matches = tuple(scaled(match_of(flows, each), _USUAL_FACTOR) for each in project.readings)
    factor = _USUAL_FACTOR * factor_of(project.readings, matches, 1)
    sigma = usual_sigma("typical", factor * YEAR_DAYS * float(_storms(climate).mean()))
    if isinstance(flows, MonthlyFlows):
        return Basis(flows, factor, _NORMALS_PCT, matches, Spread(sigma, "month"), _BALANCE_YEARS)
    return Basis(flows, factor, _MONTHS_PCT, matches, Spread(sigma, "dated month"))


def _catchment_of(project: Project) -> float:
    if project.site.catchment_km2 is None:
        raise InputError(cure=tr("Enter the area of the site's catchment."), key="site.catchment_km2")
    return project.site.catchment_km2


def from_rain(project: Project) -> Basis:
    """Daily flows in m³/s by GR4J (Perrin et al. 2003, second-hand). It has no snow."""
    if (rain := project.rain) is None:
        raise InputError(cure=tr("Import the rain, from a rain gauge or from NASA POWER."), key="rain")
    area, climate = _catchment_of(project), climate_of(project)
    if rain.period != "day":
        return _from_totals(project, climate, area)
    usual = _flows(climate, area, ())
    matches = [scaled(match_of(usual, each), _USUAL_FACTOR) for each in project.readings]
    covered = [each for each, got in zip(project.readings, matches, strict=True) if got.weight == 1]
    if len({each.day for each in covered}) < ENOUGH_READINGS:
        factor = _USUAL_FACTOR * factor_of(project.readings, matches, 1)
        return Basis(usual, factor, _UNCONDITIONED_PCT, tuple(matches))
    flows = _flows(climate, area, tuple(((each.day - rain.first_day).days, each.flow_m3s) for each in covered))
    # The model now follows the readings on its own days, dry ones too. The others count beside those.
    fitted = [match_of(flows, each) for each in project.readings]
    fitted = [
        Match(each.flow_m3s or None, got.unused) if got.weight == 1 else got
        for each, got in zip(project.readings, fitted, strict=True)
    ]
    error_pct = _UNCONDITIONED_PCT if has_frost(project) else _CONDITIONED_PCT
    matches = [replace(got, unused="") if got.weight == 1 else got for got in matches]
    return Basis(flows, factor_of(project.readings, fitted, 1), error_pct, tuple(matches))


def has_frost(project: Project) -> bool:
    return min(temperatures_of(project), default=0) < 0


def from_balance(project: Project) -> Basis:
    """One mean flow in m³/s by Turc-Pike (unverified), from rain and evaporation in mm a year. For screening only."""
    if (rain := yearly_rain_of(project)) is None:
        raise InputError(cure=tr("Enter the catchment's yearly rain."), key="ungauged.yearly_rain_mm")
    area = _catchment_of(project)
    runoff = turc_pike_runoff_mm(rain, max(yearly_pet_of(project), 1))
    mean, sigma = runoff * area / MM_A_YEAR, usual_sigma("typical", runoff)
    matches = (Match(mean * float(np.median(Spread(sigma, "year").factors(30))), weight=MONTH_WEIGHT),)
    if project.readings and mean:
        taken = tuple((each.day.month - 1, each.flow_m3s / mean) for each in project.readings)
        factor, sigma = balance_with_readings(sigma, _BALANCE_PCT / 100, taken)
        mean *= factor
    flows, spread = monthly_flows(np.full(12, mean), "site.catchment_km2"), Spread(sigma, "year")
    return Basis(flows, 1, _BALANCE_PCT, matches * len(project.readings), spread, _BALANCE_YEARS, has_seasons=False)
