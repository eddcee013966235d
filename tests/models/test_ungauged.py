"""The worked values of docs/methods-ungauged.md."""

import math
from datetime import date

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from hydrodesk.models import gauging, gr4j, mip
from hydrodesk.models.rating import fit_rating
from hydrodesk.models.transfer import transfer_factor
from hydrodesk.models.water_balance import oudin_pet_mm, turc_pike_runoff_mm
from tests.builders import daily_rain


def test_field_calculators():
    assert gauging.bucket(20, [7, 8, 9]) == approx(0.0025)
    assert gauging.float_run(0.65, 2, [0.2, 0.4], 10, [19, 21]) == approx(0.195)
    assert gauging.salt_dilution(1000, 5, 250, gauging.SALT_FACTOR) == approx(1.646, abs=5e-4)
    assert gauging.v_notch(0.2) == approx(0.02469, abs=5e-6)
    assert gauging.rectangular_weir(0.2, 1, 2, 0.5) == approx(0.1593, abs=5e-5)
    assert gauging.mid_sections(range(5), [0, 0.4, 0.6, 0.5, 0], [0, 0.5, 0.8, 0.6, 0]).sum() == approx(0.98)


def test_an_end_vertical_takes_half_its_gap_from_either_bank():
    assert gauging.mid_sections([4, 1, 0], [1, 1, 1], [1, 1, 1]).tolist() == [1.5, 2, 0.5]


def test_transfer():
    assert transfer_factor([0.3 / 1, 0.9 / 2.5, 2 / 5], 0.25) == approx(0.3064, abs=5e-5)
    assert (transfer_factor([], 0.25), transfer_factor([1, 2, 4], None)) == approx((0.25, 2))


@pytest.mark.parametrize("zero", [None, 0.1])
def test_rating(zero):
    rating = fit_rating(np.array([0.3, 0.5, 0.8, 1.2]), np.array([0.2, 0.8, 2.45, 6.05]), zero)
    assert (rating.a, rating.zero_m, rating.b) == approx((5, 0.1, 2), abs=0.005)
    assert rating.flows_m3s([0.05]).tolist() == [0]


def test_no_rating_fits_a_flow_that_falls_as_the_level_rises():
    assert fit_rating(np.array([0.3, 0.5, 0.8, 1.2]), np.array([4.0, 3, 2, 1]), None) is None


def test_mip():
    assert mip.ordinate(3, date(2025, 2, 1)) == approx(2.255, abs=5e-4)
    assert mip.ordinate(3, date(2024, 12, 31)) == approx(3.75 + (2.71 - 3.75) * 16 / 31)


def test_evaporation_and_water_balance():
    assert oudin_pet_mm(27.7, 105, 20) == approx(3.79, abs=0.005)
    assert oudin_pet_mm(80, 1, 5) == 0
    assert turc_pike_runoff_mm(1800, 1200) == approx(801.5, abs=0.05)


def plain_gr4j(rains, pets, x1, x2, x3, x4):
    """Perrin's equations as they are published, one day after another."""
    slow = np.diff([min(1, day / x4) ** 2.5 for day in range(8)])
    quick = np.diff([y**2.5 / 2 if y <= 1 else 1 - max(2 - y, 0) ** 2.5 / 2 for y in np.arange(8) / x4])
    soil, channel, passed = 0.3 * x1, 0.5 * x3, [0.0] * 7
    for rain, pet in zip(rains, pets, strict=True):
        s, t, excess = soil / x1, math.tanh(abs(rain - pet) / x1), 0
        if rain >= pet:
            soil += (stored := x1 * (1 - s**2) * t / (1 + s * t))
            excess = rain - pet - stored
        else:
            soil -= soil * (2 - s) * t / (1 + (1 - s) * t)
        soil -= (seepage := soil * (1 - (1 + (4 * soil / (9 * x1)) ** 4) ** -0.25))
        passed = [excess + seepage, *passed[:-1]]
        gain = x2 * (channel / x3) ** 3.5
        channel = max(0, channel + 0.9 * slow @ passed + gain)
        channel -= (released := channel * (1 - (1 + (channel / x3) ** 4) ** -0.25))
        yield released + max(0, 0.1 * quick @ passed + gain)


def test_all_members_at_once_equal_the_published_equations():
    rain, members = daily_rain(2).to_numpy(), gr4j.draw_members()[:8]
    pet = np.linspace(1, 5, len(rain))
    for (*parameters, factor), runoff in zip(members, gr4j.runoff_mm(rain, pet, members, 0).T, strict=True):
        assert runoff == approx(list(plain_gr4j(factor * rain, pet, *parameters)), abs=1e-9)


def test_gr4j_on_a_real_river(samples):
    river = pd.read_csv(samples / "rivers" / "us-02143040.csv")
    runoff = gr4j.runoff_mm(river.rain_mm.to_numpy(), river.pet_mm.to_numpy(), np.array([[350, -1, 90, 1.7, 1]]), 0)
    assert (runoff.mean(), runoff[-1, 0]) == approx((1.5374, 2.0121), abs=5e-5)
