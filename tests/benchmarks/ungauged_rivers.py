"""The cases of `real_rivers` in which the site has no gauge. Readings are a day's true flow with 10 % of noise."""

from pathlib import Path

import numpy as np
import pandas as pd

import hydrodesk
from hydrodesk.models.civil import gumbel_flood_m3s
from hydrodesk.subjects.waterway.defaults import yearly_maxima_m3s

DRAWS = 3


def readings(flows, count, random):
    """Evenly through one year, from any day on."""
    start = random.integers(len(flows) - 366)
    taken = flows.iloc[start + np.arange(count) * 365 // max(count, 1)].dropna()
    return taken * np.exp(random.normal(0, 0.1, len(taken)))


def _gauge(count, *, has_areas=True):
    def inputs(pair, site, donor, random):
        areas = {"site.catchment_km2": pair.site_area_km2, "site.gauge_catchment_km2": pair.donor_area_km2}
        given = {"flows": donor.flow_m3s, "readings": readings(site.flow_m3s, count, random)}
        return given | (areas if has_areas else {})

    return inputs


def _rain(count, totals=None):
    def inputs(pair, site, donor, random):
        if "rain_mm" not in site:
            return None
        # A rain gauge misses its catchment's rain by about this much.
        rain = site[["rain_mm", "pet_mm"]] * [np.exp(random.normal(0, 0.15)), 1]
        taken = readings(site.flow_m3s, count, random)
        rain = totals(rain) if totals else rain
        return {"rain": rain, "readings": taken, "site.catchment_km2": pair.site_area_km2}

    return inputs


def _dekads(rain):
    return rain.groupby(
        rain.index - pd.to_timedelta(rain.index.day - 1 - np.minimum((rain.index.day - 1) // 10, 2) * 10, "D")
    ).sum()


def _months(rain):
    return rain.resample("MS").sum()


def _normals(rain):
    return _months(rain).groupby(lambda month: month.month).mean()


def _evenly(rain):
    """What HydroDesk does not do: each month's mean, passed off as the rain of each of its days."""
    return rain.groupby(rain.index.to_period("M")).transform("mean")


def _balance(pair, site, donor, random):
    if "rain_mm" not in site:
        return None
    months = [{"temperature_c": value} for value in pair.iloc[-12:]]
    return {
        "site.catchment_km2": pair.site_area_km2,
        "ungauged.yearly_rain_mm": 365.25 * site.rain_mm.mean() * np.exp(random.normal(0, 0.15)),
        "site.latitude_deg": pair.latitude,
        "ungauged.monthly_temperatures": months,
    }


def _balance_and_readings(pair, site, donor, random):
    inputs = _balance(pair, site, donor, random)
    return inputs and inputs | {"readings": readings(site.flow_m3s, 3, random)}


def _gauges_means(pair, site, donor, random):
    means = donor.flow_m3s.groupby(donor.index.month).mean()
    return {"flows": means, "readings": readings(site.flow_m3s, 6, random), "site.flow_source": "gauge"}


def _levels(pair, site, donor, random):
    """The samples have no levels, so a stable control is made up, and read to the centimetre."""
    levels = (0.2 + (site.flow_m3s / site.flow_m3s.mean()) ** (1 / 1.8)).round(2)
    taken = readings(site.flow_m3s, 6, random)
    return {"levels": levels, "readings": taken}


def _borrowed_shape(pair, site, donor, random):
    """MIP's idea, since no river is Nepali: a neighbour's monthly means, scaled by one reading in its driest month."""
    means = donor.flow_m3s.groupby(donor.index.month).mean()
    dry = site.flow_m3s[site.index.month == means.idxmin()].dropna()
    reading = dry.iloc[random.integers(len(dry))] * np.exp(random.normal(0, 0.1))
    # MIP's error of 75 %, and what its years add to those of a river that the user calls steady.
    inputs = {"site.regime": "steady", "site.flow_uncertainty_pct": 86, "site.record_years": 1}
    return {"flows": means * max(reading, 0.001) / means.min(), **inputs}


METHODS = {
    "Gauge, by areas": _gauge(0),
    "Gauge, areas and 3 readings": _gauge(3),
    "Gauge, areas and 6 readings": _gauge(6),
    "Gauge, 6 readings, no areas": _gauge(6, has_areas=False),
    "Gauge's twelve means, 6 readings, no areas": _gauges_means,
    "Levels, 6 readings": _levels,
    "Daily rain, no readings": _rain(0),
    "Daily rain, 3 readings": _rain(3),
    "Daily rain, 6 readings": _rain(6),
    "Ten-day rain, no readings": _rain(0, _dekads),
    "Monthly rain, no readings": _rain(0, _months),
    "Monthly rain, 6 readings": _rain(6, _months),
    "Monthly rain spread evenly, no readings": _rain(0, _evenly),
    "Twelve normals of rain, no readings": _rain(0, _normals),
    "Twelve normals of rain, 6 readings": _rain(6, _normals),
    "Yearly rain": _balance,
    "Yearly rain, 3 readings": _balance_and_readings,
    "A borrowed hydrograph, 1 reading": _borrowed_shape,
}


def pairs(folder):
    """Each pair, which ends in the site's twelve temperatures, with the site's and the donor's tables."""
    climates = pd.read_csv(Path(folder, "climate.csv"), index_col="river")
    for _, pair in pd.read_csv(Path(folder, "pairs.csv")).join(climates, on="site").iterrows():
        site, donor = (
            pd.read_csv(Path(folder, f"{name}.csv"), index_col="date", parse_dates=True).asfreq("D")
            for name in (pair.site, pair.donor)
        )
        yield pair, site, donor


def cases_of(method, folder, decades, draws=DRAWS):
    """As `real_rivers.cases_of`."""
    start = hydrodesk.change(hydrodesk.Project(), {"site.gross_head_m": 20, "plant.turbine": "kaplan"})
    random = np.random.default_rng(0)
    for pair, site, donor in pairs(folder):
        sites, donors = decades(site), decades(donor)
        for known, other in ((0, 1), (1, 0)) * draws:
            if inputs := METHODS[method](pair, sites[known], donors[known], random):
                yield hydrodesk.change(start, inputs), sites[known].flow_m3s, sites[other].flow_m3s


def flood_ratios(method, folder):
    """The 100-year daily flood of each site's made flows over that of its real ones, on all 20 years."""
    random = np.random.default_rng(0)
    for pair, site, donor in pairs(folder):
        if inputs := METHODS[method](pair, site, donor, random):
            made = yearly_maxima_m3s(hydrodesk.change(hydrodesk.Project(), inputs))
            real = site.flow_m3s.groupby(site.index.year).max().tolist()
            yield gumbel_flood_m3s(made, 100) / gumbel_flood_m3s(real, 100)
