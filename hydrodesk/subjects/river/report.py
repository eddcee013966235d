"""What a report says of the river: where its flows came from, what they show, and how far to trust them."""

import numpy as np

from hydrodesk.i18n import MONTH_NAMES, N_, day_text, tr, tr_n
from hydrodesk.models.flows import monthly_means
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.prose import joined
from hydrodesk.report.wording import SYNTHETIC
from hydrodesk.studies.defaults import effective
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.inputs import FlowSource
from hydrodesk.subjects.river.notices import river_notices
from hydrodesk.subjects.river.records.flows import DailyFlows, DurationFlows, MonthlyFlows
from hydrodesk.subjects.river.ungauged.methods import basis_of
from hydrodesk.units import flow_text

_WITHOUT_A_RECORD: dict[FlowSource, str] = {
    "rating": N_("The flows are worked out from water levels read at the site."),
    "gauge": N_("The site has no record of its own: its flows are scaled from a gauge on a neighbouring river."),
    "rain": N_("The site has no record of its own: its flows are modelled from daily rain."),
    "mip": N_("The site has no record of its own: its flows follow the usual year of its region in Nepal."),
    "balance": N_("The site has no record of its own: its flows are a rough estimate from the yearly rain."),
}


def flows_text(project: Project) -> str:
    is_synthetic = any(notice.message == tr(SYNTHETIC) for notice in river_notices(project))
    return joined(_origin(project), tr(SYNTHETIC) * is_synthetic)


def _origin(project: Project) -> str:
    basis = basis_of(project)
    if project.flow_source != "record":
        readings = tr_n("They rest on {count} reading there.", "They rest on {count} readings there.", basis.used)
        support = readings.format(count=basis.used) if basis.used else tr("No reading there supports them.")
        return joined(tr(_WITHOUT_A_RECORD[project.flow_source]), support)
    match project.flows:
        case DurationFlows(points=points):
            text = tr("The flows come from a flow-duration curve of {count} points.").format(count=len(points))
        case MonthlyFlows():
            text = tr("The flows come from twelve monthly means.")
        case DailyFlows(first_day=first, last_day=last) if first and last:
            text = tr("The flows come from a series that runs from {first} to {last}.")
            text = text.format(first=day_text(first), last=day_text(last))
        case _:
            text = tr("The flows come from a list without dates.")
    moved = tr("They are multiplied by {factor} to stand for the site.").format(factor=rounded(basis.factor))
    return joined(text, moved * (basis.factor != 1))


def river_opening(project: Project) -> str:
    river, seasons = river_of(project), ""
    found = tr("The river carries {mean} on average, and less than {low} on about 18 days a year (Q95).").format(
        mean=flow_text(river.mean_m3s), low=flow_text(float(river.duration.at(95)))
    )
    if river.months is not None and np.ptp(means := monthly_means(river.flows_m3s, river.months)) > 0:
        seasons = tr("It is highest in {wet}, at {most}, and lowest in {dry}, at {least}.").format(
            wet=tr(MONTH_NAMES[int(means.argmax())]),
            most=flow_text(float(means.max())),
            dry=tr(MONTH_NAMES[int(means.argmin())]),
            least=flow_text(float(means.min())),
        )
    left = tr("A residual flow of {flow} is left in the river.").format(flow=flow_text(river.residual_m3s))
    trust = tr("For such data, the study allows an error of {error} % in the mean energy.").format(
        error=rounded(effective(project, "site.flow_uncertainty_pct"), 2)
    )
    left = left if river.residual_m3s else tr("No residual flow is left in the river.")
    return joined(_origin(project), found, seasons, left, trust)
