"""Cash flows that SAM and RETScreen have worked out."""

from collections.abc import Iterator
from dataclasses import replace

from hydrodesk.i18n import N_, tr
from hydrodesk.models.cover import lowest_dscr
from hydrodesk.models.finance import Terms, cash_flows, irrs
from hydrodesk.validation.check import Check


def sam() -> Iterator[Check]:
    terms = Terms(years=20, discount=0.08, running_cost=0.02, tariff_rise=0.02, cost_rise=0.025)
    for debt, npv, irr_pct, lcoe in ((0, 37_976.92, 9.545, 0.18880), (70, 56_523.06, 12.088, 0.17936)):
        flows = cash_flows(replace(terms, debt=debt / 100, interest=0.06, debt_years=10), 300_000, 200_000, 0.18)
        case = tr("{debt} % debt").format(debt=debt)
        yield Check(f"{tr('NPV')}, {case}", npv, flows.npv[0], 0.01)
        yield Check(f"{tr('Equity IRR')}, {case}", irr_pct, 100 * irrs(flows.net[0])[0], 0.0005, "%")
        yield Check(f"{tr('LCOE')}, {case}", lcoe, flows.lcoe[0], 0.000005)
    yield Check(f"{tr('Lowest DSCR')}, {case}", 1.051, lowest_dscr(flows) or 0, 0.0005)


def retscreen() -> Iterator[Check]:
    for debt, interest, term, irr_pct in ((0, 0, 1, 35.9), (70, 10, 5, 61.2), (70, 6, 15, 91.8)):
        terms = Terms(20, 0.1, tariff_rise=0.02, rise_from_year_1=True)
        terms = replace(terms, debt=debt / 100, interest=interest / 100, debt_years=term)
        loan = tr("{debt} % debt at {interest} %") if debt else tr("{debt} % debt")
        name = f"{tr('Equity IRR')}, {loan.format(debt=debt, interest=interest)}"
        yield Check(name, irr_pct, 100 * irrs(cash_flows(terms, 300_000, 100_000, 1).net[0])[0], 0.05, "%")


CHECKS = {N_("SAM's single-owner model"): sam, N_("RETScreen's finance example"): retscreen}
