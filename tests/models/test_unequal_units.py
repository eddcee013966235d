import itertools

import numpy as np
import pytest

from hydrodesk.models.arrays import Designs
from hydrodesk.models.efficiency import MIN_FLOW_PCT, QUADRATIC_CURVES, TURBINES, FormulaCurve, MakerCurve
from hydrodesk.models.power import Plant, annual_energy_mwh, capacity_kw, power_kw
from tests.builders import seasonal_river

CURVES = [
    *(FormulaCurve(turbine, MIN_FLOW_PCT[turbine] / 100) for turbine in TURBINES),
    QUADRATIC_CURVES["francis"],
    MakerCurve((0.2, 0.4, 0.7, 0.9, 1.0), (0.55, 0.78, 0.88, 0.9, 0.87)),
]


def brute_force(curve, sizes, available, head=40.0, loss=0.05):
    """Each unit off or at any of many flows, the last taking what is left. Water may be spilled."""
    steps = 400 if len(sizes) == 2 else 120
    ratios = np.append(0, np.linspace(curve.min_ratio, curve.max_ratio, steps))
    best = 0.0
    for order in itertools.permutations(sizes):
        flows = [size * grid for size, grid in zip(order, np.meshgrid(*[ratios] * (len(sizes) - 1)), strict=False)]
        rest = np.minimum(available - sum(flows), curve.max_ratio * order[-1])
        is_possible = rest >= 0
        flows.append(np.where(rest >= curve.min_ratio * order[-1], rest, 0))
        useful = sum(
            flow * curve.efficiency(flow / size, np.array(size), np.array(head * (1 - loss)))
            for flow, size in zip(flows, order, strict=True)
        )
        power = 9.81 * useful * head * (1 - loss * (sum(flows) / (curve.max_ratio * sum(sizes))) ** 2)
        best = max(best, power[is_possible].max())
    return best


@pytest.mark.parametrize("curve", CURVES)
# Two large units share their part equally, which brute force need not.
@pytest.mark.parametrize(("sizes", "within"), [((1, 2), 0.002), ((0.6, 2.4), 0.002), ((0.6, 1.2, 1.2), 0.01)])
def test_the_sharing_is_as_good_as_brute_force(curve, sizes, within):
    flows = np.linspace(0.011, 3.9, 45)
    design = Designs.of(len(sizes), 3, 40, 0.05, sizes[0] / sizes[1])
    found = power_kw(Plant(curve), design, flows)[0]
    assert found == pytest.approx([brute_force(curve, sizes, flow) for flow in flows], rel=within)
    assert capacity_kw(Plant(curve), design)[0] == pytest.approx(found[-1])


@pytest.mark.parametrize(("turbine", "least", "most"), [("francis", 0.4, 4), ("propeller", 4, 10), ("kaplan", -0.5, 1)])
def test_the_gain_over_equal_units(turbine, least, most):
    flows, plant = seasonal_river(3650), Plant(FormulaCurve(turbine, MIN_FLOW_PCT[turbine] / 100))
    designs = Designs.of(2, np.percentile(flows, 70), 35, 0.04, [1, 0.5])
    equal, unequal = annual_energy_mwh(plant, designs, flows, np.full(3650, 1 / 3650))
    assert least < 100 * (unequal / equal - 1) < most


def test_designs_of_all_kinds_can_share_one_call():
    plant, flows = Plant(CURVES[3], tailwater_m=2, flood_m3s=9), np.linspace(0, 9, 30)
    designs = Designs.of([1, 2, 2, 4, 1], 3, 40, 0.04, [1, 0.5, 1, 0.33, 0.5])
    together = power_kw(plant, designs, flows)
    assert together == pytest.approx(np.vstack([power_kw(plant, designs[[row]], flows) for row in range(5)]))
    assert together[0] == pytest.approx(together[4])
