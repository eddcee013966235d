import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.project.examples import open_example
from hydrodesk.studies.staleness import changed_keys
from hydrodesk.subjects.plant.choice import choice_of
from hydrodesk.subjects.plant.design import current_design, current_plant
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.plant.options import is_in_range
from hydrodesk.subjects.plant.sizing import SizingSearch, first_choice, marked_designs, sizing_inputs, with_design
from hydrodesk.subjects.plant.sizing_charts import population_chart, preview_chart
from hydrodesk.subjects.plant.sizing_result import describe_sizing
from hydrodesk.subjects.river.importing import flows_from
from tests.builders import changed, daily, figures, messages, project_with, quick, read, run_sizing, seasonal_river
from tests.exhaustive import area_of, hypervolume_shares


@pytest.fixture(scope="module")
def site():
    return quick(project_with(daily(seasonal_river(1500)), head=37))


@pytest.fixture(scope="module")
def result(site):
    return run_sizing(site)


def test_each_seed_reaches_the_exhaustive_front_at_yeripao(seeds):
    assert min(hypervolume_shares(open_example("yeripao"), seeds)) >= 0.995


def test_each_seed_reaches_the_exhaustive_front_on_66_real_years(samples, seeds):
    reading = read((samples / "flow" / "usgs-WildcatCreek_03335000.txt").read_bytes())
    project = project_with(flows_from(reading), head=20, plant__turbine="kaplan", losses__penstock_pct=4)
    assert min(hypervolume_shares(project, seeds)) >= 0.995


def test_each_seed_reaches_the_exhaustive_front_of_all_types_and_pipes(seeds):
    assert min(hypervolume_shares(project_with(daily(seasonal_river(730)), head=60), seeds)) >= 0.99


@pytest.mark.parametrize(
    "options",
    [
        {},
        {
            "plant__turbine": "kaplan",
            "losses__penstock_pct": 4,
            "sizing__vary_turbine": True,
            "sizing__vary_loss": True,
        },
        {"works__soil_canal_m": 2000, "works__line_km": 30, "sizing__vary_unit_sizes": True},
        {"site__continent": "asia", "sizing__min_flow_m3s": 0.01, "sizing__max_flow_m3s": 90},
        {"costs__model": "per_kw", "plant__units": 5},
    ],
    ids=["automatic", "flags", "canal and line", "far from the river's size", "per kW"],
)
def test_a_chosen_design_gives_the_fronts_figures_on_the_full_record_and_leaves_it_current(site, options):
    project = changed(site, **options)
    result = run_sizing(project)
    for design in result.front:
        chosen = with_design(project, design)
        values = figures(describe_energy(chosen))
        for name in ("annual_energy_mwh", "investment", "capacity_kw"):
            assert values[name] == pytest.approx(getattr(design, name), rel=1e-12)
        assert changed_keys(result.inputs, sizing_inputs(chosen)) == []


def test_no_design_on_the_front_beats_another_and_the_marks_are_right(result):
    cost, energy = np.array([(design.investment, design.delivered_energy_mwh) for design in result.front]).T
    assert (np.diff(cost) > 0).all() and (np.diff(energy) > 0).all()
    chord = energy[0] + (cost - cost[0]) * (energy[-1] - energy[0]) / (cost[-1] - cost[0])
    assert marked_designs(result.front) == {
        "cheapest": 0,
        "knee": np.argmax(energy - chord),
        "lowest_per_kwh": np.argmin(cost / energy),
        "largest": len(cost) - 1,
    }


def test_the_seed_decides_the_result(site, result):
    assert run_sizing(site) == result
    assert run_sizing(changed(site, sizing__seed=2)).front != result.front


@pytest.mark.parametrize(("head", "turbine"), [(3, None), (27, None), (55, None), (600, None), (37, "kaplan")])
def test_every_design_is_one_that_is_built(site, head, turbine):
    project = changed(site, site__gross_head_m=head, plant__turbine=turbine, works__soil_canal_m=300)
    for design in run_sizing(project).front:
        used = with_design(project, design)
        assert is_in_range(design.turbine, current_plant(used), current_design(used))[0]
        assert design.units <= (2 if head > 150 else 4) and turbine in (None, design.turbine)


def test_what_is_typed_stays_unless_its_flag_is_on(site):
    def tried(project):
        front = run_sizing(project).front
        return {design.turbine for design in front}, {design.penstock_loss_pct for design in front}

    typed = changed(site, plant__turbine="kaplan", losses__penstock_pct=3)
    assert tried(typed) == ({"kaplan"}, {3})
    turbines, losses = tried(changed(typed, sizing__vary_turbine=True, sizing__vary_loss=True))
    assert len(turbines) > 1 and 1 <= min(losses) < max(losses) <= 10
    assert min(map(len, tried(site))) > 1


def test_a_type_that_suits_no_design_is_searched_with_a_warning(site):
    project = changed(site, plant__turbine="kaplan", site__gross_head_m=200)
    assert "in the usual range of the Kaplan" in messages(describe_sizing(run_sizing(project), project))


def test_the_search_owes_nothing_to_the_automatic_design(site, result):
    dear = changed(site, finance__tariff=0.6)
    assert choice_of(dear) != choice_of(site) and run_sizing(dear) == result


def test_a_used_design_binds_the_next_search_only_once_the_user_types_it(site, result):
    used = with_design(with_design(site, result.front[0]), design := result.front[-1])
    assert run_sizing(used) == result
    own = changed(used, plant__turbine=design.turbine)
    assert changed_keys(result.inputs, sizing_inputs(own)) == ["plant.turbine"]


def test_the_first_choice_has_the_best_npv_but_is_no_token_plant(site, result):
    for tariff, mark in ((0.2, "Best NPV"), (0.01, "Lowest LCOE")):
        project = changed(site, finance__tariff=tariff)
        assert mark in describe_sizing(result, project).tables[0].rows[first_choice(result, project)][0]


def test_the_users_bounds_hold(site):
    bounds = {"min_units": 5, "max_units": 6, "min_flow_m3s": 1.23456, "max_flow_m3s": 1.23459}
    front = run_sizing(changed(site, **{f"sizing__{name}": value for name, value in bounds.items()})).front
    assert all(design.units in (5, 6) and 1.23456 <= design.design_flow_m3s <= 1.23459 for design in front)


@pytest.mark.parametrize(
    "values",
    [{"site__gross_head_m": 38}, {"site__residual_flow_m3s": 0}, {"plant__turbine": "propeller"}, {"works__line_km": 9},
     {"money__price_year": 2001}, {"losses__penstock_pct": 3}, {"sizing__max_units": 2}],
)  # fmt: skip
def test_a_relevant_edit_puts_the_result_out_of_date(site, result, values):
    described = describe_sizing(result, changed(site, **values))
    assert described.notices[0].key == next(iter(values)).replace("__", ".")
    assert all("out of date" in part.title for part in (*described.charts, *described.tables))


def test_other_flows_put_the_result_out_of_date(site, result):
    reordered = site.with_flows(daily(site.flows.flows_m3s[::-1]))
    assert "flows" in changed_keys(result.inputs, sizing_inputs(reordered))


def test_an_edit_beside_the_point_does_not(site, result):
    edited = changed(site, site__name="Sota", plant__units=3, plant__design_flow_m3s=9, quadratic__a=-1)
    assert changed_keys(result.inputs, sizing_inputs(edited)) == []


def test_a_stopped_run_keeps_its_best_and_says_so(site):
    search = SizingSearch(site)
    steps = search.steps()
    stopped = search.finish([next(steps), next(steps)])
    assert "stopped at generation 1 of 6" in messages(describe_sizing(stopped, site))


ONE_UNIT_LAW = [{"coefficient": 1000, "flow_exponent": 0.8, "head_exponent": 0, "units": 1}]


@pytest.mark.parametrize(
    ("values", "key"),
    [
        ({"sizing__min_units": 5, "sizing__max_units": 4}, "sizing.min_units"),
        ({"sizing__min_flow_m3s": 900}, "sizing.min_flow_m3s"),
        ({"sizing__min_flow_m3s": 900, "sizing__max_flow_m3s": 990, "works__penstock_m": 0}, "sizing.min_flow_m3s"),
        ({"works__line_km": 50, "works__line_kv": 0.4}, "works.line_kv"),
        ({"sizing__vary_turbine": True, "plant__curve": "quadratic"}, "sizing.vary_turbine"),
        ({"sizing__vary_loss": True, "works__penstock_m": 0}, "sizing.vary_loss"),
        ({"plant__turbine": "francis", "site__gross_head_m": 8}, "plant.turbine"),
        ({"costs__model": "power_laws", "costs__power_laws": ONE_UNIT_LAW}, "costs.power_laws"),
    ],
)
def test_a_search_that_cannot_work_names_the_input(site, values, key):
    with pytest.raises(InputError) as error:
        run_sizing(changed(site, **values))
    assert error.value.key == key


@pytest.mark.parametrize("flows", [[0.002] * 365, [2000.0] * 365, [0.0] * 361 + [5.0] * 4])
def test_odd_rivers_still_give_a_front(flows):
    project = quick(project_with(daily(np.resize(flows, 400)), head=60))
    assert describe_sizing(run_sizing(project), project).tables[0].rows


@pytest.mark.parametrize(
    ("values", "share"),
    [({"plant__turbine": "francis", "losses__penstock_pct": 4}, 0.99), ({}, 0.95)],
    ids=["plain", "types and pipes"],
)
def test_the_preview_lies_close_to_the_front_that_the_search_finds(values, share):
    project = project_with(daily(seasonal_river(1500)), head=42, **values)
    preview = SizingSearch(project).preview()
    found = np.array([(each.investment, -each.delivered_energy_mwh) for each in run_sizing(project).front])
    previewed = np.column_stack([preview.investment, -preview.energy_mwh])
    assert share < area_of(previewed, found) / area_of(found, found) < 1.01


def test_a_preview_may_follow_a_chart_without_energy(site):
    search = SizingSearch(site)
    idle = population_chart([np.array([[1, 1000.0, 0.0]])], 0, "EUR", search.inputs)
    assert preview_chart(search.preview(), "EUR", search.inputs, None, None, idle).y.span[1] > 0
