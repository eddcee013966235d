"""What is weak in the flow data, and what was done to them."""

import numpy as np

from hydrodesk.i18n import N_, tr, tr_n
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.river.defaults import is_coarse
from hydrodesk.subjects.river.flows import MIN_YEARS, River, lack_of_a_season, month_names, record_key, river_of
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
    notices = method_notices(project, river.mean_m3s)
    notices += [] if basis.spread else flow_notices(basis.flows, river, record_key(project))
    return notices + _area_notices(project) + _regime_notices(project) + _residual_notices(project, river)


def _area_notices(project: Project) -> list[Notice]:
    used = project.flow_record.origin.catchment_km2 if project.flow_record else None
    key = project.record_catchment_key
    if not used or not (area := project.value(key)) or abs(area / used - 1) < 0.01 or project.site.transfer_factor:
        return []
    message = tr("The flows were imported for a catchment of {used} km², and are scaled to {area} km².")
    return [info(message.format(used=rounded(used, 6), area=rounded(area, 6)), key)]


def flow_notices(flows: Flows, river: River, key: str = "flows") -> list[Notice]:
    """What the user should know about the flow data, whatever the plant."""
    if isinstance(flows, DurationFlows):
        return _curve_notices(flows) + origin_notices(flows.origin, "flows")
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
    if river.days is None:
        return notices
    return notices + _month_notices(river, key) + ([] if flows.origin.synthetic else _coverage_notices(river))


def _curve_notices(curve: DurationFlows) -> list[Notice]:
    if (last := max(point.exceedance_pct for point in curve.points)) < 95:
        cause = tr("The flow-duration curve ends at {share} %. It is taken to go on falling as in its last step.")
        return [assumption(cause.format(share=rounded(last)), "flows", cure=tr("Add points up to 100 %."))]
    cause = tr("The flow-duration curve leaves more than 15 % of the time without a point. P90 allows for that.")
    return [assumption(cause, "flows", cure=tr("Add points, ideally every 5 %."))] if is_coarse(curve) else []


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


def _month_notices(river: River, key: str) -> list[Notice]:
    if river.lacks_a_season:
        return [lack_of_a_season(river, key).as_warning]
    causes = {
        tr("The record has no flows for {months}, so the months on either side stand in."): river.absent_months,
        tr("The record has few flows for {months}, yet they stand for the whole month."): river.thin_months,
    }
    counted, cure = tr("P90 allows for that."), tr("Import a full year.")
    return [
        assumption(f"{cause.format(months=month_names(months))} {counted}", key, cure=cure)
        for cause, months in causes.items()
        if months
    ]


def _coverage_notices(river: River) -> list[Notice]:
    assert river.days is not None
    notices = []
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
        cause = tr("{share} % of the record's days are missing. They are taken to be like the others of their month.")
        cure = tr("Check that floods or droughts are not among them.")
        notices.append(assumption(cause.format(share=rounded(gap_pct, 2)), "flows", cure=cure))
    if (years := len(river.full_years)) < MIN_YEARS:
        message = tr_n(
            "With {years} full calendar year, the record says little about dry years. Ten or more are advised.",
            "With {years} full calendar years, the record says little about dry years. Ten or more are advised.",
            years,
        )
        notices.append(assumption(message.format(years=years), "flows"))
    return notices


def _regime_notices(project: Project) -> list[Notice]:
    if not (project.applies("site.regime") and project.is_assumed("site.regime")):
        return []
    cause = tr(
        "The river is assumed to be typical.",
        on_paper="The river is assumed to be neither very steady nor very flashy.",
    )
    return [assumption(cause, "site.regime", cure=tr("Say if it is steady or flashy, or enter its lowest usual flow."))]


def _residual_notices(project: Project, river: River) -> list[Notice]:
    if project.site.residual_flow_m3s is not None:
        return []
    cause = tr(
        "The residual flow is assumed: {flow}, 10 % of the mean.",
        on_paper="The residual flow is assumed to be 10 % of the mean. The permit may require more.",
    ).format(flow=flow_text(river.residual_m3s))
    return [assumption(cause, "site.residual_flow_m3s", cure=tr("Enter the flow that the permit requires."))]
