"""The river described: its figures and its charts."""

import numpy as np

from hydrodesk.i18n import day_text, tr
from hydrodesk.models.flows import monthly_means
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Chart, Figure, Result, Series, dated_series, month_axis
from hydrodesk.subjects.river.flows import EXCEEDANCES_PCT, River, river_of
from hydrodesk.subjects.river.notices import river_notices
from hydrodesk.subjects.river.records.flows import DurationFlows, Flows, MonthlyFlows
from hydrodesk.subjects.river.ungauged.charts import on_hydrograph, on_regime


def describe_river(project: Project) -> Result:
    river = river_of(project)
    regime = on_regime(regime_chart(river), project) if river.days is None else regime_chart(river)
    return Result(
        figures=river_figures(river),
        charts=[on_hydrograph(hydrograph(river), project), _duration_chart(river), regime],
        notices=river_notices(project),
    )


def flows_summary(flows: Flows) -> str:
    match flows:
        case DurationFlows():
            return tr("Flow-duration curve, {count} points").format(count=len(flows.points))
        case MonthlyFlows():
            return tr("Twelve monthly means")
    if flows.first_day is None or flows.last_day is None:
        return tr("{count} flows without dates").format(count=len(flows.flows_m3s))
    text = tr("Monthly, {first} to {last}") if flows.origin.monthly_means else tr("Daily, {first} to {last}")
    text = tr("Synthetic, {first} to {last}") if flows.origin.synthetic else text
    return text.format(first=day_text(flows.first_day), last=day_text(flows.last_day))


def river_figures(river: River) -> list[Figure]:
    exceeded = tr("The river's flow exceeded {share} % of the time, before the residual flow is taken off.")
    mean_help = tr("At the site. Gaps favour no season.")
    missing_help = tr("Days without a reading. They are left out, never taken as zero.")
    return [
        Figure("mean_flow_m3s", tr("Mean flow"), river.mean_m3s, "m³/s", help=mean_help),
        *(
            Figure(f"q{pct}_m3s", f"Q{pct}", float(river.duration.at(pct)), "m³/s", help=exceeded.format(share=pct))
            for pct in (95, 75, 50, 25)
        ),
        Figure("missing_days", tr("Days missing"), river.missing_days, help=missing_help, digits=6),
    ]


def exceedance_axis() -> Axis:
    return Axis(tr("Time exceeded"), "%", span=(0, 100))


def hydrograph(river: River) -> Chart:
    title, x, y = tr("Hydrograph"), Axis(tr("Date"), scale="days"), Axis(tr("Flow"), "m³/s")
    if river.days is None:
        return Chart(title, x, y, empty=tr("A hydrograph needs a dated record."))
    days = np.arange(river.days[0], river.days[-1] + 1, dtype=np.float64)
    flows = np.full(len(days), np.nan)
    flows[river.days - river.days[0]] = river.given_m3s
    return Chart(title, x, y, dated_series(tr("Daily flow"), days, flows, river.mean_m3s, tr("Missing days")))


def _duration_chart(river: River) -> Chart:
    flows = river.duration.at(EXCEEDANCES_PCT)
    quantiles = np.array([25.0, 50, 75, 95])
    series = [
        Series(tr("River"), EXCEEDANCES_PCT, flows),
        Series(tr("Q25, Q50, Q75, Q95"), quantiles, river.duration.at(quantiles), "points", 1),
    ]
    if river.residual_m3s:
        residual = np.full(2, river.residual_m3s)
        series.append(Series(tr("Residual flow"), np.array([0.0, 100]), residual, "dashed", 2))
    # A logarithmic axis shows the low flows best, but it has no place for a dry river.
    y = Axis(tr("Flow"), "m³/s", "log" if flows.min() > 0 else "linear")
    return Chart(tr("Flow-duration curve"), exceedance_axis(), y, series)


def regime_chart(river: River) -> Chart:
    title, x, y = tr("Monthly regime"), month_axis(), Axis(tr("Mean flow"), "m³/s")
    if river.months is None:
        return Chart(title, x, y, empty=tr("These flows do not say when the water comes."))
    means = monthly_means(river.flows_m3s, river.months)
    return Chart(title, x, y, [Series(tr("Mean flow"), np.arange(12.0), means, "bars")])
