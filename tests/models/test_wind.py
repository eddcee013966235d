import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from hydrodesk.models import air, shear, weibull
from hydrodesk.models.wind_power import PowerCurve, Readings, ThreeSpeeds, Weibulls
from hydrodesk.subjects.wind.inputs.wind import METHOD_NAMES


def distinct(speeds):
    values, counts = np.unique(speeds.round(2), return_counts=True)
    return values, counts / counts.sum()


@pytest.mark.parametrize("method", METHOD_NAMES)
@pytest.mark.parametrize(("k", "c"), [(1.5, 4), (2, 6), (3, 8)])
def test_each_fit_recovers_k_and_c_from_a_seeded_sample(method, k, c):
    sample = distinct(c * np.random.default_rng(1).weibull(k, 50_000))
    found = weibull.fit(method, *sample)
    # The power-density formula is itself an approximation, 4 % off at k = 3.
    assert found.k == pytest.approx(k, rel=0.045 if method == "power_density" else 0.02)
    assert found.c == pytest.approx(c, rel=0.01)
    assert weibull.goodness(found, *sample)[0] > 0.995


def test_the_likelihood_fit_is_scipys_and_keeps_the_calms_share():
    speeds = (5 * np.random.default_rng(2).weibull(1.8, 3000)).round(2) + 0.01
    k, _, c = stats.weibull_min.fit(speeds, floc=0)
    with_calms = np.append(speeds, np.zeros(1000))
    found = weibull.fit("likelihood", *distinct(with_calms))
    assert (found.k, found.c, found.share) == pytest.approx((k, c, 0.75), rel=1e-4)
    assert found.mean == pytest.approx(with_calms.mean(), rel=0.005)


def test_the_equivalent_energy_fit_keeps_the_mean_cube():
    speeds, shares = distinct(np.random.default_rng(3).gamma(3, 1.5, 5000))
    assert weibull.fit("equivalent_energy", speeds, shares).mean_cube == pytest.approx(speeds**3 @ shares)


@pytest.mark.parametrize("speeds", [[0.0], [5.0], [0, 5, 5], [4.99, 5, 5.01]])
def test_a_wind_that_hardly_varies_has_no_fit(speeds):
    assert {weibull.fit(method, *distinct(np.array(speeds, float))) for method in METHOD_NAMES} == {None}


def test_air_density_is_the_standard_atmospheres():
    densities = [air.density_at(metres, None) for metres in (0, 1000, 3000)]
    assert densities == pytest.approx([1.225, 1.1116, 0.9091], abs=2e-4)
    assert air.density_at(0, 30) == pytest.approx(1.164, abs=1e-3)


def test_shear():
    assert shear.measured_exponent(10, 4, 40, 4 * 4**0.2) == pytest.approx(0.2)
    assert shear.log_law(10, 100, 0.1) == pytest.approx(1.5)


CURVE = PowerCurve(np.array([1.0, 3, 10, 12, 20]), np.array([-0.02, 0, 4, 5, 4.5]))


@given(st.floats(0.8, 6), st.floats(1, 20))
def test_mean_power_in_a_weibull_wind_is_the_integral(k, c):
    wind, density = Weibulls(np.array([k]), np.array([c])), stats.weibull_min(k, scale=c).pdf
    speeds = np.linspace(1, 20, 3801)
    expected = integrate.trapezoid(np.interp(speeds, CURVE.speeds, CURVE.powers) * density(speeds), speeds)
    assert CURVE.mean_power(wind)[0] == pytest.approx(expected, rel=1e-3, abs=1e-5)
    three = ThreeSpeeds(2, 3, 11, 25)
    assert three.mean_power(wind)[0] == pytest.approx(three.curve(k).mean_power(wind)[0], rel=0.01, abs=1e-6)


@given(st.lists(st.integers(0, 60), min_size=1, max_size=50), st.sampled_from([1, 0.5, math.pi / 2]))
def test_mean_power_in_a_record_is_the_mean_of_each_readings_power(halves, factor):
    speeds = np.array(halves) / 2
    groups = np.arange(len(speeds)) % 2
    found = CURVE.mean_power(Readings.of(speeds, np.ones(len(speeds)), groups).scaled(factor))
    powers = np.interp(speeds * factor, CURVE.speeds, CURVE.powers, left=0, right=0)
    assert found == pytest.approx([powers[groups == group].mean() for group in np.unique(groups)], abs=1e-9)
