"""The mini-grid agrees with the tabs that it draws on, and says what it leaves out."""

from datetime import date

import numpy as np
import pytest

import hydrodesk
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.background import NotReadyError, without_waiting
from hydrodesk.studies.inputs import effective
from hydrodesk.subjects.minigrid.hydro import hydro_year
from hydrodesk.subjects.minigrid.plants import plant_options
from hydrodesk.subjects.minigrid.search import mix_inputs
from hydrodesk.subjects.minigrid.studies import MIX
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.wind.ranking import comparison_of
from tests.builders import changed, daily, daily_rain, monthly, seasonal_river

VILLAGE = {"demand.tier3_homes": 100, "site.gross_head_m": 60, "minigrid.population": 12, "minigrid.generations": 2}
READINGS = [{"day": f"2001-{month:02}-10", "flow_m3s": flow} for month, flow in ((2, 0.02), (3, 0.015), (8, 0.2))]
UNGAUGED = {
    "rain": {"rain": daily_rain(4), "site.catchment_km2": 4, "site.latitude_deg": 6, "ungauged.temperature_c": 24},
    "mip": {"readings": READINGS, "ungauged.mip_region": 3},
    "balance": {
        **{"ungauged.yearly_rain_mm": 1500, "site.catchment_km2": 4},
        **{"site.latitude_deg": 6, "ungauged.temperature_c": 24},
    },
}


def warnings_of(found):
    return {each["key"]: each["message"] for each in found["notices"] if each["severity"] == "warning"}


def village(flows=None, **values):
    return changed(hydrodesk.change(Project().with_flows(flows), VILLAGE), **values)


@pytest.mark.parametrize(("source", "doubt"), [("rain", None), ("mip", "flows"), ("balance", "minigrid.driest_month")])
def test_a_river_without_a_gauge_drives_the_hydro_and_the_search(source, doubt):
    project = changed(hydrodesk.change(village(), UNGAUGED[source]), plant__design_flow_m3s=0.05)
    found, plant = hydrodesk.run("minigrid", project), hydrodesk.run("energy", project)
    assert found["hydro_kw"] == pytest.approx(plant["capacity_kw"])
    assert effective(project, "minigrid.hydro_price") == plant["investment"]
    expected = plant["yearly_energy_mwh"][str(found["river_year"])] if source == "rain" else plant["annual_energy_mwh"]
    assert found["generated_kwh"]["hydro"] == pytest.approx(1000 * expected, rel=0.02)
    assert project.applies("minigrid.hydro") and project.applies(doubt or "minigrid.river_year")
    assert doubt is None or doubt in [each["key"] for each in found["notices"] if each["is_assumption"]]
    search = hydrodesk.run("mix", project).project.results.mix
    assert (search.best if search.best.has_hydro else search.rival).design_flow_m3s


def test_the_rains_own_dry_spell_is_when_the_light_goes_out():
    project = changed(
        hydrodesk.change(village(), UNGAUGED["rain"]), plant__design_flow_m3s=0.05, losses__downtime_pct=0
    )
    river, year = river_of(project), hydro_year(changed(project, minigrid__river_year=2003))
    flows = river.available_m3s[river.full_years[2003]]
    assert np.all(np.diff(year.daily_kw[np.argsort(flows)]) >= -1e-9) and year.daily_kw.min() < year.capacity_kw / 2


def test_a_search_is_not_judged_while_the_rainfall_model_is_being_fitted():
    project = hydrodesk.change(village(), UNGAUGED["rain"] | {"rain": daily_rain(2, seed=5), "readings": READINGS})
    with without_waiting(), pytest.raises(NotReadyError):
        mix_inputs(project)
    assert mix_inputs(project)["site.residual_flow_m3s"] > 0


def test_a_factor_of_one_that_is_typed_takes_the_place_of_the_areas():
    project = village(daily(seasonal_river(365, 0.1)), site__catchment_km2=5, site__gauge_catchment_km2=50)
    # So many homes that the river sets the plant's size.
    project = changed(project, demand__tier3_homes=100_000)
    assert hydro_year(changed(project, site__transfer_factor=1)).capacity_kw > 5 * hydro_year(project).capacity_kw


@pytest.mark.parametrize("values", [{}, {"plant__units": 2, "plant__small_unit_pct": 40, "waterway__material": "pvc"}])
def test_each_plant_of_the_search_has_the_energy_and_price_of_the_other_tabs(values):
    project = village(daily(seasonal_river(365, 0.03)), losses__downtime_pct=0, works__penstock_m=400, **values)
    options = list(plant_options(project))[1:]
    assert len(options) > 50
    for option in options[::14]:
        plant = hydrodesk.run("energy", changed(project, plant__design_flow_m3s=option.design_flow_m3s))
        found = (option.capacity_kw, option.power_kw.sum() / 1000, option.price)
        assert found == pytest.approx((plant["capacity_kw"], plant["annual_energy_mwh"], plant["investment"]))


def test_the_search_needs_only_that_some_size_can_be_built():
    # No PVC pipe carries this river's usual design flow.
    project = village(monthly([300] * 12), waterway__material="pvc", plant__design_flow_m3s=270)
    with pytest.raises(InputError):
        hydrodesk.run("energy", project)
    assert hydrodesk.run("mix", project)["unmet_pct"] <= 2 + 1e-6
    with pytest.raises(InputError, match="Francis formula"):
        hydrodesk.run("mix", changed(project, waterway__material=None, plant__turbine="francis", site__gross_head_m=5))


def test_a_doubtful_price_is_warned_of():
    project = village(daily(seasonal_river(365), date(2001, 1, 1)))
    small = changed(project, plant__design_flow_m3s=0.02, costs__price_per_kw=3)
    for study in ("minigrid", "mix"):
        warnings = warnings_of(hydrodesk.run(study, small))
        assert "3 EUR a kW" in warnings["costs.price_per_kw"]
    assert "costs.price_per_kw" not in warnings_of(hydrodesk.run("minigrid", changed(small, minigrid__hydro_price=5e4)))


def test_the_years_of_construction_put_a_search_out_of_date():
    searched = hydrodesk.run("mix", village(monthly([0.1] * 12))).project
    assert MIX.is_current(searched) and not MIX.is_current(changed(searched, finance__construction_years=2))


def test_upkeep_and_life_follow_the_other_tabs_unless_set():
    project = changed(hydrodesk.example("river-village"), wind__mean_m_s=5, minigrid__wind_turbines=1)

    def npc(**values):
        return hydrodesk.run("minigrid", changed(project, **values))["npc"]

    for theirs, own in (
        ("finance__om_pct", "hydro_om_pct"),
        ("wind__om_pct", "wind_om_pct"),
        ("wind__years", "wind_life_years"),
    ):
        assert npc(**{theirs: 9}) == npc(**{f"minigrid__{own}": 9}) > npc()
    assert npc() == npc(minigrid__hydro_om_pct=2.5, minigrid__wind_om_pct=2.5, minigrid__wind_life_years=20)


def test_an_implausible_tariff_is_questioned():
    clinic = hydrodesk.example("clinic")
    assert "finance.tariff" in warnings_of(hydrodesk.run("summary", changed(clinic, finance__tariff=250)))


def test_an_old_exchange_rate_and_a_generator_too_small_to_buy_are_named():
    project = changed(Project(), demand__clinics=1, minigrid__diesel_kw=1, money__price_year=2026)
    project = changed(project, money__rates=[{"currency": "ZZZ", "year": 2015, "per_euro": 10}], money__currency="ZZZ")
    warnings = {each["key"]: each["message"] for each in hydrodesk.run("minigrid", project)["notices"]}
    assert "2015 stands in" in warnings["money.rates"] and "hardly sold" in warnings["minigrid.max_diesel_kw"]


def quoted(tower_per_m):
    row = {"turbine": "Skystream 3.7", "amount": 9000, "tower_per_m": tower_per_m, "currency": "EUR", "year": 2026}
    return changed(hydrodesk.example("clinic"), wind__turbine="Skystream 3.7", wind__prices=[row])


def test_a_tower_that_is_added_to_a_quotation_is_named_and_a_whole_quotation_is_not_asked_for_again():
    assert "for the tower is added" in warnings_of(hydrodesk.run("minigrid", quoted(None)))["wind.prices"]
    bare, whole = (hydrodesk.run("summary", quoted(tower)) for tower in (None, 0))
    assert "wind.prices" not in warnings_of(whole)
    asked = ["minigrid.wind_price" in [step["key"] for step in each["next_steps"]] for each in (bare, whole)]
    assert asked == [True, False]


def test_the_lowest_lcoe_is_sought_among_turbines_that_the_load_could_use():
    clinic = hydrodesk.example("clinic")
    assert max(each.turbine.rated_kw for each in comparison_of(clinic).cheapest) < 5
    assert comparison_of(changed(clinic, wind__ranking="lcoe")).cheapest[0].turbine.rated_kw > 50
