"""What the mini-grid's hydro rests on: the river's year, the plant and its price."""

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.notices import Notice, Severity, assumption
from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.hydro import driest_month_of, hydro_year, river_days
from hydrodesk.subjects.plant.automatic import units_of
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.energy_result import design_notices
from hydrodesk.subjects.plant.investment_notices import cost_notices
from hydrodesk.subjects.river.notices import river_notices
from hydrodesk.subjects.river.records.flows import are_monthly_means
from hydrodesk.subjects.river.ungauged.methods import basis_of


def hydro_notices(project: Project) -> list[Notice]:
    notices = [*plant_warnings(project), _year_notice(project)]
    if project.minigrid.hydro_price is None:
        priced = cost_notices(project, [units_of(project)])
        notices += [each for each in priced if each.is_assumption and (each.key or "").startswith("works.")]
    if project.flow_source in ("gauge", "rain"):
        cause = tr(
            "The dry spells are those of a neighbouring river or of the rainfall model, not measured here. They decide "
            "the unmet load."
        )
        notices.append(assumption(cause, "readings", cure=tr("Measure the flow in the driest month.")))
    return list(dict.fromkeys(notices + river_notices(project)))


def plant_warnings(project: Project) -> list[Notice]:
    """Those that bear on its power, or on a price that is not typed. Only the whole mix can fall short."""
    unused = ("demand.", *(("costs.", "money.") if project.minigrid.hydro_price is not None else ()))
    notices = design_notices(project, energy_of(project))
    return [each for each in notices if each.severity != Severity.INFO and not (each.key or "").startswith(unused)]


def _year_notice(project: Project) -> Notice:
    if river_days(project).basis == "duration":
        cause = tr("The flows have no full year of dates, so they are laid out as one dry season around {month}.")
        cure = tr("Check that month, and use a daily record if you can.")
        return assumption(
            cause.format(month=tr(MONTHS[driest_month_of(project) - 1])), "minigrid.driest_month", cure=cure
        )
    if are_monthly_means(basis_of(project).flows):
        cause = tr("Monthly means hide the dry spells, so each month's days are made up. The ranges allow for that.")
        return assumption(cause, "flows", cure=tr("Use a daily record if you can."))
    if year := hydro_year(project).year:
        return assumption(tr("The river is that of {year}, in every year.").format(year=year), "minigrid.river_year")
    return assumption(tr("The river's year is pieced together from the days of its record."), "flows")
