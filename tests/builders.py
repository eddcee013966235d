"""Rivers and projects for tests."""

import itertools
import math
from datetime import date, timedelta
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Answers, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.imported import read_file
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.costing.alternatives import with_alternative
from hydrodesk.subjects.costing.optimum import OptimumSearch
from hydrodesk.subjects.equipment.calibration import CalibrationSearch, with_calibration
from hydrodesk.subjects.equipment.inputs.real_plants import RealPlant
from hydrodesk.subjects.plant.sizing import SizingSearch
from hydrodesk.subjects.river.readers.flow.reader import read_flows
from hydrodesk.subjects.river.records.flows import DailyFlows, DurationFlows, DurationPoint, MonthlyFlow, MonthlyFlows

# Tuhtan (2007): the river at Neumühle, at 5, 10, ... 100 % exceedance.
NEUMUEHLE_FLOWS = [14.1, 6.1, 4.5, 3.8, 3.2, 2.8, 2.5, 2.3, 2.0, 1.8, 1.7, 1.6, 1.5, 1.4, 1.4, 1.3, 1.2, 1.1, 1.0, 0.9]


def seasonal_river(days, median=3.0, seed=0):
    """Skewed daily flows with a wet season, and wet and dry years."""
    random = np.random.default_rng(seed)
    years = np.repeat(random.normal(0, 0.25, days // 365 + 1), 365)[:days]
    season = np.sin(2 * np.pi * np.arange(days) / 365.25)
    return median * np.exp(season + years + random.normal(0, 0.5, days))


def daily_rain(years, seed=0):
    """In mm from 2001 on, as a pandas Series: about 1,500 a year, most of it in one season."""
    random, days = np.random.default_rng(seed), pd.date_range("2001-01-01", f"{2000 + years}-12-31")
    is_wet = random.random(len(days)) < 0.35 - 0.3 * np.cos(2 * np.pi * days.day_of_year / 365)
    return pd.Series(is_wet * random.gamma(0.9, 13, len(days)), days).round(1)


def daily(flows, first_day=date(2001, 1, 1)):
    return DailyFlows(
        first_day=first_day, flows_m3s=[None if flow is None or math.isnan(flow) else flow for flow in flows]
    )


def duration(points):
    return DurationFlows(points=[DurationPoint(exceedance_pct=share, flow_m3s=flow) for share, flow in points])


def monthly(flows):
    return MonthlyFlows(months=[MonthlyFlow(flow_m3s=flow) for flow in flows])


def changed(project, **values):
    """`site__gross_head_m=10` enters site.gross_head_m."""
    for key, value in values.items():
        project = project.with_value(key.replace("__", "."), value)
    return project


def project_with(flows, head=30.0, **values):
    return changed(Project().with_flows(flows), site__gross_head_m=head, **values)


def plain(project):
    """Types what would follow the plant's size, where it is not typed yet: for a test about something else."""
    fixed = {
        "plant.units": 1,
        "losses.penstock_pct": 4,
        "losses.generator_efficiency_pct": 95,
        "losses.transformer_pct": 1,
        "losses.line_pct": 5 if project.demand.isolated else 0,
        "works.road_km": 1,
        "works.line_km": 2,
        "works.line_kv": 25,
        "works.crest_m": 10,
    }
    fixed = {key: value for key, value in fixed.items() if project.value(key) is None}
    if project.waterway.material == "suited":
        fixed["waterway.material"] = "none"
    return changed(project, plant__make="printed", **fixed)


def quick(project):
    return changed(project, sizing__population=24, sizing__generations=6)


def run_sizing(project):
    return run_to_end(SizingSearch(project))


def csv_text(flows, first_day=date(2001, 1, 1), header="date,flow (m3/s)"):
    return "\n".join([header, *(f"{first_day + timedelta(day)},{flow:.4f}" for day, flow in enumerate(flows))]) + "\n"


def read(content, reader=read_flows, **options):
    data = content.encode() if isinstance(content, str) else content
    return reader(Source("file.csv", data), Answers(ReadOptions(**options)))


def figures(result):
    return {figure.key: figure.value for figure in result.figures}


def messages(result):
    return "\n".join(notice.message for notice in result.notices)


def load(hours):
    return [{"load_kw": kw} for kw in hours]


def own_plants(count, region="Sahel", turbine="Francis", seed=0, scatter=0.0):
    """Plants that cost 20,000 P^0.6 H^-0.2 euros of 2016."""
    random = np.random.default_rng(seed)
    sizes = zip(random.uniform(20, 900, count), random.uniform(20, 200, count), strict=True)
    return tuple(
        RealPlant(
            **{"name": f"{region} {number}", "region": region, "turbine": turbine, "currency": "EUR", "year": 2016},
            **{"power_kw": power, "head_m": head, "flow_m3s": power / (random.uniform(7, 8.5) * head)},
            cost=20_000 * power**0.6 * head**-0.2 * np.exp(random.normal(0, scatter)),
        )
        for number, (power, head) in enumerate(sizes, 1)
    )


def hourly_wind(years=1, k=2.0, mean=5.0, seed=0):
    return (mean / math.gamma(1 + 1 / k) * np.random.default_rng(seed).weibull(k, 8760 * years)).round(2)


def wind_csv(speeds, more=None, hours=1):
    """From the start of 2021, measured at 10 m."""
    columns = {"speed 10 m (m/s)": speeds, **(more or {})}
    times = np.datetime64("2021-01-01T00:00") + np.arange(len(speeds)) * np.timedelta64(hours, "h")
    return "\n".join(
        [",".join(["time", *columns]), *(",".join(map(str, row)) for row in zip(times, *columns.values(), strict=True))]
    )


def with_file(project, kind, content, **options):
    source = Source("file.csv", content.encode() if isinstance(content, str) else content)
    return read_file(kind, source, Answers(ReadOptions(**options)), project).enter(project)


@cache
def everything(years=3):
    """A project with every part of a report filled in."""
    project = project_with(daily(seasonal_river(365 * years + 1)), site__name="Sota", site__continent="africa")
    project = with_file(with_alternative(project, "One large"), "wind", wind_csv(hourly_wind(years)))
    project = changed(project, plant__units=2, finance__debt_pct=60, optimum__generations=20)
    project = changed(quick(with_alternative(project, "Two small")), calibration__algorithm="pso")
    project = project.with_results(sizing=run_to_end(SizingSearch(project)), optimum=run_to_end(OptimumSearch(project)))
    return with_calibration(project, run_to_end(CalibrationSearch(project)))


def village():
    """30 kW on 45 m, for an evening peak of 30 kW, on a river that is low in February."""
    flows = monthly([0.06, 0.04, 0.05, 0.1, 0.2, 0.4, 0.6, 0.7, 0.5, 0.3, 0.15, 0.08])
    demand = {"demand__isolated": True, "demand__load": load([8] * 18 + [30] * 4 + [8] * 2)}
    return project_with(flows, 45, plant__design_flow_m3s=0.1, finance__tariff=0.3, **demand)


def hold(monkeypatch, times=math.inf):
    """Refuse to replace files, as Windows does while a virus scanner has them open."""
    replace, tries = Path.replace, itertools.count()

    def held(source, target):
        if next(tries) < times:
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr("hydrodesk.project.disk._PAUSES_S", (0,) * 5)
