import numpy as np
import pytest
from scipy import stats

from hydrodesk.models.risk import correlated_deviates, factors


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
