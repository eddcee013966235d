"""Every statistic that the two equipment-cost papers publish."""

import re

import numpy as np
import pytest

from hydrodesk.models.correlations import CORRELATIONS
from hydrodesk.models.cost_equations import Equation, Sample, statistics
from tests.builders import published_sample

ALL, EUROPE, ITALY = (published_sample(subset) for subset in ("all", "europe", "italy"))
M_GIO = Sample.of(43, 28, 200, 89_000)


def measure(key, plants):
    return statistics(CORRELATIONS[key].equation.cost(plants), plants.cost)


@pytest.mark.parametrize(
    ("key", "plants", "msre", "usre", "ppmcc"),
    [
        ("cavazzini", EUROPE, 1.08, 5.39, 0.97),
        ("hounnou-1", EUROPE, 1.03, 4.81, 0.97),
        ("hounnou-2", ALL, 4.47, 45.2, 0.98),
        ("hounnou-3", ALL, 1.82, 11.4, 0.99),
        ("hounnou-a", ALL, 1.83, 11.39, None),
        ("hounnou-b", ALL, 2.01, 7.52, None),
    ],
)
def test_hounnou_et_al(key, plants, msre, usre, ppmcc):
    found = measure(key, plants)
    # No. 2's printed coefficients give 4.42, a little better than the paper says.
    assert 100 * found.msre == pytest.approx(msre, abs=0.05 if key == "hounnou-2" else 0.005)
    assert 100 * found.usre == pytest.approx(usre, rel=0.004)
    assert ppmcc is None or found.ppmcc == pytest.approx(ppmcc, abs=0.0055)


def test_their_smallest_errors():
    assert [100 * measure(key, EUROPE).lsre for key in ("cavazzini", "hounnou-1")] == pytest.approx(
        [1.58e-3, 4.97e-3], rel=0.01
    )


def test_gibe_ii_as_printed_does_not_give_the_papers_statistics():
    flows = np.where(ALL.power_kw == 105_000, 3000, ALL.flow_l_s)
    found = measure("hounnou-3", Sample.of(ALL.power_kw, ALL.head_m, flows, ALL.cost, ALL.region))
    assert (100 * found.msre, 100 * found.usre) == pytest.approx((2.54, 41.6), rel=0.002)


def test_the_swarm_paper():
    swarm = CORRELATIONS["swarm"].equation
    simulated = [66070, 115463, 98060, 269754, 178796, 219320, 218132, 379213, 221288, 221113, 196149, 240508, 147515]
    assert swarm.cost(ITALY) == pytest.approx(simulated, abs=1.5)
    errors = 100 * np.abs(swarm.cost(ITALY) / ITALY.cost - 1)
    assert (errors.mean(), errors.std()) == pytest.approx((6.536, 5.29), abs=0.005)
    others = published_sample("spain")
    assert 100 * (1 - swarm.cost(others) / others.cost).mean() == pytest.approx(-8.65, abs=0.01)
    assert [100 * measure(key, others).mape for key in ("swarm", "cavazzini")] == pytest.approx([16.6, 9.2], abs=0.05)


@pytest.mark.parametrize(
    ("key", "euros_a_unit", "error_pct"),
    [
        ("gordon-penman", 0.9, -60.6),
        ("lasu-persson", 0.81, 11.3),
        ("gulliver-dotan", 0.81, -40.5),
        ("papantonis", 1, 0.2),
        ("kaldellis", 0.9, -36.5),
        ("ogayar-pelton", 1, -15.1),
        ("aggidis", 1.406, 7.3),
    ],
)
def test_the_swarm_papers_table_5(key, euros_a_unit, error_pct):
    cost = CORRELATIONS[key].equation.cost(M_GIO)[0] * euros_a_unit
    assert 100 * (cost / 89_000 - 1) == pytest.approx(error_pct, abs=0.1)


@pytest.mark.parametrize("key", [key for key, each in CORRELATIONS.items() if each.formula])
def test_a_formula_that_is_shown_is_the_one_that_is_used(key):
    text = CORRELATIONS[key].formula.replace("^", "**").replace("−", "-")
    text = re.sub(r"(?<=[\d)]) (?=[(PH])", " * ", text)
    assert CORRELATIONS[key].equation.cost(M_GIO)[0] == pytest.approx(eval(text, {"P": 43, "H": 28}))


def test_where_the_papers_correlations_fail():
    assert CORRELATIONS["cavazzini"].equation.cost(Sample.of(0.8, 10, 10))[0] == pytest.approx(-45_098, abs=1)


def test_a_region_without_a_factor_gets_the_geometric_mean():
    assert Equation("regional", (0,) * 7, {"north": 1, "south": 4}).factor("east") == pytest.approx(2)
