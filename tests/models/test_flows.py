import numpy as np
import pytest
from scipy.integrate import trapezoid
from scipy.stats.mstats import mquantiles

from hydrodesk.models.arrays import Designs
from hydrodesk.models.efficiency import TURBINES, FormulaCurve
from hydrodesk.models.flows import condensed, duration_curve, seasonal_weights, trapezoid_weights
from hydrodesk.models.power import Plant, annual_energy_mwh
from tests.builders import seasonal_river


def test_exceedance_matches_scipys_weibull_quantiles():
    flows, shares = seasonal_river(500), np.array([0.01, 5, 25, 50, 95, 99.99])
    expected = mquantiles(flows, 1 - shares / 100, alphap=0, betap=0)
    assert duration_curve(flows).at(shares) == pytest.approx(np.asarray(expected))


def test_trapezoid_weights_hold_the_end_values_out():
    shares, values = np.array([5.0, 20, 70, 90]), np.array([9.0, 4, 2, 1])
    expected = trapezoid([9, *values, 1], [0, *shares, 100]) / 100
    assert trapezoid_weights(shares) @ values == pytest.approx(expected)


def test_a_month_counts_for_its_days_however_often_it_was_measured():
    months = np.array([0] * 500 + list(range(1, 12)))
    weights = seasonal_weights(months)
    assert weights[months == 0].sum() == pytest.approx(31 / 365)
    assert weights.sum() == pytest.approx(1)


@pytest.mark.parametrize("turbine", TURBINES)
def test_the_condensed_record_gives_the_energy_within_half_a_percent(turbine):
    flows = seasonal_river(10_000)
    weights = np.full(len(flows), 1 / len(flows))
    plant = Plant(FormulaCurve(turbine, 0.1))
    designs = Designs.of(np.tile([1, 2, 4], 8), np.geomspace(0.4, 14, 24), 60, 0.04)
    few = condensed(flows, weights)
    assert len(few[0]) <= 301
    exact = annual_energy_mwh(plant, designs, flows, weights)
    assert annual_energy_mwh(plant, designs, *few) == pytest.approx(exact, rel=0.005)
