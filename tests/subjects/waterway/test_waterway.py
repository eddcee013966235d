import numpy as np
import pytest

import hydrodesk
from hydrodesk.models.arrays import Designs
from hydrodesk.models.formula_costs import Item
from hydrodesk.models.power import sold_energy_mwh
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.examples import EXAMPLES, open_example
from hydrodesk.studies.inputs import effective
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.costing.alternatives import using, with_alternative
from hydrodesk.subjects.costing.formula_text import explain
from hydrodesk.subjects.costing.optimum import OptimumSearch, with_best
from hydrodesk.subjects.plant.cost_model import CostModel
from hydrodesk.subjects.plant.design import current_pipe, current_plant, design_summary
from hydrodesk.subjects.plant.energy import delivered_mwh
from hydrodesk.subjects.plant.inputs.cost_items import ItemSetting, Quotation
from hydrodesk.subjects.plant.investment import (
    current_investment,
    current_items,
    priced_design,
    scaled_quotations,
    with_item_setting,
)
from hydrodesk.subjects.plant.sizing import front_worth, with_design
from hydrodesk.subjects.plant.studies import SIZING
from hydrodesk.subjects.river.flows import flowing_river
from hydrodesk.subjects.waterway.civil_result import describe_civil
from hydrodesk.subjects.waterway.diameters import npv_of, options_of
from hydrodesk.subjects.waterway.result import describe_diameters
from hydrodesk.subjects.waterway.scheme import scheme_drawing
from hydrodesk.units import flows_shown_in
from tests.builders import changed, daily, daily_rain, load, project_with, quick, run_sizing, seasonal_river
from tests.subjects.river.test_methods import site as ungauged_site


def site(head=120, flow=1.5, length=400, material="steel", years=2, **values):
    flows = daily(seasonal_river(366 * years, flow))
    fixed = {"plant__design_flow_m3s": flow, "works__penstock_m": length, "waterway__material": material}
    return project_with(flows, head, **fixed | {"losses__penstock_pct": 4} | values)


def warnings(project, study="waterway"):
    return " ".join(each["message"] for each in hydrodesk.run(study, project)["notices"] if each["severity"] != "info")


def notes(project, study="waterway"):
    return " ".join(each["message"] for each in hydrodesk.run(study, project)["notices"] if each["severity"] == "info")


KEYS = "diameter_m velocity_m_s friction_loss_m fittings_loss_m net_head_m wave_speed_m_s surge_m wall_mm mass_t"


@pytest.mark.parametrize(
    ("project", "expected"),
    [
        (site(waterway__diameter_m=0.8), (0.8, 2.984, 4.202, 0.6808, 113.92, 984.9, 24.34, 7, 43.70)),
        (
            site(45, 0.08, 150, "hdpe", waterway__closure_s=0),
            (0.2471, 1.669, 1.313, 0.2129, 43.02, 266.2, 45.28, 16.47, 1.964),
        ),
        (site(12, 3, 36, waterway__closure_s=5), (1.4, 1.949, 0.0815, 0.2904, 11.51, 738.1, 2.861, 5, 6.237)),
    ],
)
def test_the_reference_cases(project, expected):
    found = hydrodesk.run("waterway", project)
    assert [found[key] for key in KEYS.split()] == pytest.approx(expected, rel=0.001)
    dry = hydrodesk.run("waterway", project.with_flows(None))
    assert [dry[key] for key in KEYS.split()] == [found[key] for key in KEYS.split()]
    assert len(dry["diameters"]) == len(found["diameters"]) and dry["best_diameter_m"] is None


def test_the_first_reference_cases_civil_sheet():
    found = hydrodesk.run("waterway", site(waterway__diameter_m=0.8, waterway__canal_slope=0.002))
    expected = {"canal_depth_m": 0.789, "canal_width_m": 1.579, "canal_velocity_m_s": 1.203, "basin_length_m": 23.72}
    expected |= {"basin_width_m": 5.93, "basin_depth_m": 2.29, "forebay_volume_m3": 180, "forebay_cover_m": 1.934}
    expected |= {"rack_area_m2": 2.5, "top_wall_mm": 4}
    assert found["flood_m3s"] is None and round(found["rack_loss_m"], 4) == 0.0168
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=0.002)


def test_the_flood_comes_from_ten_years_and_a_typed_one_takes_no_factor():
    project = site(years=12)
    years = (np.datetime64("2001-01-01") + np.arange(366 * 12)).astype("datetime64[Y]").astype(int) + 1970
    maxima = [np.array(project.flows.flows_m3s)[years == year].max() for year in range(2001, 2013)]
    expected = 1.5 * (np.mean(maxima) + 3.137 * np.std(maxima, ddof=1))
    assert hydrodesk.run("waterway", project)["flood_m3s"] == pytest.approx(expected, rel=1e-3)
    assert "from 12 years" in notes(project)
    typed = changed(project, waterway__flood_m3s=100)
    assert hydrodesk.run("waterway", typed)["weir_length_m"] == pytest.approx(34.02, rel=1e-3)
    assert effective(typed, "works.crest_m") == pytest.approx(34.02, rel=1e-3) and not warnings(typed)
    assert "34 m of weir" in warnings(changed(typed, works__crest_m=10))


@pytest.mark.parametrize("source", ["gauge", "rating", "rain", "mip", "balance"])
def test_a_flood_from_flows_that_were_made_is_doubted_or_asked_for(source):
    project = ungauged_site(source, **({"rain": daily_rain(12)} if source == "rain" else {}))
    is_drawn = source in ("gauge", "rating")
    assert (hydrodesk.run("waterway", project)["flood_m3s"] is not None) == is_drawn
    assert ("several times too low" in warnings(project)) == is_drawn
    assert "several times" not in warnings(changed(project, waterway__flood_m3s=80)) + warnings(site(years=12))


def test_synthetic_flows_give_no_flood_and_a_moved_record_a_doubtful_one():
    assert hydrodesk.run("waterway", open_example("yeripao"))["flood_m3s"] is None
    assert "several times too low" in warnings(site(years=12, site__transfer_factor=0.2))


def test_the_village_without_a_gauge_has_a_designed_pipe_and_no_warning():
    project = open_example("ungauged")
    assert current_pipe(project).material.name == "hdpe"
    assert [warnings(project, study) for study in ("summary", "energy", "waterway", "costing")] == [""] * 4


def test_flows_in_litres_reach_the_drawing_and_the_civil_sheet():
    project = site(45, 0.08, 150, waterway__flood_m3s=9, plant__units=2, plant__small_unit_pct=50)
    with flows_shown_in("l/s"):
        drawn = " ".join(label.text for label in scheme_drawing(project).labels).replace("\u00a0", " ")
        assert "80 l/s" in drawn and "m³/s" not in drawn + design_summary(project)
        assert describe_civil(project).tables[0].rows[0][2:4] == [9000, "l/s"]
        assert hydrodesk.run("waterway", project)["flood_m3s"] == 9


def test_every_project_starts_with_a_designed_pipe_but_the_papers_examples():
    assert Project().waterway.material == "suited"
    fixed = [name for name in EXAMPLES if open_example(name).waterway.material == "none"]
    assert sorted(fixed) == ["neumuehle", "neumuehle-canal", "neumuehle-simplified", "yeripao-paper"]
    found = hydrodesk.run("waterway", site(material="none"))
    assert (found["diameter_m"], found["net_head_m"]) == (None, pytest.approx(114))


def test_the_printed_formulas_say_where_their_pipe_would_lose_far_more():
    def printed(*size):
        return site(*size, "none", costs__regional_factor=1)

    low = printed(12, 3, 36)
    assert "not 4 %" in notes(low, "energy")
    assert "waterway.material" in [step["key"] for step in hydrodesk.run("summary", low)["next_steps"]]
    for project in (printed(120, 1.5, 400), printed(12, 3, 0), site(12, 3, 36, "none")):
        assert "not 4 %" not in notes(project, "energy")


@pytest.mark.parametrize(("head", "flow", "material"), [(45, 0.08, "hdpe"), (600, 0.8, "steel"), (12, 10, "steel")])
def test_the_material_suits_the_size_and_a_typed_wall_keeps_it(head, flow, material):
    project = site(head, flow, 3 * head, "suited")
    assert current_pipe(project).material.name == material
    assert current_pipe(typed := project.with_value("waterway.wall_mm", 30)).material.name == material
    assert "taken to be for this material" in warnings(typed)


@pytest.mark.parametrize(("head", "flow", "count"), [(3, 10, 1), (3, 25, 2), (40, 150, 3)])
def test_a_large_flow_gets_as_few_penstocks_as_carry_it(head, flow, count):
    project = site(head, flow, 3 * head, "suited")
    pipe = current_pipe(project)
    assert pipe.count == count and pipe.velocity_m_s <= 5 and pipe.loss_m <= 0.04 * head
    assert pipe.velocity_m_s * count * np.pi * pipe.diameter_m**2 / 4 == pytest.approx(flow)
    assert current_investment(changed(project, works__penstocks=count)) == current_investment(project)
    if count > 1:
        with pytest.raises(InputError, match="more penstocks"):
            current_pipe(changed(project, works__penstocks=count - 1))


def test_a_typed_wall_does_not_multiply_the_penstocks_and_every_size_offered_holds():
    project = site(waterway__wall_mm=8)
    assert current_pipe(project).count == 1
    assert max(row["diameter_m"] for row in hydrodesk.run("waterway", project)["diameters"]) == 1.2


@pytest.mark.parametrize(
    ("head", "flow", "length"),
    [(35, 0.013, None), (3, 20, None), (15, 1.5, 900), (45, 0.1, 1500), (300, 1, None), (120, 50, None)],
)
def test_what_hydrodesk_chose_itself_draws_no_warning(head, flow, length):
    project = project_with(daily(seasonal_river(366 * 12, flow)), head, works__penstock_m=length)
    assert warnings(changed(project, works__soil_canal_m=500)) == ""


def test_the_pipes_loss_is_the_energys():
    project = site(waterway__diameter_m=0.7)
    share = 100 * current_pipe(project).loss_m / 120
    typed = changed(project, waterway__material="none", losses__penstock_pct=share)
    assert delivered_mwh(project) == pytest.approx(delivered_mwh(typed))


def test_without_a_length_there_is_no_loss_or_cost():
    project = site(8, 3, 0)
    assert hydrodesk.run("waterway", project)["net_head_m"] == pytest.approx(7.92)
    assert current_items(project)[Item.PENSTOCK] == 0


def test_the_mass_is_priced_by_the_formula_the_material_and_the_region():
    project = site(material="grp", works__penstocks=2, costs__regional_factor=1.7)
    kg, items = 1000 * current_pipe(project).mass_t / 2, current_items(project)
    money = 1.7 * CostModel(project).conversion.factor
    assert items[Item.PENSTOCK] == pytest.approx(money * 1.5 * 20 * 2**0.95 * kg**0.88)
    assert items[Item.PENSTOCK_INSTALLATION] == pytest.approx(money * 5 * 2**0.95 * kg**0.88)
    assert explain(project, 10).numbers.endswith("× 1.5")
    confirmed = changed(project, waterway__price_per_kg=effective(project, "waterway.price_per_kg"))
    assert current_investment(confirmed) == pytest.approx(current_investment(project), rel=1e-3)


def test_a_typed_price_takes_no_other_factor_and_follows_the_currency():
    project = site(costs__regional_factor=2, costs__manufacture_ratio=0.6, waterway__price_per_kg=3, works__penstocks=2)
    cost = 3000 * current_pipe(project).mass_t
    assert current_items(project)[Item.PENSTOCK] == pytest.approx(cost)
    assert explain(project, 10).steps[0].startswith("3 EUR")
    francs = changed(with_alternative(project, "Steel"), money__currency="XOF", waterway__price_per_kg=None)
    kept = using(francs, francs.alternatives["Steel"])
    assert current_items(kept)[Item.PENSTOCK] == pytest.approx(655.957 * cost, rel=1e-4)


@pytest.mark.parametrize("material", ["steel", "none"])
def test_a_quotation_holds_for_its_own_pipe_and_scales_to_another(material):
    project = site(material=material, waterway__price_per_kg=9)
    money = {"currency": "EUR", "year": project.money.price_year}
    quotation = Quotation(amount=150_000, design=priced_design(project), **money)
    quoted = with_item_setting(project, ItemSetting(item=11, quotation=quotation))
    assert current_items(quoted)[Item.PENSTOCK] == pytest.approx(150_000) and not scaled_quotations(quoted)
    other = {"waterway__material": "ductile_iron", "waterway__diameter_m": 1.0}
    before, after = (current_items(changed(project, waterway__price_per_kg=None, **each)) for each in ({}, other))
    assert current_items(changed(quoted, **other))[Item.PENSTOCK] == pytest.approx(150_000 * after[11] / before[11])
    assert scaled_quotations(changed(quoted, **other)) == [Item.PENSTOCK]


def test_a_price_per_kw_leaves_the_length_in_force_and_marks_no_best():
    project = site(costs__price_per_kw=3000)
    found = hydrodesk.run("waterway", project)
    assert project.applies("works.penstock_m") and found["mass_t"] and found["diameters"]
    assert (found["pipe_cost"], found["best_diameter_m"]) == (None, None)
    assert describe_diameters(project, options_of(project)).charts[0].title == "Energy against diameter"


CONTRACT = {
    "finance__seasons": [{"first_month": 7, "last_month": 12, "tariff": 0.3}],
    "finance__charges": [{"per_kw": 40, "income_pct": 2}],
}
UNEQUAL = {"plant__units": 2, "plant__small_unit_pct": 40}
VILLAGE = {"demand__isolated": True, "demand__load": load([8] * 18 + [30] * 4 + [8] * 2)}


@pytest.mark.parametrize(
    "project",
    [
        site(),
        site(45, 0.08, 150, "suited", waterway__closure_s=0),
        site(**CONTRACT),
        site(45, 0.08, 150, "suited", **CONTRACT, **UNEQUAL, **VILLAGE),
    ],
)
def test_each_diameters_npv_is_the_costings(project):
    found = hydrodesk.run("waterway", project)
    highest = max(found["diameters"], key=lambda row: row["npv"])["diameter_m"]
    assert found["best_diameter_m"] >= highest if project.demand.isolated else found["best_diameter_m"] == highest
    for row in found["diameters"][::3]:
        chosen = project.with_value("waterway.diameter_m", row["diameter_m"])
        npv = hydrodesk.run("costing", chosen)["npv"]
        assert 0.5 <= row["velocity_m_s"] <= 5 and npv == pytest.approx(row["npv"])


@pytest.mark.parametrize(
    ("project", "cure"),
    [
        (site(400, 0.2, 900, "pvc"), "stronger material"),
        (site(400, 0.2, 900, "hdpe", waterway__diameter_m=0.4), "stronger material"),
        (site(waterway__diameter_m=0.4), "over half"),
        (site(waterway__diameter_m=0.03), "over half"),
        (site(20, 8, 60, "pvc", works__penstocks=2), "more penstocks"),
        (site(waterway__wall_mm=3), "wall of 3 mm does not hold.*Thicken"),
        (site(waterway__wall_mm=5, waterway__diameter_m=0.8), "wall of 5 mm does not hold.*Thicken"),
        (site(losses__penstock_pct=0), "allow more loss"),
        (site(material="suited", losses__penstock_pct=0), "allow more loss"),
        (site(12, 3, 36, plant__turbine="francis", waterway__diameter_m=0.75), "Francis formula"),
    ],
)
def test_a_refusal_names_the_cure(project, cure):
    for study in ("waterway", "energy", "costing", "summary"):
        with pytest.raises(InputError, match=cure):
            hydrodesk.run(study, project)


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (site(waterway__diameter_m=0.6), ("above the usual 5",)),
        (site(waterway__diameter_m=4.5), ("outside the sizes",)),
        (site(12, 3, 36, waterway__wall_mm=4), ("under the thinnest",)),
        (site(waterway__closure_s=0), ("rebound",)),
        (site(works__soil_canal_m=2000, waterway__canal_slope=0.00002), ("silt settles",)),
    ],
)
def test_warnings(project, words):
    said = warnings(project)
    assert [word for word in words if word not in said] == []


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (site(waterway__diameter_m=0.6), "loses 17.5"),
        (site(plant__turbine="pelton"), "No jet is taken to block"),
        (site(30, 1.5, 900, losses__penstock_pct=10), "without a surge tank"),
        (site(30, 1.5, 1500, losses__penstock_pct=15), "s or more to stop"),
        (site(200, plant__turbine="francis", site__altitude_m=3000), "below the tailwater"),
    ],
)
def test_notes(project, words):
    assert words in notes(project)


def test_any_designs_get_their_own_pipes():
    project = site(material="suited", length=None, plant__turbine="pelton", costs__regional_factor=1.2)
    designs, plant = Designs.of([1, 2, 1], [0.05, 1.5, 2000], [60, 300, 120], 0.04), current_plant(project)
    energies = sold_energy_mwh(plant, designs, flowing_river(project).full_record, None)
    costs = CostModel(project).investment("pelton", designs, 1)
    assert plant.can_build(designs).tolist() == [True, True, False] and energies[2] == 0
    for row, (units, flow, head) in enumerate([(1, 0.05, 60), (2, 1.5, 300)]):
        alone = changed(project, plant__units=units, plant__design_flow_m3s=flow, site__gross_head_m=head)
        assert (energies[row], costs[row]) == pytest.approx((delivered_mwh(alone), current_investment(alone)))


@pytest.mark.parametrize("material", ["suited", "pvc"])
def test_a_design_from_the_search_is_what_the_search_said(material):
    options = {"sizing__vary_loss": True, "sizing__vary_unit_sizes": True, "sizing__vary_turbine": True}
    project = quick(site(40, 0.5, 150, material, **options))
    project = project.with_results(sizing=run_sizing(project))
    front = project.results.sizing.front
    assert len({design.diameter_m for design in front}) > 2 and any(design.small_unit_pct < 100 for design in front)
    for design in front:
        chosen = with_design(project, design)
        found = current_pipe(chosen).diameter_m, current_investment(chosen), delivered_mwh(chosen)
        assert found == pytest.approx((design.diameter_m, design.investment, design.delivered_energy_mwh))
        assert SIZING.is_current(chosen)


@pytest.mark.parametrize("more", [{}, VILLAGE])
def test_unequal_units_on_the_front_earn_by_their_own_seasons(more):
    options = {"sizing__vary_unit_sizes": True, "sizing__min_units": 2, "plant__turbine": "propeller"}
    project = quick(site(12, 0.4, 36, sizing__max_flow_m3s=0.9, **CONTRACT, **options, **more))
    result = run_sizing(project)
    assert any(design.small_unit_pct < 100 for design in result.front)
    alone = [npv_of(with_design(project, design)) for design in result.front]
    assert front_worth(result, project).npv == pytest.approx(alone, rel=0.01 if more else 1e-6)


def test_the_pipe_puts_a_search_out_of_date_and_the_basin_does_not():
    project = quick(site())
    project = project.with_results(sizing=run_sizing(project))
    for key, value in {
        "material": "none",
        "canal_n": 0.03,
        "flood_m3s": 80,
        "diameter_m": 1,
        "closure_s": 2,
        "price_per_kg": 3,
    }.items():
        assert not SIZING.is_current(project.with_value(f"waterway.{key}", value))
    assert SIZING.is_current(changed(project, waterway__grain_mm=0.5, waterway__forebay_s=60, site__altitude_m=900))


def test_the_optimum_has_a_pipe_even_where_nothing_pays():
    project = site(100, 0.4, 300, "pvc", finance__tariff=0.001, optimum__generations=15, optimum__max_head_m=250)
    best = run_to_end(OptimumSearch(project)).best
    assert delivered_mwh(with_best(project, best)) == pytest.approx(best.delivered_energy_mwh)


@pytest.mark.parametrize("study", ["sizing", "optimum"])
def test_a_search_in_which_no_pipe_fits_says_why(study):
    with pytest.raises(InputError, match="stronger material"):
        hydrodesk.run(study, quick(site(900, 0.4, 2000, "pvc", optimum__min_head_m=800)))


def test_an_alternative_keeps_its_pipe_but_not_the_flood():
    project = with_alternative(site(waterway__diameter_m=0.9, plant__units=2, plant__small_unit_pct=40), "Wide")
    later = changed(project, waterway__material="grp", waterway__diameter_m=None, waterway__flood_m3s=70)
    back = using(changed(later, plant__small_unit_pct=None), later.alternatives["Wide"])
    assert delivered_mwh(back) == delivered_mwh(project) and back.waterway.flood_m3s == 70
