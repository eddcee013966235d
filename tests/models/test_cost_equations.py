import re

import numpy as np
import pytest

from hydrodesk.models.correlations import CORRELATIONS
from hydrodesk.models.cost_equations import Equation, Sample, statistics
from hydrodesk.subjects.equipment.validation import published_sample

ALL, ITALY = published_sample(), published_sample("italy")
M_GIO = Sample.of(43, 28, 200, 89_000)


def measure(key, plants):
    return statistics(CORRELATIONS[key].equation.cost(plants), plants.cost)


def test_gibe_ii_as_printed_does_not_give_the_papers_statistics():
    flows = np.where(ALL.power_kw == 105_000, 3000, ALL.flow_l_s)
    found = measure("hounnou-3", Sample.of(ALL.power_kw, ALL.head_m, flows, ALL.cost, ALL.region))
    assert (100 * found.msre, 100 * found.usre) == pytest.approx((2.54, 41.6), rel=0.002)


def test_the_swarm_paper():
    swarm = CORRELATIONS["swarm"].equation
    simulated = [66070, 115463, 98060, 269754, 178796, 219320, 218132, 379213, 221288, 221113, 196149, 240508, 147515]
    assert swarm.cost(ITALY) == pytest.approx(simulated, abs=1.5)
    others = published_sample("spain")
    assert [100 * measure(key, others).mape for key in ("swarm", "cavazzini")] == pytest.approx([16.6, 9.2], abs=0.05)


@pytest.mark.parametrize("key", [key for key, each in CORRELATIONS.items() if each.formula])
def test_a_formula_that_is_shown_is_the_one_that_is_used(key):
    text = CORRELATIONS[key].formula.replace("^", "**").replace("−", "-")
    text = re.sub(r"(?<=[\d)]) (?=[(PH])", " * ", text)
    assert CORRELATIONS[key].equation.cost(M_GIO)[0] == pytest.approx(eval(text, {"P": 43, "H": 28}))


def test_where_the_papers_correlations_fail():
    assert CORRELATIONS["cavazzini"].equation.cost(Sample.of(0.8, 10, 10))[0] == pytest.approx(-45_098, abs=1)


def test_a_region_without_a_factor_gets_the_geometric_mean():
    assert Equation("regional", (0,) * 7, {"north": 1, "south": 4}).factor("east") == pytest.approx(2)
