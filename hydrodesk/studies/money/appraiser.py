"""The project's finance inputs as the cash-flow model takes them."""

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.finance import CashFlows, Terms, break_even_tariff, cash_flows
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.money.defaults import tariff_of


class Appraiser:
    """The project's terms and tariff, set up once and then applied to many cases."""

    def __init__(self, project: Project, **own_terms: float) -> None:
        """`own_terms` take the place of finance inputs, for a plant that lives and wears differently."""
        finance = project.finance.model_copy(update=own_terms)
        if finance.debt_pct and finance.debt_years > finance.years:
            message = tr(
                "The loan runs past the project's life of {years} years. Shorten the loan, or lengthen the life."
            )
            raise InputError(message.format(years=finance.years), "finance.debt_years")
        self.tariff: float = tariff_of(project)
        self.terms = Terms(
            years=finance.years,
            discount=finance.discount_pct / 100,
            running_cost=finance.om_pct / 100,
            tariff_rise=finance.tariff_rise_pct / 100,
            cost_rise=finance.om_rise_pct / 100,
            cost_rise_is_linear=finance.om_rise_linear,
            rise_from_year_1=finance.rise_from_year_1,
            grant=finance.grant_pct / 100,
            debt=finance.debt_pct / 100,
            interest=finance.interest_pct / 100,
            debt_years=finance.debt_years,
            tax=finance.tax_pct / 100,
            depreciation_years=finance.depreciation_years,
            overhaul=finance.overhaul_pct / 100,
            overhaul_years=finance.overhaul_years,
        )

    def cash_flows(self, investment: ArrayLike, delivered_mwh: ArrayLike, tariff_factor: ArrayLike = 1.0) -> CashFlows:
        kwh, tariff = np.multiply(delivered_mwh, 1000.0), np.multiply(tariff_factor, self.tariff)
        return cash_flows(self.terms, investment, kwh, tariff)

    def break_even_tariff(self, investment: ArrayLike, delivered_mwh: ArrayLike) -> Floats:
        """The tariff at which each case's NPV is zero; infinite where none pays."""
        return break_even_tariff(self.terms, investment, np.multiply(delivered_mwh, 1000.0))
