"""A file of flows, previewed and entered."""

import math
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.source import Source
from hydrodesk.results import Axis, Chart, Figure, Result, Series, dated_series
from hydrodesk.studies.imported import Imported, facts_of
from hydrodesk.subjects.river.flows import river_from
from hydrodesk.subjects.river.notices import flow_notices
from hydrodesk.subjects.river.readers.flow.reader import FlowReading, read_flows
from hydrodesk.subjects.river.records.flows import (
    DailyFlows,
    DurationFlows,
    DurationPoint,
    Flows,
    MonthlyFlow,
    MonthlyFlows,
    check_duration_curve,
)
from hydrodesk.subjects.river.result import exceedance_axis, flows_summary, hydrograph, regime_chart, river_figures


def import_flows(source: Source, answers: Answers, project: Project) -> Imported:
    answers.known_catchment_km2 = project.value(project.record_catchment_key) or project.site.catchment_km2
    flows = flows_from(read_flows(source, answers))
    river = river_from(flows)
    mean, *quantiles, missing = river_figures(river)
    highest = Figure("highest_m3s", tr("Highest"), float(river.flows_m3s.max()), "m³/s")
    figures = [mean, highest, Figure("count", tr("Flows read"), len(river.given_m3s), digits=7), missing]
    is_curve = isinstance(flows, DurationFlows)
    facts = facts_of(flows.origin, len(river.given_m3s), river.mean_m3s if is_curve else float(river.flows_m3s.mean()))
    facts |= {figure.key: figure.value for figure in quantiles}
    if isinstance(flows, DailyFlows) and flows.first_day and flows.last_day:
        facts |= {"first": flows.first_day.isoformat(), "last": flows.last_day.isoformat()}
    chart = hydrograph(river) if isinstance(flows, DailyFlows) else regime_chart(river)
    if is_curve:
        points = Series(tr("River"), river.duration.exceedance_pct, river.flows_m3s)
        chart = Chart(tr("Flow-duration curve"), exceedance_axis(), Axis(tr("Flow"), "m³/s"), [points])
    elif not chart.series:
        numbers = np.arange(1.0, len(river.flows_m3s) + 1)
        series = dated_series(tr("Flow"), numbers, river.flows_m3s, river.mean_m3s, "")
        chart = replace(chart, x=Axis(tr("Reading"), scale="count"), series=series)
    preview = Result(figures, [chart], notices=flow_notices(flows, river))
    return Imported(flows_summary(flows), preview, facts, lambda project: _with_area(project.with_flows(flows)))


def _with_area(project: Project) -> Project:
    """An area that was given for the file is not asked for again."""
    area = project.flows.origin.catchment_km2 if project.flows else None
    if area in (None, project.site.catchment_km2) or project.value(project.record_catchment_key):
        return project
    return project.with_value(project.record_catchment_key, area)


def flows_from(reading: FlowReading) -> Flows:
    origin, values = Origin.of(reading.account, monthly_means=reading.are_monthly), reading.flows_m3s.tolist()
    if reading.exceedance_pct is not None:
        pairs = zip(reading.exceedance_pct.tolist(), values, strict=True)
        points = tuple(DurationPoint(exceedance_pct=share, flow_m3s=flow) for share, flow in pairs)
        check_duration_curve(points)
        return DurationFlows(origin=origin, points=points)
    if reading.are_monthly and reading.first_day is None:
        return MonthlyFlows(origin=origin, months=tuple(MonthlyFlow(flow_m3s=flow) for flow in values))
    flows = tuple(None if math.isnan(flow) else flow for flow in values)
    return DailyFlows(origin=origin, first_day=reading.first_day, flows_m3s=flows)
