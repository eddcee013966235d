import math
from datetime import date

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hydrodesk.models.energy_uncertainty import Z_P90, varied
from hydrodesk.notices import InputError
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.examples import open_example
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.plant.paper_designs_result import published_table
from hydrodesk.subjects.plant.turbine_result import describe_turbine
from hydrodesk.subjects.river.importing import flows_from
from hydrodesk.subjects.river.result import describe_river
from tests.builders import (
    NEUMUEHLE_FLOWS,
    changed,
    daily,
    duration,
    figures,
    messages,
    monthly,
    plain,
    project_with,
    read,
    seasonal_river,
)
from tests.strategies import ANY_INPUTS

LAW = {"coefficient": 500_000, "flow_exponent": 0.8, "head_exponent": 0}
NO_LOSSES = {f"losses__{name}_pct": 0 for name in ("penstock", "other", "transformer", "parasitic", "downtime")}


def ideal(flows, **values):
    """A plant that gives 9.81 kW for each m³/s, up to 1,000 m³/s."""
    curve = [{"flow_pct": flow, "efficiency_pct": 100} for flow in (0, 100)]
    plant = {"plant__curve": "maker", "plant__maker_curve": curve, "plant__design_flow_m3s": 1000}
    rest = {"losses__generator_efficiency_pct": 100, "site__residual_flow_m3s": 0, "waterway__material": "none"}
    return project_with(flows, head=1, **NO_LOSSES | plant | rest | values)


@pytest.fixture
def neumuehle():
    return plain(project_with(
        duration(zip(range(5, 101, 5), NEUMUEHLE_FLOWS, strict=True)), head=4.88, site__residual_flow_m3s=0.4,
        plant__turbine="crossflow", plant__design_flow_m3s=3, losses__penstock_pct=1, losses__other_pct=4,
        losses__parasitic_pct=0, losses__downtime_pct=0, works__penstock_m=0, works__soil_canal_m=150,
        works__soil_slope_deg=45, works__crest_m=12, works__road_km=0, works__line_km=0, money__price_year=2006,
        money__rates=[{"currency": "CAD", "year": 2006, "per_euro": 1 / 0.72}],
        finance__interest_pct=0, waterway__canal_slope=0, costs__regional_factor=1,
    ))  # fmt: skip


def test_neumuehle_capacity_energy_and_investment(neumuehle):
    values = figures(describe_energy(neumuehle))
    assert values["capacity_kw"] == pytest.approx(101.4, abs=0.05)
    assert values["annual_energy_mwh"] == pytest.approx(492, abs=0.5)
    # The canal variant's items, with development, contingency and the feasibility study on top.
    items = 167_459 + 63_802 + 1_824 + 13_670 + 189_285
    assert values["investment"] == pytest.approx(items * 1.04 * 1.1 * 1.032, abs=3)


def test_prices_move_to_the_projects_year(neumuehle):
    then, now = (figures(describe_energy(changed(neumuehle, money__price_year=year))) for year in (2006, 2026))
    assert now["investment"] / then["investment"] == pytest.approx(1.025**20)


def test_yeripao_as_published():
    project = open_example("yeripao-paper")
    _, _, paper_cost, cost, paper_energy, energy, _ = np.array(published_table(project.published, project).rows).T
    assert energy == pytest.approx([409, 2336, 2466, 2838, 2932, 3068, 3109, 3233], abs=0.6)
    assert energy == pytest.approx(paper_energy, rel=0.08)
    assert cost == pytest.approx(paper_cost, rel=0.001)


def test_gaps_and_part_years_favour_no_season():
    days = pd.date_range("2001-01-01", "2002-03-31")
    flows = np.where(days.month <= 3, 10.0, 2.0)
    flows[200:220] = np.nan
    assert energy_of(ideal(daily(flows))).annual_mwh == pytest.approx(9.81 * 24 * (90 * 10 + 275 * 2) / 1000)


def test_years_months_and_p90_match_pandas():
    flows = pd.Series(seasonal_river(5000), pd.date_range("1960-07-01", periods=5000))
    flows["1965-03":"1965-05"] = np.nan
    energy = energy_of(ideal(daily(flows, date(1960, 7, 1)), losses__downtime_pct=10))
    by_month = (flows * 9.81 * 24 * 0.9 / 1000).resample("MS").mean()
    by_month *= np.where(by_month.index.month == 2, 28, by_month.index.days_in_month)
    by_year = by_month.groupby(by_month.index.year).sum().drop([1960, 1965, 1974])
    assert energy.yearly_mwh == pytest.approx(by_year.to_dict())
    assert energy.driest_year == by_year.idxmin()
    no_outages = energy_of(ideal(daily(flows, date(1960, 7, 1))))
    lean, median = np.quantile(by_year / 0.9, [0.1, 0.5], method="weibull")
    of_the_gauge = varied(flows.dropna().to_numpy(), np.exp(-Z_P90 * 0.15)).mean() / flows.mean()
    assert no_outages.p90_mwh == pytest.approx(median / np.exp(np.hypot(*np.log([lean / median, of_the_gauge]))), 5e-3)
    assert energy.p90_mwh < 0.9 * no_outages.p90_mwh
    assert energy.monthly_mwh.sum() == pytest.approx(energy.annual_mwh)


def test_a_short_record_takes_p90_from_the_stated_uncertainty():
    energy = energy_of(ideal(daily(seasonal_river(3000)), site__energy_uncertainty_pct=10))
    spread = math.sqrt(0.15**2 + 0.1**2 * (1 + 1 / 8))
    assert energy.p90_mwh == pytest.approx(math.exp(-1.2816 * spread) * energy.annual_mwh, rel=0.03)


def test_the_transfer_factor_comes_before_the_residual_flow():
    energy = energy_of(ideal(daily([10] * 365), site__transfer_factor=0.5, site__residual_flow_m3s=1))
    assert energy.firm_power_kw == pytest.approx(9.81 * 4)
    assumed = energy_of(ideal(daily([10] * 365), site__transfer_factor=0.5, site__residual_flow_m3s=None))
    assert assumed.firm_power_kw == pytest.approx(9.81 * 4.5)


@pytest.mark.parametrize("model", ["formula", "power_laws"])
def test_a_tunnel_adds_its_loss_whatever_the_cost_model(model):
    steady = monthly([2000] * 12)
    assert energy_of(
        ideal(steady, works__tunnel_m=100, works__tunnel_loss_pct=2, costs__model=model)
    ).capacity_kw == pytest.approx(9810 * 0.98)


def test_formula_costs_follow_the_most_that_a_quadratic_unit_takes():
    site = project_with(monthly([2] * 12), head=100, plant__turbine="pelton")
    quadratic = changed(site, plant__curve="quadratic", plant__design_flow_m3s=1)
    formula = changed(site, plant__design_flow_m3s=1.5)
    assert figures(describe_energy(quadratic))["investment"] == figures(describe_energy(formula))["investment"]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "hide floods and dry spells"),
        ({}, "no canal or tunnel"),
        ({"plant__design_flow_m3s": 2.1}, "assumed lengths: penstock 90 m, road 1 km, line 1.8 km"),
        ({"works__penstock_m": 200, "works__road_km": 0}, "assumed lengths: line "),
        ({"plant__units": 2, "costs__regional_factor": 1}, "extra units cheap"),
        ({"plant__units": 2, "costs__costing_class": "micro"}, "one unit and no tunnel"),
        ({"plant__design_flow_m3s": 0.3, "costs__costing_class": "mini"}, "calls for Micro"),
        ({"plant__design_flow_m3s": 600, "plant__units": 1}, "never runs"),
        ({"plant__turbine": "francis", "site__gross_head_m": 18}, "needs 20 m or more"),
        ({"plant__turbine": "pelton", "plant__design_flow_m3s": 0.01, "plant__make": "printed"}, "Ask the maker"),
        ({"works__penstock_m": 0}, "much shorter than the head"),
        ({"site__transfer_factor": 1000}, "no small hydro"),
        (
            {
                "costs__model": "power_laws",
                "costs__power_law_flow": "unit",
                "plant__units": 2,
                "costs__power_laws": [LAW],
            },
            "counts once, not once a unit",
        ),
        ({"losses__penstock_pct": 0, "waterway__material": "none"}, "endlessly wide"),
        ({"costs__model": "power_laws"}, "power laws is empty"),
    ],
)
def test_a_weak_result_says_why(values, words):
    assert words in messages(describe_energy(changed(project_with(monthly(range(1, 13))), **values)))


@pytest.mark.parametrize(
    ("project", "key"),
    [
        (Project(), "flows"),
        (project_with(daily([1.0] * 365), head=None), "site.gross_head_m"),
        (project_with(daily([0.0] * 365)), "flows"),
        (project_with(daily([1.0] * 365), site__residual_flow_m3s=1), "site.residual_flow_m3s"),
        (project_with(daily([1.0] * 365), head=8.8, plant__turbine="francis"), "plant.turbine"),
        (project_with(daily([1.0] * 365), plant__curve="maker"), "plant.maker_curve"),
        (project_with(daily([1.0] * 365), plant__curve="quadratic", plant__turbine="crossflow"), "quadratic.a"),
        (project_with(daily([1.0] * 365), plant__curve="quadratic", quadratic__c=2), "quadratic.rated_efficiency_pct"),
    ],
)
def test_where_there_is_no_answer_the_input_at_fault_is_named(project, key):
    with pytest.raises(InputError) as error:
        describe_energy(project)
    assert error.value.key == key


def test_each_turbine_type_is_listed_with_its_reason():
    rows = {row[0]: row[1:] for row in describe_turbine(open_example("yeripao")).tables[0].rows}
    assert rows["Pelton (in use)"][:4] == ["Yes", "Head within 20 to 1\xa0300 m, flow in range", pytest.approx(90), 750]
    assert rows["Kaplan"][:2] == ["No", "Head too high: it takes up to 70 m"]
    assert len(rows) == 6


@given(st.lists(st.floats(0, 2000), min_size=1, max_size=30), st.floats(0.5, 2000), ANY_INPUTS)
def test_any_allowed_inputs_give_sound_numbers_or_a_reason(flows, head, inputs):
    project = changed(project_with(daily(flows), head), **dict(inputs))
    try:
        values = figures(describe_energy(project)) | figures(describe_river(project))
        describe_turbine(project)
    except InputError as error:
        assert error.key == "flows" or error.key in INPUTS
        return
    assert all(math.isfinite(value) and value >= 0 for value in values.values() if value is not None)
    assert values["annual_energy_mwh"] <= 9.81 * 8.76 * values["mean_flow_m3s"] * project.site.gross_head_m


@pytest.mark.parametrize(
    ("flows", "words"),
    [
        (duration((share, 100 - share) for share in range(0, 90, 5)), "ends at 85 %"),
        (duration([(0, 9), (50, 2), (100, 1)]), "without a point"),
        (daily([*seasonal_river(400), 8888]), "on 2002-02-05, is over ten times"),
        (daily([None if 32 <= day < 59 else 1 for day in range(365)]), "few flows for Feb"),
        (daily([1, None, None, None] * 200), "about 4 days apart"),
        (daily([1] * 300 + [None] * 300 + [1] * 400), "30 % of the record's days are missing"),
    ],
)
def test_weak_flow_data_are_pointed_out(flows, words):
    assert words in messages(describe_river(project_with(flows)))


def test_what_the_import_did_to_the_readings_stays_with_the_project():
    cells = ["1.5", "-0.2", "dry", "dry", "-999", "-999", "-999", "x"]
    text = "\n".join(
        ["date,flow m3/s", *(f"2024-01-0{day},{cell}" for day, cell in enumerate(cells, 1)), "2024-01-01,2"]
    )
    said = messages(describe_river(project_with(flows_from(read(text)))))
    for words in (
        "another value: 1.",
        "counted as zero: 1.",
        "counted as zero: 2.",
        "gaps: 3.",
        "1. The first is line 9.",
    ):
        assert words in said
