"""The verdict on a project, and what to find out next."""

from typing import TYPE_CHECKING

from hydrodesk.i18n import N_
from hydrodesk.project.manifest import Subject, Tab

if TYPE_CHECKING:
    from hydrodesk.project.document import Project


def _has_data(project: "Project") -> bool:
    return any((project.has_river, project.wind_data, project.wind.mean_m_s, project.series, project.demand.isolated))


SUBJECT = Subject(
    leads=True,
    studies="summary.studies:STUDIES",
    report="summary.report.arrangement:REPORT",
    arranges_report="summary.report.arrangement:arranged",
    corrections="summary.corrections:corrections",
    tabs=[Tab("summary", N_("Summary"), "summary.pages.tab:SummaryTab", "summary", suits=_has_data)],
    guides=["summary"],
)
