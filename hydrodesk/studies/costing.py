"""The costing study: whether the current design pays."""

from dataclasses import replace

from hydrodesk.project.document import Project
from hydrodesk.studies.cash import describe_cash, finance_notices
from hydrodesk.studies.economics import Appraiser
from hydrodesk.studies.energy import delivered_mwh, design_notices, energy_of, investment_figure
from hydrodesk.studies.estimate import disagreement_notices
from hydrodesk.studies.investment import current_investment
from hydrodesk.studies.results import Result


def describe_costing(project: Project) -> Result:
    """The first four figures are the headline."""
    appraiser, investment = Appraiser(project), current_investment(project)
    cash = describe_cash(project, appraiser, investment, delivered_mwh(project))
    return replace(
        cash,
        figures=[investment_figure(project, investment), *cash.figures],
        notices=[
            *cash.notices,
            *disagreement_notices(project),
            *design_notices(project, energy_of(project)),
            *finance_notices(project),
        ],
    )
