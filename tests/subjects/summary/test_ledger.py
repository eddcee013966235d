"""One ledger and one verdict, whatever a project's parts."""

import json

import numpy as np
import pytest
from pytest import approx

import hydrodesk
from hydrodesk.models.lifetime_cost import PartCost
from hydrodesk.notices import InputError
from hydrodesk.project.storage import opened
from hydrodesk.report.compose import compose
from hydrodesk.subjects.minigrid.design import design_of
from hydrodesk.subjects.money.ledger import whole_of
from hydrodesk.subjects.plant.load import daily_load_kw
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
        ({"finance__residual_pct": 10}, 1),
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
        ("Village network", 40_000, None, 40_000, 0),
        ("Réseau BT", 120_000, None, 120_000, 0),
        ("Village network", 40_000, 40_000, 40_000, 0),
        ("Lines and meters", 40_000, 0, 40_000, 0),
        ("Poles", 9000, None, 86_400, 0),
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


def test_a_large_item_of_another_name_is_asked_about_until_the_network_is_priced(stream):
    project = changed(stream, costs__added=item("Mtandao", 70_000))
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
