"""The verdict on a project, and what to find out next."""

from typing import TYPE_CHECKING

from hydrodesk.i18n import N_
from hydrodesk.project.manifest import Subject, Tab

if TYPE_CHECKING:
    from hydrodesk.project.document import Project


def lacks_source(project: "Project") -> bool:
    """Whether it has no river, wind or sun yet."""
    has_sun = project.weather or project.minigrid.sun
    return not any((project.has_river, project.wind_data, project.wind.mean_m_s, project.series, has_sun))


SUBJECT = Subject(
    leads=True,
    studies="summary.studies:STUDIES",
    report="summary.report.arrangement:REPORT",
    arranges_report="summary.report.arrangement:arranged",
    whole_project="summary.whole:find_whole",
    corrections="summary.corrections:corrections",
    tabs=[
        Tab("site", N_("Site"), "summary.pages.site_tab:SiteTab", "first-project", suits=lacks_source),
        Tab("summary", N_("Summary"), "summary.pages.tab:SummaryTab", "summary", suits=lambda _: True),
    ],
    guides=["summary"],
)
