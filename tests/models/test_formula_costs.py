from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hydrodesk.models.arrays import Designs
from hydrodesk.models.cost_symbols import Layout, recommended_class
from hydrodesk.models.efficiency import TURBINES
from hydrodesk.models.formula_costs import Item, LocalConditions, item_costs

CANADA = LocalConditions(frost_days=0, equipment=1, fuel=1, labour=1, manufacture=1)
NEUMUEHLE = Layout(
    "mini", existing_dam=False, rock_at_dam=True, crest_m=12, borrow_km=0, penstock_m=150, penstocks=1, soil_canal_m=0,
    soil_slope_deg=0, rock_canal_m=0, rock_slope_deg=0, tunnel_m=0, tunnel_loss=0.01, tunnel_lined=0, road_km=0,
    tote_road=False, road_difficulty=1, line_km=0, line_kv=25, line_difficulty=1, central_grid=True, interest=0,
    pipe=None, pipe_per_kg=None,
)  # fmt: skip
EVERYTHING = replace(
    NEUMUEHLE, costing_class="small", crest_m=40, borrow_km=5, rock_at_dam=False, penstock_m=300, penstocks=2,
    soil_canal_m=200, soil_slope_deg=25, rock_canal_m=100, rock_slope_deg=30, tunnel_m=500, tunnel_loss=0.02,
    tunnel_lined=0.5, road_km=4, road_difficulty=2, line_km=10, line_kv=90, line_difficulty=1.5, interest=0.08,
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
    items, civil = in_euros(replace(NEUMUEHLE, penstock_m=0, soil_canal_m=150, soil_slope_deg=45))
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


def test_class_limits():
    assert [recommended_class(flow) for flow in (0.4, 0.41, 12.8, 12.9)] == ["micro", "mini", "mini", "small"]


@given(
    st.sampled_from(TURBINES), st.sampled_from(["micro", "mini", "small"]), st.integers(1, 6), st.floats(1e-5, 5e4),
    st.floats(0.5, 2000),
)  # fmt: skip
def test_all_fifteen_items_are_finite_and_positive(turbine, costing_class, units, flow, head):
    items = costs(turbine, replace(EVERYTHING, costing_class=costing_class), units, flow, head)
    assert list(items) == list(range(1, 16))
    assert all(0 < cost < np.inf for cost in items.values())
