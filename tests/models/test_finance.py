from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hydrodesk.models.finance import Terms, break_even_tariff, cash_flows, irrs, payback_years, sign_changes

SAM = Terms(years=20, discount=0.08, running_cost=0.02, tariff_rise=0.02, cost_rise=0.025)


def irr(net):
    (rate,) = irrs(net)
    return rate


def sam(**changes):
    return cash_flows(replace(SAM, **changes), 300_000, 200_000, 0.18)


def test_prices_rising_from_year_1():
    flows = sam(rise_from_year_1=True)
    assert flows.npv[0] == pytest.approx(44_382.77, abs=0.01)
    assert irr(flows.net[0]) == pytest.approx(0.09799, abs=5e-6)


def test_nguyens_npv_and_benefit_cost_ratios():
    flows = cash_flows(Terms(30, 0.045, running_cost=0.015), 358_687, 47_280, 1)
    assert flows.npv[0] == pytest.approx(323_812, abs=1)
    assert (flows.present_value(flows.income) / flows.present_value(flows.costs))[0] == pytest.approx(1.73, abs=0.005)


def ledger(terms, investment, income):
    """The same accounts, kept year by year."""
    funded = investment * (1 - terms.grant)
    owed, carried, net = funded * terms.debt, 0.0, [-funded * (1 - terms.debt)]
    rate, term = terms.interest, terms.debt_years
    payment = owed * rate / (1 - (1 + rate) ** -term) if rate else owed / term
    for year in range(1, terms.years + 1):
        overhauled = year % terms.overhaul_years == 0 and year != terms.years
        upkeep = investment * (terms.running_cost + terms.overhaul * overhauled) * (1 + terms.cost_rise) ** (year - 1)
        earned, paid, interest = income * (1 + terms.tariff_rise) ** (year - 1), 0, 0
        if year <= term:
            paid, interest = payment, owed * rate
            owed -= paid - interest
        profit = earned - upkeep - interest - funded / terms.depreciation_years * (year <= terms.depreciation_years)
        taxable, carried = max(profit - carried, 0), max(carried - profit, 0)
        net.append(earned - upkeep - paid - terms.tax * taxable)
    return net


def percent(most):
    return st.integers(0, most).map(lambda value: value / 100)


TERMS = st.builds(
    Terms, years=st.integers(1, 40), discount=percent(30), running_cost=percent(10), tariff_rise=percent(8),
    cost_rise=percent(8), grant=percent(100), debt=percent(100), interest=percent(25), debt_years=st.integers(1, 25),
    tax=percent(60), depreciation_years=st.integers(1, 25), overhaul=percent(50), overhaul_years=st.integers(1, 15),
)  # fmt: skip


@given(TERMS, st.floats(0, 400))
def test_cash_flows_match_a_ledger_and_the_irr_zeroes_them(terms, income):
    net = cash_flows(terms, 1000, income, 1).net[0]
    assert net == pytest.approx(ledger(terms, 1000, income), abs=1e-6)
    for rate in irrs(net):
        discounted = net / (1 + rate) ** np.arange(len(net))
        assert discounted.sum() == pytest.approx(0, abs=1e-7 * np.abs(discounted).sum())


def test_a_tariff_equal_to_the_lcoe_breaks_even():
    terms = replace(SAM, tariff_rise=0, discount=0, grant=0.2, debt=0.5, overhaul=0.1, overhaul_years=7)
    lcoe = cash_flows(terms, 300_000, 200_000, 0.18).lcoe[0]
    assert cash_flows(terms, 300_000, 200_000, lcoe).npv[0] == pytest.approx(0, abs=1e-6)


def test_no_irr_no_payback_and_no_lcoe():
    losing = np.array([-10.0, -1, -1])
    assert (irrs(losing), irrs(np.array([0.0, 5, 5])), payback_years(losing)) == ([], [], None)
    assert cash_flows(SAM, 1000, 0, 0.1).lcoe[0] == np.inf


def test_payback_counts_from_the_last_time_in_the_red():
    net = np.array([-10.0, 8, 8, -9, 4, 4])
    assert (payback_years(net[:3]), payback_years(net), sign_changes(net)) == (1.25, 3.75, 3)


def test_both_of_two_irrs_are_found():
    assert irrs(np.array([-100.0, 230, -132])) == pytest.approx([0.1, 0.2])


@pytest.mark.parametrize("tax", [0, 0.3, 0.9])
def test_the_break_even_tariff_zeroes_every_cases_npv(tax):
    terms = replace(SAM, tax=tax, depreciation_years=12, debt=0.7, interest=0.06, debt_years=10, overhaul=0.4)
    terms = replace(terms, overhaul_years=7)
    investment, energy = np.random.default_rng(1).uniform(1e4, 1e6, (2, 200))
    tariff = break_even_tariff(terms, investment, energy, 0)
    assert cash_flows(terms, investment, energy, tariff).npv == pytest.approx(0, abs=1e-4)
    assert break_even_tariff(terms, [1000, 0], [0, 1000], 0).tolist() == [np.inf, 0]
