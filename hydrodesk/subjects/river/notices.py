"""What is weak in the flow data, and what was done to them."""

import numpy as np

from hydrodesk.i18n import MONTHS, N_, tr, tr_n
from hydrodesk.models.flows import monthly_means
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.river.flows import FULL_YEAR_DAYS, MIN_YEARS, River, river_of
from hydrodesk.subjects.river.records.flows import DurationFlows, Flows, MonthlyFlows
from hydrodesk.subjects.river.ungauged.methods import basis_of
from hydrodesk.subjects.river.ungauged.notices import method_notices
from hydrodesk.units import flow_text

SYNTHETIC = N_(
    "These flows are synthetic, not measured.",
    on_paper="The flows are synthetic, not measured, so every result is only an illustration.",
)


def river_notices(project: Project) -> list[Notice]:
    river, basis = river_of(project), basis_of(project)
    notices = method_notices(project, river.mean_m3s) + ([] if basis.sigma else flow_notices(basis.flows, river))
    return notices + _area_notices(project) + _spread_notices(project, river) + _residual_notices(project, river)


def _area_notices(project: Project) -> list[Notice]:
    """A depth of runoff became flows when it was imported. They do not follow the area."""
    used = project.flow_record.origin.catchment_km2 if project.flow_record else None
    key = project.record_catchment_key
    if not used or not (area := project.value(key)) or abs(area / used - 1) < 0.01:
        return []
    cause = tr("The flows were worked out for a catchment of {used} km², not {area} km².")
    cure = tr("Import them again with the right area or, for a neighbouring gauge, enter both areas.")
    return [warning(cause.format(used=rounded(used, 6), area=rounded(area, 6)), key, cure=cure)]


def flow_notices(flows: Flows, river: River) -> list[Notice]:
    """What the user should know about the flow data, whatever the plant."""
    if isinstance(flows, DurationFlows):
        return _curve_notices(river) + origin_notices(flows.origin, "flows")
    notices = _origin_notices(flows.origin)
    if isinstance(flows, MonthlyFlows) or flows.origin.monthly_means:
        cause = tr("Monthly means hide floods and dry spells, so the days within each month are estimated.")
        notices.append(assumption(cause, "flows", cure=tr("Import daily flows if you can get them.")))
    elif flows.first_day is None:
        message = tr(
            "The flows have no dates, so each counts for the same time. "
            "That is right only for daily flows over whole years."
        )
        notices.append(warning(message, "flows"))
    return notices + ([] if river.days is None or flows.origin.synthetic else _coverage_notices(river))


def _curve_notices(river: River) -> list[Notice]:
    shares, notices = river.duration.exceedance_pct, []
    if shares[-1] < 95:
        cause = tr(
            "The flow-duration curve ends at {share} %, and its last flow is held from there on. That overstates Q95 "
            "and the firm power."
        )
        notices.append(warning(cause.format(share=rounded(shares[-1])), "flows", cure=tr("Add points up to 100 %.")))
    if np.diff([0, *shares, 100]).max() > 15:
        cause = tr("The flow-duration curve leaves more than 15 % of the time without a point, so the energy is rough.")
        notices.append(warning(cause, "flows", cure=tr("Add points, ideally every 5 %.")))
    return notices


def _origin_notices(origin: Origin) -> list[Notice]:
    notices = []
    if origin.synthetic:
        cure = tr("Import a real record before you rely on the result.")
        notices.append(assumption(tr(SYNTHETIC), "flows", cure=cure))
    if count := origin.conflicting_readings:
        cause = tr("Dates repeated with another value: {count}. Their values were averaged.")
        notices.append(warning(cause.format(count=whole(count)), "flows", cure=tr("Check the file.")))
    if count := origin.negative_readings:
        cause = tr("Negative readings, counted as zero: {count}.").format(count=whole(count))
        notices.append(warning(cause, "flows", cure=tr("If they mark missing values, blank them and import again.")))
    if count := origin.dry_readings:
        cause = tr("Readings of a dry river or a flow too low to measure, counted as zero: {count}.")
        notices.append(info(cause.format(count=whole(count)), "flows"))
    return notices + origin_notices(origin, "flows")


def _coverage_notices(river: River) -> list[Notice]:
    assert river.days is not None and river.months is not None
    notices = []
    counts = np.bincount(river.months, minlength=12)
    if absent := [tr(MONTHS[month]) for month in np.flatnonzero(counts == 0)]:
        cause = tr("The record has no flows for {months}. The energy rests on the other months and may be far off.")
        notices.append(warning(cause.format(months=", ".join(absent)), "flows", cure=tr("Import a full year.")))
    elif thin := [tr(MONTHS[month]) for month in np.flatnonzero(counts < np.median(counts) / 4)]:
        cause = tr("The record has few flows for {months}, yet they stand for the whole month.")
        notices.append(warning(cause.format(months=", ".join(thin)), "flows", cure=tr("Check them.")))
    levels = np.unique(river.given_m3s)
    if len(levels) > 30 and levels[-1] > 10 * levels[-2]:
        day = np.datetime64(int(river.days[river.given_m3s.argmax()]), "D")
        cause = tr("The highest flow, on {date}, is over ten times any other.")
        cure = tr("If it is a slip or a missing-value code, blank it and import again.")
        notices.append(warning(cause.format(date=day), "flows", cure=cure))
    gaps = river.missing_days or 0
    gap_pct = 100 * gaps / (gaps + len(river.days))
    if (step := river.step_days) > 1:
        cause = tr("The readings are about {days} days apart. If they are means, they flatter the energy.")
        cure = tr("Import daily flows if you can get them.")
        notices.append(warning(cause.format(days=whole(step)), "flows", cure=cure))
    elif gap_pct > 10:
        cause = tr(
            "{share} % of the record's days are missing.",
            on_paper="{share} % of the record's days are missing, and floods or droughts may be among them.",
        ).format(share=rounded(gap_pct, 2))
        notices.append(warning(cause, "flows", cure=tr("Check that floods or droughts are not among them.")))
    if (years := len(river.full_years)) < MIN_YEARS:
        message = tr_n(
            "With {years} full calendar year, the record says little about dry years. Ten or more are advised.",
            "With {years} full calendar years, the record says little about dry years. Ten or more are advised.",
            years,
        )
        is_short = len(river.days) < FULL_YEAR_DAYS
        notices.append((warning if is_short else assumption)(message.format(years=years), "flows"))
    return notices


def _spread_notices(project: Project, river: River) -> list[Notice]:
    if project.applies("site.regime") and project.is_assumed("site.regime"):
        cause = tr(
            "The river is assumed to be typical.",
            on_paper="The river is assumed to be neither very steady nor very flashy.",
        )
        cure = tr("Say if it is steady or flashy, or enter its lowest usual flow.")
        return [assumption(cause, "site.regime", cure=cure)]
    if not project.applies("site.low_flow_m3s") or (typed := project.site.low_flow_m3s) is None:
        return []
    assert river.months is not None
    if typed > (driest := float(np.nanmin(monthly_means(river.given_m3s, river.months)))) * 1.2:
        cause = tr("The lowest usual flow is above the driest month's mean, {flow}.")
        return [warning(cause.format(flow=flow_text(driest)), "site.low_flow_m3s", cure=tr("Check it, and its unit."))]
    if float(river.duration.at(95)) > 1.2 * typed:
        cause = tr(
            "The river falls lower than its monthly means can be spread, so Q95 and the firm power are too high."
        )
        return [warning(cause, "site.low_flow_m3s", cure=tr("Check the lowest usual flow, or import daily flows."))]
    return []


def _residual_notices(project: Project, river: River) -> list[Notice]:
    if project.site.residual_flow_m3s is not None:
        return []
    cause = tr(
        "The residual flow is assumed: {flow}, 10 % of the mean.",
        on_paper="The residual flow is assumed to be 10 % of the mean. The permit may require more.",
    ).format(flow=flow_text(river.residual_m3s))
    return [assumption(cause, "site.residual_flow_m3s", cure=tr("Enter the flow that the permit requires."))]
