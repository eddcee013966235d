"""The automatic design: the best that can be built, with no cliff."""

import itertools

import numpy as np
import pytest

from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import InputError
from hydrodesk.subjects.plant.appraisal import hydro_appraiser
from hydrodesk.subjects.plant.automatic import design_flow_of, turbine_of, units_of, with_design_fixed
from hydrodesk.subjects.plant.choice import choice_of
from hydrodesk.subjects.plant.defaults import DEFAULTS
from hydrodesk.subjects.plant.design import current_design, current_line, current_pipe, current_plant
from hydrodesk.subjects.plant.design_text import design_reason
from hydrodesk.subjects.plant.energy import delivered_mwh, energy_of
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.plant.inputs.cost_items import ItemSetting, Quotation
from hydrodesk.subjects.plant.investment import current_investment, priced_design, scaled_quotations, with_item_setting
from hydrodesk.subjects.plant.load import known_day_kw
from hydrodesk.subjects.plant.options import is_in_range
from hydrodesk.subjects.plant.turbine_result import turbine_notices
from hydrodesk.subjects.river.flows import river_of
from tests.builders import changed, daily, load, messages, project_with, seasonal_river

ASIA = {"site__continent": "asia", "finance__tariff": 0.1}
REGIONS = ("asia", "africa", "america", "europe")


def river(mean, seed=0, flashiness=1.0):
    flows = seasonal_river(730, seed=seed) ** flashiness
    return daily(flows * mean / flows.mean())


def monsoon(dry):
    """A hundred days of flood, and a trickle near the residual flow for the rest of the year."""
    days = np.arange(730)
    return daily(np.where(days % 365 < 100, 9.5, dry) * np.random.default_rng(0).lognormal(0, 0.05, len(days)))


def cash(project):
    return hydro_appraiser(project).cash_flows(current_investment(project), delivered_mwh(project))


def npv(project):
    return float(cash(project).npv[0])


def lcoe(project):
    return float(cash(project).lcoe[0])


def typed_designs(project, turbines):
    """Each as a user would type it, if it is within its type's range."""
    flows = river_of(project).mean_m3s * np.geomspace(0.15, 3, 13)
    for turbine, units, flow, loss in itertools.product(turbines, (1, 2), flows.tolist(), (2, 6)):
        values = {"plant__turbine": turbine, "plant__units": units, "plant__design_flow_m3s": flow}
        typed = changed(project, **values, losses__penstock_pct=loss)
        if is_in_range(turbine, current_plant(typed), current_design(typed))[0]:
            yield typed


@pytest.mark.parametrize(
    ("head", "mean", "turbines"),
    [(80, 1.5, ("pelton", "francis", "crossflow")), (22, 8, ("kaplan", "propeller", "crossflow"))],
)
def test_no_typed_design_pays_2_percent_better(head, mean, turbines):
    project = project_with(river(mean), head, **ASIA)
    assert choice_of(project).rule == "npv"
    assert npv(project) > 0.98 * max(map(npv, typed_designs(project, turbines)))


def test_where_nothing_pays_a_kwh_costs_the_least_and_the_plant_is_no_token():
    project = project_with(river(1.07), 2.2, **ASIA)
    assert (choice_of(project).rule, turbine_of(project)) == ("lcoe", "crossflow")
    assert lcoe(project) < 1.015 * min(map(lcoe, typed_designs(project, ("crossflow", "kaplan"))))
    assert design_flow_of(project) > 0.25 * 1.07


def test_with_no_tariff_it_gives_the_most_energy_within_10_percent_of_the_lowest_cost():
    project = project_with(river(1.5), 80)
    others = [(lcoe(each), delivered_mwh(each)) for each in typed_designs(project, ("pelton", "francis", "crossflow"))]
    limit = 1.1 * min(others)[0]
    assert lcoe(project) < 1.005 * limit
    assert delivered_mwh(project) > 0.97 * max(energy for cost, energy in others if cost < 0.99 * limit)
    assert "within 10 %" in design_reason(project)


@pytest.mark.parametrize("terms", [ASIA, {}])
def test_a_little_more_water_in_the_dry_season_keeps_the_plant(terms):
    drier, wetter = (project_with(monsoon(dry), 80, **terms) for dry in (0.2, 0.3))
    assert energy_of(drier).capacity_kw > 4000
    assert energy_of(wetter).capacity_kw == pytest.approx(energy_of(drier).capacity_kw, rel=0.05)


def test_energy_falls_as_the_residual_flow_passes_q30():
    project = project_with(river(1.5), 80, **ASIA)
    q30 = float(river_of(project).duration.at(30))
    less, more = (delivered_mwh(changed(project, site__residual_flow_m3s=share * q30)) for share in (0.9, 1.1))
    assert more < less


@pytest.mark.parametrize("region", ["", *REGIONS])
@pytest.mark.parametrize(("head", "mean"), [(260, 0.5), (300, 1.0), (354, 1.5)])
def test_a_high_head_gets_one_or_two_peltons_as_in_norway(region, head, mean):
    project = project_with(river(mean), head, finance__tariff=0.1, site__continent=region or None)
    assert turbine_of(project) == "pelton"
    assert units_of(project) <= 2


def test_a_farm_has_no_road_and_a_short_line_at_low_voltage():
    farm = project_with(river(0.03), 35, plant__design_flow_m3s=0.013)
    line = current_line(farm)
    assert (DEFAULTS.value(farm, "works.road_km"), line.transformers) == (0, 0)
    assert line.kv <= 0.4
    assert 0.1 < line.length_km < 0.5
    assert DEFAULTS.value(farm, "works.crest_m") < 3
    assert DEFAULTS.value(farm, "losses.transformer_pct") == 0
    assert not turbine_notices(farm)
    assert current_investment(farm) < 35_000


# Norway's register, Acharya and Bajracharya's 19 Nepali plants, and pico sets: see docs/methods-design.md.
@pytest.mark.parametrize(
    ("head", "flow", "make", "published"),
    [
        (250, 1.5, "factory", 0.85),
        (120, 0.4, "factory", 0.83),
        (80, 0.05, "factory", 0.75),
        (40, 0.08, "workshop", 0.6),
        (30, 0.005, "factory", 0.575),
    ],
)
def test_water_to_wire_is_near_that_of_built_plants(head, flow, make, published):
    values = {"plant__turbine": "pelton", "plant__units": 1, "plant__make": make, "plant__design_flow_m3s": flow}
    project = project_with(river(flow), head, **values)
    water_kw = 9.81 * flow * current_plant(project).net_head_m(current_design(project))[0]
    assert energy_of(project).capacity_kw / water_kw == pytest.approx(published, abs=0.04)


def test_the_same_load_gets_the_same_plant_however_it_is_given():
    counted = project_with(river(2), 40, demand__tier3_homes=180)
    typed = project_with(river(2), 40, demand__isolated=True, demand__load=load(known_day_kw(counted).tolist()))
    peak = known_day_kw(counted).max()
    assert 1.4 * peak < energy_of(counted).capacity_kw < 1.6 * peak
    assert energy_of(typed).capacity_kw == pytest.approx(energy_of(counted).capacity_kw, rel=0.03)


def test_a_village_plant_can_start_its_mill():
    homes = project_with(river(2), 40, demand__tier1_homes=60)
    assert energy_of(homes).capacity_kw < 2
    assert energy_of(changed(homes, demand__mills=1)).capacity_kw == pytest.approx(10, rel=0.05)


@pytest.mark.parametrize("values", [ASIA, {"site__continent": "africa"}, {"demand__tier3_homes": 300}])
def test_typing_the_automatic_values_changes_nothing(values):
    project = project_with(river(1.5), 80, works__soil_canal_m=800, **values)
    keys = ["plant.design_flow_m3s", "plant.turbine", "plant.units", "losses.penstock_pct", "waterway.canal_slope"]
    keys += [f"works.{name}" for name in ("penstock_m", "road_km", "line_km", "line_kv", "conductor", "crest_m")]
    keys += ["losses.generator_efficiency_pct", "losses.transformer_pct", "losses.line_pct"]
    typed = project
    for key in keys:
        typed = typed.with_value(key, DEFAULTS.value(project, key))
    for same in (typed, with_design_fixed(project)):
        assert (current_investment(same), npv(same)) == pytest.approx((current_investment(project), npv(project)))


def test_a_quotation_keeps_the_plant_that_it_is_for():
    project = project_with(river(1.5), 80, **ASIA)
    quotation = Quotation(amount=2e6, currency="EUR", year=2026, design=priced_design(project))
    quoted = with_item_setting(project, ItemSetting(item=Item.EQUIPMENT, quotation=quotation))
    assert priced_design(quoted) == quotation.design
    assert not scaled_quotations(quoted)
    assert "quotation" in design_reason(quoted)


def test_a_fault_in_the_loan_or_the_costs_does_not_hold_back_the_energy():
    project = project_with(river(1.5), 80, **ASIA)
    too_long = changed(project, finance__debt_pct=50, finance__debt_years=25, finance__years=20)
    assert choice_of(too_long).rule == "npv"
    assert "table of power laws is empty" in messages(describe_energy(changed(project, costs__model="power_laws")))


def sites(seed, count):
    """Heads of 1 to 1,000 m and mean flows of 1 l/s to 100 m³/s, up to about 50 MW."""
    random = np.random.default_rng(seed)
    while count:
        head, mean = 10 ** random.uniform((0, -3), (3, 2))
        if head * mean < 5000:
            count -= 1
            terms = {
                "site__continent": str(random.choice(REGIONS)),
                "finance__tariff": random.choice([0.08, 0.15, 0.4]),
            }
            yield head, mean, random.uniform(0.5, 1.4), terms


def gain(worse, better):
    """As a share: in NPV over the investment or the NPV where either pays, and else in the cost of a kWh."""
    if max(npv(worse), npv(better)) > 0:
        return (npv(better) - npv(worse)) / max(current_investment(worse), npv(worse))
    return 1 - lcoe(better) / lcoe(worse)


def wall_of(project, head):
    pipe = current_pipe(changed(with_design_fixed(project), site__gross_head_m=head))
    return pipe.material.name, round(pipe.sdr or pipe.wall_mm, 1)


def test_a_site_4_percent_better_never_gives_a_worse_project_nor_a_jump(seeds):
    for seed in seeds:
        for head, mean, flashiness, terms in sites(seed, 30):
            terms |= {"site__residual_flow_m3s": 0.1 * mean, "works__penstock_m": 3.2 * head}
            site = project_with(river(mean, seed, flashiness), head, **terms)
            better = {
                "water": site.with_flows(river(1.04 * mean, seed, flashiness)),
                "residual": changed(site, site__residual_flow_m3s=0.096 * mean),
                "head": changed(site, site__gross_head_m=1.04 * head),
                "pipe": changed(site, works__penstock_m=3.07 * head),
            }
            for name, other in better.items():
                assert gain(site, other) < 0.13, (name, head, mean, terms)
                # A pipe has one class of wall throughout, and the next really costs more than a little head brings.
                if name != "head" or wall_of(site, 1.04 * head) == wall_of(site, head):
                    assert gain(site, other) > -0.015, (name, head, mean, terms)


def test_every_site_gets_a_plant_that_is_built_in_that_size(seeds):
    for seed in seeds:
        for head, mean, flashiness, terms in sites(seed + 100, 40):
            project = project_with(river(mean, seed, flashiness), head, site__continent=terms["site__continent"])
            plant, design = current_plant(project), current_design(project)
            assert plant.can_build(design)[0], (head, mean)
            assert is_in_range(turbine_of(project), plant, design)[0], (head, mean)
            assert current_line(project).drop <= 0.1


def test_a_typed_line_never_shrinks_the_plant_to_a_token():
    with pytest.raises(InputError, match="cannot carry") as refused:
        energy_of(project_with(river(1.5), 80, works__line_km=5, works__line_kv=0.4, **ASIA))
    assert refused.value.key == "works.line_kv"


def test_the_regional_factor_cannot_be_confirmed_into_the_printed_formulas():
    project = project_with(river(0.5), 300, site__continent="europe")
    assert not project.is_assumed("costs.regional_factor")
    assert "as they are printed" in messages(describe_energy(changed(project, costs__regional_factor=1)))
