import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.costing.optimum import OptimumSearch, with_best
from hydrodesk.subjects.costing.optimum_result import describe_optimum, progress_chart
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.plant.design import current_design, current_plant
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.options import is_in_range
from hydrodesk.subjects.river.importing import flows_from
from tests.builders import changed, daily, figures, load, messages, monthly, plain, project_with, read, seasonal_river
from tests.exhaustive import optimum_shortfalls

SIMPLIFIED = open_example("neumuehle-simplified")
SITE = project_with(daily(seasonal_river(1500)), head=42, optimum__generations=60, finance__tariff=0.14)


# Flow times head just meets the load along a ridge.
RIDGE = changed(
    plain(SITE), demand__isolated=True, demand__load=load([200] * 24), finance__tariff=0.3, plant__turbine="francis",
    optimum__min_head_m=21,
)  # fmt: skip


def optimum(project):
    return run_to_end(OptimumSearch(project))


def test_the_thesis_optimum():
    result = optimum(SIMPLIFIED)
    assert (result.best.design_flow_m3s, result.best.gross_head_m) == (1.6, 5)
    assert result.best.npv == pytest.approx(206_089, rel=0.001)
    assert "on the bound “Highest head”" in messages(describe_optimum(result, SIMPLIFIED))


@pytest.mark.parametrize(
    "project",
    [SIMPLIFIED, open_example("neumuehle"), changed(SITE, optimum__generations=300, optimum__objective="lcoe")],
    ids=["simplified", "formulas", "lcoe on daily flows"],
)
def test_each_seed_ends_within_a_thousandth_of_an_exhaustive_grid(project, seeds):
    assert max(optimum_shortfalls(project, seeds)) < 0.001


@pytest.mark.parametrize(
    "values",
    [{}, {"plant__units": 2, "optimum__objective": "lcoe"}, {"optimum__min_flow_m3s": 0.75}],
    ids=["npv", "lcoe", "a head within its bounds"],
)
def test_the_seeds_agree_on_an_isolated_grids_ridge_and_match_an_exhaustive_grid(values, seeds):
    assert np.ptp(shortfalls := optimum_shortfalls(changed(RIDGE, **values), seeds)) < 0.0003
    assert max(shortfalls) < 0.0003


def test_without_the_polish_the_seeds_end_apart_on_that_ridge():
    assert np.ptp(optimum_shortfalls(changed(RIDGE, optimum__polish=False), range(3))) > 0.003


def test_a_search_saved_before_the_polish_existed_is_still_current():
    result = optimum(SITE)
    del result.inputs["optimum.polish"]
    assert "out of date" not in messages(describe_optimum(result, SITE))


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"optimum__max_head_m": 60},
        {"optimum__min_head_m": 30, "finance__tariff": 0.01},
        {"works__soil_canal_m": 2000},
    ],
)
def test_the_best_design_once_used_gives_the_same_figures_and_leaves_the_result_current(values, tmp_path):
    project = changed(SITE, **values)
    result = optimum(project)
    save_project(with_best(project, result.best).with_results(optimum=result), tmp_path / "site.hydrodesk")
    chosen = open_project(tmp_path / "site.hydrodesk")
    costing = figures(describe_costing(chosen))
    assert (costing["npv"], costing["lcoe"]) == pytest.approx((result.best.npv, result.best.lcoe))
    assert chosen.results.optimum == result
    assert "out of date" not in messages(describe_optimum(result, chosen))


def test_the_head_is_the_sites_unless_the_user_allows_another():
    assert optimum(changed(SITE, finance__tariff=0.01)).best.gross_head_m == 42
    lowered = changed(SITE, finance__tariff=0.01, optimum__min_head_m=30)
    resurveyed = changed(with_best(lowered, optimum(lowered).best), site__gross_head_m=35, finance__tariff=0.14)
    assert optimum(resurveyed).best.gross_head_m == 35


@pytest.mark.parametrize(
    "values",
    [{}, {"plant__turbine": "kaplan"}, {"costs__model": "per_kw"}, {"waterway__material": "none"},
     {"works__soil_canal_m": 900}],
    ids=["automatic", "typed Kaplan", "per kW", "no designed pipe", "canal"],
)  # fmt: skip
def test_the_pipe_and_the_type_follow_a_higher_head(values):
    project = changed(
        SITE, site__gross_head_m=20, works__penstock_m=60, optimum__max_head_m=120, site__continent="asia"
    )
    result = optimum(project := changed(project, **values))
    used = with_best(project, best := result.best)
    assert best.gross_head_m == 120 or (best.turbine == project.plant.turbine and 40 < best.gross_head_m < 85)
    assert is_in_range(best.turbine, current_plant(used), current_design(used))[0]
    assert used.works.penstock_m == pytest.approx(3 * best.gross_head_m, rel=0.03)
    assert "The penstock grows with it" in messages(describe_optimum(result, project))
    assert figures(describe_costing(used))["npv"] == pytest.approx(best.npv)
    assert result.replay.array()[-1, 0, 2] == pytest.approx(best.npv, rel=0.05), "the search counted that pipe too"
    assert optimum(used) == result


def test_the_thesis_keeps_its_pipe():
    project = changed(open_example("neumuehle"), optimum__generations=30)
    used = with_best(project, optimum(project).best)
    assert (used.site.gross_head_m, used.works.penstock_m) == (5, 150)


def test_what_is_automatic_is_searched_and_what_is_typed_stays():
    typed = changed(SITE, plant__turbine="francis", plant__units=6, losses__penstock_pct=9)
    best = optimum(typed).best
    assert (best.turbine, best.units, best.penstock_loss_pct) == ("francis", 6, 9)
    for key in ("plant.turbine", "plant.units", "losses.penstock_pct"):
        assert optimum(typed.with_value(key, None)).best.npv > best.npv


def test_it_says_when_no_design_pays():
    project = changed(SITE, finance__tariff=0.01)
    assert "No design within the bounds pays" in messages(describe_optimum(optimum(project), project))


@pytest.mark.parametrize(
    "values", [{"finance__tariff": 0.2}, {"plant__units": 2}, {"site__gross_head_m": 50}, {"works__penstock_m": 90}]
)
def test_a_relevant_edit_puts_the_result_out_of_date(values):
    assert "out of date" in messages(describe_optimum(optimum(SITE), changed(SITE, **values)))


@pytest.mark.parametrize(
    ("values", "key"),
    [
        ({"optimum__min_head_m": 50}, "optimum.min_head_m"),
        ({"optimum__min_head_m": 5, "plant__turbine": "francis"}, "optimum.min_head_m"),
        (
            {"optimum__objective": "lcoe", "optimum__max_flow_m3s": 990, "optimum__min_flow_m3s": 900}
            | {"works__penstock_m": 0, "plant__units": 1},
            "optimum.min_flow_m3s",
        ),
        ({"works__line_km": 50, "works__line_kv": 0.4}, "works.line_kv"),
    ],
)
def test_a_search_that_cannot_work_names_the_input(values, key):
    with pytest.raises(InputError) as error:
        optimum(changed(SITE, **values))
    assert error.value.key == key


def test_a_real_record_with_a_high_minimum_flow_has_no_false_peak(samples):
    flows = flows_from(read((samples / "flow" / "usgs-WildcatCreek_03335000.txt").read_bytes()))
    project = project_with(flows, head=20, plant__turbine="kaplan", plant__min_flow_pct=30, money__price_year=2026)
    assert max(optimum_shortfalls(project, [1, 2])) < 0.002


def test_automatic_bounds_keep_a_francis_where_its_formula_holds():
    assert optimum(changed(SITE, site__gross_head_m=15, plant__turbine="francis")).best.gross_head_m == 15


def test_the_convergence_axis_says_when_a_grant_flatters_the_lcoe():
    values = np.array([[0.2, 0.3], [0.1, 0.2]])
    titles = [progress_chart(values, 1, 2, "lcoe", "EUR 2026", grant=grant).y.title for grant in (0, 50)]
    assert titles == ["LCOE", "LCOE after grant"]


def test_the_sites_own_head_is_no_cause_for_a_warning_and_the_size_is_given():
    project = changed(open_example("grid-plant"), optimum__generations=30, optimum__min_head_m=30)
    result = optimum(project)
    described = describe_optimum(result, project)
    assert result.best.gross_head_m == project.site.gross_head_m
    assert [each.severity for each in described.notices if each.key == "optimum.max_head_m"] == ["info"]
    assert described.figures[-1].value == pytest.approx(energy_of(with_best(project, result.best)).capacity_kw)


@pytest.mark.parametrize("model", ["formula", "per_kw"])
@pytest.mark.parametrize(("head", "highest", "tariff"), [(60, 90, 0.11), (130, None, 0.05)])
def test_the_best_design_has_the_figures_that_costing_gives_it(model, head, highest, tariff):
    flows = monthly([1.5, 1.25, 1, 0.75, 0.5, 0.4, 0.3, 0.3, 0.5, 1, 1.5, 1.75])
    inputs = {"site__continent": "africa", "plant__turbine": "francis", "costs__model": model}
    project = project_with(
        flows, head, optimum__min_head_m=head / 2, finance__tariff=tariff, optimum__max_head_m=highest, **inputs
    )
    result = optimum(changed(project, optimum__generations=20))
    used = with_best(changed(project, optimum__generations=20), result.best)
    costing = figures(describe_costing(used))
    assert result.best.gross_head_m != head
    assert (result.best.investment, result.best.npv) == pytest.approx((costing["investment"], costing["npv"]))
    said = messages(describe_optimum(result, used))
    assert "out of date" not in said and ("for its own size" in said) == (highest is None)
