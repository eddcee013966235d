import math

import numpy as np
import pytest
from fluids.friction import Colebrook

from hydrodesk.models import pipe_flow
from hydrodesk.models.arrays import Designs
from hydrodesk.models.penstock import Fault, Penstock
from hydrodesk.models.pipe_materials import MATERIALS


def friction(flow, diameter, length, roughness):
    diameter = np.array(diameter)
    return pipe_flow.friction_loss_m(pipe_flow.velocity_m_s(flow, diameter), diameter, length, roughness)


def test_the_friction_factor_is_that_of_the_fluids_library():
    random = np.random.default_rng(0)
    reynolds, roughness = 4000 * 10 ** random.uniform(0, 4.5, 300), 10 ** random.uniform(-7, -1.3, 300)
    reynolds[0], roughness[0] = 4000, 0
    expected = [Colebrook(*each) for each in zip(reynolds.tolist(), roughness.tolist(), strict=True)]
    assert pipe_flow.friction_factor(reynolds, roughness) == pytest.approx(expected, rel=1e-5)
    assert pipe_flow.friction_factor(np.array([1000.0]), np.zeros(1)) == pytest.approx(0.064)


def test_friction_in_eshas_guide():
    diameters = np.array([0.5, 0.8, 1.2, 1.5])
    found = friction(math.pi * diameters**2, diameters, 500, 0.6)
    assert found == pytest.approx([17.23, 9.53, 5.73, 4.35], rel=0.025)
    assert found == pytest.approx([16.87, 9.41, 5.72, 4.35], abs=0.006)


def test_the_loss_at_jhankre():
    diameters = np.array([0.405, 0.45])
    found = friction(0.45, diameters, 550, 0.06) + 1.32 * pipe_flow.velocity_m_s(0.45, diameters) ** 2 / 19.62
    assert found == pytest.approx([13.11, 7.61], rel=0.05)
    assert found == pytest.approx([12.55, 7.41], abs=0.006)


def test_the_pensteel_sheet():
    found = friction(0.07, [0.19], 60, 0.1)[0], pipe_flow.wave_speed_m_s(0.19, 2.5, 206)
    assert found == pytest.approx((1.81, 1092), rel=0.025)
    assert found == pytest.approx((1.77, 1088), rel=0.003)


def by_hand(material, flow, head, length, loss, closure):
    """The first size and wall that will do, tried one by one."""
    for diameters, walls in zip(*np.broadcast_arrays(*material.catalogue()), strict=True):
        for diameter, wall in zip(diameters.tolist(), walls.tolist(), strict=True):
            speed = 4 * flow / (math.pi * diameter**2)
            wave = math.sqrt(2.1e6 / (1 + 2.1 * diameter / (material.modulus_gpa * wall / 1000)))
            surge = wave * speed / 9.81 if closure <= 2 * length / wave else 2 * length * speed / (9.81 * closure)
            left = (wall - material.corrosion_mm) / 1000
            if left > 0 and 0.00981 * (head + surge) * (diameter + left) / (2 * left) <= material.stress_mpa:
                if speed <= 5:
                    factor = Colebrook(speed * diameter / 1.14e-6, material.roughness_mm / 1000 / diameter)
                    if (factor * length / diameter + 1.5) * speed**2 / 19.62 <= loss * head:
                        return diameter, wall
                break
    return None


@pytest.mark.parametrize("name", MATERIALS)
@pytest.mark.parametrize("closure", [0, 3, 10])
def test_the_automatic_pipe_is_the_first_that_will_do(name, closure):
    random = np.random.default_rng(1)
    flows, heads = 10 ** random.uniform(-2, 1.7, 80), 10 ** random.uniform(0.4, 3.1, 80)
    designs = Designs.of(1, flows, heads, random.uniform(0.005, 0.15, 80))
    pipes = Penstock((MATERIALS[name],), None, 1, None, closure_s=closure).pipes(designs)
    assert 0 < (pipes.fault == Fault.NONE).sum() < 80
    for row, (flow, head, loss) in enumerate(zip(flows, heads, designs.penstock_loss, strict=True)):
        found = None if pipes.fault[row] else (pipes.diameter_m[row], pipes.wall_mm[row])
        assert found == by_hand(MATERIALS[name], flow, head, 3 * head, loss, closure)
