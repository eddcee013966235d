from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hydrodesk.models.arrays import Designs
from hydrodesk.models.canal import Headrace
from hydrodesk.models.cost_symbols import Layout, recommended_class, symbols
from hydrodesk.models.efficiency import TURBINES
from hydrodesk.models.formula_costs import Item, LocalConditions, item_costs
from hydrodesk.models.line import Route
from hydrodesk.models.penstock import Penstock
from hydrodesk.models.pipe_materials import MATERIALS

CANADA = LocalConditions(frost_days=0, equipment=1, fuel=1, labour=1, manufacture=1)
NEUMUEHLE = Layout(
    is_printed=True, region="", per_line_eur=1, per_pelton_eur=1, costing_class="mini", existing_dam=False,
    rock_at_dam=True, crest_m=12, borrow_km=0, penstock_m=150, penstocks=1, canal=Headrace(), tunnel_m=0,
    tunnel_loss=0.01, tunnel_lined=0, road_km=0, tote_road=False, road_difficulty=1, route=Route(0, 25),
    central_grid=True, interest=0, pipe=None, pipe_per_kg=None,
)  # fmt: skip
EVERYTHING = replace(
    NEUMUEHLE, costing_class="small", crest_m=40, borrow_km=5, rock_at_dam=False, penstock_m=300, penstocks=2,
    canal=Headrace(200, 25, 100, 30), tunnel_m=500, tunnel_loss=0.02, tunnel_lined=0.5, road_km=4, road_difficulty=2,
    route=Route(10, 90, terrain=1.5), interest=0.08,
)  # fmt: skip


def costs(turbine, layout, units=1, flow=3.0, head=80, loss=0.01, local=CANADA, factors=None):
    items = item_costs(turbine, Designs.of(units, flow, head, loss), layout, local, factors or {})
    return {item: cost[0] for item, cost in items.items()}


def in_euros(layout):
    items = {
        item: 0.72 * cost for item, cost in costs("crossflow", layout, head=4.88, factors={Item.PENSTOCK: 0.3}).items()
    }
    return items, items[5] + items[9] + items[10] + items[12]


def test_neumuehle_items():
    items, civil = in_euros(NEUMUEHLE)
    ours = [items[4], items[3], items[8], items[11], civil]
    assert ours == pytest.approx([167_459, 63_802, 1_824, 71_519, 248_884], abs=0.6)


def test_neumuehle_with_a_canal():
    items, civil = in_euros(replace(NEUMUEHLE, penstock_m=0, canal=Headrace(150, 45)))
    assert [items[13], civil] == pytest.approx([13_670, 189_285], abs=0.6)


def test_items_without_a_published_result_follow_the_printed_formulas():
    items = costs("francis", EVERYTHING, units=2, flow=20)
    unit_mw, runner = 8.22 * 10 * 80 / 1000, 0.482 * 10**0.45
    rock = 0.185 * 500**1.375 * (400 / 1.6) ** 0.375
    generators = 0.82 * 2**0.96 * (unit_mw / 80**0.28) ** 0.9
    turbines = 0.17 * 2**0.96 * 1.1 * 0.9 * runner**1.47 * (13.8**0.3 + 3)

    def total(first, last):
        return sum(items[number] for number in range(first, last + 1))

    expected = {
        1: 0.032 * total(2, 15),
        2: 0.04 * total(3, 14),
        4: 1e6 * (generators + turbines),
        6: 25_000 * 4 * 4**0.9,
        7: 1100 * 1.5 * 10**0.95 * 90,
        10: 3.54e6 * 2**-0.04 * 1.05 * (2 * unit_mw / 80**0.3) ** 0.82 * 1.05 * 1.0025,
        13: 20 * (2.75 * 20 * 200) ** 0.9 + 100 * (15.9 * 20 * 100) ** 0.9,
        14: 400 * rock**0.88 + 4000 * (0.153 * rock) ** 0.88,
        15: (0.25 * 0.08 * 20**0.35 * 1.1 + 0.1) * total(2, 14),
    }
    assert {number: items[number] for number in expected} == pytest.approx(expected)


def test_local_conditions_act_on_each_items_local_share():
    local = LocalConditions(frost_days=250, equipment=1, fuel=2, labour=0.25, manufacture=0.6)
    frost, prices = 110 / 115**0.9, 3 / 6 + 0.5 / 3
    canada, here = costs("pelton", EVERYTHING), costs("pelton", EVERYTHING, local=local)
    ratios = {number: here[number] / canada[number] for number in range(3, 15)}
    on_site = frost * prices
    assert ratios == pytest.approx(
        {3: 0.6 + 0.4 * frost, 7: 0.6 + 0.4 * on_site}
        | dict.fromkeys((4, 8, 11), 0.6)
        | dict.fromkeys((5, 6, 9, 12, 13), on_site)
        | dict.fromkeys((10, 14), 0.15 + 0.85 * on_site)
    )


@pytest.mark.parametrize("is_printed", [True, False])
def test_no_tunnel_is_priced_narrower_than_can_be_dug(is_printed):
    layout = replace(EVERYTHING, is_printed=is_printed, tunnel_lined=0)
    narrow = [costs("pelton", layout, flow=flow)[Item.TUNNEL] for flow in (0.01, 0.1, 1)]
    assert narrow == pytest.approx([400 * (2.5 * 500) ** 0.88] * 3)
    assert costs("pelton", layout, flow=5)[Item.TUNNEL] > narrow[0]


@pytest.mark.parametrize(("head", "flow", "length"), [(3, 10, 9), (12, 3, 36), (45, 0.1, 150), (120, 1.5, 2000)])
def test_the_formulas_own_pipe_is_priced_wide_enough_for_its_loss(head, flow, length):
    design = Designs.of(1, flow, head, 0.04)
    diameter = symbols(design, replace(NEUMUEHLE, is_printed=False, penstock_m=length))["dp"][0]
    real = Penstock((MATERIALS["steel"],), length, 1, diameter).pipes(design).loss_m[0] / head
    assert real == pytest.approx(0.04, rel=0.15)


def test_class_limits():
    assert [recommended_class(flow) for flow in (0.4, 0.41, 12.8, 12.9)] == ["micro", "mini", "mini", "small"]


@given(
    st.sampled_from(TURBINES), st.sampled_from(["micro", "mini", "small"]), st.integers(1, 6), st.floats(1e-5, 5e4),
    st.floats(0.5, 2000), st.booleans(),
)  # fmt: skip
def test_all_fifteen_items_are_finite_and_positive(turbine, costing_class, units, flow, head, is_printed):
    items = costs(turbine, replace(EVERYTHING, costing_class=costing_class, is_printed=is_printed), units, flow, head)
    assert list(items) == list(range(1, 16))
    assert all(0 < cost < np.inf for cost in items.values())
