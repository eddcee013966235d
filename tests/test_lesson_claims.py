"""What the lessons' prose says of the results. When one of these fails, correct the lesson in every language."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from hydrodesk.lessons.lesson import read_lesson
from hydrodesk.lessons.shipped import shipped_lessons
from hydrodesk.models.formula_costs import Item
from hydrodesk.models.hours import mean_day
from hydrodesk.subjects.equipment.correlations_result import in_scope
from hydrodesk.subjects.equipment.use_in_costing import with_equipment_cost
from hydrodesk.subjects.minigrid.charts import first_day_of, hardest_week
from hydrodesk.subjects.minigrid.design import design_of
from hydrodesk.subjects.plant.built_plants_result import describe_built_plants
from hydrodesk.subjects.plant.cost_model import is_as_printed
from hydrodesk.subjects.plant.inputs.cost_items import ItemSetting, Quotation
from hydrodesk.subjects.plant.investment import priced_design, with_item_setting
from hydrodesk.subjects.plant.regional_prices import regional_factor_of
from hydrodesk.subjects.river.result import describe_river
from hydrodesk.subjects.wind.ranking import all_turbines
from tests.lessons import State, states_of

pytestmark = pytest.mark.filterwarnings("ignore:.*has no effect")


@cache
def states_today(name):
    return states_of(name, BY_HAND.get(name))


def each(states, study, key):
    return [state[study][key] for state in states]


def test_a_river_and_its_turbine():
    states = states_today("1-river")
    first, _, _, pelton, _, francis, two, permit = (state["energy"] for state in states)
    project = states[0].project
    flows = np.array(project.flows.flows_m3s)
    assert round(project.site.gross_head_m) == 126 and project.flows.origin.synthetic
    assert np.sort(flows)[-120:].sum() > 0.8 * flows.sum()
    assert (flows < first["mean_flow_m3s"]).mean() == approx(0.75, abs=0.03)
    assert first["q50_m3s"] < first["mean_flow_m3s"] / 3
    assert pelton["capacity_kw"] / (9.81 * 0.8 * project.site.gross_head_m) == approx(0.78, abs=0.01)
    assert pelton["capacity_factor_pct"] < 100 / 3 and pelton["firm_power_kw"] == 0
    assert francis["capacity_kw"] == approx(pelton["capacity_kw"], rel=0.02)
    assert francis["annual_energy_mwh"] < 0.9 * pelton["annual_energy_mwh"] < 0.9 * two["annual_energy_mwh"]
    assert francis["investment"] < pelton["investment"] and project.plant.design_flow_m3s is None
    assert project.is_assumed("site.residual_flow_m3s")
    by_permit = two["annual_energy_mwh"] - permit["annual_energy_mwh"]
    assert by_permit > pelton["annual_energy_mwh"] - francis["annual_energy_mwh"]
    assert permit["investment"] < two["investment"]
    held = states[7].but({"costs.regional_factor": regional_factor_of(states[6].project)})
    assert held["energy"]["investment"] == approx(two["investment"])


def marked(state):
    return {mark: state["sizing"]["front"][row] for mark, row in state["sizing"]["marked"].items()}


def test_a_pareto_front():
    states = states_today("2-front")
    large, small = states[0].but({"plant.design_flow_m3s": 2})["energy"], states[1]["energy"]
    assert 3 < large["investment"] / small["investment"] < 10
    assert large["annual_energy_mwh"] / small["annual_energy_mwh"] == approx(3, abs=0.4)
    first, dear, far = (marked(states[step]) for step in (2, 5, 6))

    def slope(low, high):
        return np.divide(*(first[high][key] - first[low][key] for key in ("annual_energy_mwh", "investment")))

    assert slope("knee", "largest") < slope("cheapest", "knee") / 2
    assert first["lowest_lcoe"]["capacity_kw"] < first["knee"]["capacity_kw"] / 2
    assert first["best_npv"]["npv"] < 0 < dear["best_npv"]["npv"]
    assert states[5].project.results.sizing is states[2].project.results.sizing
    sizes = [
        marks["best_npv"]["capacity_kw"] for marks in (first, dear, marked(states[5].but({"finance.tariff": 0.35})))
    ]
    assert sizes[0] < sizes[1] < sizes[2]
    assert all(far[mark]["investment"] > first[mark]["investment"] for mark in ("cheapest", "largest"))
    assert far["lowest_lcoe"]["capacity_kw"] > 1.2 * first["lowest_lcoe"]["capacity_kw"]
    cheap, rich = (
        states[6].but({"plant.units": design["units"], "plant.design_flow_m3s": design["design_flow_m3s"]})["costing"]
        for design in (far["lowest_lcoe"], far["best_npv"])
    )
    assert cheap["irr_pct"] > rich["irr_pct"] and cheap["npv"] < rich["npv"]


def test_how_a_genetic_algorithm_searches():
    states = states_today("3-search")
    usual, frozen, blind, lucky, full = each(states[3:], "optimum", "npv")
    runs = [state.project.results.optimum.replay.array() for state in states[3:6]]
    assert runs[0].shape[:2] == (31, 20) and usual > states[1]["costing"]["npv"]
    assert (np.diff(runs[0][:, :, 2].max(axis=1)) >= 0).all() and (np.diff(runs[0][:, :, 2].mean(axis=1)) < 0).any()
    gathered, scattered = (run[:, :, 0].std(axis=1) / run[0, :, 0].std() for run in runs[1:])
    assert gathered[15:].max() < 0.05 and frozen < 0.95 * full
    assert scattered.min() > 0.5 and blind < usual
    assert lucky != approx(usual, rel=0.02)
    assert states[7].but({"optimum.seed": 3}, "optimum")["optimum"]["npv"] == approx(full, rel=0.005)
    assert states[7].says("optimum", "Highest head")


def test_what_a_cost_estimate_is_worth():
    states = states_today("4-estimate")
    estimate, every, italy = states[1]["estimate"], states[2]["calibration"], states[4]["calibration"]
    assert (round(estimate["power_kw"], -1), estimate["turbine"]) == (770, "pelton")
    published = [applied.cost for applied in in_scope(states[1].project, "equipment") if applied.cost]
    assert max(published) / min(published) > 2 * estimate["high"] / estimate["low"]
    assert [len(states[step].project.results.calibration.train) for step in (2, 4)] == [57, 13]
    assert len(states[4].project.results.calibration.solutions[0].fit.coefficients) == 7
    assert every["loo_mape_pct"] > 1.1 * every["mape_pct"]
    assert italy["mape_pct"] / every["mape_pct"] == approx(0.5, abs=0.08) and italy["test_mape_pct"] > 50
    assert is_as_printed(states[4].project) and states[4].says("estimate", "real plants suggest")
    assert 0 < states[5]["costing"]["npv"] < 0.5 * states[4].but({"finance.tariff": 0.2})["costing"]["npv"]
    assert states[6].project.risk.draws == 10_000 and states[6]["risk"]["loss_pct"] > 10
    built, alone, together = each(
        [states[6], states[6].but({"risk.ranges": "typed"}), states[7]], "risk", "within_25_pct"
    )
    assert alone > 2 * built and together < alone - 10
    assert states[8]["risk"]["npv_p90"] < 0


def test_choosing_a_wind_turbine():
    states = states_today("5-wind")
    turbines = {turbine.name: turbine for turbine in all_turbines(states[0].project)}
    winner, *others = states[2]["wind"]["turbines"]
    assert len(others) == 2 and states[1]["wind"]["mean_m_s"] < 5
    for other in others:
        assert winner["rated_kw"] < other["rated_kw"] and winner["hub_height_m"] > other["hub_height_m"]
        assert turbines[winner["name"]].model.rated < turbines[other["name"]].model.rated
    assert next(row for row in others if row["rated_kw"] == 3)["annual_energy_kwh"] > winner["annual_energy_kwh"]
    low, tall, real = each(states[2:5], "wind", "annual_energy_kwh")
    assert states[3]["wind"]["hub_mean_m_s"] / states[2]["wind"]["hub_mean_m_s"] == approx(7 / 6, abs=0.03)
    assert tall / low == approx(4 / 3, abs=0.05) and states[3].says("wind", "from 10 m to 30 m")
    assert (tall - real) / (tall - low) == approx(0.5, abs=0.1)
    sold = [(row["annual_energy_kwh"], turbines[row["name"]].diameter_m) for row in states[5]["wind"]["turbines"]]
    assert [kwh / (np.pi * across**2 / 4) for kwh, across in sold] == approx([350] * len(sold), abs=70)
    assert states[6]["wind"]["lcoe"] > 0.3
    guessed, measured = (state["wind"] for state in states[6:])
    assert measured["annual_energy_kwh"] == guessed["annual_energy_kwh"]
    assert measured["p90_energy_kwh"] > 1.1 * guessed["p90_energy_kwh"]


def test_a_river_without_a_gauge():
    states = states_today("6-ungauged")
    first, _, _, wrong, blind, right, rain = (state["energy"] for state in states[:7])
    site = states[0].project.site
    assert (site.catchment_km2, site.gauge_catchment_km2, first["readings_used"]) == (11.5, 62, 6)
    assert first["transfer_factor"] == approx(11.5 / 62, rel=0.1)
    assert first["q95_m3s"] < min(first["design_flow_m3s"], first["mean_flow_m3s"] / 4)
    assert 1 < wrong["mean_flow_m3s"] / first["mean_flow_m3s"] < 1.25
    assert blind["mean_flow_m3s"] == approx(2 * right["mean_flow_m3s"])
    assert blind["q95_m3s"] > blind["design_flow_m3s"] and blind["firm_power_kw"] == approx(blind["capacity_kw"])
    assert right["annual_energy_mwh"] > first["annual_energy_mwh"]
    assert 0.9 < right["p90_energy_mwh"] / first["p90_energy_mwh"] < 1
    assert right["design_flow_m3s"] < right["mean_flow_m3s"] / 3
    assert rain["p90_energy_mwh"] / right["p90_energy_mwh"] == approx(2 / 3, abs=0.1)
    months = describe_river(states[5].project).charts[2].series[0].y
    assert right["month_to_measure"] - 1 in months.argsort()[:3]


def test_choosing_the_pipe():
    states = states_today("7-pipe")
    short, long, narrow, _, dear, slow, hasty, plastic = (state["waterway"] for state in states[1:])
    project = states[1].project
    head = project.site.gross_head_m
    sizes = [row["diameter_m"] for row in short["diameters"]]
    cheapest = min(sizes, key=lambda size: states[1].but({"waterway.diameter_m": size})["costing"]["lcoe"])
    assert short["diameter_m"] == cheapest and project.is_assumed("works.penstock_m")
    assert all(2 < long[key] / short[key] < 3 for key in ("pipe_cost", "loss_m"))
    assert narrow["diameter_m"] / long["diameter_m"] == approx(2 / 3, abs=0.05)
    assert narrow["loss_m"] / long["loss_m"] == approx(6, abs=0.7)
    assert narrow["best_diameter_m"] == long["diameter_m"]
    npvs = [row["npv"] for row in sorted(narrow["diameters"], key=lambda row: row["diameter_m"])]
    best = int(np.argmax(npvs))
    assert best >= 1 and npvs[best] - min(npvs[best - 1], npvs[best + 1]) < 0.1 * narrow["pipe_cost"]
    assert dear["best_diameter_m"] > narrow["best_diameter_m"]
    assert slow["wave_speed_m_s"] * slow["velocity_m_s"] / 9.81 > 4 * slow["surge_m"]
    assert hasty["surge_m"] / slow["surge_m"] == approx(5, abs=0.5) and hasty["surge_m"] > head
    assert hasty["wall_mm"] > slow["wall_mm"] and hasty["mass_t"] > slow["mass_t"] + 2
    assert plastic["surge_m"] < 0.7 * hasty["surge_m"] and plastic["wall_mm"] > 3 * hasty["wall_mm"]


def test_a_village_mini_grid():
    states = states_today("8-minigrid")
    river, larger, sun, battery, diesel = (state["minigrid"] for state in states[2:7])
    designs = [design_of(state.project) for state in states[:7]]
    load = designs[1].year.load_kw
    assert 17 <= mean_day(load).argmax() <= 21 and load.max() > 3 * load.mean()
    assert river["unmet_days"] == 365 and max(river["monthly_unmet_pct"]) == approx(100)
    assert larger["hydro_kw"] >= load.max() and larger["lcoe"] > river["lcoe"]
    assert max(larger["monthly_unmet_pct"][6:11]) < 10 and max(larger["monthly_unmet_pct"]) == approx(100)
    months = states[0].project.minigrid.sun
    assert months[river["worst_month"] - 1].kwh_m2 > np.mean([month.kwh_m2 for month in months])

    first = first_day_of(hardest_week(designs[4]))

    def week(values):
        return values.reshape(-1, 24)[first : first + 7]

    shares = week(designs[4].unmet_kw).sum(axis=0) / week(load).sum(axis=0)
    assert shares[19:22].min() > 0.9 and week(designs[4].surplus_kw)[:, 12].max() > 1
    assert states[4].but({"minigrid.solar_kwp": 70})["minigrid"]["unmet_pct"] > 0.85 * sun["unmet_pct"]
    assert battery["unmet_pct"] < 0.7 * sun["unmet_pct"]
    sunshine, carried = (
        week(kw).sum(axis=1) for kw in (designs[5].made_kw["solar"], designs[5].supplied_kw["battery"])
    )
    assert carried[sunshine.argmin()] < carried[sunshine.argmax()] / 2
    assert diesel["diesel_hours"] < 8760 / 4 and diesel["unmet_pct"] < battery["unmet_pct"] / 2
    best, dear = (state["mix"] for state in states[7:])
    assert best["lcoe"] < diesel["lcoe"] and 0 < best["hydro_kw"] < diesel["hydro_kw"] / 2 and best["battery_kwh"] > 0
    assert best["diesel_alone"]["lcoe"] > 1.8 * best["lcoe"]
    assert dear["solar_kwp"] > best["solar_kwp"] and dear["battery_kwh"] > best["battery_kwh"]
    assert dear["fuel_l"] < best["fuel_l"] / 2 and 1 < dear["lcoe"] / best["lcoe"] < 1.25
    assert dear["diesel_alone"]["lcoe"] / best["diesel_alone"]["lcoe"] == approx(2, abs=0.3)


def with_quotation(project):
    quotation = Quotation(amount=100_000, currency="EUR", year=project.money.price_year, design=priced_design(project))
    return with_item_setting(project, ItemSetting(item=Item.EQUIPMENT, quotation=quotation))


BY_HAND = {
    "4-estimate": {5: lambda project: with_equipment_cost(project, State(project)["estimate"]["cost"])},
    "6-ungauged": {4: lambda project: project.with_readings(())},
    "9-trust": {6: with_quotation},
}


@pytest.mark.parametrize("path", shipped_lessons(), ids=lambda path: path.stem)
def test_a_lesson_has_the_same_answers_in_another_year(path, monkeypatch):
    def answers(states):
        steps = zip(read_lesson(path).steps, states, strict=True)
        return [step.answer.figure(state.project).value for step, state in steps if step.answer]

    now = answers(states_today(path.stem))
    monkeypatch.setenv("HYDRODESK_TODAY", "2041-06-01")
    assert now and answers(states_of(path.stem, BY_HAND.get(path.stem))) == now


def test_how_far_to_trust_a_number():
    states = states_today("9-trust")
    first, _, priced, walked, gauged, quoted, demanding, drawn = (state["summary"] for state in states[1:])
    assert first["break_even_tariff_high"] / first["break_even_tariff"] == approx(2, abs=0.25)
    dots = [series for series in describe_built_plants(states[2].project).charts[0].series if len(series.x) > 10]
    dots = [series for series in dots if series.style in ("points", "faint")]
    sizes, costs = (np.concatenate([getattr(series, axis) for series in dots]) for axis in "xy")
    alike = costs[(sizes > 5000) & (sizes < 10_000)]
    assert alike.max() > 3 * alike.min() and sizes.min() > 10 * first["capacity_kw"]
    assert (priced["verdict"], walked["verdict"]) == ("promising", "marginal") and priced["npv_p90"] < 0
    assert "works.line_km" in [step["key"] for step in priced["next_steps"][: len(priced["next_steps"]) // 2]]
    assert 0.9 < gauged["break_even_tariff_high"] / walked["break_even_tariff_high"] < 1
    assert gauged["next_steps"][0]["key"] == "costs.items"
    assert gauged["investment_high"] == approx(2 * gauged["investment"])
    assert gauged["investment"] < quoted["investment"] and quoted["investment_high"] < 1.9 * quoted["investment"]
    assert abs(demanding["npv"]) < 0.2 * quoted["npv"]
    pairs = ((priced, walked), (quoted, demanding), (demanding, drawn))
    by_line, by_rate, by_seed = (abs(new["loss_probability"] - old["loss_probability"]) for old, new in pairs)
    assert by_seed <= 0.02 and min(by_line, by_rate) > 0.06
