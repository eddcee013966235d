import numpy as np
import pytest

from hydrodesk.models.cost_equations import Sample
from hydrodesk.models.formula_costs import Item
from hydrodesk.models.pelton_price import pelton_price
from hydrodesk.notices import Severity
from hydrodesk.project.document import Project
from hydrodesk.studies.listing import STUDIES
from hydrodesk.subjects.costing.formula_text import explain
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.risk import RiskModel
from hydrodesk.subjects.costing.risk_result import describe_risk
from hydrodesk.subjects.equipment.estimate import estimator_of
from hydrodesk.subjects.equipment.estimate_result import similar_plants
from hydrodesk.subjects.plant.automatic import with_design_entered
from hydrodesk.subjects.plant.built_plants_result import built_plants
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.inputs.cost_items import ItemSetting, Quotation
from hydrodesk.subjects.plant.investment import (
    current_investment,
    current_items,
    investment_range,
    priced_design,
    with_item_setting,
)
from hydrodesk.subjects.plant.regional_prices import regional_factor_of
from hydrodesk.subjects.plant.sizing import with_design
from tests.benchmarks.built_plants import measure, project_of
from tests.builders import changed, figures, messages, plain, quick


def warned(project, describe=describe_costing):
    return {each.key: each.message for each in describe(project).notices if each.severity == Severity.WARNING}


def quoted(project, item, amount):
    quotation = Quotation(amount=amount, currency="EUR", year=2026, design=priced_design(project))
    return with_item_setting(project, ItemSetting(item=item, quotation=quotation))


def test_the_range_holds_four_built_plants_in_five():
    found = measure(built_plants())
    assert len(built_plants()) == 107 and 75 <= found["range"] <= 88 and 75 <= found["band"] <= 88


@pytest.mark.parametrize(
    ("kw", "continent", "factor"),
    [(9000, "africa", 2.1), (3000, "america", 1.45), (3000, "asia", 0.95), (3000, "europe", 1), (150, "africa", 1)],
)
def test_the_regional_factor_multiplies_the_whole_investment(kw, continent, factor):
    project = with_design_entered(changed(project_of(kw, 60, continent), losses__penstock_pct=4))
    doubled = current_investment(changed(project, costs__regional_factor=2))
    assert current_investment(project) == pytest.approx(factor * doubled / 2)


def test_the_factor_between_the_sizes_and_beside_local_prices():
    # Africa's is held to the fifth root of the size over 200 kW.
    assert regional_factor_of(project_of(200 * 5**0.5, 60, "africa")) == pytest.approx(5**0.1, rel=1e-3)
    assert regional_factor_of(project_of(200 * 5**0.5, 60, "asia")) == pytest.approx(0.95**0.5, rel=1e-3)
    cheap = changed(project_of(3000, 120, "africa"), costs__labour_ratio=0.1)
    assert regional_factor_of(cheap) == 1 and "built plants like it" in messages(describe_costing(cheap))
    assert "costs.labour_ratio" in warned(cheap)
    # A village plant on a great river is still a village plant.
    assert regional_factor_of(changed(project_of(20_000, 60, "africa"), plant__design_flow_m3s=0.2)) == 1


def test_one_factor_serves_a_search_and_the_design_chosen_from_it():
    searched = STUDIES["sizing"](quick(project_of(500, 60, "africa"))).project
    for design in searched.results.sizing.front[::6]:
        assert current_investment(chosen := with_design(searched, design)) == pytest.approx(design.investment)
        assert STUDIES["sizing"].is_current(chosen)


def test_a_quotation_escapes_the_factor_and_narrows_the_range_and_the_draws():
    project = quoted(project_of(3000, 60, "africa"), Item.CIVIL_WORKS, 4e6)
    rest = current_investment(project) - 4e6
    assert current_items(project)[Item.CIVIL_WORKS] == pytest.approx(4e6)
    assert investment_range(project) == pytest.approx((rest / 2 + 0.85 * 4e6, 2 * rest + 1.15 * 4e6))
    drawn = current_investment(project) * (1 + np.percentile(RiskModel(project).simulate().overrun, [10, 90]))
    assert drawn == pytest.approx(investment_range(project), rel=0.03)
    scaled = changed(project, site__gross_head_m=70)
    assert investment_range(scaled)[1] == pytest.approx(2 * current_investment(scaled))


def test_the_draws_of_energy_follow_the_long_term_p90():
    project = project_of(3000, 60, "asia")
    drawn, energy = RiskModel(project).simulate().sold_mwh, energy_of(project)
    assert (np.percentile(drawn, 10), drawn.mean()) == pytest.approx(
        (energy.p90_long_term_mwh, energy.annual_mwh), rel=0.01
    )


def test_narrow_ranges_neither_pass_nor_go_unremarked():
    project = changed(project_of(3000, 60, "asia"), risk__equipment_pct=20, risk__energy_pct=5)
    assert {"risk.ranges", "risk.energy_pct"} <= warned(project, describe_risk).keys()
    assert describe_risk(project).figures[3].label.endswith("not tested")
    assert not warned(project_of(3000, 60, "asia"), describe_risk)


@pytest.mark.parametrize(("boundary", "lower", "upper"), [(0.4, "micro", "mini"), (12.8, "mini", "small")])
def test_the_automatic_class_has_no_step_and_meets_the_pure_ones(boundary, lower, upper):
    def cost(flow, costing_class=None):
        return current_investment(changed(site, plant__design_flow_m3s=flow, costs__costing_class=costing_class))

    # A designed pipe has steps of its own.
    site = plain(changed(project_of(500, 20, "europe"), plant__turbine="crossflow"))
    steps = np.diff(np.log([cost(flow) for flow in np.geomspace(boundary / 2, boundary * 7, 121)]))
    assert steps.min() > 0 and steps.max() < 0.035
    assert (cost(boundary / 2), cost(boundary * 7)) == pytest.approx(
        (cost(boundary / 2, lower), cost(boundary * 7, upper))
    )
    assert cost(boundary, lower) < cost(boundary) < cost(boundary, upper)


def test_a_price_per_kw_is_known_for_a_village_plant():
    project = changed(project_of(15, 20, "africa"), costs__model="per_kw")
    assert figures(STUDIES["costing"](project).result)["cost_per_kw"] == pytest.approx(5800)
    project = changed(project, costs__price_per_kw=4000, money__currency="XOF")
    assert current_investment(project) == pytest.approx(4000 * 655.957 * energy_of(project).capacity_kw)
    assert "kW" in explain(project, 0).steps[1] and not warned(project)
    assert "for one kW" in warned(changed(project, costs__price_per_kw=4000))["costs.price_per_kw"]


def test_a_change_of_currency_does_not_select_an_unused_price():
    project = changed(project_of(15, 20, "africa"), costs__price_per_kw=4000, costs__model="formula")
    assert changed(project, money__currency="USD").costs.model == "formula"


def test_a_low_voltage_line_is_not_free():
    project = changed(project_of(30, 45, "europe"), works__line_km=0.5, works__line_kv=0.4)
    assert 9000 < current_items(project)[Item.LINE] / 0.5 < 21_000
    printed = changed(project, costs__regional_factor=1)
    assert current_items(printed)[Item.LINE] == current_items(changed(printed, works__line_kv=11))[Item.LINE]


def test_a_formula_pipe_too_wide_to_make_is_pointed_out():
    project = changed(project_of(40_000, 8, "asia"), waterway__material="none")
    assert "The formula prices a penstock" in messages(describe_costing(project))


def test_both_studies_compare_the_formulas_price_of_the_equipment_with_the_estimate():
    def compared(**values):
        project = changed(project_of(3000, 120, "asia"), **values)
        return ["real plants suggest" in messages(STUDIES[name](project).result) for name in ("costing", "estimate")]

    assert compared(plant__turbine="francis") == compared(plant__turbine="pelton", costs__regional_factor=1) == [1, 1]
    assert compared(plant__turbine="pelton") == [False, False]


@pytest.mark.parametrize("continent", [None, "africa", "america", "asia", "europe"])
def test_the_table_of_pelton_prices_is_the_estimator_between_its_points(continent):
    random, estimator = np.random.default_rng(0), estimator_of(Project())
    # Outside Europe a small set is priced for no region.
    least_kw = 5 if continent in (None, "europe") else 2200
    kw, head = (np.exp(random.uniform(*np.log(ends), 200)) for ends in ((least_kw, 30_000), (25, 1000)))
    estimate = estimator.estimate(Sample.of(kw, head, 1000 * kw / (8.3 * head), region=continent or "")).cost
    assert pelton_price(continent or "", kw, head) == pytest.approx(estimate, rel=0.05)


def test_an_impossible_plant_is_marked_among_the_similar():
    rows = {row[0]: row[-1] for head in (60, 120, 250) for row in similar_plants(project_of(3000, head, "asia")).rows}
    assert rows["Yaprak-1"].startswith("Impossible")
