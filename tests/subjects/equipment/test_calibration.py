import numpy as np
import pytest
from scipy.optimize import least_squares

from hydrodesk.models.cost_equations import statistics
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.equipment.calibration import CalibrationSearch, subsets, with_calibration
from hydrodesk.subjects.equipment.calibration_result import describe_calibration, final_front, solution_text
from hydrodesk.subjects.equipment.real_plants import sample_of, with_use
from tests.builders import changed, figures, messages, own_plants


def settings(project=None, **values):
    return changed(project or Project(), **{f"calibration__{name}": value for name, value in values.items()})


def calibrated(project):
    result = run_to_end(CalibrationSearch(project))
    return result, describe_calibration(result, project)


def quick(project=None, **values):
    return settings(project, algorithm="pso", population=60, generations=40, **values)


@pytest.mark.parametrize(
    ("form", "train", "target", "best_known"),
    [("regional", "all", 1.75, 1.711), ("additive", "all", 4.42, 4.406), ("additive", "europe", 1.0, 0.918)],
)
def test_the_genetic_algorithm_beats_the_paper_on_each_seed(form, train, target, best_known, seeds):
    for seed in seeds:
        result, described = calibrated(settings(form=form, train=train, seed=seed))
        assert 100 * result.run.trace.array()[-1, 1] <= target, "even before the polish"
        assert figures(described)["msre_pct"] == pytest.approx(best_known, abs=0.001)


def test_nsga2_dominates_the_papers_a_and_b_on_each_seed(seeds):
    for seed in seeds:
        result, _ = calibrated(settings(algorithm="nsga2", seed=seed))
        front = 100 * np.array(result.front)
        for point in ((1.83, 11.39), (2.01, 7.52)):
            assert (front < point).all(axis=1).any()
    marks = {series.name: (series.x[0], series.y[0]) for series in final_front(result).series}
    assert marks["The paper's B"] == pytest.approx((2.01, 7.52), abs=0.005)
    assert marks["Lowest USRE"] == pytest.approx(front[-1], rel=0.001)


@pytest.mark.parametrize("objective", ["msre", "mape"])
def test_the_bacterial_swarm_beats_its_paper_on_each_seed(objective, seeds):
    for seed in seeds:
        project = settings(
            algorithm="bso", form="power_flow", objective=objective, train="italy", test="spain", seed=seed
        )
        result, described = calibrated(project)
        assert (len(result.train), len(result.test)) == (13, 26)
        assert figures(described)["mape_pct"] < 6.54
        assert objective != "mape" or 100 * result.run.trace.array()[-1, 1] < 6.54


@pytest.mark.parametrize(("form", "mape"), [("regional", 14.08), ("additive", 18.8)])
def test_leave_one_out_is_far_worse_than_training(form, mape):
    _, described = calibrated(settings(form=form))
    assert figures(described)["loo_mape_pct"] == pytest.approx(mape, abs=0.02)


def test_each_fold_is_the_fit_that_scipy_finds_without_that_plant():
    result, _ = calibrated(quick(form="power"))
    plants = sample_of(result.train)

    def cost(values):
        return np.exp(values[0]) * plants.power_kw ** values[1] * plants.head_m ** values[2]

    for left in range(0, 57, 8):
        fit = least_squares(
            lambda values, n: np.delete(cost(values) / plants.cost - 1, n), [9, 0.7, -0.3], args=(left,)
        )
        assert result.solutions[0].left_out[left] == pytest.approx(cost(fit.x)[left], rel=0.002)


def test_a_regions_only_plant_does_not_lend_itself_its_factor():
    [alone] = own_plants(1, turbine="Pelton")
    dear = alone.model_copy(update={"cost": 3 * alone.cost})
    found = [calibrated(settings(changed(Project(), plants__own=(plant,)))) for plant in (alone, dear)]
    assert found[0][0].solutions[0].left_out[0] == pytest.approx(found[1][0].solutions[0].left_out[0], rel=0.01)
    assert "The factor for Sahel rests on only 1 plant." in messages(found[0][1])


@pytest.mark.parametrize("objective", ["msre", "usre", "mape"])
def test_a_known_law_is_recovered_from_ones_own_plants(objective):
    project = changed(Project(), plants__published=False, plants__own=own_plants(12))
    result, described = calibrated(quick(project, form="power", objective=objective))
    assert result.solutions[0].fit.coefficients == pytest.approx((20_000, 0.6, -0.2), rel=0.005)
    assert figures(described)["loo_mape_pct"] < 0.1


def test_each_objective_wins_on_its_own_measure():
    found = {
        name: figures(calibrated(quick(form="power_flow", objective=name))[1]) for name in ("msre", "usre", "mape")
    }
    for name in found:
        assert min(found, key=lambda other: found[other][f"{name}_pct"]) == name


def test_the_equation_as_printed_gives_the_errors_shown():
    result, described = calibrated(project := quick(form="additive"))
    plants = sample_of(result.train)
    text = solution_text(result.solutions[0], project).split(". C in")[0].removeprefix("C = ")
    for old, new in (("^", "**"), ("−", "-"), (" H", "*H"), (" Q", "*Q"), (" P", "*P")):
        text = text.replace(old, new)
    costs = eval(text, {"P": plants.power_kw, "H": plants.head_m, "Q": plants.flow_l_s})
    assert 100 * statistics(costs, plants.cost).msre == pytest.approx(figures(described)["msre_pct"])


def test_too_few_plants_are_refused_and_copies_do_not_count():
    for own in (own_plants(9), own_plants(3) * 5):
        with pytest.raises(InputError, match="needs 10 different plants"):
            CalibrationSearch(changed(Project(), plants__published=False, plants__own=own))
    with pytest.raises(InputError, match="no plants to train on"):
        CalibrationSearch(changed(Project(), plants__published=False))


@pytest.mark.parametrize(
    ("train", "test", "counts"),
    [("all", "none", (57, 0)), ("all", "africa", (54, 3)), ("Italy", "rest", (13, 44)), ("italy", "europe", (13, 26)),
     ("europe", "italy", (26, 13)), ("italy", "italy", (13, 0))],
)  # fmt: skip
def test_no_plant_is_both_trained_and_tested_on(train, test, counts):
    trained, tested = subsets(settings(train=train, test=test))
    assert (len(trained), len(tested)) == counts
    assert not set(trained) & set(tested)


def test_single_plants_are_left_out_or_kept_for_testing():
    trained, tested = subsets(with_use(with_use(Project(), [0, 1], "test"), [2], "no"))
    assert (len(trained), [plant.name for plant in tested]) == (54, ["Yeripao", "Ahanivotry"])


def test_a_result_is_saved_whole_and_goes_out_of_date_only_for_what_it_used(tmp_path):
    project = settings(algorithm="nsga2", population=12, generations=3, test="asia")
    result, _ = calibrated(project)
    save_project(project := with_calibration(project, result), tmp_path / "p.hydrodesk")
    assert open_project(tmp_path / "p.hydrodesk") == project
    assert "out of date" not in messages(
        describe_calibration(result, changed(project, money__currency="XOF", site__gross_head_m=9))
    )
    assert "these changed: Plants" in messages(stale := describe_calibration(result, with_use(project, [5], "no")))
    assert all("out of date" in figure.label for figure in stale.figures)


def test_flows_worked_out_from_the_power_get_a_warning_on_their_exponent():
    own = tuple(
        each.model_copy(update={"flow_m3s": round(each.power_kw / 8 / each.head_m, 3)}) for each in own_plants(16)
    )
    project = settings(changed(Project(), plants__published=False, plants__own=own), form="power_flow")
    assert "follow from their power and head" in messages(calibrated(project)[1])
