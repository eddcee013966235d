import numpy as np
import pytest

import hydrodesk
from hydrodesk.studies.inputs import effective
from hydrodesk.subjects.costing.risk import RiskModel
from hydrodesk.subjects.minigrid.hydro import daily_kw_at, hydro_year
from hydrodesk.subjects.money.ledger import whole_of
from hydrodesk.subjects.plant.automatic import with_design_fixed
from hydrodesk.subjects.summary.plants import summary_of
from tests.builders import changed, village


def test_the_shortfall_is_the_first_warning():
    assert "of the load goes unmet" in summary_of(village()).result.notices[0].message


@pytest.mark.parametrize("study", ["summary", "energy", "costing", "minigrid"])
def test_a_shortfall_has_one_key_however_the_load_is_given(study):
    notices = hydrodesk.run(study, changed(village(), demand__load=None, demand__tier3_homes=200))["notices"]
    assert any(each["key"] == "demand.load" and each["severity"] == "warning" for each in notices)


def test_the_draws_vary_the_load_as_more_or_fewer_homes_would():
    project = changed(village(), demand__load=None, demand__tier3_homes=140, minigrid__network_price=0)
    project = changed(
        project, minigrid__hydro_price=100_000, minigrid__diesel_kw=5, works__line_km=0, losses__line_pct=5
    )
    npvs = [hydrodesk.run("costing", changed(project, demand__tier3_homes=count))["npv"] for count in (100, 196)]
    assert whole_of(project).risk.swing("load") == pytest.approx(npvs, abs=0.02 * (npvs[1] - npvs[0]))
    doubted, surveyed = (hydrodesk.run("summary", changed(project, risk__load_pct=each)) for each in (None, 0))
    assert doubted["break_even_tariff_high"] > surveyed["break_even_tariff_high"]
    steps = [{step["key"] for step in each["next_steps"]} for each in (doubted, surveyed)]
    assert steps[0] - steps[1] == {"demand.appliances"}


ONE_READING = {
    **{"ungauged.mip_region": 3, "readings": {"2025-03-01": 0.08}, "site.gross_head_m": 60, "finance.tariff": 0.54},
    **{"demand.tier3_homes": 200, "demand.mills": 2, "plant.design_flow_m3s": 0.08, "minigrid.diesel_kw": 30},
    **{"minigrid.hydro_price": 120_000, "minigrid.network_price": 50_000, "minigrid.fuel_price": 1.5},
}


def test_a_mix_on_one_reading_doubts_its_river():
    project = hydrodesk.change(hydrodesk.Project(), ONE_READING)
    found = hydrodesk.run("summary", project)
    sure = hydrodesk.run("summary", changed(project, site__flow_uncertainty_pct=1, site__energy_uncertainty_pct=1))
    assert (sure["verdict"], found["verdict"]) == ("promising", "marginal") and found["npv_p90"] < sure["npv_p90"]
    assert "Measure the flow" in found["sentence"] and "flows" in [step["key"] for step in found["next_steps"][:2]]


def test_a_mix_doubts_its_wind():
    clinic = hydrodesk.example("clinic")
    rough, sure = (hydrodesk.run("summary", changed(clinic, wind__uncertainty_pct=each)) for each in (40, 1))
    assert rough["break_even_tariff_high"] > sure["break_even_tariff_high"]


def test_a_mix_that_cannot_pay_its_loan_is_not_promising():
    project = changed(hydrodesk.example("river-village"), finance__tariff=0.9, minigrid__diesel_kw=20)
    light, heavy = (
        hydrodesk.run("summary", changed(project, finance__debt_pct=debt, finance__debt_years=years))
        for debt, years in ((30, 15), (100, 3))
    )
    assert (light["verdict"], heavy["verdict"]) == ("promising", "marginal") and "Even at the mean" in heavy["sentence"]
    largest = changed(project, finance__debt_pct=heavy["max_debt_pct"], finance__debt_years=3)
    assert hydrodesk.run("summary", largest)["p90_lowest_dscr"] == pytest.approx(1.3)


def test_a_mixs_lean_river_gives_the_energy_that_p90_states():
    project = hydrodesk.example("river-village")
    daily_kw = daily_kw_at(project, np.array([0.55, 1]))
    assert daily_kw.sum(axis=1) / hydro_year(project).daily_kw.sum() == pytest.approx([0.55, 1], rel=0.01)
    drowned = changed(project, losses__tailwater_m=5)
    assert daily_kw_at(drowned, np.array([3.0])).sum() >= hydro_year(drowned).daily_kw.sum()


def test_a_mix_names_its_assumed_works_and_follows_the_tariffs_range():
    project = changed(hydrodesk.example("river-village"), finance__tariff=0.5, costs__model="formula")
    found, unsure = (
        hydrodesk.run("summary", changed(project, works__line_km=None, losses__line_pct=5, risk__tariff_pct=each))
        for each in (0, 50)
    )
    fixed, line_km = with_design_fixed(changed(project, losses__line_pct=5)), effective(project, "works.line_km")
    near, far = (whole_of(changed(fixed, works__line_km=times * line_km)).ledger.npv for times in (0.25, 6))
    swings = {step["key"]: step["npv_swing"] for step in found["next_steps"]}
    assert swings["works.line_km"] == pytest.approx(near - far, rel=0.02)
    assert unsure["npv_p90"] < found["npv_p90"] and unsure["npv_p10"] > found["npv_p10"]


def test_no_draw_sells_more_than_full_power_all_year():
    project = changed(hydrodesk.example("ungauged"), losses__line_pct=0)
    most_mwh = 8.76 * hydrodesk.run("energy", project)["capacity_kw"] * (1 - project.losses.downtime_pct / 100)
    assert RiskModel(project).simulate().sold_mwh.max() == pytest.approx(most_mwh, rel=1e-3)
