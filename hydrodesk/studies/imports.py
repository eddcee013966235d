"""Each kind of file: how it is read, what to show of it first, and how it enters a project."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import PurePath

import numpy as np

from hydrodesk.i18n import plain, tr, tr_n
from hydrodesk.notices import info
from hydrodesk.project.declare import checked
from hydrodesk.project.document import Project
from hydrodesk.project.flows import DailyFlows, flows_from
from hydrodesk.project.origin import Origin
from hydrodesk.project.rates import currencies, nearest_rate
from hydrodesk.project.real_plants import USE_NAMES, RealPlant
from hydrodesk.project.wind_data import WindMonths, WindSeries, wind_from
from hydrodesk.project.wind_turbines import CurvePoint, OwnTurbine, catalogue
from hydrodesk.readers.curve import read_curve
from hydrodesk.readers.flow import read_flows
from hydrodesk.readers.options import Answers, Kind
from hydrodesk.readers.plants import read_plants
from hydrodesk.readers.source import Source
from hydrodesk.readers.wind import read_wind
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.studies.plants_result import plant_notices, plants_table
from hydrodesk.studies.real_plants import Listed, new_plants, with_plants
from hydrodesk.studies.results import Axis, Chart, Figure, Result, Series, power_figure
from hydrodesk.studies.river import river_from
from hydrodesk.studies.river_notices import flow_notices
from hydrodesk.studies.river_result import flows_summary, hydrograph, regime_chart, river_figures
from hydrodesk.studies.wind_catalogue import curve_chart
from hydrodesk.studies.wind_data_notices import coverage, wind_data_notices
from hydrodesk.studies.wind_resource import resource_of, with_wind
from hydrodesk.studies.wind_resource_result import period, wind_preview, wind_summary


@dataclass(frozen=True)
class Imported:
    """`facts` are for `hydrodesk inspect`. `enter` gives any project with the data in it."""

    summary: str
    preview: Result
    facts: dict[str, object]
    enter: Callable[[Project], Project]
    turbine: OwnTurbine | None = None


def read_file(kind: Kind, source: Source, answers: Answers, project: Project) -> Imported:
    """Raises a Question where the file and the answers leave something open."""
    return {"flow": _flows, "wind": _wind, "plants": _plants, "curve": _curve}[kind](source, answers, project)


def _facts(origin: Origin, count: int, mean: float, **more: object) -> dict[str, object]:
    facts = {"count": count, "first": None, "last": None, "mean": mean, "unit": origin.unit, "height_m": None}
    return facts | origin.model_dump(include={"column", "skipped_rows", "first_skipped_line"}) | more


def _flows(source: Source, answers: Answers, project: Project) -> Imported:
    flows = flows_from(read_flows(source, answers))
    river = river_from(flows)
    mean, *quantiles, missing = river_figures(river)
    figures = [
        mean,
        Figure("highest_m3s", tr("Highest"), float(river.flows_m3s.max()), "m³/s"),
        Figure("count", tr("Flows read"), len(river.flows_m3s), digits=7),
        missing,
    ]
    facts = _facts(flows.origin, len(river.flows_m3s), float(river.flows_m3s.mean()))
    facts |= {figure.key: figure.value for figure in quantiles}
    if isinstance(flows, DailyFlows) and flows.first_day and flows.last_day:
        facts |= {"first": flows.first_day.isoformat(), "last": flows.last_day.isoformat()}
    chart = hydrograph(river) if isinstance(flows, DailyFlows) else regime_chart(river)
    if not chart.series:
        numbers = np.arange(1.0, len(river.flows_m3s) + 1)
        series = [
            Series(tr("Flow"), numbers, river.flows_m3s, "trace"),
            Series(tr("Mean"), numbers[[0, -1]], np.full(2, river.mean_m3s), "dashed", None),
        ]
        chart = replace(chart, x=Axis(tr("Reading"), scale="count"), series=series)
    preview = Result(figures, [chart], notices=flow_notices(flows, river))
    return Imported(flows_summary(flows), preview, facts, lambda project: project.with_flows(flows))


def _wind(source: Source, answers: Answers, project: Project) -> Imported:
    reading = read_wind(source, answers)
    data = wind_from(reading)
    alone = with_wind(Project(), data, reading.height_m)
    resource = resource_of(alone)
    found = resource.measurements
    if isinstance(data, WindMonths):
        speeds, mean = 12, float(np.mean([month.mean_m_s for month in data.months]))
    else:
        assert found
        speeds = len(found.speeds_m_s) if isinstance(data, WindSeries) else len(data.shares)
        mean = float(found.speeds_m_s.mean()) if isinstance(data, WindSeries) else resource.mean_m_s
    facts = _facts(data.origin, speeds, mean, height_m=reading.height_m)
    if found and isinstance(data, WindSeries) and not data.is_typical_year and (days := period(found)):
        facts |= {"first": days[0], "last": days[1]}
    share = coverage(found) if found else None
    figures = [
        Figure("mean", tr("Mean speed"), mean, "m/s"),
        Figure("height_m", tr("Height"), float(reading.height_m), "m"),
        Figure("count", tr("Speeds read"), speeds, digits=7),
        Figure("coverage_pct", tr("Coverage"), share and 100 * share, "%"),
    ]
    preview = Result(figures, [wind_preview(data, resource, mean)], notices=wind_data_notices(alone))
    return Imported(wind_summary(data), preview, facts, lambda project: with_wind(project, data, reading.height_m))


def _plants(source: Source, answers: Answers, project: Project) -> Imported:
    rates, year = project.money.rates, project.money.price_year
    reading = read_plants(
        source, answers, {code: nearest_rate(rates, code, year).per_euro for code in currencies(rates)}
    )
    uses = {plain(tr(name)): use for use, name in USE_NAMES.items()} | {
        plain(name): use for use, name in USE_NAMES.items()
    }
    listed = [
        Listed(
            checked(RealPlant, tr("Line {line}").format(line=line), **{k: v for k, v in fields.items() if k != "use"}),
            True,
            uses.get(plain(str(fields.get("use"))), "yes"),
        )
        for line, fields in reading.plants.items()
    ]
    plants, origin = [each.plant for each in listed], Origin.of(reading.account)

    def enter(project: Project) -> Project:
        return with_plants(project, listed)

    enter(project)
    notices = origin_notices(origin, "plants.own") + plant_notices(project, plants)
    if repeated := len(plants) - len(new_plants(project, listed)):
        message = tr_n(
            "{count} of these plants is in the project already, and is not added again.",
            "{count} of these plants are in the project already, and are not added again.",
            repeated,
        )
        notices.append(info(message.format(count=repeated)))
    if corrected := len(project.plants.own) + len(plants) - repeated - len(enter(project).plants.own):
        message = tr("Plants of yours with the same name and sizes, which take the file's cost: {count}.")
        notices.append(info(message.format(count=corrected)))
    powers, costs = np.array([(plant.power_kw, plant.cost) for plant in plants]).T
    chart = Chart(
        tr("Cost against power"),
        Axis(tr("Power"), "kW", "log"),
        Axis(tr("Cost, as in the file"), scale="log"),
        [Series(tr("Plants"), powers, costs, "points")],
    )
    table = plants_table(project, listed)
    facts = _facts(origin, len(plants), float(costs.mean()), plants=[plant.model_dump() for plant in plants])
    return Imported(table.title, Result(charts=[chart], tables=[table], notices=notices), facts, enter)


def _curve(source: Source, answers: Answers, project: Project) -> Imported:
    reading = read_curve(source, answers)
    points = zip(reading.speeds_m_s.tolist(), reading.powers_kw.tolist(), strict=True)
    curve = tuple(CurvePoint(speed_m_s=speed, power_kw=power) for speed, power in points)
    name = PurePath(source.name).stem.strip() or tr("My turbine")
    if any(each.is_named(name) for each in catalogue()):
        name = tr("{name} (yours)").format(name=name)
    turbine = checked(OwnTurbine, "", name=name, curve=curve, diameter_m=reading.diameter_m)
    origin = Origin.of(reading.account)
    figures = [
        power_figure("peak_kw", tr("Highest power"), float(reading.powers_kw.max()), ""),
        Figure("last_m_s", tr("Last point"), float(reading.speeds_m_s[-1]), "m/s"),
        Figure("count", tr("Points"), len(curve)),
    ]

    def enter(project: Project) -> Project:
        """It becomes the only turbine compared."""
        project = project.with_value("wind.own", (turbine,)).with_value("wind.turbine", None)
        return project.with_value("wind.compared", "own")

    preview = Result(figures, [curve_chart(turbine.turbine())], notices=origin_notices(origin, None))
    facts = _facts(origin, len(curve), float(reading.powers_kw.mean()), curve=[point.model_dump() for point in curve])
    return Imported("", preview, facts, enter, turbine)
