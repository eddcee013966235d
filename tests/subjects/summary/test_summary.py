import pytest

import hydrodesk
from hydrodesk.project.document import INPUTS
from hydrodesk.project.examples import open_example
from hydrodesk.report.compose import compose
from hydrodesk.studies.inputs import effective
from hydrodesk.subjects.plant.automatic import with_design_fixed
from tests.builders import changed, daily, village


def summary(project, **inputs):
    return hydrodesk.run("summary", changed(project, **inputs))


def steps(found):
    return {step["key"]: step["npv_swing"] for step in found["next_steps"]}


@pytest.mark.parametrize(("example", "tariffs"), [("yeripao", (0.05, 0.14, 0.4)), ("minna", (0.1, 0.7, 3))])
def test_the_verdict_follows_the_chance_of_a_loss(example, tariffs):
    project = open_example(example)
    poor, middling, good = (summary(project, finance__tariff=tariff) for tariff in tariffs)
    assert [each["verdict"] for each in (summary(project), poor, middling, good)] == [
        *("undecided", "unpromising", "marginal", "promising")
    ]
    assert poor["loss_probability"] >= 0.75 > middling["loss_probability"] > 0.25 >= good["loss_probability"]
    assert good["sentence"].startswith("Promising. It pays from")


@pytest.mark.parametrize("example", ["yeripao", "minna"])
def test_the_break_even_tariff_and_its_range_are_what_they_say(example):
    project = changed(open_example(example), finance__tax_pct=30, risk__tariff_pct=0)
    # An automatic plant would change with the tariff.
    project = with_design_fixed(project) if project.has_river else project
    found = summary(project)
    assert summary(project, finance__tariff=found["break_even_tariff"])["npv"] == pytest.approx(0, abs=1)
    chances = [
        summary(project, finance__tariff=found[f"break_even_tariff_{end}"])["loss_probability"]
        for end in ("low", "high")
    ]
    assert chances == pytest.approx([0.9, 0.1], abs=0.02)


def test_it_agrees_with_the_other_studies():
    project = changed(open_example("yeripao"), finance__tariff=0.2)
    found = summary(project)
    for study in ("energy", "costing", "risk"):
        other = hydrodesk.run(study, project)
        shared = found.keys() & other.keys() - {"notices"}
        assert len(shared) > 4 and {key: found[key] for key in shared} == {key: other[key] for key in shared}


def test_a_shortfall_or_an_uncovered_loan_is_never_promising():
    short, watered = summary(village(), finance__tariff=2), village().with_flows(daily([1.0] * 365))
    assert (short["verdict"], summary(watered, finance__tariff=2)["verdict"]) == ("marginal", "promising")
    assert short["loss_probability"] < 0.25 and "cannot meet the demand" in short["sentence"]
    loan = summary(open_example("yeripao"), finance__tariff=0.4, finance__debt_pct=90, finance__debt_years=3)
    assert loan["verdict"] == "marginal" and "loan payment" in loan["sentence"]


def test_next_steps_are_ranked_and_go_once_they_are_answered():
    project = changed(village(), finance__tariff=None)
    found = steps(summary(project))
    assert list(found.values()) == sorted(found.values(), reverse=True) and found.keys() <= {*INPUTS, "flows"}
    assert found.keys() >= {
        "costs.items",
        "minigrid.network_price",
        "flows",
        "site.regime",
        "finance.tariff",
        "works.line_km",
    }
    line_km = effective(project, "works.line_km")
    near, far = (summary(with_design_fixed(project), works__line_km=times * line_km)["npv"] for times in (0.25, 6))
    assert found["works.line_km"] == pytest.approx(near - far, rel=0.02)
    assert found.keys() - steps(summary(project, works__line_km=2, site__low_flow_m3s=0.02)).keys() == {
        "works.line_km",
        "site.regime",
    }


def test_a_turbine_that_is_only_compared_leaves_the_verdict_and_a_plant_that_never_runs_has_no_tariff():
    both = summary(open_example("yeripao"), wind__mean_m_s=6)
    assert both["npv"] == summary(open_example("yeripao"))["npv"] and "wind" not in both
    idle = summary(open_example("yeripao"), plant__design_flow_m3s=500, finance__tariff=0.1)
    assert (idle["verdict"], idle["break_even_tariff"], idle["break_even_tariff_high"]) == ("unpromising", None, None)


def test_the_first_example_has_no_warning_and_its_report_has_the_verdict():
    project = open_example("yeripao")
    assert {each["severity"] for each in summary(project)["notices"]} == {"info"}
    report = compose(project)
    assert any("Undecided" in text for section in (*report.decision, *report.sections) for text in section.text)


def test_a_loan_beyond_the_largest_debt_is_not_promising():
    project = changed(open_example("yeripao"), finance__tariff=0.3, finance__debt_pct=50, finance__debt_years=6)
    most = summary(project)["max_debt_pct"]
    within, beyond = (summary(project, finance__debt_pct=share) for share in (most, 1.1 * most))
    assert (within["verdict"], beyond["verdict"]) == ("promising", "marginal")
    assert beyond["p90_lowest_dscr"] > 1 and "under its target of 1.3" in beyond["sentence"]


def test_where_only_a_season_pays_the_break_even_tariff_is_that_seasons():
    def paying(tariff):
        seasons = [{"first_month": 7, "last_month": 10, "tariff": tariff}]
        return summary(with_design_fixed(open_example("yeripao")), finance__tariff=0, finance__seasons=seasons)

    found = paying(0.05)
    assert "you entered 0.05" in found["sentence"]
    assert paying(found["break_even_tariff"])["npv"] == pytest.approx(0, abs=1)


@pytest.mark.parametrize(("example", "key"), [("yeripao", "finance.discount_pct"), ("clinic", "finance.grant_pct")])
def test_a_fraction_typed_as_a_percentage_is_questioned(example, key):
    for value in (0.08, 8):
        notices = hydrodesk.run("summary", open_example(example).with_value(key, value))["notices"]
        assert any("If you mean 8 %" in each["message"] for each in notices) == (value < 1)
