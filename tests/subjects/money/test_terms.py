import numpy as np
import pytest

import hydrodesk
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.report.compose import compose
from hydrodesk.results import keyed
from hydrodesk.subjects.costing.optimum import OptimumSearch
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.risk import RiskModel
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.cash_result import describe_cash
from hydrodesk.subjects.money.inputs.rates import currencies, nearest_rate, shipped_rates
from hydrodesk.subjects.money.notices import rate_notices, tariff_notices
from hydrodesk.subjects.money.seasons import monthly_shares
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.investment import current_items
from hydrodesk.subjects.plant.sizing import front_worth, with_design
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.summary.plants import hydro_summary
from hydrodesk.subjects.wind.economics_result import describe_wind_economics
from hydrodesk.subjects.wind.ranking import comparison_of
from tests.builders import changed, daily, figures, messages, run_sizing

PLANT, UNDATED = open_example("grid-plant"), open_example("neumuehle")
DRY = {"first_month": 12, "last_month": 5, "tariff": 8.4}
WET = {"first_month": 6, "last_month": 11, "tariff": 4.8}


def costing(project):
    return hydrodesk.run("costing", project)


def test_the_reference_contract():
    """Worked out apart from HydroDesk, from the definitions in the manual."""
    project = changed(PLANT, finance__debt_pct=70)
    monthly = np.array([[760, 600, 580, 640, 900, 1750, 2140, 2140, 2070, 2000, 1400, 1000.0]])
    appraiser = Appraiser(project).for_plant(3000, monthly_shares(project.finance.seasons, monthly))
    found = figures(describe_cash(project, appraiser, 600e6, monthly.sum()))
    assert (found["npv"], found["construction_interest"]) == pytest.approx((39_093_344, 66_570_000), abs=1)
    assert [found[key] for key in ("irr_pct", "lowest_dscr", "llcr")] == pytest.approx([13.913, 1.122, 1.258], abs=5e-4)
    assert found["break_even_tariff"] == pytest.approx(4.4968, abs=5e-5)


def test_each_months_energy_earns_its_own_tariff():
    monthly = energy_of(PLANT).monthly_mwh
    assert costing(PLANT)["mean_tariff"] == pytest.approx(
        np.average([8.4] * 5 + [4.8] * 6 + [8.4], weights=monthly), rel=1e-3
    )


def test_an_isolated_grids_seasons_count_only_what_it_takes():
    village = changed(PLANT, demand__isolated=True, demand__load=[{"load_kw": 1}] * 24)
    assert costing(village)["mean_tariff"] == pytest.approx((8.4 * 182 + 4.8 * 183) / 365, rel=0.01)
    # A drier river still carries 1 kW, but for the few days on which it stops the turbine.
    assert costing(village)["p90_lowest_dscr"] == pytest.approx(costing(village)["lowest_dscr"], abs=1e-3)


def test_the_break_even_tariff_scales_every_season():
    even = costing(PLANT)["break_even_tariff"]
    project = changed(PLANT, finance__tariff=even, finance__seasons=[DRY | {"tariff": 8.4 * even / 4.8}])
    assert costing(project)["npv"] == pytest.approx(0, abs=0.1)


def test_seasons_that_fill_the_year_need_no_plain_tariff():
    filled = changed(PLANT, finance__seasons=[DRY, WET], finance__tariff=None)
    ours, theirs = hydrodesk.run("summary", filled), hydrodesk.run("summary", PLANT)
    for key in ("npv", "break_even_tariff", "verdict"):
        assert ours[key] == pytest.approx(theirs[key])
    assert "finance.tariff" not in [step["key"] for step in ours["next_steps"]]
    assert "no energy is sold at the plain tariff" in messages(describe_costing(changed(filled, finance__tariff=6)))


def searched_npvs(project, flows):
    search = OptimumSearch(project)
    turbine, units, loss_pct = search.machines
    designs = search.space.designs(units, flows, 150.0, loss_pct)
    return search.space.worth(turbine, designs, river_of(project).full_record)[0].npv


def test_the_searches_and_the_draws_see_seasons_and_capacity():
    assert RiskModel(PLANT).outcome({}).npv[0] == pytest.approx(costing(PLANT)["npv"])
    project = changed(
        PLANT, costs__model="formula", sizing__population=16, sizing__generations=3, sizing__vary_turbine=True
    )
    result = run_sizing(project)
    npvs = [costing(with_design(project, design))["npv"] for design in result.front]
    assert front_worth(result, project).npv == pytest.approx(npvs)
    flows = np.array([1.0, 2.55, 4.0])
    searched = searched_npvs(PLANT, flows)
    assert searched == pytest.approx([costing(changed(PLANT, plant__design_flow_m3s=flow))["npv"] for flow in flows])


def test_a_dear_dry_season_favours_a_smaller_plant():
    flat = changed(PLANT, finance__tariff=costing(PLANT)["mean_tariff"], finance__seasons=[])
    seasonal, even = (searched_npvs(each, np.linspace(0.5, 4, 701)).argmax() for each in (PLANT, flat))
    assert seasonal < even


def test_no_caller_can_miss_the_seasons():
    with pytest.raises(ValueError, match="depend on the plant"):
        Appraiser(PLANT).cash_flows(1, 1)


def test_flows_without_months_ask_for_the_seasons_share():
    season = DRY | {"tariff": 0.2}
    with pytest.raises(InputError, match="Dec–May is unknown") as raised:
        describe_costing(changed(UNDATED, finance__seasons=[season]))
    assert raised.value.key == "finance.seasons"
    result = describe_costing(project := changed(UNDATED, finance__seasons=[season | {"energy_pct": 40}]))
    assert costing(project)["mean_tariff"] == pytest.approx(0.4 * 0.2 + 0.6 * 0.0967)
    assert "whatever the plant's size" in messages(result)


def test_a_wind_turbine_sells_by_season_and_pays_by_the_kw():
    plain = changed(open_example("minna"), finance__tariff=0.5, finance__discount_pct=0)
    project = changed(plain, finance__seasons=[DRY | {"tariff": 0.8}], finance__charges=[{"per_kw": 7}])
    before, chosen = comparison_of(plain).chosen.npv, comparison_of(project).chosen
    gain = 20 * (0.3 * chosen.monthly_kwh[[11, 0, 1, 2, 3, 4]].sum() - 7 * chosen.turbine.rated_kw)
    assert [chosen.npv, figures(describe_wind_economics(project))["npv"]] == pytest.approx([before + gain] * 2)
    assert hydrodesk.run("summary", project)["npv"] == pytest.approx(chosen.npv)


def test_item_15_leaves_out_its_interest_over_several_years():
    site = open_example("yeripao")
    longer = changed(site, finance__construction_years=2)
    assert current_items(longer) == current_items(changed(site, finance__interest_pct=0)) != current_items(site)
    assert "item 15 leaves out" in messages(describe_costing(longer))


def test_the_largest_debt_meets_the_target_and_more_is_pointed_out():
    most = costing(PLANT)["max_debt_pct"]
    result = describe_costing(changed(PLANT, finance__debt_pct=most))
    assert figures(result)["p90_lowest_dscr"] == pytest.approx(1.3) and "under the target" not in messages(result)
    assert f"Borrow at most {int(most)} %" in messages(describe_costing(changed(PLANT, finance__debt_pct=most + 1)))
    assert hydrodesk.run("costing", changed(PLANT, finance__debt_pct=0))["max_debt_pct"] == pytest.approx(most)


def test_sources_equal_uses_and_the_loan_ends_repaid():
    result = describe_costing(changed(PLANT, finance__grant_pct=15))
    _, funds, loan = result.tables
    total = (figures(result)["investment"] + figures(result)["construction_interest"]) / 1e6
    for side in ("Uses", "Sources"):
        *parts, last = [row[2] for row in funds.rows if row[0] == side]
        assert [sum(parts), last] == pytest.approx([total] * 2)
    column = dict(zip((each.title for each in loan.columns), zip(*loan.rows, strict=True), strict=True))
    assert (column["Year of operation"][-1], column["Balance"][-1]) == (12, 0)
    assert sum(column["Drawn"]) + sum(column["Interest"]) == pytest.approx(sum(column["Loan payment"]))
    assert min(filter(None, column["DSCR at P90"])) == figures(result)["p90_lowest_dscr"]


@pytest.mark.parametrize("share", [0.97, 1.03])
def test_each_price_of_a_kwh_stands_over_its_like(share):
    flat = changed(PLANT, finance__seasons=[], finance__tariff_rise_years=None)
    project = changed(flat, finance__tariff=share * costing(flat)["break_even_tariff"])
    result = describe_costing(project)
    shown = keyed(result)
    assert result.figures[3].key == "break_even_tariff"
    assert shown["lcoe"].value > project.finance.tariff
    for key in ("break_even_tariff", "lcoe"):
        assert (float(shown[key].note.split()[-1]) > shown[key].value) == (shown["npv"].value > 0)


@pytest.mark.parametrize("debt_pct", [0, 70])
def test_a_slower_build_never_looks_cheaper(debt_pct):
    def shown(years):
        project = changed(open_example("yeripao"), finance__debt_pct=debt_pct, finance__construction_years=years)
        figure = keyed(describe_costing(project))["investment"]
        return float((figure.note.partition(": ")[2] or figure.shown()[0]).split()[0])

    assert shown(1) < shown(2) < shown(4)


def test_the_summary_shows_the_investment_with_its_interest():
    assert "With interest" in keyed(hydro_summary(PLANT).result)["investment"].note


@pytest.mark.parametrize("own", [[], [{"currency": "USD", "year": 1995, "per_euro": 1.3}]])
def test_the_latest_shipped_rate_is_used_without_a_warning(own):
    project = changed(Project(), money__price_year=2028, money__rates=own, money__currency="USD")
    [notice] = rate_notices(project, [("EUR", 2026)])
    assert notice.is_assumption
    assert "that of 2026 stands in" in notice.cause


def test_every_currency_has_a_rate_as_late_as_any():
    latest = max(rate.year or 0 for rate in shipped_rates())
    assert {nearest_rate((), code, latest).year for code in currencies(())} == {latest, None}


def test_the_simple_case_shows_nothing_more():
    result = describe_costing(UNDATED)
    assert (len(result.charts), len(result.tables)) == (1, 1)
    assert not figures(result).keys() & {"llcr", "mean_tariff", "max_debt_pct", "construction_interest"}


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("seasons", [DRY, WET | {"first_month": 5}], "Dec–May and May–Nov overlap"),
        ("seasons", [DRY | {"energy_pct": 60}, WET | {"energy_pct": 60}], "more than 100"),
        ("seasons", [DRY | {"energy_pct": 30}, WET | {"energy_pct": 60}], "must come to 100"),
        ("seasons", [DRY | {"last_month": 13}], "from 1 to 12"),
        ("charges", [{"first_year": 9, "last_year": 3}], "Row 1 ends before"),
        ("charges", [{"income_pct": 60}, {"income_pct": 40, "first_year": 4}], "In year 4"),
        ("grace_years", 12, "leaves none to repay in"),
        ("construction_years", 7, "from 1 to 6"),
    ],
)
def test_impossible_terms_are_refused_at_their_field(key, value, words):
    with pytest.raises(InputError, match=words) as raised:
        describe_costing(PLANT.with_value(f"finance.{key}", value))
    assert raised.value.key == f"finance.{key}"


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"finance__tariff_rise_pct": 0, "finance__om_rise_pct": 0}, "includes inflation"),
        ({"finance__tariff_rise_years": None}, "to 1.9 times"),
        ({"finance__om_rise_pct": 0}, "flatters"),
        ({"finance__tax_holiday_years": 30}, "no tax is paid"),
        ({"finance__charges": [{"amount": 1, "first_year": 31}]}, "costs nothing"),
        ({"finance__seasons": [DRY | {"energy_pct": 30}]}, "are not used"),
        ({"finance__seasons": [DRY | {"tariff": 8400}]}, "for one kWh"),
        ({"money__price_year": 2028}, "“Seasonal tariffs” was entered in prices of 2026"),
    ],
)
def test_the_traps_are_pointed_out(values, words):
    assert words in messages(describe_costing(changed(PLANT, **values)))
    assert words not in messages(describe_costing(PLANT))


@pytest.mark.parametrize("isolated", [False, True])
def test_only_on_the_grid_is_a_tariff_of_nothing_taken_for_a_slip(isolated):
    project = changed(Project(), finance__tariff=0, demand__isolated=isolated)
    assert bool(tariff_notices(project)) != isolated


def test_amounts_that_rise_are_not_called_the_price_years():
    def units(project):
        tables = [table for table in describe_costing(project).tables if table.title.endswith("by year")]
        return {column.unit for table in tables for column in table.columns} - {""}

    assert units(PLANT) == {"M NPR"}
    assert units(changed(PLANT, finance__tariff_rise_pct=0, finance__om_rise_pct=0)) == {"M NPR 2026"}


def test_a_change_of_money_converts_the_contracts_tables(tmp_path):
    project = changed(PLANT, finance__charges=[{"per_kw": 100, "amount": 2e6, "income_pct": 2}])
    save_project(changed(project, money__currency="UGX"), tmp_path / "a.hydrodesk")
    other = open_project(tmp_path / "a.hydrodesk")
    assert costing(other)["npv"] == pytest.approx(costing(project)["npv"] * 4447.3 / 174.74)
    assert changed(changed(other, money__currency="USD"), money__currency="NPR").finance == project.finance
    assert changed(Project(), money__currency="NPR").finance == Project().finance


def loan_text(project):
    return next(topic.text for topic in compose(project).decision[0].topics if topic.key == "Loan")


def test_the_largest_debt_is_also_an_amount():
    project = changed(PLANT, finance__grant_pct=15)
    most = keyed(describe_costing(project))["max_debt_pct"]
    loan = keyed(describe_costing(changed(project, finance__debt_pct=most.value)))["debt"]
    assert most.note == " ".join(loan.shown())
    assert f"about {loan.shown()[0]}\xa0million" in loan_text(project)


def test_a_loan_that_fails_at_the_mean_energy_is_not_blamed_on_a_lean_year():
    project = changed(PLANT, finance__debt_pct=90, finance__debt_years=5)
    summary = hydro_summary(project)
    assert "Even at the mean energy" in summary.text and "lean year" not in summary.text
    assert f"Borrow at most {int(costing(project)['max_debt_pct'])} %" in messages(summary.result)


def test_construction_interest_is_that_of_even_monthly_drawings():
    project = changed(PLANT, finance__construction_years=2, finance__interest_pct=10.5)
    debt = costing(project)["debt"]
    monthly = sum(debt / 24 * (1.105 ** ((month + 0.5) / 12) - 1) for month in range(24))
    assert costing(project)["construction_interest"] == pytest.approx(monthly, rel=0.02)


def test_a_steady_records_p90_does_not_hide_the_records_error():
    steady = changed(PLANT, site__flow_uncertainty_pct=None, site__energy_uncertainty_pct=None)
    steady = steady.model_copy(update={"flows": daily(4 + 3 * np.sin(np.arange(12 * 366) * 2 * np.pi / 365.25))})
    energy = energy_of(steady)
    assert energy.p90_mwh < 0.95 * min(energy.yearly_mwh.values())
