"""A mini-grid's load, sources and results."""

import json
from datetime import date

import numpy as np
import pytest

import hydrodesk
from hydrodesk.cli import main
from hydrodesk.models import solar
from hydrodesk.models.flows import DAYS_IN_MONTH
from hydrodesk.models.hours import by_month
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.report.compose import compose
from hydrodesk.results import keyed
from hydrodesk.subjects.minigrid.charts import monthly_chart
from hydrodesk.subjects.minigrid.cost_result import describe_costs
from hydrodesk.subjects.minigrid.design import design_of
from hydrodesk.subjects.minigrid.hydro import hydro_year
from hydrodesk.subjects.minigrid.sun import solar_year
from hydrodesk.subjects.minigrid.wind import wind_year
from hydrodesk.subjects.minigrid.year import load_of
from hydrodesk.subjects.plant.inputs.demand import spans_of
from hydrodesk.subjects.plant.load import appliances_of, daily_load_kw
from hydrodesk.subjects.plant.sizing import sizing_inputs
from tests.builders import changed, daily, duration, hourly_wind, monthly, project_with, wind_csv, with_file
from tests.villages import DESIGNS, FOLDER, SUN, project_of, sun_rows

FLAT_DAY = [{"load_kw": 10.0}] * 24


def warnings_of(found):
    return {each["key"]: each["message"] for each in found["notices"] if each["severity"] == "warning"}


def on_a_river(flows, **values):
    return project_with(flows, 40, demand__isolated=True, demand__load=FLAT_DAY, plant__design_flow_m3s=0.1, **values)


@pytest.mark.parametrize("case", DESIGNS, ids=lambda case: case["name"])
def test_the_reference_designs_agree_to_one_in_a_million(case, capsys):
    inputs = [word for key, value in case["keys"].items() for word in ("--set", f"{key}={value}")]
    assert main(["run", "minigrid", "--series", str(FOLDER / f"{case['series']}.gz"), *inputs, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert {key: found[key] for key in case["expected"]} == pytest.approx(case["expected"], rel=1e-6, abs=0)
    assert found["diesel_hours"] == case["expected"]["diesel_hours"]


@pytest.mark.parametrize("case", DESIGNS, ids=lambda case: case["name"])
def test_the_sources_and_the_unmet_load_add_up_to_the_load(case):
    design = design_of(project_of(case))
    np.testing.assert_allclose(sum(design.supplied_kw.values()) + design.unmet_kw, design.year.load_kw, atol=2e-6)
    bars = monthly_chart(design).series
    np.testing.assert_allclose(sum(each.values for each in bars), bars[0].y)


def test_the_reference_village_takes_its_238_kwh_a_day():
    project = changed(hydrodesk.example("river-village"), losses__line_pct=5)
    assert load_of(project).sum() / 365 == pytest.approx(238.4, abs=0.05)
    assert daily_load_kw(project).sum() == pytest.approx(load_of(project).sum() / 365)
    assert daily_load_kw(changed(project, losses__line_pct=0)).sum() == pytest.approx(226.5)


def test_costing_sells_the_counted_load_as_it_would_that_day_typed():
    # Left empty, the design flow would follow the counted load alone.
    inputs = {"demand.tier3_homes": 400, "demand.mills": 2, "plant.design_flow_m3s": 0.2}
    inputs |= {"minigrid.network_price": 1e5, "losses.line_pct": 5, "works.line_km": 0}
    counted = hydrodesk.change(hydrodesk.example("yeripao"), inputs)
    typed = changed(counted, demand__load=[{"load_kw": kw} for kw in daily_load_kw(counted).tolist()])
    assert (counted.demand.source_in_use, typed.demand.source_in_use) == ("users", "day")
    assert hydrodesk.run("costing", counted)["npv"] == pytest.approx(hydrodesk.run("costing", typed)["npv"])
    assert daily_load_kw(changed(typed, losses__line_pct=20)) == pytest.approx(daily_load_kw(typed))
    assert sizing_inputs(counted) != sizing_inputs(changed(counted, demand__mills=3))


def test_appliances_and_other_users_can_be_edited():
    project = changed(Project(), demand__schools=2, losses__line_pct=0)
    rows = [each.model_dump() | {"hours": "22:30-1, 12h-13h"} for each in appliances_of(project)]
    pump = {"name": "Pump", "count": 3, "watts": 100, "hours": "0-24"}
    day = daily_load_kw(changed(project, demand__appliances=rows, demand__others=[pump]))
    assert day[[0, 1, 12, 22, 23]] == pytest.approx([1.3, 0.3, 1.3, 0.8, 1.3])


@pytest.mark.parametrize("text", ["", "18", "8-8", "18-25", "evening", "6-7,", "24-0", "6.5-8"])
def test_hours_that_cannot_be_read_are_refused(text):
    with pytest.raises(InputError, match="such as 18-22"):
        spans_of(text)


@pytest.mark.parametrize(
    ("latitude", "sun", "air", "kwh"),
    [
        (10.3, [5.7, 6.1, 6.2, 6.1, 5.8, 5.3, 4.7, 4.4, 4.9, 5.5, 5.7, 5.6],
         [27, 29, 31, 30, 29, 27, 25, 25, 25, 27, 27, 26], 1516),
        (-16, SUN, [27, 27, 27, 26, 24, 22, 22, 22, 24, 26, 27, 27], 1503),
    ],
)  # fmt: skip
def test_a_kwp_gives_the_reference_yield(latitude, sun, air, kwh):
    project = changed(Project(), site__latitude_deg=latitude, minigrid__sun=sun_rows(sun, air))
    assert solar_year(project).sum() == pytest.approx(kwh, rel=0.005)
    days = solar.bendt_daily(latitude, np.array(sun))
    assert by_month(solar.collares_pereira_hourly(latitude, days)) / DAYS_IN_MONTH == pytest.approx(sun)
    assert days.min() < 0.6 * min(sun)


@pytest.mark.parametrize("factor", [3.6, 30, 1000, 2.1])
def test_irradiation_in_the_wrong_unit_is_refused(factor):
    with pytest.raises(InputError, match=r"more than the sun gives\. Divide MJ") as error:
        project = changed(hydrodesk.example("clinic"), minigrid__sun=sun_rows([factor * each for each in SUN]))
        hydrodesk.run("minigrid", project)
    assert error.value.key == "minigrid.sun"


def test_a_dated_river_keeps_its_median_year_its_dry_spell_and_whole_days_of_downtime():
    dry_days = {2003: 10, 2004: 40, 2005: 100, 2006: 20}
    flows = [
        0.0 if 100 <= day < 100 + dry else 1.0 for year, dry in dry_days.items() for day in range(365 + (year == 2004))
    ]
    project = on_a_river(daily(flows, date(2003, 1, 1)), losses__downtime_pct=0)
    found = hydrodesk.run("minigrid", project)
    assert (found["river_year"], found["worst_year"], found["longest_shortfall_hours"]) == (2004, 2005, 40 * 24)
    assert (found["unmet_pct"], found["worst_year_unmet_pct"]) == pytest.approx((4000 / 365, 10_000 / 365), rel=0.04)
    assert f"worst month is {('Apr', 'May')[found['worst_month'] - 4]}" in warnings_of(found)["demand.load"]
    assert hydrodesk.run("minigrid", changed(project, minigrid__river_year=2003))["unmet_days"] == 10
    with pytest.raises(InputError, match="one of: 2003, 2004, 2005, 2006"):
        hydrodesk.run("minigrid", changed(project, minigrid__river_year=1999))
    steady = design_of(on_a_river(daily([1.0] * 365), losses__downtime_pct=1))
    assert np.flatnonzero(steady.made_kw["hydro"][::24] == 0).tolist() == [45, 136, 228, 319]


def test_planned_stops_are_no_shortage_but_are_not_sold():
    found = hydrodesk.run("minigrid", on_a_river(daily([1.0] * 365)))
    assert (found["unmet_pct"], found["longest_shortfall_hours"]) == (0, 0)
    assert found["stopped_kwh"] == pytest.approx(0.04 * found["load_kwh"], rel=0.1)
    assert found["served_kwh"] == pytest.approx(found["load_kwh"] - found["stopped_kwh"])


def test_a_stop_excuses_only_what_the_plant_would_have_given():
    small = changed(on_a_river(daily([1.0] * 365)), plant__design_flow_m3s=0.01)
    stopping, never = (hydrodesk.run("minigrid", changed(small, losses__downtime_pct=each)) for each in (20, 0))
    assert stopping["unmet_pct"] == pytest.approx(never["unmet_pct"])


def test_a_bill_prices_the_energy_that_its_label_names():
    project = changed(hydrodesk.example("river-village"), minigrid__diesel_kw=0, minigrid__solar_kwp=0)
    shown = keyed(describe_costs(project))
    kwh = float(shown["household_bill"].label.split()[-2])
    assert design_of(project).unmet_pct > 20
    assert shown["household_bill"].value == pytest.approx(kwh * shown["tariff"].value, rel=0.005)


def test_flows_without_dates_get_a_dry_season_that_is_named():
    curve = on_a_river(
        duration([(0, 1), (70, 0.2), (80, 0.01), (100, 0)]), minigrid__driest_month=8, losses__downtime_pct=0
    )
    found = hydrodesk.run("minigrid", curve)
    assert found["monthly_unmet_pct"][7] == pytest.approx(100) and found["monthly_unmet_pct"][1] == 0
    assert any("around Aug" in each["message"] for each in found["notices"])
    means = on_a_river(monthly([0.08] * 12), losses__downtime_pct=0)
    # December falls and January rises, so that their low days join.
    assert np.all(np.diff(np.roll(hydro_year(means).daily_kw, 31)[:62]) * np.repeat([-1, 0, 1], [30, 1, 30]) >= -1e-9)
    found = hydrodesk.run("minigrid", means)
    assert found["unmet_pct"] > 10
    assert any("hide the dry spells" in each["message"] for each in found["notices"])


def test_a_wind_record_keeps_its_calms_and_other_data_keep_the_wind_tabs_energy():
    speeds = hourly_wind(mean=6)
    speeds[1000:1100] = 0
    clinic = changed(Project(), demand__clinics=1, wind__turbine="Bergey Excel 10")
    year = wind_year(with_file(clinic, "wind", wind_csv(speeds)))
    assert year.drawn_hours == 0 and not year.power_kw[1000:1100].any()
    daily_means = with_file(clinic, "wind", wind_csv(speeds[:365], hours=24))
    for each in (year, wind_year(daily_means), wind_year(changed(clinic, wind__mean_m_s=6))):
        assert each.power_kw.sum() == pytest.approx(each.option.annual_kwh, rel=0.01)
    assert np.corrcoef(each.power_kw[1:], each.power_kw[:-1])[0, 1] > 0.8


def test_the_wind_tab_ranks_by_fit_once_there_is_a_load():
    windy = changed(Project(), wind__mean_m_s=5.5, wind__compared="all")
    clinic, village = changed(windy, demand__clinics=1), changed(windy, demand__tier3_homes=200)
    alone, small, large = (hydrodesk.run("wind", each)["turbines"][0] for each in (windy, clinic, village))
    assert alone["fit_pct"] is None and small["rated_kw"] < 3 < 10 < large["rated_kw"]
    assert small["fit_pct"] > 70
    assert hydrodesk.run("wind", changed(clinic, wind__ranking="capacity_factor"))["turbine"] == alone["name"]


def test_the_tariff_and_the_bill_cover_the_lifetime_cost():
    found = hydrodesk.run(
        "minigrid", changed(hydrodesk.example("river-village"), finance__grant_pct=30, losses__line_pct=5)
    )
    sold = 9.818147 * found["served_kwh"] * 0.95
    assert found["tariff"] * sold == pytest.approx(found["npc"])
    assert found["tariff_with_grant"] * sold == pytest.approx(found["npc"] - 0.3 * found["investment"])
    home_kwh = (60 * 0.034 + 150 * 0.23 + 70 * 1.02 + 12 * 3.46) / 292 * 365 / 12
    assert found["household_bill"] == pytest.approx(
        found["tariff"] * home_kwh * found["served_kwh"] / found["load_kwh"]
    )
    assert 1.9 < found["diesel_alone"]["unmet_pct"] <= 2 and found["diesel_alone"]["lcoe"] > found["lcoe"]


def test_years_rate_and_money_are_the_projects():
    project = changed(Project(), demand__tier3_homes=20, minigrid__diesel_kw=3, money__price_year=2026)

    def npc(**values):
        return hydrodesk.run("minigrid", changed(project, **values))["npc"]

    assert npc(finance__years=12, finance__discount_pct=3) != npc()
    assert npc(money__currency="XOF") == pytest.approx(655.957 * npc(), rel=1e-5)


def test_with_no_source_nothing_is_served_and_with_no_data_the_input_is_named():
    project = changed(Project(), demand__clinics=1)
    found = hydrodesk.run("minigrid", project)
    assert (found["unmet_pct"], found["lcoe"], found["renewable_pct"], found["tariff"]) == (100, None, None, None)
    for lacking, key in (
        (Project(), "demand.isolated"),
        (changed(project, minigrid__solar_kwp=1), "minigrid.sun"),
        (changed(project, minigrid__solar_kwp=1, minigrid__sun=sun_rows(SUN)), "site.latitude_deg"),
        (changed(project, minigrid__wind_turbines=1), "wind_data"),
    ):
        with pytest.raises(InputError) as error:
            hydrodesk.run("minigrid", lacking)
        assert error.value.key == key


def test_the_summary_judges_the_mix_as_one_project():
    village = changed(hydrodesk.example("river-village"), minigrid__diesel_kw=20)
    tariffs = (None, 0.1, 0.5, 1.2)
    found = [hydrodesk.run("summary", changed(village, finance__tariff=tariff)) for tariff in tariffs]
    assert [each["verdict"] for each in found] == ["undecided", "unpromising", "marginal", "promising"]
    first = found[0]
    assert first["break_even_tariff_low"] < first["break_even_tariff"] < first["break_even_tariff_high"]
    assert "capacity_kw" in first and "minigrid.fuel_price" in [each["key"] for each in first["next_steps"]]
    assert hydrodesk.run("summary", changed(village, finance__tariff=first["tariff"]))["npv"] == pytest.approx(
        0, abs=1e-3
    )
    short = hydrodesk.run("summary", changed(village, finance__tariff=2, minigrid__diesel_kw=0))
    assert short["verdict"] == "marginal" and "demand.load" in warnings_of(short)


def test_the_report_has_the_mini_grid_and_the_workbook_every_hour():
    report = compose(hydrodesk.example("clinic"))
    supply = next(each for each in report.sections if each.title == "Mini-grid supply")
    assert "Mini-grid" in [each.title for each in report.decision] and "of the load" in supply.text[0]
    assert len(supply.whole_tables[-1].rows) == 8760
