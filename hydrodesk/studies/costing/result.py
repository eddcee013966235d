"""The costing study: whether the current design pays."""

from dataclasses import replace

from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.studies.equipment.use_in_costing import equipment_notices
from hydrodesk.studies.money.appraiser import Appraiser
from hydrodesk.studies.money.cash_result import describe_cash
from hydrodesk.studies.money.notices import finance_notices, lean_year_notices
from hydrodesk.studies.plant.built_plants_result import range_figures
from hydrodesk.studies.plant.energy import delivered_mwh, energy_of
from hydrodesk.studies.plant.energy_result import design_notices, investment_figure
from hydrodesk.studies.plant.investment import current_investment


def describe_costing(project: Project) -> Result:
    """The first four figures are the headline."""
    appraiser, investment = Appraiser(project), current_investment(project)
    energy, sold_mwh = energy_of(project), delivered_mwh(project)
    cash = describe_cash(project, appraiser, investment, sold_mwh)
    # An isolated grid may sell as much in a dry year, so P90 says little of its income.
    p90_share = energy.p90_mwh / energy.annual_mwh if energy.annual_mwh and not project.demand.isolated else 1
    return replace(
        cash,
        figures=[investment_figure(project, investment), *cash.figures, *range_figures(project)],
        notices=[
            *cash.notices,
            *lean_year_notices(appraiser, investment, sold_mwh, p90_share),
            *equipment_notices(project),
            *design_notices(project, energy),
            *finance_notices(project),
        ],
    )
