"""One ledger and one verdict, whatever a project's parts."""

import json

import numpy as np
import pytest
from pytest import approx

import hydrodesk
from hydrodesk.models.dispatch import longest_spell
from hydrodesk.models.lifetime_cost import PartCost
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.storage import opened
from hydrodesk.report.compose import compose
from hydrodesk.subjects.costing.optimum import with_best
from hydrodesk.subjects.minigrid.design import design_of, diesel_beside
from hydrodesk.subjects.minigrid.search import mix_inputs, with_mix
from hydrodesk.subjects.money.ledger import whole_of
from hydrodesk.subjects.plant.load import daily_load_kw
from hydrodesk.subjects.plant.sizing import with_design
from hydrodesk.subjects.summary.outlook import verdict_of
from hydrodesk.subjects.waterway.diameters import with_diameter
from tests.builders import changed, daily, load, monthly, project_with, seasonal_river
from tests.villages import DESIGNS, QUICK, project_of


def summary(project, **inputs):
    return hydrodesk.run("summary", changed(project, **inputs))


def item(name, amount):
    return [{"name": name, "amount": amount, "currency": "EUR", "year": 2026}]


def parts(found):
    return {each["part"]: each["investment"] for each in found["parts"]}


def warnings_of(found):
    return [each["key"] for each in found["notices"] if each["severity"] == "warning"]


@pytest.fixture(scope="module")
def village():
    return changed(hydrodesk.example("river-village"), finance__tariff=0.6)


@pytest.fixture(scope="module")
def stream():
    """180 homes, and more water than they need."""
    project = project_with(daily([0.3] * 365), 50, demand__tier2_homes=180, finance__tariff=2, money__price_year=2026)
    return changed(project, costs__price_per_kw=3000)


@pytest.fixture(scope="module")
def windy_plant():
    project = project_with(daily(seasonal_river(730, 1.0)), 40, plant__design_flow_m3s=1, plant__turbine="francis")
    return changed(project, finance__tariff=0.15, wind__mean_m_s=6, finance__years=20, money__price_year=2026)


@pytest.mark.parametrize("case", DESIGNS, ids=lambda case: case["name"])
def test_without_further_terms_the_ledger_holds_the_reference_lifetime_cost(case):
    ledger = whole_of(project_of(case)).ledger
    flows = ledger.appraiser.cash_flows(ledger.investment, ledger.sold_mwh)
    assert flows.present_value(flows.costs)[0] == approx(case["expected"]["npc"], rel=1e-6)


def test_a_part_is_bought_again_in_the_year_that_its_life_ends():
    cost = PartCost.of(100, 1 / (1 / 12), 0, 30, 0.08)
    assert np.flatnonzero(cost.renewals[0]).tolist() == [11, 23]
    assert cost.renewals[0, [11, 23]] == approx(100)
    assert cost.salvage[0] == approx(50)


@pytest.mark.parametrize(
    ("term", "sign"),
    [
        ({"finance__tax_pct": 35}, -1),
        ({"finance__charges": [{"income_pct": 50}]}, -1),
        ({"finance__charges": [{"per_kw": 10}]}, -1),
        ({"finance__charges": [{"amount": 1000}]}, -1),
        ({"finance__seasons": [{"first_month": 1, "last_month": 3, "tariff": 0.9}]}, 1),
        ({"finance__tariff_rise_pct": 2}, 1),
        ({"finance__om_rise_pct": 4}, -1),
        ({"finance__debt_pct": 50}, 1),
        ({"finance__construction_years": 3}, -1),
        ({"finance__grant_pct": 30}, 1),
        ({"finance__residual_pct": 90}, 1),
        ({"finance__overhaul_pct": 10}, -1),
    ],
)
def test_every_term_counts_in_a_village(village, term, sign):
    assert sign * (hydrodesk.run("costing", changed(village, **term))["npv"] - whole_of(village).ledger.npv) > 100


def test_a_royalty_takes_its_share_of_the_income(village):
    plain, halved = summary(village), summary(village, finance__charges=[{"income_pct": 50}])
    income = 0.6 * 1000 * plain["delivered_energy_mwh"] * sum(1.08**-year for year in range(1, 21))
    assert plain["npv"] - halved["npv"] == approx(income / 2)
    assert halved["break_even_tariff"] == approx(2 * plain["break_even_tariff"])


def test_with_tax_and_a_loan_the_break_even_tariff_is_still_that(village):
    taxed = changed(village, finance__tax_pct=35, finance__debt_pct=60, finance__construction_years=2)
    even = summary(taxed)["break_even_tariff"]
    assert summary(taxed, finance__tariff=even)["npv"] == approx(0, abs=1)
    assert hydrodesk.run("minigrid", taxed)["tariff"] == approx(even)


def test_a_loans_cover_puts_by_for_the_battery_and_pays_a_dry_years_fuel(village):
    whole = whole_of(changed(village, finance__debt_pct=50, risk__load_pct=0))
    appraiser, investment, sold, _ = whole.case
    flows = appraiser.cash_flows(investment, sold)
    assert flows.reserve.sum() == approx(flows.renewals.sum())
    assert flows.reserve[0, 1] > 0
    assert appraiser.lean.terms.fuel > appraiser.terms.fuel


@pytest.mark.parametrize("name", ["village", "stream", "windy_plant"])
def test_every_study_and_the_workbook_have_the_projects_one_npv(name, request):
    project = changed(request.getfixturevalue(name), wind__mean_m_s=6, minigrid__wind_turbines=int(name != "stream"))
    found, report = summary(project), compose(project)
    assert not {"hydro", "wind", "minigrid"} & found.keys()
    assert sum(parts(found).values()) == approx(found["investment"])
    for study in ("costing", "risk", *["wind"] * (name != "stream")):
        other = hydrodesk.run(study, project)
        shared = {"npv", "investment", "investment_high", "break_even_tariff", "npv_p90"} & other.keys()
        assert {key: other[key] for key in shared} == approx({key: found[key] for key in shared})
    [sheet] = report.cash
    assert sheet.content.flows().npv[0] == approx(found["npv"])
    assert " ".join(text for each in (*report.decision, *report.sections) for text in each.prose).count("Verdict:") == 1


def test_a_village_is_the_same_whichever_way_its_load_is_given(stream):
    counted = changed(stream, demand__tier2_homes=0, demand__tier3_homes=150, losses__line_pct=5, works__line_km=0)
    typed = changed(counted, demand__load=load(daily_load_kw(counted).tolist()))
    first, second = summary(counted), summary(typed)
    for key in ("verdict", "investment", "npv", "break_even_tariff", "years"):
        assert first[key] == approx(second[key])
    assert parts(second)["network"] == 150 * 480


@pytest.mark.parametrize(
    ("name", "amount", "typed", "network", "own"),
    [
        ("Village network", 40_000, None, 86_400, 0),
        ("The village's own network, connections and meters", 90_000, None, 90_000, 0),
        ("Réseau de distribution basse tension", 90_000, None, 90_000, 0),
        ("Réseau BT", 120_000, None, 120_000, 0),
        ("Village network", 40_000, 40_000, 40_000, 0),
        ("Lines and meters", 40_000, 0, 40_000, 0),
        ("Poles", 5000, None, 86_400, 5000),
        ("Meters", 5000, 40_000, 40_000, 5000),
        ("Network survey", 2000, None, 86_400, 2000),
        ("Étude du réseau", 2000, None, 86_400, 2000),
        ("Grid connection", 30_000, None, 86_400, 30_000),
        ("Land", 500, None, 86_400, 500),
        ("Road network", 500, None, 86_400, 500),
    ],
)
def test_the_network_counts_once(stream, name, amount, typed, network, own):
    stream = changed(
        stream, plant__design_flow_m3s=0.05, plant__turbine="crossflow", plant__units=1, losses__penstock_pct=4
    )
    found = summary(stream, costs__added=item(name, amount), minigrid__network_price=typed)
    assert (parts(found)["network"], parts(found).get("own", 0)) == (network, own)
    assert parts(found)["hydro"] == approx(parts(summary(stream))["hydro"])
    assert "minigrid.network_price" not in warnings_of(found)


def test_one_more_item_never_lowers_the_investment(village):
    chance, items, before = np.random.default_rng(1), [], design_of(village).investment
    for name in chance.choice(["Network", "Network survey", "Réseau BT", "Poles", "Grid connection", "Land"], 14):
        items += item(str(name), float(10 ** chance.uniform(3, 5.3)))
        after = design_of(changed(village, costs__added=items)).investment
        assert after >= before - 1e-6
        before = after


@pytest.mark.parametrize(
    ("name", "amount"), [("Mtandao", 70_000), ("Network", 2000), ("Poles", 20_000), ("Kabale network", 30_000)]
)
def test_an_item_in_doubt_counts_too_and_is_asked_about_until_the_network_is_priced(stream, name, amount):
    project = changed(stream, costs__added=item(name, amount))
    assert parts(summary(project))["own"] == amount
    assert "minigrid.network_price" in warnings_of(summary(project))
    assert "minigrid.network_price" not in warnings_of(summary(project, minigrid__network_price=0))


@pytest.mark.parametrize("example", ["clinic", "minna"])
def test_an_own_item_counts_once_without_hydro(example):
    project = hydrodesk.example(example)
    more = summary(project, costs__added=item("Fence", 700))["investment"] - summary(project)["investment"]
    assert more == approx(700)


@pytest.mark.parametrize("term", [{"works__line_km": 8}, {"losses__line_pct": 10}, {"costs__added": item("Road", 900)}])
def test_a_wind_turbines_line_and_items_count(term):
    project = hydrodesk.example("minna")
    npv = summary(project, **term)["npv"]
    assert npv < summary(project)["npv"] - 10
    assert hydrodesk.run("wind", changed(project, **term))["npv"] == approx(npv)


def test_beside_a_river_a_turbine_is_only_compared_until_it_is_to_be_built(windy_plant):
    project = changed(windy_plant, losses__line_pct=0, works__line_km=0, works__line_kv=11)
    compared, built = summary(project), summary(project, minigrid__wind_turbines=2)
    assert compared["npv"] == summary(project, wind__mean_m_s=None)["npv"]
    without_wind = sum(amount for part, amount in parts(built).items() if part != "wind")
    assert without_wind == approx(compared["investment"], rel=0.02)
    turbine = hydrodesk.run("wind", project)["npv"]
    assert built["npv"] == approx(compared["npv"] + 2 * turbine, abs=1.3 * parts(built).get("line", 0) + 1)


def test_hydro_alone_can_be_promising_and_needs_no_other_source(stream):
    assert summary(stream)["verdict"] == "promising"
    kept = hydrodesk.run("mix", hydrodesk.change(stream, QUICK | {"minigrid.hydro_search": "keep"}))
    assert (kept["battery_kwh"], kept["diesel_kw"], kept["unmet_pct"]) == (0, 0, approx(0, abs=2))


@pytest.mark.parametrize("most_diesel", [0, None])
def test_the_cheapest_mix_can_start_the_mill(most_diesel):
    project = changed(hydrodesk.example("clinic"), demand__mills=1, minigrid__max_diesel_kw=most_diesel)
    found = hydrodesk.run("mix", hydrodesk.change(project, QUICK))
    assert found["diesel_kw"] + found["battery_kwh"] / 2 >= 10
    assert found["diesel_alone"]["diesel_kw"] >= 10


def test_a_mix_that_cannot_start_the_mill_is_not_promising_and_is_not_found():
    project = changed(hydrodesk.example("clinic"), demand__mills=1, minigrid__diesel_kw=4, finance__tariff=1.9)
    found = summary(project)
    assert (found["verdict"], "demand.mills" in warnings_of(found)) == ("marginal", True)
    with pytest.raises(InputError, match="start a mill"):
        hydrodesk.run("mix", hydrodesk.change(project, QUICK | {"minigrid.max_battery_kwh": 5}))


def test_a_long_blackout_is_on_page_one_and_bars_promising_for_a_clinic():
    sizes = {"minigrid__wind_turbines": 0, "minigrid__solar_kwp": 2.5, "minigrid__battery_kwh": 4}
    project = changed(hydrodesk.example("clinic"), finance__tariff=0, minigrid__max_unmet_pct=20, **sizes)
    found, hours = summary(project), design_of(project).longest_shortfall_hours
    assert found["longest_shortfall_hours"] == hours > 12
    assert (found["verdict"], found["loss_probability"] < 0.25) == ("marginal", True)
    assert f"lasts {hours} h" in " ".join(" ".join(compose(project).decision[0].prose).split())


def test_hours_without_load_and_new_year_do_not_end_a_blackout():
    for means, days in (([2] * 6 + [0] * 4 + [2] * 2, 123), ([0] * 2 + [2] * 8 + [0] * 2, 120)):
        flows = np.repeat(means, [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
        project = project_with(daily(flows.tolist()), 40, demand__tier3_homes=180, plant__design_flow_m3s=0.3)
        assert summary(project)["longest_shortfall_hours"] == approx(24 * days, abs=24)
    load_kw, is_short = np.array([1.0, 0, 1, 0, 1, 1]), np.array([1, 0, 1, 0, 0, 1], bool)
    assert [longest_spell(each, load_kw) for each in (is_short, load_kw > 0, load_kw < 0)] == [5, 6, 0]


def test_planned_stops_count_against_a_clinic_without_backup():
    clinic = project_with(daily([1.5] * 365), 30, demand__clinics=1, finance__tariff=0, costs__price_per_kw=3000)
    found = summary(clinic)
    assert (found["verdict"], found["longest_shortfall_hours"]) == ("marginal", 0)
    assert "A clinic should never" in found["sentence"]
    assert "A clinic should never" not in summary(clinic, minigrid__diesel_kw=2)["sentence"]


@pytest.mark.parametrize(
    "terms", [{}, {"finance__grant_pct": 50, "finance__tax_pct": 30}, {"finance__tariff": 0}], ids=str
)
def test_a_village_has_one_cost_for_a_kwh_and_one_share_of_its_demand_met(village, terms):
    project = changed(village, **terms)
    found, costing, grid = (hydrodesk.run(each, project) for each in ("summary", "costing", "minigrid"))
    assert found["lcoe"] == costing["lcoe"] != grid["lcoe"]
    assert found.get("lcoe_before_grant", found["lcoe"]) == costing["lcoe_before_grant"]
    assert costing["demand_met_pct"] == approx(100 * grid["served_kwh"] / grid["load_kwh"])
    report = compose(project)
    assert rounded(found["lcoe"], 2)[:3] in " ".join(report.decision[0].prose)
    assert "Cost per kWh sent out" not in repr(report)


def test_the_verdict_goes_by_the_chance_that_is_shown(village):
    verdicts = [verdict_of(village, chance, False) for chance in (0.252, 0.256, 0.744, 0.746)]
    assert verdicts == ["promising", "marginal", "marginal", "unpromising"]


def test_without_the_plant_its_line_loses_nothing(stream):
    far = changed(stream, works__line_km=0.8, minigrid__diesel_kw=20)
    without = changed(far, minigrid__hydro=False)
    riverless = design_of(changed(without, losses__line_pct=5))
    assert design_of(far).load_kwh > 1.005 * riverless.load_kwh
    for design in (design_of(without), diesel_beside(far)):
        assert (design.load_kwh, design.sold_share) == approx((riverless.load_kwh, 0.95))


@pytest.mark.parametrize("has_hydro", [True, False])
def test_a_mix_that_takes_or_leaves_the_plant_keeps_its_figures_once_used(stream, has_hydro):
    project = hydrodesk.change(changed(stream, works__line_km=0.8, minigrid__hydro=has_hydro), QUICK)
    project = hydrodesk.run("mix", project).project
    found = project.results.mix
    for mix in (found.best, found.rival, found.diesel_alone):
        design = design_of(used := with_mix(project, mix))
        assert (design.npc, design.lcoe, design.unmet_pct) == approx((mix.npc, mix.lcoe, mix.unmet_pct))
        assert mix_inputs(used) == found.inputs


def test_an_entered_residual_value_replaces_the_parts_salvage(village):
    ledger = whole_of(changed(village, finance__residual_pct=10)).ledger
    assert whole_of(village).ledger.flows.residual[0] > 0
    assert ledger.flows.residual[0] == approx(0.1 * ledger.investment)


@pytest.fixture(scope="module")
def plant_alone():
    project = project_with(daily([2] * 365), 40, demand__tier3_homes=180, finance__tariff=0.45, finance__grant_pct=50)
    return changed(project, sizing__generations=10, optimum__generations=5)


def test_the_diameters_show_the_projects_npv_and_the_best_carries_the_peak(plant_alone):
    waterway, found = hydrodesk.run("waterway", plant_alone), summary(plant_alone)
    npvs = {each["diameter_m"]: each["npv"] for each in waterway["diameters"]}
    assert npvs[min(npvs, key=lambda each: abs(each - waterway["diameter_m"]))] == approx(found["npv"], rel=1e-4)
    best = hydrodesk.run("summary", with_diameter(plant_alone, waterway["best_diameter_m"]))
    assert any("leaves the consumers short" in each["message"] for each in waterway["notices"])
    assert best["capacity_kw"] > 0.95 * found["capacity_kw"]
    assert npvs[waterway["best_diameter_m"]] == approx(best["npv"]) != max(npvs.values())


@pytest.mark.parametrize("tariff", [0.45, 0])
def test_the_searches_show_the_projects_npv_and_leave_nobody_short(plant_alone, tariff):
    project = changed(plant_alone, finance__tariff=tariff, sizing__min_flow_m3s=0.14, optimum__min_flow_m3s=0.02)
    sizing, optimum = (hydrodesk.run(each, project) for each in ("sizing", "optimum"))
    row = sizing["marked"]["best_npv"]
    for shown, used in (
        (sizing["front"][row], with_design(project, sizing.project.results.sizing.front[row])),
        (optimum, with_best(project, optimum.project.results.optimum.best)),
    ):
        found = summary(used)
        assert (shown["npv"], shown["lcoe"]) == approx((found["npv"], found["lcoe"]), rel=0.01)
        assert found["unmet_pct"] <= 2


def test_a_front_that_ends_at_the_mean_days_peak_says_so(plant_alone):
    sizing = hydrodesk.run("sizing", changed(plant_alone, sizing__min_flow_m3s=0.02))
    assert summary(with_design(plant_alone, sizing.project.results.sizing.front[-1]))["unmet_pct"] > 2
    assert any("carries the year's peaks" in notice["message"] for notice in sizing["notices"])


@pytest.mark.parametrize("search", ["sizing", "optimum"])
def test_beside_other_sources_a_search_says_that_its_npv_is_the_plants_alone(village, search):
    found = hydrodesk.run(search, changed(village, sizing__generations=2, optimum__generations=2))
    assert any("hydro plant alone" in notice["cause"] for notice in found["notices"])


def test_a_mini_grids_life_and_rate_are_the_projects(tmp_path):
    project = hydrodesk.change(hydrodesk.Project(), {"minigrid.years": 12, "minigrid.discount_pct": 3})
    assert (project.finance.years, project.finance.discount_pct) == (12, 3)
    old = {"demand": {"isolated": True}, "minigrid": {"years": 15}, "finance": {"years": 25}}
    old["entered"] = ["minigrid.years", "finance.years"]
    (path := tmp_path / "old.hydrodesk").write_text(json.dumps({"format": "hydrodesk", "version": 2, "project": old}))
    project, notices = opened(path)
    assert project.finance.years == 15
    assert any("15" in each.message and "25" in each.message for each in notices)


def test_monthly_means_that_may_hide_a_shortage_are_not_promising(stream):
    means = changed(stream.with_flows(monthly([0.2] * 12)), plant__design_flow_m3s=0.05)
    found = summary(means)
    assert (found["unmet_pct"] <= 2, found["loss_probability"] < 0.25) == (True, True)
    assert (found["verdict"], "dry season is not measured" in found["sentence"]) == ("marginal", True)
    assert summary(means.with_flows(monthly([5] * 12)), site__residual_flow_m3s=0)["verdict"] == "promising"


def test_a_generators_energy_avoids_no_co2(stream):
    diesel = changed(stream, minigrid__hydro=False, minigrid__diesel_kw=20)
    assert hydrodesk.run("costing", diesel)["avoided_co2_t"] == 0
