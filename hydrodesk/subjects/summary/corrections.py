"""What to say, once, of a project that an older HydroDesk saved: the figures that corrected methods change."""

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice, warning
from hydrodesk.project.document import Project
from hydrodesk.subjects.river.records.flows import DailyFlows, are_monthly_means
from hydrodesk.subjects.wind.resource import has_wind


def corrections(project: Project, version: int) -> list[Notice]:
    has_hydro = project.has_river or project.site.gross_head_m is not None
    changes = {
        tr(
            "The automatic design, the efficiencies, the assumed lengths and some prices follow new rules. The pipe, "
            "the canal's fall and the line's losses are counted."
        ): has_hydro,
        tr("Monthly means are spread more widely, which lowers the energy."): are_monthly_means(project.flows),
        tr("P90 and the ranges are worked out anew."): project.has_river,
        tr("The mean flow and Q95 of a record with gaps are now weighted by season."): version == 1
        and _has_gaps(project),
        tr("A village is one project with its network, and every financial term counts."): project.demand.isolated,
        tr("A wind turbine's line and added items count, and only turbines on sale are ranked."): has_wind(project),
        tr("Debt cover is after tax and overhauls, and construction interest is whole."): project.finance.debt_pct > 0,
    }
    if not any(changes.values()):
        return []
    opening = tr(
        "This project was saved by an older HydroDesk. All that was entered is kept, but its figures may move."
    )
    return [warning(" ".join([opening, *(text for text, applies in changes.items() if applies)]))]


def _has_gaps(project: Project) -> bool:
    return isinstance(project.flows, DailyFlows) and None in project.flows.flows_m3s
