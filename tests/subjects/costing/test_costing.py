import math
import re
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hydrodesk.models.efficiency import TURBINES
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import InputError
from hydrodesk.project.document import INPUTS
from hydrodesk.project.examples import open_example
from hydrodesk.subjects.costing.breakdown import cost_lines
from hydrodesk.subjects.costing.breakdown_result import describe_breakdown
from hydrodesk.subjects.costing.formula_text import explain
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.risk_result import describe_risk
from hydrodesk.subjects.plant.appraisal import p90_sold_mwh
from hydrodesk.subjects.plant.demand_result import describe_demand
from hydrodesk.subjects.plant.inputs.cost_items import ItemSetting, Quotation
from hydrodesk.subjects.plant.investment import current_investment, current_items, priced_design, with_item_setting
from hydrodesk.subjects.plant.sizing import front_worth, with_design
from hydrodesk.subjects.plant.sizing_result import describe_sizing
from tests.builders import (
    changed,
    daily,
    figures,
    load,
    messages,
    monthly,
    plain,
    project_with,
    quick,
    run_sizing,
    seasonal_river,
)
from tests.strategies import ANY_INPUTS

NEUMUEHLE = open_example("neumuehle")
SITE = project_with(
    monthly(range(2, 14)), head=45, plant__design_flow_m3s=6, plant__units=2, plant__turbine="francis",
    works__soil_canal_m=200, works__rock_canal_m=50, works__tunnel_m=300, works__borrow_km=4, works__existing_dam=True,
    costs__labour_ratio=0.3, costs__manufacture_ratio=0.8, money__price_year=2025,
)  # fmt: skip
LAND = {"name": "Land", "amount": 6_559_570, "currency": "XOF", "year": 2024}


def quoted(project, item, amount, currency="EUR", year=2025):
    quotation = Quotation(amount=amount, currency=currency, year=year, design=priced_design(project))
    return with_item_setting(project, ItemSetting(item=item, quotation=quotation))


def test_the_neumuehle_examples_give_the_checked_items():
    items, canal = current_items(NEUMUEHLE), current_items(open_example("neumuehle-canal"))
    assert [items[n] for n in (4, 3, 8, 11, 1, 2, 15)] == pytest.approx(
        [167_459, 63_802, 1_824, 71_519, 0, 0, 0], abs=0.6
    )
    civil = [sum(each[n] for n in (5, 9, 10, 12)) for each in (items, canal)]
    assert [*civil, canal[13]] == pytest.approx([248_884, 189_285, 13_670], abs=0.6)


def test_the_measures_of_a_plain_annuity():
    values = figures(describe_costing(NEUMUEHLE))
    investment, income, annuity = 553_488, 491_918.4 * 0.0967, (1 - 1.045**-30) / 0.045
    net = income - 0.015 * investment
    expected = {
        "npv": net * annuity - investment,
        "lcoe": investment * (1 / annuity + 0.015) / 491_918.4,
        "simple_payback_years": investment / net,
        "benefit_cost_ratio": income * annuity / (investment * (1 + 0.015 * annuity)),
        "avoided_co2_t": 491.9184 * 0.5,
        "project_irr_pct": values["irr_pct"],
    }
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=1e-4)
    assert values["discounted_payback_years"] == pytest.approx(-math.log(1 - 0.045 * investment / net, 1.045), abs=0.01)


def test_debt_changes_the_equity_irr_but_not_the_projects():
    plain, geared = (
        figures(describe_costing(changed(NEUMUEHLE, finance__debt_pct=pct, finance__interest_pct=2))) for pct in (0, 70)
    )
    assert geared["project_irr_pct"] == pytest.approx(plain["irr_pct"])
    assert geared["irr_pct"] > plain["irr_pct"]


def test_a_grant_is_named_and_the_measures_without_it_stand_beside():
    plain, result = describe_costing(NEUMUEHLE), describe_costing(changed(NEUMUEHLE, finance__grant_pct=60))
    before, after = figures(plain), figures(result)
    assert after["lcoe_before_grant"] == pytest.approx(before["lcoe"]) == before["break_even_tariff"]
    assert after["project_irr_before_grant_pct"] == pytest.approx(before["project_irr_pct"])
    assert {"LCOE after grant", "Project IRR after grant"} <= {figure.label for figure in result.figures}
    assert not any("grant" in figure.label for figure in plain.figures)


def worked_out(explanation):
    """The text on the screen, calculated."""
    steps = [re.match(r"×? ?[\d\xa0.]+", step)[0] for step in explanation.steps[:-1]]
    text = f"({explanation.numbers}) {' '.join(steps)}" if explanation.numbers else " ".join(steps)
    return eval(text.replace("\xa0", "").replace("×", "*").replace("^", "**"))


@pytest.mark.parametrize("costing_class", ["micro", "mini", "small"])
@pytest.mark.parametrize("turbine", TURBINES)
@pytest.mark.parametrize("head", [20, 400])
def test_every_formula_shown_works_out_to_its_cost(costing_class, turbine, head):
    project = changed(SITE, costs__costing_class=costing_class, plant__turbine=turbine, site__gross_head_m=head)
    for row, line in enumerate(cost_lines(project)):
        assert worked_out(explain(project, row)) == pytest.approx(line.cost, rel=2e-3), line.name


@pytest.mark.parametrize(
    "project",
    [quoted(quoted(SITE, 4, 9e5), 6, 5e4), NEUMUEHLE, open_example("yeripao-paper")],
)
def test_so_do_quotations_factors_power_laws_and_added_items(project):
    project = changed(project, costs__added=[LAND], money__currency="USD")
    for row, line in enumerate(cost_lines(project)):
        assert worked_out(explain(project, row)) == pytest.approx(line.cost, rel=2e-3), line.name


def test_every_item_can_be_quoted_at_once_and_each_costs_its_quotation():
    project = SITE
    for item in Item:
        project = quoted(project, item, 1000 * item)
    moved_on = changed(project, works__crest_m=90, costs__labour_ratio=2, costs__costing_class="small")
    for each in (project, moved_on):
        assert current_items(each) == pytest.approx({item: 1000 * item for item in Item})


def test_a_quotation_scales_with_another_design_and_says_so():
    project = quoted(SITE, Item.EQUIPMENT, 0.5 * current_items(SITE)[4])
    larger = changed(project, plant__design_flow_m3s=9)
    assert current_items(larger)[4] == pytest.approx(0.5 * current_items(changed(SITE, plant__design_flow_m3s=9))[4])
    assert "for another design" in messages(describe_costing(larger))
    assert "for another design" not in messages(describe_costing(project))


def test_a_quotation_follows_its_own_length_and_needs_one():
    project = quoted(changed(SITE, works__road_km=1), Item.ROAD, 50_000)
    assert current_items(changed(project, works__road_km=10))[Item.ROAD] == pytest.approx(50_000 * 10**0.9)
    assert cost_lines(changed(project, plant__design_flow_m3s=9))[5].basis == "Quotation"
    with pytest.raises(InputError, match="Enter its length first"):
        quoted(NEUMUEHLE, Item.CANAL, 60_000)


def test_a_quotation_in_the_wrong_currency_is_queried():
    assert "Check its amount and currency" in messages(describe_costing(quoted(NEUMUEHLE, 4, 150_000, "XOF", 2006)))


def test_an_added_item_is_converted_then_escalated():
    assert current_investment(changed(SITE, costs__added=[LAND])) - current_investment(SITE) == pytest.approx(10_250)


@pytest.mark.parametrize(("currency", "rate"), [("XOF", 655.957), ("USD", 1.13), ("CAD", 1.5787)])
def test_a_change_of_currency_converts_every_amount_and_leaves_the_verdict(currency, rate):
    euros = quoted(changed(SITE, finance__tariff=0.12, costs__added=[LAND]), 4, 9e5, "USD", 2023)
    for project in (euros, changed(euros, finance__tariff=None)):
        other = changed(project, money__currency=currency)
        before, after = figures(describe_costing(project)), figures(describe_costing(other))
        for key in ("investment", "lcoe"):
            assert after[key] == pytest.approx(rate * before[key])
        assert after["irr_pct"] == pytest.approx(before["irr_pct"], rel=1e-3)
        assert changed(other, money__currency="EUR").finance == project.finance


def test_a_change_of_year_restates_the_tariff_in_any_order():
    one, other = (
        changed(NEUMUEHLE, **dict(edits))
        for edits in permutations([("money.price_year", 2025), ("money.currency", "USD")])
    )
    assert one == other
    assert one.finance.tariff == pytest.approx(0.0967 * 1.025**19 * 1.13)
    assert figures(describe_costing(one))["irr_pct"] == pytest.approx(figures(describe_costing(NEUMUEHLE))["irr_pct"])


def test_a_corrected_rate_corrects_a_converted_tariff_but_not_a_typed_one():
    def at(project, per_euro):
        return changed(project, money__rates=[{"currency": "GNF", "year": 2025, "per_euro": per_euro}])

    slipped = changed(at(changed(SITE, finance__tariff=0.1), 950), money__currency="GNF")
    assert at(slipped, 9500).finance.tariff == pytest.approx(950)
    assert at(changed(slipped, finance__tariff=800), 9500).finance.tariff == 800


def test_a_currency_needs_a_rate_and_one_of_another_year_is_pointed_out():
    with pytest.raises(InputError, match="no exchange rate for GNS"):
        describe_costing(changed(SITE, money__currency="GNS"))
    other = changed(SITE, money__rates=[{"currency": "ZZZ", "year": 2020, "per_euro": 9800}], money__currency="ZZZ")
    assert current_investment(other) == pytest.approx(9800 * current_investment(SITE))
    assert "no ZZZ rate for 2025, so that of 2020 stands in" in messages(describe_costing(other))


def test_of_several_irrs_none_is_shown_as_the_irr():
    values = {"debt_pct": 90, "debt_years": 25, "interest_pct": 2, "om_rise_pct": 7, "discount_pct": 3}
    result = describe_costing(changed(NEUMUEHLE, **{f"finance.{name}": value for name, value in values.items()}))
    assert result.figures[2].shown() == ("several", "")
    assert "15.2 %" in messages(result)


def test_an_isolated_grid_is_paid_only_for_what_it_takes():
    hours = [100] * 6 + [900] * 12 + [2500] * 6
    steady = project_with(
        daily([5] * 365), head=45, site__residual_flow_m3s=0, demand__isolated=True, demand__load=load(hours)
    )
    steady = plain(changed(steady, plant__design_flow_m3s=5))
    generated = figures(describe_breakdown(steady)), figures(describe_demand(steady))
    power = current_investment(steady) / generated[0]["cost_per_kw"]
    delivered = np.minimum(hours, power).sum() * 365 * 0.96 / 1000
    assert 900 < power < 2500
    assert generated[1] == pytest.approx(
        {
            "delivered_energy_mwh": 0.95 * delivered,
            "line_loss_mwh": 0.05 * delivered,
            "surplus_energy_mwh": power * 8.76 * 0.96 - delivered,
            "unmet_demand_mwh": sum(hours) * 0.365 - delivered,
            "demand_met_pct": 100 * delivered / (sum(hours) * 0.365),
        }
    )
    first_year = describe_costing(changed(steady, finance__tariff=0.1)).tables[0].rows[1]
    assert first_year[2] == pytest.approx(0.95 * delivered * 0.10)


@pytest.mark.parametrize("values", [{}, {"demand__isolated": True, "demand__load": load([300] * 18 + [900] * 6)}])
def test_the_sizing_fronts_npv_and_lcoe_are_the_costing_tabs(values):
    project = quick(project_with(daily(seasonal_river(800)), finance__tax_pct=25, costs__added=[LAND], **values))
    result = run_sizing(project)
    project = changed(project, finance__tariff=0.2)
    cash = front_worth(result, project)
    for row, design in enumerate(result.front):
        chosen = figures(describe_costing(with_design(project, design)))
        # A village's other parts are a constant, so the tax is followed only near the best design.
        if not values or design.delivered_energy_mwh > 0.99 * result.front[-1].delivered_energy_mwh:
            assert (chosen["npv"], chosen["lcoe"]) == pytest.approx(
                (cash.npv[row], cash.lcoe[row]), rel=0.02 if values else 1e-6
            )
        assert design.delivered_energy_mwh < design.annual_energy_mwh
    rows = describe_sizing(result, project).tables[0].rows
    assert values or ("Best NPV" in rows[np.argmax(cash.npv)][0] and "Lowest LCOE" in rows[np.argmin(cash.lcoe)][0])
    assert describe_sizing(result, changed(project, money__currency="XOF")).tables[0].rows[0][-2:] == (None, None)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"finance__tariff": 12}, "worth 12 EUR a kWh"),
        ({"finance__tariff": None}, "rest on assumed values: Tariff."),
        ({"finance__debt_pct": 90}, "does not cover the loan"),
        ({"finance__overhaul_pct": 30}, "changes sign more than once"),
        ({}, "leaves out: Feasibility study, Development, Miscellaneous"),
    ],
)
def test_a_weak_result_says_why(values, words):
    assert words in messages(describe_costing(changed(NEUMUEHLE, **values)))


@pytest.mark.parametrize(
    ("values", "key"),
    [
        ({"finance__debt_pct": 50, "finance__debt_years": 31}, "finance.debt_years"),
        ({"demand__isolated": True}, "demand.load"),
    ],
)
def test_where_there_is_no_answer_the_input_at_fault_is_named(values, key):
    with pytest.raises(InputError) as error:
        describe_costing(changed(NEUMUEHLE, **values))
    assert error.value.key == key


@settings(max_examples=60)
@given(st.lists(st.floats(0, 2000), min_size=1, max_size=9), st.floats(0.5, 2000), ANY_INPUTS)
def test_any_allowed_inputs_give_finite_numbers_or_a_reason(flows, head, inputs):
    try:
        # A change of money may take an amount past its limit.
        project = changed(project_with(daily(flows), head), **dict(inputs) | {"risk.draws": 100})
        results = [describe(project) for describe in (describe_costing, describe_breakdown, describe_risk)]
    except InputError as error:
        assert error.key in {*INPUTS, "flows", "readings", "rain", "levels"}
        return
    assert all(math.isfinite(value) for result in results for value in figures(result).values() if value is not None)
    assert all(line.cost >= 0 for line in cost_lines(project))


def test_the_price_year_does_not_change_the_verdict_of_the_default_tariff():
    rates = [
        figures(describe_costing(changed(open_example("yeripao"), money__price_year=year)))["irr_pct"]
        for year in (2016, 2026, 2036)
    ]
    assert rates == pytest.approx([rates[1]] * 3, abs=0.01)


def test_a_loan_that_a_dry_year_does_not_cover_is_pointed_out():
    project = changed(SITE, finance__debt_pct=70, site__energy_uncertainty_pct=20)
    investment, sold_kwh = (
        current_investment(project),
        1000 * figures(describe_costing(project))["delivered_energy_mwh"],
    )
    payment, upkeep = 0.7 * investment * 0.06 / (1 - 1.06**-10), 0.025 * investment
    tight = changed(project, finance__tariff=(1.1 * payment + upkeep) / sold_kwh)
    lean = ((1.1 * payment + upkeep) * 1000 * p90_sold_mwh(project) / sold_kwh - upkeep) / payment
    assert figures(describe_costing(tight))["lowest_dscr"] == pytest.approx(1.1)
    assert f"the cover is {lean:.3g}." in messages(describe_costing(tight))
    assert "Interest rate, Loan term" in messages(describe_costing(tight))
    assert "the cover is" not in messages(describe_costing(changed(tight, finance__debt_pct=30)))


def test_a_tariff_that_a_new_price_year_has_raised_is_pointed_out():
    project = changed(SITE, finance__tariff=0.1)
    later = changed(project, money__price_year=2027)
    assert "entered as 0.1 EUR in prices of 2025, and counts as 0.1051 EUR" in messages(describe_costing(later))
    for calm in (project, changed(project, money__currency="XOF"), changed(later, finance__tariff=0.1)):
        assert "entered as" not in messages(describe_costing(calm))


@pytest.mark.parametrize("name", ["soil_canal_m", "rock_canal_m", "tunnel_m"])
def test_a_waterway_typed_in_kilometres_is_questioned(name):
    for length, is_questioned in ((1.8, True), (1800, False)):
        project = changed(open_example("grid-plant"), costs__model="formula", **{f"works__{name}": length})
        assert ("m long. Check its length" in messages(describe_costing(project))) == is_questioned


def test_a_canals_fall_comes_off_the_energy_that_is_sold():
    project = plain(changed(SITE, works__rock_canal_m=0, works__soil_canal_m=5000, waterway__canal_slope=0.002))
    lower = changed(project, site__gross_head_m=35, works__soil_canal_m=0)
    sold = [figures(describe_costing(each))["delivered_energy_mwh"] for each in (project, lower)]
    assert sold[0] == pytest.approx(sold[1])
