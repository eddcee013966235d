"""The canal's fall and the line's loss are counted, and both are sized well."""

from contextlib import suppress

import numpy as np
import pytest

import hydrodesk
from hydrodesk.models.formula_costs import Item
from hydrodesk.models.line import CONDUCTORS
from hydrodesk.notices import InputError
from hydrodesk.studies.inputs import effective
from hydrodesk.subjects.plant.automatic import with_design_entered
from hydrodesk.subjects.plant.design import canal_slope_of
from hydrodesk.subjects.plant.energy import delivered_mwh, energy_of
from hydrodesk.subjects.plant.inputs.cost_items import ItemSetting, Quotation
from hydrodesk.subjects.plant.investment import (
    current_investment,
    current_items,
    priced_design,
    scaled_quotations,
    with_item_setting,
)
from hydrodesk.subjects.waterway.civil_result import describe_civil
from hydrodesk.subjects.waterway.diameters import npv_of
from tests.builders import changed, daily, figures, project_with, seasonal_river, village


def site(head=80, flow=1.5, **values):
    return project_with(daily(seasonal_river(366, flow)), head, **values)


def built(head=80, flow=1.5, **values):
    return with_design_entered(site(head, flow, plant__design_flow_m3s=1.3 * flow, losses__penstock_pct=4, **values))


def shortfall(project, rivals):
    """The best rival's NPV less the project's, as a share of the investment."""
    npvs = []
    for values in rivals:
        with suppress(InputError):
            npvs.append(npv_of(changed(project, **values)))
    return (max(filter(None, npvs)) - npv_of(project)) / current_investment(project)


# The head, the flow, and the line's and the canal's length.
SITES = [(35, 0.02, 0.5, 300), (45, 0.15, 3, 800), (15, 1.5, 5, 3000), (80, 1.5, 15, 2000), (150, 8, 30, 4000)]


@pytest.mark.parametrize(("head", "flow", "km", "canal_m"), SITES)
@pytest.mark.parametrize(("tariff", "most"), [(0.05, 0.015), (0.1, 0.001), (0.3, 0.015)])
def test_no_other_line_pays_much_better(head, flow, km, canal_m, tariff, most):
    rivals = [
        {"works__line_kv": kv, "works__conductor": name}
        for kv in (0.23, 0.4, 11, 22, 33, 66, 132)
        for name, each in CONDUCTORS.items()
        if each.is_bare == (kv > 1) and kv >= each.least_kv
    ]
    project = built(head, flow, finance__tariff=tariff, works__line_km=km, works__soil_canal_m=canal_m)
    assert 0 <= shortfall(project, rivals) < most


@pytest.mark.parametrize(("head", "flow", "km", "canal_m"), SITES)
@pytest.mark.parametrize("tariff", [0.1, 0.3])
def test_no_other_slope_that_carries_the_silt_pays_much_better(head, flow, km, canal_m, tariff):
    project = built(head, flow, finance__tariff=tariff, works__line_km=km, works__soil_canal_m=canal_m)
    slope, speed = canal_slope_of(project), figures(describe_civil(project))["canal_velocity_m_s"]
    rivals = [{"waterway__canal_slope": slope * by} for by in 2 ** np.arange(-3, 3.1, 0.5) if speed * by**0.375 >= 0.3]
    assert 0.3 <= speed <= 2 and 0 <= shortfall(project, rivals) < 0.025


def test_a_canal_that_falls_6_m_of_15_takes_40_percent_of_the_energy():
    project = built(15, plant__turbine="crossflow")
    canal = changed(project, works__soil_canal_m=3000, waterway__canal_slope=0.002)
    assert hydrodesk.run("energy", canal)["canal_fall_m"] == pytest.approx(6)
    assert energy_of(canal).annual_mwh / energy_of(project).annual_mwh == pytest.approx(0.6, abs=0.015)
    assert npv_of(changed(canal, waterway__canal_slope=None)) > npv_of(canal)
    assert energy_of(changed(canal, waterway__canal_slope=0)).annual_mwh == energy_of(project).annual_mwh


def test_a_canal_that_would_scour_falls_in_steps_and_is_no_cheaper_for_it():
    steep, steeper = (built(works__soil_canal_m=500, waterway__canal_slope=slope) for slope in (0.01, 0.04))
    found = figures(describe_civil(steeper))
    assert (found["canal_velocity_m_s"], found["canal_fall_m"]) == pytest.approx((2, 20))
    assert found["canal_width_m"] * found["canal_depth_m"] * 2 == pytest.approx(1.3 * 1.5)
    assert current_items(steeper)[Item.CANAL] == pytest.approx(current_items(steep)[Item.CANAL])


def test_clear_water_settles_the_doubt_about_a_flat_canal():
    flat = built(works__soil_canal_m=500, waterway__canal_slope=0.00002)
    keys = [[each.key for each in describe_civil(changed(flat, waterway__silt_kg_m3=silt)).notices] for silt in (2, 0)]
    assert ["waterway.canal_slope" in each for each in keys] == [True, False]


def test_the_lines_loss_goes_with_the_square_of_the_power():
    def lost_and_made_kw(flow):
        project = changed(plant.with_flows(daily([flow] * 365)), site__residual_flow_m3s=0, losses__downtime_pct=0)
        made = energy_of(project).annual_mwh / 8.76
        return made - delivered_mwh(project) / 8.76, made

    plant = built(works__line_km=20, works__line_kv=11, works__conductor="acsr94", plant__turbine="pelton")
    for lost, made in map(lost_and_made_kw, (0.5, 1, 3)):
        amperes = made / (3**0.5 * 11 * 0.9)
        assert lost == pytest.approx(3 * amperes**2 * 20 * 0.306 * 1.12 / 1000)


@pytest.mark.parametrize("study", ["energy", "costing"])
def test_what_40_km_at_11_kv_lose_is_not_sold(study):
    project = built(80, 1, works__line_km=40, works__line_kv=11)
    found, made = hydrodesk.run(study, project), energy_of(project).annual_mwh
    assert 0.06 < found["line_loss_mwh"] / made < 0.11
    assert found["delivered_energy_mwh"] + found["line_loss_mwh"] == pytest.approx(made)
    assert npv_of(project) < npv_of(changed(project, losses__line_pct=0))


@pytest.mark.parametrize(
    ("project", "words", "cure"),
    [
        (site(works__line_km=5, works__line_kv=0.4), "5 km of line at 0.4 kV cannot carry", "works.line_kv"),
        (site(works__line_km=200, works__line_kv=11), "voltage would drop", "works.line_kv"),
        (site(150, 20, works__line_kv=11, works__line_km=1), "It would take", "works.line_kv"),
        (site(works__line_km=5, works__conductor="abc16"), "cannot carry", "works.conductor"),
        (site(works__line_kv=11, works__conductor="abc95"), "1 kV at most", "works.conductor"),
        (changed(village(), works__line_km=4, works__line_kv=0.4), "cannot carry", "works.line_kv"),
        (site(15, works__soil_canal_m=3000, waterway__canal_slope=0.005), "Flatten", "waterway.canal_slope"),
        (site(3, 0.02, works__rock_canal_m=9000), "Shorten it", "works.rock_canal_m"),
    ],
)
def test_each_refusal_names_the_input_that_cures_it(project, words, cure):
    for study in ("energy", "waterway", "costing", "summary"):
        with pytest.raises(InputError, match=words) as error:
            hydrodesk.run(study, project)
        assert error.value.key == cure
    assert hydrodesk.run("costing", project.with_value(cure, None))["delivered_energy_mwh"] > 0


@pytest.mark.parametrize(("head", "flow"), [(15, 1.5), (60, 0.15), (80, 1.5)])
@pytest.mark.parametrize("item", [Item.ROAD, Item.LINE, Item.PENSTOCK, Item.CANAL])
@pytest.mark.parametrize("factor", [0.4, 3])
def test_a_quotation_is_its_amount_under_an_automatic_design(head, flow, item, factor):
    project = site(head, flow, finance__tariff=0.12, works__soil_canal_m=600)
    amount, year = factor * current_items(project)[item], project.money.price_year
    quotation = Quotation(amount=amount, currency="EUR", year=year, design=priced_design(project))
    quoted = with_item_setting(project, ItemSetting(item=item, quotation=quotation))
    assert current_items(quoted)[item] == pytest.approx(amount) and not scaled_quotations(quoted)


@pytest.mark.parametrize("key", ["works.line_km", "works.road_km", "works.crest_m", "waterway.canal_slope"])
def test_an_assumed_length_is_short_and_confirming_it_changes_nothing(key):
    project = built(works__soil_canal_m=900)
    value = effective(project, key)
    assert value == float(f"{value:.3g}") and npv_of(project.with_value(key, value)) == pytest.approx(npv_of(project))
