import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hydrodesk.models.arrays import Designs
from hydrodesk.models.efficiency import TURBINES, FormulaCurve, MakerCurve
from hydrodesk.models.power import Plant, capacity_kw, power_kw

FLAT = MakerCurve((0.1, 1.0), (0.8, 0.8))


def test_head_loss_grows_with_the_square_of_the_flow():
    plant = Plant(FLAT, other_head_loss=0.01, electrical_efficiency=0.9)
    power = power_kw(plant, Designs.of(1, 2, 100, 0.04), np.array([0.19, 0.2, 1, 2, 9]))[0]
    heads = np.array([0, 99.95, 98.75, 95, 95])
    assert power == pytest.approx(9.81 * np.array([0, 0.2, 1, 2, 2]) * heads * 0.8 * 0.9)


def test_the_tailwater_takes_head_only_above_the_design_flow():
    plant = Plant(FLAT, tailwater_m=2, flood_m3s=5)
    power = power_kw(plant, Designs.of(1, 1, 10, 0), np.array([1.0, 3, 5]))[0]
    assert power == pytest.approx(9.81 * 0.8 * np.array([10, 9.5, 8]))


def test_water_is_spilled_when_fewer_units_give_more():
    plant, designs = Plant(FormulaCurve("propeller", 0.1)), Designs.of([2, 1], [4, 2], 10, 0)
    two_installed, one_installed = power_kw(plant, designs, np.array([2.2]))[:, 0]
    assert two_installed == one_installed


@given(st.sampled_from(TURBINES), st.integers(1, 6), st.floats(0.01, 100), st.floats(0, 1.5), st.floats(0, 0.15))
def test_dispatch_equals_trying_every_number_of_units_by_hand(turbine, units, design_flow, share, loss):
    curve, available, unit_flow = FormulaCurve(turbine, 0.1), share * design_flow, design_flow / units
    best = 0
    for running in range(1, units + 1):
        flow = min(available, running * unit_flow)
        if (ratio := flow / running / unit_flow) >= 0.1 - 1e-12:
            efficiency = curve.efficiency(np.array(ratio), np.array(unit_flow), np.array(50 * (1 - loss)))
            best = max(best, 9.81 * flow * 50 * (1 - loss * (flow / design_flow) ** 2) * efficiency)

    plant, design = Plant(curve), Designs.of(units, design_flow, 50, loss)
    power = power_kw(plant, design, np.array([available, design_flow]))[0]
    assert power[0] == pytest.approx(best)
    assert power[0] <= 9.81 * available * 50
    assert power[1] == pytest.approx(capacity_kw(plant, design)[0])
