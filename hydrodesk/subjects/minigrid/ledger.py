"""A mix in the project's one cash flow, with every entered term."""

from dataclasses import replace

import numpy as np

from hydrodesk.models.hours import by_month
from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.design import Design, design_of, diesel_alone, diesel_beside
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.money.ledger import Ledger
from hydrodesk.subjects.money.seasons import monthly_shares

# Shown as an example while the project has no grant.
_EXAMPLE_GRANT_PCT = 50.0


def _sales(project: Project, design: Design) -> Ledger:
    appraiser = Appraiser(project)
    shares = monthly_shares(appraiser.seasons, by_month(design.served_kw)[None]) if appraiser.seasons else np.zeros(0)
    ledger = Ledger.of(appraiser.for_plant(design.capacity_kw, shares), design.costs, design.sold_kwh / 1000)
    return replace(ledger, renewable_share=(design.renewable_pct or 0) / 100)


def _own_use(project: Project, design: Design) -> Ledger:
    """The donor's money is spent too, so no grant counts. What is not sold bears neither tax nor royalty."""
    ledger = _sales(project, design)
    charges = tuple(replace(each, income_share=0.0) for each in ledger.appraiser.terms.charges)
    return replace(ledger, appraiser=ledger.appraiser.with_terms(grant=0.0, tax=0.0, tariff_rise=0.0, charges=charges))


def ledger_of(project: Project, design: Design | None = None, alone: Design | None = None) -> Ledger:
    """Where nothing is sold, a kWh is worth what it would cost on the same terms from diesel `alone`."""
    if not sells_nothing(project):
        return _sales(project, design or design_of(project))
    alone = alone or (diesel_alone(project, design.year.load_kw) if design else diesel_beside(project))
    ledger, worth = _own_use(project, design or design_of(project)), _break_even(_own_use(project, alone))
    return replace(ledger, appraiser=ledger.appraiser.at_flat_tariff(worth or 0.0))


def metered_lcoe(project: Project, design: Design) -> float | None:
    """What Costing would give for this mix."""
    ledger = (_own_use if sells_nothing(project) else _sales)(project, design)
    lcoe = float(ledger.appraiser.cash_flows(ledger.investment, ledger.sold_mwh).lcoe[0])
    return lcoe if np.isfinite(lcoe) else None


def _break_even(ledger: Ledger) -> float | None:
    tariff = float(ledger.appraiser.break_even_tariff(ledger.investment, ledger.sold_mwh)[0])
    return tariff if np.isfinite(tariff) else None


def _with_grant(project: Project, design: Design, grant_pct: float) -> Ledger:
    ledger = _sales(project, design)
    return replace(ledger, appraiser=ledger.appraiser.with_terms(grant=grant_pct / 100))


def covering_tariff(project: Project, design: Design, grant_pct: float = 0.0) -> float | None:
    """The break-even tariff with this grant, which pays its share of the first investment only."""
    return _break_even(_with_grant(project, design, grant_pct))


def mean_covering_tariff(project: Project, design: Design, grant_pct: float = 0.0) -> float | None:
    """The same over the year's seasons, as a bill has it."""
    ledger = _with_grant(project, design, grant_pct)
    return _break_even(replace(ledger, appraiser=ledger.appraiser.at_flat_tariff(0.0)))


def shown_grant_pct(project: Project) -> float:
    return project.finance.grant_pct or _EXAMPLE_GRANT_PCT
