"""The river described: its figures, its charts, and what is weak in the data."""

import numpy as np

from hydrodesk.i18n import MONTHS, tr, tr_n
from hydrodesk.models.flows import monthly_means
from hydrodesk.notices import Notice, info, warning
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.document import Project
from hydrodesk.project.flows import DailyFlows, DurationFlows, Flows, MonthlyFlows, Origin
from hydrodesk.studies.results import Axis, Chart, Figure, Result, Series
from hydrodesk.studies.river import River, river_of

MIN_YEARS = 10
EXCEEDANCES_PCT = np.linspace(0, 100, 401)


def describe_river(project: Project) -> Result:
    river = river_of(project)
    return Result(
        figures=river_figures(river),
        charts=[hydrograph(river), _duration_chart(river), _regime_chart(river)],
        notices=river_notices(project),
    )


def river_notices(project: Project) -> list[Notice]:
    river = river_of(project)
    assert project.flows is not None
    return flow_notices(project.flows, river) + _residual_notices(project, river)


def flows_summary(flows: Flows) -> str:
    match flows:
        case DurationFlows():
            return tr("Flow-duration curve, {count} points").format(count=len(flows.points))
        case MonthlyFlows():
            return tr("Twelve monthly means")
    text = tr("Synthetic, {first} to {last}") if flows.origin.synthetic else tr("Daily, {first} to {last}")
    return text.format(first=flows.first_day.isoformat(), last=flows.last_day.isoformat())


def missing_days(river: River) -> int | None:
    return None if river.days is None else int(river.days[-1] - river.days[0] + 1 - len(river.days))


def river_figures(river: River) -> list[Figure]:
    exceeded = tr("The river's flow exceeded {share} % of the time, before the residual flow is taken off.")
    return [
        Figure("mean_flow_m3s", tr("Mean flow"), river.mean_m3s, "m³/s", help=tr("The plain mean, at the site.")),
        *(
            Figure(f"q{pct}_m3s", f"Q{pct}", float(river.duration.at(pct)), "m³/s", help=exceeded.format(share=pct))
            for pct in (95, 75, 50, 25)
        ),
        Figure(
            "missing_days",
            tr("Days missing"),
            missing_days(river),
            help=tr("Days without a reading. They are left out, never taken as zero."),
            digits=6,
        ),
    ]


def exceedance_axis() -> Axis:
    return Axis(tr("Time exceeded"), "%", span=(0, 100))


def month_axis() -> Axis:
    return Axis(tr("Month"), names=tuple(tr(month) for month in MONTHS))


def hydrograph(river: River) -> Chart:
    title, x, y = tr("Hydrograph"), Axis(tr("Date"), scale="days"), Axis(tr("Flow"), "m³/s")
    if river.days is None:
        return Chart(title, x, y, empty=tr("A hydrograph needs a dated record."))
    days = np.arange(river.days[0], river.days[-1] + 1, dtype=np.float64)
    flows = np.full(len(days), np.nan)
    flows[river.days - river.days[0]] = river.flows_m3s
    series = [
        Series(tr("Daily flow"), days, flows, "trace"),
        Series(tr("Mean"), days[[0, -1]], np.full(2, river.mean_m3s), "dashed", None),
    ]
    missing = np.isnan(flows)
    # A line cannot show a reading with a gap on both sides.
    if (lone := ~missing & np.append(missing[1:], True) & np.append(True, missing[:-1])).any():
        series.append(Series("", days[lone], flows[lone], "points"))
    if missing.any():
        # No more marks than a screen can tell apart.
        gaps = days[missing][np.unique(days[missing] // (1 + len(days) // 800), return_index=True)[1]]
        series.append(Series(tr("Missing days"), gaps, np.zeros(len(gaps)), "points", 3, "square"))
    return Chart(title, x, y, series)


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


def _regime_chart(river: River) -> Chart:
    title, x, y = tr("Monthly regime"), month_axis(), Axis(tr("Mean flow"), "m³/s")
    if river.months is None:
        return Chart(title, x, y, empty=tr("A flow-duration curve does not say when the flows come."))
    means = monthly_means(river.flows_m3s, river.months)
    return Chart(title, x, y, [Series(tr("Mean flow"), np.arange(12.0), means, "bars")])


def flow_notices(flows: Flows, river: River) -> list[Notice]:
    """What the user should know about the flow data, whatever the plant."""
    match flows:
        case DailyFlows():
            return _origin_notices(flows.origin) + _coverage_notices(river)
        case MonthlyFlows():
            message = tr(
                "Monthly means hide floods and dry spells, so they flatter the energy and the firm power. "
                "Import daily flows if you can get them."
            )
            return [warning(message, "flows")]
    shares = river.duration.exceedance_pct
    if np.diff([0, *shares, 100]).max() <= 15:
        return []
    message = tr(
        "The flow-duration curve leaves more than 15 % of the time without a point, so the energy is rough. "
        "Add points, ideally every 5 %."
    )
    return [warning(message, "flows")]


def _origin_notices(origin: Origin) -> list[Notice]:
    notices = []
    if origin.synthetic:
        message = tr(
            "These flows are synthetic: one year fitted to published statistics, not measured. "
            "Import a real record before you rely on the result."
        )
        notices.append(warning(message, "flows"))
    if origin.stated_unit not in (None, origin.unit):
        message = tr(
            "The file gives its flows in {stated}, but they were read as {unit}. Import it again if that is wrong."
        )
        notices.append(warning(message.format(stated=origin.stated_unit, unit=origin.unit), "flows"))
    if count := origin.conflicting_readings:
        message = tr_n(
            "{count} reading repeats a date with another value. Each day's values were averaged: check the file.",
            "{count} readings repeat a date with another value. Each day's values were averaged: check the file.",
            count,
        )
        notices.append(warning(message.format(count=whole(count)), "flows"))
    if count := origin.negative_readings:
        message = tr_n(
            "{count} negative reading counts as zero. If it marks a missing value, blank it and import again.",
            "{count} negative readings count as zero. If they mark missing values, blank them and import again.",
            count,
        )
        notices.append(warning(message.format(count=whole(count)), "flows"))
    if count := origin.missing_codes:
        message = tr_n(
            "{count} reading is a missing-value code such as -999 and counts as a gap.",
            "{count} readings are missing-value codes such as -999 and count as gaps.",
            count,
        )
        notices.append(info(message.format(count=whole(count)), "flows"))
    if count := origin.skipped_rows:
        message = tr_n(
            "{count} row of the file had no readable date or flow and was skipped: line {line}.",
            "{count} rows of the file had no readable date or flow and were skipped. The first is line {line}.",
            count,
        )
        notices.append(info(message.format(count=whole(count), line=origin.first_skipped_line), "flows"))
    return notices


def _coverage_notices(river: River) -> list[Notice]:
    assert river.days is not None and river.months is not None
    notices = []
    if absent := [tr(MONTHS[month]) for month in np.flatnonzero(np.bincount(river.months, minlength=12) == 0)]:
        message = tr(
            "The record has no flows for {months}. The energy rests on the other months and may be far off. "
            "Import a full year."
        )
        notices.append(warning(message.format(months=", ".join(absent)), "flows"))
    gaps = missing_days(river) or 0
    gap_pct = 100 * gaps / (gaps + len(river.days))
    if len(river.days) > 1 and (step := float(np.median(np.diff(river.days)))) > 1:
        message = tr(
            "The readings are about {days} days apart. If they are means, they flatter the energy. "
            "Import daily flows if you can get them."
        )
        notices.append(warning(message.format(days=whole(step)), "flows"))
    elif gap_pct > 10:
        message = tr("{share} % of the record's days are missing. Check that floods or droughts are not among them.")
        notices.append(warning(message.format(share=rounded(gap_pct, 2)), "flows"))
    if (years := len(river.full_years)) < MIN_YEARS:
        message = tr_n(
            "With {years} full calendar year, the record says little about dry years. Ten or more are advised.",
            "With {years} full calendar years, the record says little about dry years. Ten or more are advised.",
            years,
        )
        notices.append(warning(message.format(years=years), "flows"))
    return notices


def _residual_notices(project: Project, river: River) -> list[Notice]:
    if project.site.residual_flow_m3s is not None:
        return []
    message = tr(
        "The residual flow is assumed: {flow} m³/s, 10 % of the mean. Enter the flow that the permit requires."
    )
    return [info(message.format(flow=rounded(river.residual_m3s)), "site.residual_flow_m3s")]
