import numpy as np
import pytest
from scipy import stats

from hydrodesk.models.risk import correlated_deviates, factors


@pytest.mark.parametrize(
    ("ranges", "costs", "published", "recomputed"),
    [
        ((15, 197, 277, 54), (98_710, 47_328, 59_129, 149_342), (0.505, 0.844), (0.511, 0.855)),
        ((15, 197, 26, 17), (120_874, 53_389, 13_181, 179_328), (0.881, 1), (0.890, 1)),
        ((30, 25, 30, 25), (120_874, 53_389, 13_181, 179_328), (1, 1), (0.9999, 1)),
    ],
)
def test_the_thesis_monte_carlo(ranges, costs, published, recomputed):
    deviates = correlated_deviates(np.random.default_rng(1), 4, 200_000, 0)
    total = sum(cost * factors(z, pct / 100, "uniform") for cost, pct, z in zip(costs, ranges, deviates, strict=True))
    within = [np.mean(np.abs(total / sum(costs) - 1) <= band) for band in (0.25, 0.5)]
    # The thesis does not print the group costs that it used.
    assert within == pytest.approx(published, abs=0.025)
    assert within == pytest.approx(recomputed, abs=0.004)


@pytest.mark.parametrize(
    ("name", "error_range", "truth"),
    [
        ("uniform", 0.4, stats.uniform(0.6, 0.8)),
        ("uniform", 2, stats.uniform(0.1, 2.9)),
        ("triangular", 0.4, stats.triang(0.5, 0.6, 0.8)),
        ("triangular", 2, stats.triang(0.9 / 2.9, 0.1, 2.9)),
        ("normal", 0.4, stats.norm(1, 0.4 / stats.norm.ppf(0.975))),
    ],
)
def test_distributions_match_scipy(name, error_range, truth):
    shares = np.linspace(0.01, 0.99, 50)
    assert factors(stats.norm.ppf(shares), error_range, name) == pytest.approx(truth.ppf(shares), rel=1e-6)


@pytest.mark.parametrize("name", ["uniform", "triangular", "normal"])
def test_no_range_means_no_change_and_no_draw_falls_below_a_tenth(name):
    deviates = np.array([-6.0, 0, 6])
    assert (factors(deviates, 0, name) == 1).all()
    assert factors(deviates, 5, name).min() >= 0.1


def test_groups_have_the_correlation_asked_for():
    deviates = correlated_deviates(np.random.default_rng(1), 3, 50_000, 0.6)
    assert np.cov(deviates) == pytest.approx(0.6 + 0.4 * np.eye(3), abs=0.02)
