"""The names and units that a grant or rising prices change."""

from hydrodesk.i18n import tr
from hydrodesk.project.document import Project


def after_grant(label: str, grant: float) -> str:
    return tr("{measure} after grant").format(measure=label) if grant else label


def lcoe_label(grant: float) -> str:
    return after_grant(tr("LCOE"), grant)


def yearly_money(project: Project) -> str:
    """Once prices rise, each year's amounts are in that year's money, not the price year's."""
    finance = project.finance
    return project.money.currency if finance.tariff_rise_pct or finance.om_rise_pct else project.money_unit
