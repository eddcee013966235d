from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hydrodesk.models.cover import largest_debt, llcr, lowest_dscr
from hydrodesk.models.finance import Charge, Terms, break_even_tariff, cash_flows, irrs

SAM = Terms(20, 0.08, running_cost=0.02, tariff_rise=0.02, cost_rise=0.025, debt=0.7, interest=0.06)


@pytest.mark.parametrize(
    ("term", "grace", "equal", "residual", "npv", "irr_pct", "cover"),
    [
        (10, 2, False, 0, 58_894.93, 12.758, 0.921),
        (10, 0, True, 0, 55_249.00, 11.796, 0.893),
        (12, 2, True, 0, 60_274.65, 13.133, 0.927),
        (10, 2, False, 0.2, 71_767.82, 13.349, 0.921),
    ],
)
def test_sams_loans(term, grace, equal, residual, npv, irr_pct, cover):
    terms = replace(SAM, debt_years=term, grace_years=grace, equal_principal=equal, residual=residual)
    flows = cash_flows(terms, 300_000, 200_000, 0.18)
    assert flows.npv[0] == pytest.approx(npv, abs=0.01)
    assert (100 * irrs(flows.net[0])[-1], lowest_dscr(flows)) == pytest.approx((irr_pct, cover), abs=0.0005)


def ledger(terms, investment, income, capacity):
    """The same accounts, kept year by year: the owner's cash, and what is owed."""
    funded, rate = investment * (1 - terms.grant), terms.interest
    owed, carried, net, balances = 0.0, 0.0, [], []
    for _ in range(terms.construction_years):
        drawn = funded * terms.debt / terms.construction_years
        owed += drawn + rate * (owed + drawn / 2) * (terms.construction_years > 1)
        net.append(-funded * (1 - terms.debt) / terms.construction_years)
        balances.append(owed)
    loan, count = owed, terms.debt_years - terms.grace_years
    written_off = (funded * (1 - terms.debt) + loan) / terms.depreciation_years
    for year in range(1, terms.years + 1):
        rises = year - 1 if terms.tariff_rises is None else min(year - 1, terms.tariff_rises)
        step = terms.tariff_rise
        earned = income * (1 + step * rises if terms.tariff_rise_is_linear else (1 + step) ** rises)
        index = (1 + terms.cost_rise) ** (year - 1)
        spent = investment * terms.running_cost * index
        for each in terms.charges:
            if each.first_year <= year <= each.last_year:
                spent += each.income_share * earned + each.per_kw * capacity + each.amount * index
        interest = paid = owed * rate
        if terms.grace_years < year <= terms.debt_years:
            is_level = rate and not terms.equal_principal
            paid = loan * rate / (1 - (1 + rate) ** -count) if is_level else interest + loan / count
        owed = owed + interest - paid if year < terms.debt_years else 0
        profit = earned - spent - interest - written_off * (year <= terms.depreciation_years)
        taxable, carried = max(profit - carried, 0), max(carried - profit, 0)
        net.append(earned - spent - paid - terms.tax * taxable * (year > terms.tax_holiday_years))
        balances.append(owed)
    net[-1] += terms.residual * investment
    return net, balances


def percent(most):
    return st.integers(0, most).map(lambda value: value / 100)


CHARGES = st.builds(Charge, st.integers(1, 10), st.integers(10, 40), percent(30), st.integers(0, 5), st.integers(0, 30))
TERMS = st.builds(
    Terms, years=st.integers(15, 40), discount=percent(30), running_cost=percent(10), tariff_rise=percent(8),
    cost_rise=percent(8), grant=percent(90), debt=percent(100), interest=percent(25), debt_years=st.integers(5, 15),
    tax=percent(60), depreciation_years=st.integers(1, 25), construction_years=st.integers(1, 6),
    grace_years=st.integers(0, 4), equal_principal=st.booleans(), tariff_rises=st.none() | st.integers(0, 20),
    tariff_rise_is_linear=st.booleans(), tax_holiday_years=st.integers(0, 20), residual=percent(50),
    charges=st.lists(CHARGES, max_size=3).map(tuple),
)  # fmt: skip


@given(TERMS, st.floats(0, 400))
def test_every_term_matches_a_ledger(terms, income):
    flows, (net, balances) = cash_flows(terms, 1000, income, 1, 3), ledger(terms, 1000, income, 3)
    assert flows.net[0] == pytest.approx(net, abs=1e-6)
    assert flows.debt[0] * terms.loan.balance == pytest.approx(balances, abs=1e-6)


@given(TERMS)
def test_the_break_even_tariff_zeroes_the_npv_on_any_terms(terms):
    investment, energy, capacity = np.random.default_rng(1).uniform(10, 1000, (3, 20))
    tariff = break_even_tariff(terms, investment, energy, capacity)
    npv = cash_flows(terms, investment, energy, tariff, capacity).npv
    assert npv[tariff > 0] == pytest.approx(0, abs=1e-5) and (npv > -1e-5).all()


@given(TERMS, st.floats(0, 400), percent(30))
def test_the_largest_debt_just_meets_the_target(terms, income, overhaul):
    def flows(debt):
        return cash_flows(replace(terms, debt=debt, overhaul=overhaul, overhaul_years=7), 1000, income, 1)

    most = largest_debt(flows(terms.debt), 1.3)
    if most > 1e-6:
        assert lowest_dscr(flows(most)) >= 1.3 - 1e-6
    for more in np.arange(most + 1e-4, 1, 0.1):
        assert lowest_dscr(flows(more)) < 1.3


def test_cover_is_after_tax_and_the_reserve_for_overhauls():
    terms = Terms(20, 0.1, 0.02, debt=0.5, debt_years=10, tax=0.3, depreciation_years=20, overhaul=0.16)
    flows = cash_flows(replace(terms, overhaul_years=8), 1000, 150, 1)
    assert lowest_dscr(flows) == pytest.approx((150 - 20 - 0.3 * (150 - 20 - 50) - 160 / 8) / 50)
    assert flows.reserve.sum() == pytest.approx(flows.overhaul.sum())


def test_with_level_income_and_payments_the_llcr_is_the_dscr():
    flows = cash_flows(Terms(20, 0.1, debt=0.6, interest=0.07, debt_years=9, construction_years=4), 1000, 150, 1)
    assert llcr(flows) == pytest.approx(lowest_dscr(flows))
