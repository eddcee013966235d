import pytest

from hydrodesk.notices import Severity
from hydrodesk.studies.inputs import effective
from hydrodesk.studies.listing import STUDIES
from hydrodesk.subjects.plant.automatic import design_flow_of, turbine_of
from hydrodesk.subjects.plant.design import current_plant
from hydrodesk.subjects.plant.machines import plant_of
from hydrodesk.subjects.plant.turbine_result import turbine_notices
from tests.builders import changed, daily, figures, project_with, quick, seasonal_river, village


def shortfalls(study, project):
    notices = STUDIES[study](project).result.notices
    return [each.message for each in notices if (each.severity, each.key) == (Severity.WARNING, "demand.load")]


@pytest.mark.parametrize("study", ["summary", "energy", "costing"])
def test_a_dry_february_is_a_warning(study):
    assert "Feb" in shortfalls(study, village())[0]
    assert not shortfalls(study, village().with_flows(daily([1.0] * 365)))


@pytest.mark.parametrize("study", ["optimum", "sizing"])
def test_a_search_says_when_its_best_design_is_below_the_peak(study):
    project = quick(changed(village(), optimum__generations=20))
    assert "peak of 30 kW" in shortfalls(study, project)[0]


@pytest.mark.parametrize("is_isolated", [True, False])
def test_line_losses_are_not_sold_by_any_study(is_isolated):
    project = quick(changed(village(), demand__isolated=is_isolated, optimum__generations=2))
    for search in ("sizing", "optimum"):
        project = changed(project, **{f"{search}__{end}_flow_m3s": 0.1 for end in ("min", "max")})
    project = changed(project, sizing__max_units=1, plant__units=1, plant__turbine="crossflow", losses__penstock_pct=4)
    whole = figures(STUDIES["costing"](changed(project, losses__line_pct=0)).result)["delivered_energy_mwh"]
    lossy = changed(project, losses__line_pct=12)
    sold = [
        figures(STUDIES["costing"](lossy).result)["delivered_energy_mwh"],
        STUDIES["sizing"](lossy).values["front"][0]["delivered_energy_mwh"],
        STUDIES["optimum"](lossy).values["delivered_energy_mwh"],
    ]
    assert sold == pytest.approx([0.88 * whole] * 3)


def test_the_energy_adds_up():
    result = STUDIES["energy"](village()).result
    found = figures(result)
    # The network's 5 %, and what the line to the village loses.
    share = effective(village(), "losses.line_pct")
    assert 5 < share < 10 and found["line_loss_mwh"] == pytest.approx(found["delivered_energy_mwh"] / (100 / share - 1))
    parts = ("delivered_energy_mwh", "line_loss_mwh", "surplus_energy_mwh")
    assert sum(map(found.get, parts)) == pytest.approx(found["annual_energy_mwh"])


def test_the_automatic_turbine_leaves_a_type_that_the_design_does_not_suit():
    project = project_with(daily(seasonal_river(365)), 45)
    assert turbine_of(project) == "francis"
    small = changed(project, plant__design_flow_m3s=0.1)
    assert turbine_of(small) == "crossflow" and not turbine_notices(small)


def test_the_minimum_flow_follows_the_type():
    project = project_with(daily(seasonal_river(365)), 30)
    types = ("pelton", "crossflow", "kaplan", "turgo", "francis", "propeller")
    assert [plant_of(project, each, 0.04).curve.min_ratio for each in types] == [0.1, 0.15, 0.15, 0.2, 0.4, 0.75]
    assert current_plant(changed(project, plant__min_flow_pct=0)).curve.min_ratio == 0


def counted(homes):
    return changed(village(), plant__design_flow_m3s=None, demand__source="users", demand__tier3_homes=homes)


def test_an_empty_design_flow_is_sized_for_the_counted_users():
    # 100 homes take 150 W each in the evening, and the year's highest hour is half as much again.
    capacity = figures(STUDIES["energy"](counted(100)).result)["capacity_kw"]
    assert capacity == pytest.approx(1.5 * 15 / (1 - effective(counted(100), "losses.line_pct") / 100), rel=0.05)
    assert design_flow_of(counted(100)) < design_flow_of(counted(5000)) < 0.7
    central = changed(village(), plant__design_flow_m3s=None, demand__isolated=False)
    assert design_flow_of(changed(counted(100), demand__isolated=False)) == design_flow_of(central)


def test_a_typed_day_is_sized_for_its_peak_too():
    project = changed(village(), plant__design_flow_m3s=None).with_flows(daily([1.0] * 365))
    assert figures(STUDIES["energy"](project).result)["capacity_kw"] == pytest.approx(1.5 * 30, rel=0.05)


def test_more_units_are_advised_only_where_the_plant_stands_still():
    project = village().with_flows(daily([0.055] * 60 + [0.3] * 305))
    assert "too low then, with an assumed 0.026" in shortfalls("energy", project)[0]
    assert "too low then. Plan" in shortfalls("energy", changed(project, site__residual_flow_m3s=0.01))[0]
    large = changed(project, plant__design_flow_m3s=0.27, plant__units=1, plant__turbine="crossflow")
    assert "more units" in shortfalls("energy", large)[0]
