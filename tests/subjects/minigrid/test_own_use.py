"""A mini-grid that sells nothing."""

import pytest

import hydrodesk
from hydrodesk.report.compose import compose
from tests.builders import changed


@pytest.fixture(scope="module")
def clinic():
    sizes = {"minigrid__wind_turbines": 0, "minigrid__solar_kwp": 4, "minigrid__battery_kwh": 8}
    return changed(hydrodesk.example("clinic"), finance__tariff=0, finance__grant_pct=100, **sizes)


def test_it_is_judged_against_diesel_alone_whoever_pays(clinic):
    found, grid = hydrodesk.run("summary", clinic), hydrodesk.run("minigrid", clinic)
    annuity = sum(1.08**-year for year in range(1, 21))
    assert found["running_cost"] == pytest.approx((grid["npc"] - grid["investment"]) / annuity)
    assert found["npv"] == pytest.approx(grid["npc"] * (grid["diesel_alone"]["lcoe"] / grid["lcoe"] - 1))
    assert found["npv"] == hydrodesk.run("summary", changed(clinic, finance__grant_pct=0))["npv"]
    assert found["loss_probability"] < 0.25 and found["npv_p90"] < found["npv"] < found["npv_p10"]
    assert found["running_cost_low"] < found["running_cost"] < found["running_cost_high"]
    assert "finance.tariff" not in [each["key"] for each in found["notices"]]
    assert hydrodesk.run("summary", changed(clinic, minigrid__battery_price=30_000))["verdict"] == "unpromising"


@pytest.mark.parametrize("turbines", [0, 1])
def test_its_report_has_one_verdict_and_no_bills(clinic, turbines):
    report = compose(changed(clinic, minigrid__wind_turbines=turbines))
    text = " ".join(text for section in (*report.decision, *report.sections) for text in section.prose)
    assert text.count("Verdict") == 1 and "a year to run and renew" in text and "bill" not in text
    assert ("has no wind turbine" in text) == (not turbines) and len(report.cash) == 1
    assert "Wind turbines" in [section.title for section in report.sections]


def test_a_supply_without_gaps_says_what_it_owes_to_the_generator(clinic):
    small = changed(clinic, minigrid__solar_kwp=2)
    unmet = hydrodesk.run("minigrid", small)["unmet_pct"]
    sentence = " ".join(hydrodesk.run("summary", changed(small, minigrid__diesel_kw=2))["sentence"].split())
    assert "in every hour" in sentence and f"without it, {unmet:.2g} % would go unmet" in sentence
