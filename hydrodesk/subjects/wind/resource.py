"""The wind where it was measured: any kind of data, brought to one form."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import weibull
from hydrodesk.models.air import STANDARD_DENSITY
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.flows import DAYS_IN_MONTH
from hydrodesk.models.weibull import Method, Weibull
from hydrodesk.models.wind_power import Readings, Weibulls, Wind, mean_speeds
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.wind.inputs.wind import METHOD_NAMES, has_air, has_heights
from hydrodesk.subjects.wind.records import DAY_MINUTES, WindData, WindHistogram, WindMonths, WindSeries

_POINTS_A_CLASS = 10


@dataclass(frozen=True, eq=False)
class Measurements:
    """Speeds with their weights: a series by its minutes, or points spread over a histogram's classes."""

    speeds_m_s: Floats
    weights: Floats
    minutes: Ints | None = None
    directions_deg: Floats | None = None
    densities_kg_m3: Floats | None = None

    @cached_property
    def months(self) -> Ints | None:
        """From 0, for each reading."""
        if self.minutes is None:
            return None
        days, rows = np.unique(self.minutes // DAY_MINUTES, return_inverse=True)
        return np.asarray(days.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)[rows] % 12)

    @cached_property
    def step_minutes(self) -> float | None:
        steps = np.diff(self.minutes) if self.minutes is not None else np.empty(0)
        return float(np.median(steps[steps > 0])) if steps.any() else None

    @cached_property
    def wind(self) -> Readings:
        return self._readings(self.speeds_m_s)

    @cached_property
    def in_its_air(self) -> Readings:
        return self._readings(self.standard_air_m_s)

    @property
    def standard_air_m_s(self) -> Floats:
        """The speeds that would give the same power at standard density."""
        assert self.densities_kg_m3 is not None
        densities = np.nan_to_num(self.densities_kg_m3, nan=float(np.nanmean(self.densities_kg_m3)))
        return np.asarray(self.speeds_m_s * np.cbrt(densities / STANDARD_DENSITY))

    def _readings(self, speeds: Floats) -> Readings:
        months = np.zeros(len(speeds), np.int64) if self.months is None else self.months
        return Readings.of(speeds, self.weights, months)

    @cached_property
    def distinct(self) -> tuple[Floats, Floats]:
        """Each speed once, to a hundredth, with its share of a year. The months weigh as they do in the mean."""
        weights = self.weights
        if self.months is not None and (totals := np.bincount(self.months, weights, 12)).all():
            weights = weights * (DAYS_IN_MONTH / totals)[self.months]
        shares = np.bincount(np.round(100 * self.speeds_m_s).astype(np.int64), weights)
        return np.flatnonzero(shares) / 100, shares[shares > 0] / shares.sum()

    @cached_property
    def fits(self) -> dict[Method, Weibull | None]:
        return {method: weibull.fit(method, *self.distinct) for method in METHOD_NAMES}


@dataclass(frozen=True, eq=False)
class Resource:
    """`wind` has a group for each of `months`, or a single one where the months are not known.

    `weights` are the groups' shares of a year. With all twelve months each counts for its days, so that gaps and part
    years favour no season.
    """

    wind: Wind
    months: Ints | None
    weights: Floats
    measurements: Measurements | None = None

    @cached_property
    def mean_m_s(self) -> float:
        return float(mean_speeds(self.wind) @ self.weights)

    @cached_property
    def mean_cube(self) -> float:
        if isinstance(self.wind, Weibulls):
            cubes = [Weibull(k, c).mean_cube for k, c in zip(self.wind.k, self.wind.c, strict=True)]
            return float(cubes @ self.weights)
        return float(mean_speeds(self.wind.mapped(lambda speeds: speeds**3 / 1e3)) @ self.weights * 1e3)

    def by_month(self, values: Floats) -> Floats | None:
        """A value for each group as twelve, with NaN for a month without data."""
        if self.months is None:
            return None
        twelve = np.full(12, np.nan)
        twelve[self.months] = values
        return twelve


def resource_of(project: Project) -> Resource:
    wind, data = project.wind, project.wind_record
    if data is None and wind.mean_m_s is None:
        cause = tr("There is no wind yet.")
        raise InputError(cause, "wind_data", cure=tr("Import a record, or type monthly means or one mean speed."))
    if isinstance(data, WindSeries | WindHistogram):
        return measured_resource(data)
    if data is None:
        found = weibull.with_mean(wind.shape_k, wind.mean_m_s or 0)
        return Resource(Weibulls(np.array([found.k]), np.array([found.c])), None, np.ones(1))
    return _monthly_resource(data, wind.method, wind.shape_k)


def _monthly_resource(data: WindMonths, method: Method, shape_k: float) -> Resource:
    if data.months[0].deviation_m_s and method not in ("deviation", "moments"):
        message = tr(
            "The method “{method}” needs a series of readings. For monthly means choose one of the first two.",
            on_paper="The method “{method}” needs a series of readings.",
        )
        raise InputError(message.format(method=tr(METHOD_NAMES[method])), "wind.method")
    fits = [
        weibull.from_moments(method, month.mean_m_s, month.deviation_m_s)
        if month.deviation_m_s
        else weibull.with_mean(shape_k, month.mean_m_s)
        for month in data.months
    ]
    return Resource(Weibulls(*np.array([(each.k, each.c) for each in fits]).T), np.arange(12), DAYS_IN_MONTH / 365)


@lru_cache(maxsize=2)
def measured_resource(data: WindSeries | WindHistogram) -> Resource:
    if isinstance(data, WindHistogram):
        edges = np.array([0, *data.edges_m_s])
        within = (np.arange(_POINTS_A_CLASS) + 0.5) / _POINTS_A_CLASS
        speeds = (edges[:-1, None] + np.diff(edges)[:, None] * within).ravel()
        weights = np.repeat(data.shares, _POINTS_A_CLASS)
        found = Measurements(speeds[weights > 1e-12], weights[weights > 1e-12])
    else:
        speeds = data.speeds_m_s.array()
        directions, densities = (each.array() if each else None for each in (data.directions_deg, data.densities_kg_m3))
        minutes = data.minutes()
        weights = np.ones(len(speeds)) if minutes is None else _durations(minutes)
        found = Measurements(speeds, weights, minutes, directions, densities)
    if found.months is None:
        return Resource(found.wind, None, np.ones(1), found)
    months = np.unique(found.months)
    counts = np.bincount(found.months, found.weights)[months]
    return Resource(found.wind, months, DAYS_IN_MONTH / 365 if len(months) == 12 else counts / counts.sum(), found)


def _durations(minutes: Ints) -> Floats:
    """The minutes that each reading stands for: its day's usual step, since a logger's may change within a record."""
    steps, days = np.diff(minutes), minutes // DAY_MINUTES
    if not steps.any():
        return np.ones(len(minutes))
    is_within = (steps > 0) & (np.diff(days) == 0)
    # Sorted by day and then by length, each day's median step is its middle one.
    ordered = np.sort(days[1:][is_within] * DAY_MINUTES + steps[is_within])
    known, starts, counts = np.unique(ordered // DAY_MINUTES, return_index=True, return_counts=True)
    by_day = np.full(days[-1] - days[0] + 1, np.median(steps[steps > 0]))
    by_day[known[counts > 2] - days[0]] = ordered[starts + (counts - 1) // 2][counts > 2] % DAY_MINUTES
    return np.asarray(by_day[days - days[0]])


def overall_fit(project: Project) -> Weibull | None:
    """One Weibull for the whole year."""
    resource = resource_of(project)
    if resource.measurements:
        return resource.measurements.fits[project.wind.method]
    assert isinstance(resource.wind, Weibulls)
    return weibull.with_mean(float(resource.wind.k @ resource.weights), resource.mean_m_s)


def with_wind(project: Project, data: WindData | None, height_m: float | None = None) -> Project:
    """New wind data. What the record measures, the shear and the air, takes the place of what was only assumed."""
    old, project = project.wind_data, project.with_record("wind_data", data)
    # The sun that came with the old record goes with it.
    project = project.with_record("wind_weather", None)
    if height_m or (old and old.origin.file):
        project = project.with_value("wind.measured_height_m", height_m)
        if old or project.wind.mean_m_s:
            # This height was that of other data.
            project = project.with_value("wind.second_height_m", None).with_value("wind.second_mean_m_s", None)
    for key, choice, is_in in (("wind.shear", "measured", has_heights), ("wind.air", "record", has_air)):
        # A choice that rested on the old record goes with it.
        if is_in(old) and not is_in(data) and project.value(key) == choice:
            project = project.with_value(key, None)
    if isinstance(data, WindMonths) and project.wind.method != "moments":
        project = project.with_value("wind.method", None)
    return project


def has_wind(project: Project) -> bool:
    """That of a weather file counts only once turbines are asked for: the file was imported for its sun."""
    is_wanted = (project.minigrid.wind_turbines or project.minigrid.max_wind_turbines) and not project.series
    return bool(project.wind_data or project.wind.mean_m_s or (is_wanted and project.weather_wind))
