"""The root finder and the normal distribution that stand in for SciPy's, against SciPy's."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import ndtr

from hydrodesk.models.finance import Terms, break_even_tariff, cash_flows, irrs
from hydrodesk.models.risk import factors
from hydrodesk.models.roots import roots


def test_each_case_finds_its_own_root_however_curved():
    powers = np.array([0.1, 1, 3, 12])
    found = roots(lambda x, cases: x ** powers[cases] - 0.5, np.zeros(4), np.full(4, 3.0))
    assert found == pytest.approx(0.5 ** (1 / powers), rel=1e-12)


def test_a_root_at_an_end_is_found_and_a_case_without_one_gives_its_low_end():
    assert roots(lambda x, _: x - 2, np.array([2.0, 0, 3]), np.array([5.0, 2, 4])).tolist() == [2, 2, 3]


@pytest.mark.parametrize("years", [1, 30, 100])
def test_irrs_are_brents(years):
    chance = np.random.default_rng(years)
    for size in np.geomspace(0.06, 50, 25):
        net = np.append(-1, size * chance.uniform(1, 1.2, years) / years)
        [found] = irrs(net)
        assert found == pytest.approx(brentq(lambda rate, net=net: np.polyval(net[::-1], 1 / (1 + rate)), -0.95, 100))


def test_the_break_even_tariff_with_tax_leaves_no_npv():
    terms = Terms(30, 0.08, 0.03, debt=0.7, interest=0.1, debt_years=12, tax=0.35, depreciation_years=20)
    investment, kwh = np.random.default_rng(0).uniform(1e4, 1e7, (2, 500))
    npv = cash_flows(terms, investment, kwh, break_even_tariff(terms, investment, kwh, 0)).npv
    assert np.abs(npv / investment).max() < 1e-11


def test_uniform_factors_follow_the_normal_distribution_function():
    deviates = np.linspace(-6, 6, 49)
    assert factors(deviates, 0.5, "uniform") == pytest.approx(0.5 + ndtr(deviates), rel=1e-14)
