import math

import pytest
from scipy import stats

from hydrodesk.models import civil


@pytest.mark.parametrize("side", [0, 0.5, 2])
def test_the_canal_carries_its_flow_by_mannings_formula(side):
    canal = civil.best_canal(1.7, 0.025, 0.001, side)
    area = (canal.bed_m + side * canal.depth_m) * canal.depth_m
    radius = area / (canal.bed_m + 2 * canal.depth_m * math.hypot(1, side))
    assert area * radius ** (2 / 3) * math.sqrt(0.001) / 0.025 == pytest.approx(1.7)
    assert (radius, canal.velocity_m_s * area) == pytest.approx((canal.depth_m / 2, 1.7))


def test_the_canal_and_the_basin_at_galkot():
    basin = civil.settling_basin(0.455, 0.3, 2)
    found = civil.fall_speed_m_s(0.3), basin.length_m * basin.width_m
    assert found == pytest.approx((0.037, 24.6), rel=0.025)
    assert found == pytest.approx((0.0377, 24.1), rel=0.002)
    assert civil.best_canal(0.455, 0.02, 0.002, 0).depth_m == pytest.approx(0.505, abs=0.001)


def test_the_flood_is_gumbels():
    maxima = [31.0, 18, 44, 27, 22, 63, 35, 29, 40, 25]
    scale = stats.tstd(maxima) * math.sqrt(6) / math.pi
    expected = stats.gumbel_r(stats.tmean(maxima) - 0.57722 * scale, scale).isf(0.01)
    assert civil.gumbel_flood_m3s(maxima, 100) == pytest.approx(expected, rel=1e-4)


def test_the_setting_of_eshas_francis():
    sigma = civil.thoma_sigma(1500, 1.5, 200, is_francis=True)
    assert sigma == pytest.approx(0.0522, abs=1e-4)
    assert civil.suction_head_m(sigma, 200, 0) == pytest.approx(-0.28, abs=0.01)
    # The standard atmosphere has 79.5 kPa at 2,000 m.
    assert civil.suction_head_m(0, 200, 2000) + 0.17 == pytest.approx(79.5 / 9.81, rel=0.001)
