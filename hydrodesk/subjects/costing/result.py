"""The costing study: whether the current design pays."""

from dataclasses import replace

from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.subjects.equipment.use_in_costing import equipment_notices
from hydrodesk.subjects.money.cash_result import describe_cash, describe_whole, with_interest
from hydrodesk.subjects.money.ledger import whole_of
from hydrodesk.subjects.money.notices import finance_notices
from hydrodesk.subjects.plant.appraisal import construction_notices, hydro_appraiser, p90_sold_mwh
from hydrodesk.subjects.plant.built_plants_result import range_figures
from hydrodesk.subjects.plant.energy import delivered_mwh, energy_of
from hydrodesk.subjects.plant.energy_result import design_notices, investment_figure
from hydrodesk.subjects.plant.investment import current_investment


def describe_supplied(project: Project) -> Result:
    """By all the sources. Empty on a central grid."""
    whole = whole_of(project)
    return whole.supply.describe() if whole and whole.supply else Result()


def describe_costing(project: Project) -> Result:
    """The first four figures are the headline. Where the plant is one of several parts, they are the project's."""
    if whole := whole_of(project):
        cash = describe_whole(project, whole)
        figures = [*cash.figures, *range_figures(project, whole.risk.investment_range)]
        notices = [*cash.notices, *construction_notices(project), *equipment_notices(project)]
        notices += [*design_notices(project, energy_of(project)), *finance_notices(project)]
        return replace(cash, figures=figures, notices=notices)
    appraiser, investment = hydro_appraiser(project), current_investment(project)
    energy, sold_mwh = energy_of(project), delivered_mwh(project)
    cash = describe_cash(project, appraiser, investment, sold_mwh, p90_sold_mwh(project))
    figures = [with_interest(investment_figure(project, investment), appraiser), *cash.figures, *range_figures(project)]
    notices = [*cash.notices, *construction_notices(project)]
    notices += [*equipment_notices(project), *design_notices(project, energy)]
    return replace(cash, figures=figures, notices=notices + finance_notices(project))
