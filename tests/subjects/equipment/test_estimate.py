import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hydrodesk.models.cost_process import CostProcess
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.examples import open_example
from hydrodesk.readers.answers import Answers, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.imported import read_file
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.risk_result import describe_risk
from hydrodesk.subjects.equipment.calibration import CalibrationSearch, with_correlation
from hydrodesk.subjects.equipment.correlations import applied_correlations
from hydrodesk.subjects.equipment.correlations_result import SCOPE_NAMES, describe_correlations, in_scope
from hydrodesk.subjects.equipment.estimate import estimate_of
from hydrodesk.subjects.equipment.estimate_result import cost_curves, describe_estimate, similar_plants
from hydrodesk.subjects.equipment.inputs.real_plants import published_plants
from hydrodesk.subjects.equipment.plant_to_price import wanted_plant
from hydrodesk.subjects.equipment.real_plants import listed_plants, with_use
from hydrodesk.subjects.equipment.real_plants_result import describe_plants
from hydrodesk.subjects.equipment.use_in_costing import equipment_notices, with_equipment_cost
from hydrodesk.subjects.equipment.validation import published_sample
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.investment import current_items
from tests.builders import changed, figures, messages, own_plants, plain


def typed(region="europe", project=None, **sizes):
    values = {f"estimate__{name}": value for name, value in ({"turbine": "pelton"} | sizes).items()}
    return changed(project or Project(), site__continent=region, money__price_year=2016, **values)


def test_accuracy_with_everything_refitted_in_each_fold():
    plants = published_sample()
    folds = [CostProcess(plants[~left]).estimate(plants[left]) for left in np.eye(len(plants), dtype=bool)]
    cost, low, high = (np.array([getattr(fold, name)[0] for fold in folds]) for name in ("cost", "low", "high"))
    assert np.abs(cost / plants.cost - 1).mean() == pytest.approx(0.125, abs=0.001)
    assert ((low <= plants.cost) & (plants.cost <= high)).sum() == 46
    assert CostProcess(plants).left_out == pytest.approx(cost, rel=0.002), "the shortcut that the window shows"


def test_a_micro_plant_in_africa_gets_a_sensible_figure_and_a_warning():
    africa, europe = (describe_estimate(typed(region, power_kw=20, head_m=60)) for region in ("africa", "europe"))
    here, there = figures(africa), figures(europe)
    # The nearest real plant, of 25 kW in Spain, cost 35,000.
    assert 25_000 < there["cost"] < here["cost"] < 70_000
    assert here["high"] / here["low"] > 3 * there["high"] / there["low"]
    assert "Africa has 3 real plants, of 500 to 105\xa0000 kW" in messages(africa)


def test_what_is_not_backed_by_data_is_messages():
    plant = {"power_kw": 400, "head_m": 150}
    assert messages(describe_estimate(typed(**plant))) == ""
    for project, words in (
        (typed(**plant, turbine="kaplan"), "Kaplan turbine, so its range is not backed by data"),
        (typed("", **plant), "region is not stated"),
        (typed("oceania", **plant), "No real plant behind this estimate is in Oceania"),
        (typed(power_kw=400, head_m=6), "head 28 to 802 m"),
        (typed(**plant, flow_m3s=320), "Unlikely: the power is only"),
    ):
        assert words in messages(describe_estimate(project))


def test_the_projects_plant_is_priced_even_without_a_river():
    example = plain(open_example("pelton-costs"))
    wanted = wanted_plant(example)
    assert (wanted.power_kw, wanted.head_m, wanted.flow_m3s) == pytest.approx(
        (energy_of(example).capacity_kw, 0.95 * 125.8, 0.8)
    )
    assert wanted_plant(example.with_flows(None)) == wanted
    with pytest.raises(InputError, match="Type a net head"):
        wanted_plant(Project())


@pytest.mark.parametrize("missing", ["power_kw", "head_m", "flow_m3s"])
def test_any_two_sizes_give_the_third(missing):
    sizes = {"power_kw": 0.85 * 9.81 * 100 * 0.5, "head_m": 100, "flow_m3s": 0.5}
    project = typed(project=open_example("neumuehle"), **(sizes | {missing: None}))
    assert getattr(wanted_plant(project), missing) == pytest.approx(sizes[missing])


def test_money_is_converted_and_escalated():
    base = typed(power_kw=400, head_m=150)
    later = changed(base, money__currency="XOF", money__price_year=2026)
    assert estimate_of(later).cost == pytest.approx(estimate_of(base).cost * 655.957 * 1.025**10)
    gtz = next(each for each in applied_correlations(base) if each.key == "gtz")
    assert gtz.published == pytest.approx(48000 * (400 / 150) ** 0.53)
    assert gtz.cost == pytest.approx(gtz.published / 1.95583 * 1.025**36)


def test_own_plants_in_any_money_teach_their_region_and_type():
    own = own_plants(15, scatter=0.05)
    in_francs = tuple(
        each.model_copy(update={"cost": each.cost * 655.957 * 1.025**4, "currency": "XOF", "year": 2020})
        for each in own
    )
    for plants in (own, in_francs):
        project = typed("SAHEL", changed(Project(), plants__own=plants), power_kw=300, head_m=80, turbine="francis")
        assert estimate_of(project).cost == pytest.approx(20_000 * 300**0.6 * 80**-0.2, rel=0.1)
        assert "not backed" not in messages(describe_estimate(project))
        assert similar_plants(project).rows[0][1] == "Sahel"


def test_scopes_never_share_a_table_and_out_of_range_is_messages():
    project = typed(power_kw=0.8, head_m=10, flow_m3s=0.01)
    assert {scope: len(in_scope(project, scope)) for scope in SCOPE_NAMES} == {
        "equipment": 22,
        "turbine": 4,
        "project": 4,
    }
    assert all(each.mape is None for scope in ("turbine", "project") for each in in_scope(project, scope))
    cavazzini = next(each for each in applied_correlations(project) if each.key == "cavazzini")
    assert cavazzini.cost is None and "It gives no cost for such a plant." in cavazzini.problems
    assert (100 * cavazzini.mape, cavazzini.count) == (pytest.approx(8.3, abs=0.05), 39)
    third = next(
        each for each in applied_correlations(typed("africa", power_kw=100, head_m=150)) if each.key == "hounnou-3"
    )
    assert "In this region it holds for power 500 to" in third.problems[0]


def test_an_estimate_is_carried_into_costing_as_a_quotation():
    project = changed(open_example("pelton-costs"), money__currency="USD")
    carried = with_equipment_cost(project, cost := estimate_of(project).cost)
    assert current_items(carried)[Item.EQUIPMENT] == pytest.approx(cost)
    assert "real plants suggest" in equipment_notices(project)[0].message
    assert not any("real plants suggest" in each.message for each in equipment_notices(carried))
    later = changed(carried, money__price_year=2030, money__currency="XOF")
    assert current_items(later)[Item.EQUIPMENT] == pytest.approx(estimate_of(later).cost)
    with pytest.raises(InputError, match="typed in"):
        with_equipment_cost(changed(project, estimate__power_kw=20), cost)
    with pytest.raises(InputError, match="no equipment item"):
        with_equipment_cost(open_example("yeripao-paper"), cost)


def test_a_carried_estimate_brings_its_doubts_into_the_costing_and_the_risk():
    project = changed(open_example("pelton-costs"), plant__turbine="francis", plant__units=1)
    estimate = estimate_of(project)
    carried = with_equipment_cost(project, estimate.cost)
    assert "not backed by data" in messages(describe_costing(carried))
    assert "not backed by data" not in messages(describe_costing(project))
    assert "estimated for another design" in messages(describe_costing(changed(carried, plant__units=2)))

    needed = round(100 * (estimate.high - estimate.low) / estimate.cost / 1.6)
    assert needed > 25 and f"good to about ±{needed} %" in messages(
        describe_risk(changed(carried, risk__ranges="typed"))
    )
    assert "good to about" not in messages(describe_risk(changed(carried, risk__equipment_pct=needed)))


def test_a_kept_correlation_estimates_with_a_range_from_unseen_errors():
    project = changed(typed(power_kw=400, head_m=150), calibration__algorithm="pso")
    result = run_to_end(CalibrationSearch(project))
    [solution] = result.solutions
    kept = with_correlation(project, "Mine", solution.fit)
    estimate = estimate_of(kept)
    assert estimate.cost == pytest.approx(solution.fit.equation.cost(wanted_plant(kept).sample("europe"))[0])
    ratios = published_sample().cost / solution.left_out
    assert (np.abs(np.log(ratios)) <= np.log(estimate.high / estimate.cost) + 1e-9).sum() == 47
    assert estimate_of(typed(project=kept, power_kw=900_000, head_m=150)).high is None, "beyond its plants"
    with pytest.raises(InputError, match="gives no cost"):
        estimate_of(typed(project=kept, power_kw=0.8, head_m=10))
    assert estimate_of(with_correlation(kept, "Mine", None)) == estimate_of(project)


def test_a_file_keeps_marks_and_corrects_costs():
    def imported(project, use, cost, money="EUR 2016"):
        text = f"Name,Use,Power (kW),Head (m),Flow (m3/s),Cost ({money})\nA,{use},500,120,0.5,{cost}"
        return read_file("plants", Source("a.csv", text.encode()), Answers(ReadOptions()), project).enter(project)

    project = imported(imported(Project(), "In use", 400_000), "Test only", 500_000)
    assert [(each.plant.cost, each.use) for each in listed_plants(project) if each.is_own] == [(500_000, "test")]
    [plant] = imported(project, "In use", 500_000, "USD 2023").plants.own
    assert (plant.currency, plant.year) == ("USD", 2023)


def test_doubtful_rows_are_flagged():
    described = describe_plants(Project())
    flagged = {row[0] for row in described.tables[0].rows if row[-1].startswith(("Impossible", "Unlikely"))}
    assert flagged == {"Gibe II", "N.vi V.lia", "Yaprak-1", "Yaprak-2", "Akocak", "Tuna"}
    assert "Printed with 3 m³/s" in described.tables[0].rows[2][-1]
    [plant] = own_plants(1)
    in_litres = plant.model_copy(update={"name": "Litres", "flow_m3s": 1000 * plant.flow_m3s})
    text = messages(describe_plants(changed(Project(), plants__own=(plant, plant, in_litres))))
    assert "do not agree for Litres. Check their units" in text and "listed twice" in text


@settings(max_examples=30)
@given(
    st.floats(0.01, 2e6),
    st.floats(0.5, 2000),
    st.none() | st.floats(1e-5, 5e4),
    st.sampled_from(["", "africa", "europe"]),
)
def test_any_plant_gets_a_positive_estimate_within_its_range(power, head, flow, region):
    project = typed(region, power_kw=power, head_m=head, flow_m3s=flow, turbine=None)
    estimate = estimate_of(project)
    assert 0 < estimate.low < estimate.cost < estimate.high < np.inf
    assert all(np.all(np.nan_to_num(series.y) >= 0) for chart in cost_curves(project) for series in chart.series)
    assert all(
        (row[1] or 1) > 0 for scope in SCOPE_NAMES for row in describe_correlations(project, scope).tables[0].rows
    )


def test_one_large_plant_of_a_type_does_not_price_the_small_ones():
    [large] = own_plants(1, region="Asia")
    large = large.model_copy(update={"power_kw": 20_000, "head_m": 100, "flow_m3s": 23, "cost": 5e6})
    before = typed(power_kw=100, head_m=40, turbine="francis")
    after = changed(before, plants__own=(large,))
    assert estimate_of(after).cost == pytest.approx(estimate_of(before).cost, rel=0.15)
    assert "not backed by data" in messages(describe_estimate(after))


@pytest.mark.parametrize("cost", [300, 2e8])
def test_a_cost_in_thousands_or_in_francs_is_named(cost):
    [plant] = own_plants(1, region="Europe", turbine="Pelton")
    project = typed(
        project=changed(Project(), plants__own=(plant.model_copy(update={"cost": cost}),)), power_kw=500, head_m=200
    )
    assert "“Europe 1” costs" in messages(describe_estimate(project))
    assert estimate_of(with_use(project, [0], "test")) == estimate_of(typed(power_kw=500, head_m=200))


def test_a_plant_listed_again_with_rounded_figures_is_noticed():
    again = published_plants()[5].model_copy(update={"name": "Again", "power_kw": 200})
    assert "Again: nearly the same" in messages(describe_plants(changed(Project(), plants__own=(again,))))
