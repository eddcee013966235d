import csv
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hydrodesk import run
from hydrodesk.models.wind_power import BETZ_LIMIT, PowerCurve
from hydrodesk.notices import InputError
from hydrodesk.project.declare import checked
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.subjects.plant.sizing import sizing_inputs
from hydrodesk.subjects.wind.catalogue import entries, with_own_turbine
from hydrodesk.subjects.wind.connection import Connection
from hydrodesk.subjects.wind.economics_result import describe_wind_economics
from hydrodesk.subjects.wind.inputs.turbines import OwnTurbine, catalogue
from hydrodesk.subjects.wind.ranking import comparison_of
from hydrodesk.subjects.wind.resource import with_wind
from hydrodesk.subjects.wind.resource_result import describe_fits, describe_resource
from hydrodesk.subjects.wind.turbine_result import describe_wind, describe_wind_energy
from hydrodesk.subjects.wind.with_hydro_result import describe_with_hydro
from tests.builders import changed, figures, hourly_wind, messages, monthly, wind_csv, with_file
from tests.strategies import any_value

REFERENCE = list(csv.DictReader((Path(__file__).parents[2] / "data" / "wind-energy.csv").read_text().splitlines()))
EXCEL_10 = "BergeyExcel10_8.9kW_7"


def wind(project=None, **values):
    return changed(project or Project(), **{f"wind__{name}": value for name, value in values.items()})


def ideal(project=None, **values):
    """No losses, standard air, and the Excel 10 at the height of the measurement."""
    return wind(
        project, **{"losses_pct": 0, "air_density_kg_m3": 1.225, "hub_height_m": 10, "turbine": EXCEL_10} | values
    )


def record(speeds, **options):
    return with_file(Project(), "wind", wind_csv(speeds, **options))


def energy(project):
    return comparison_of(project).chosen.annual_kwh


def looked_up(speeds):
    curve = next(each.model for each in catalogue() if each.id == EXCEL_10)
    return 8760 * np.interp(speeds, curve.speeds, curve.powers, 0, 0).mean()


def test_minnas_capacity_factors():
    found = {each.turbine.name: each for each in comparison_of(open_example("minna")).ranking}
    assert {name: round(each.capacity_factor_pct, 1) for name, each in found.items()} == {
        "e3001": 18.8,
        "GV-3kW": 12.0,
        "GE 1.5SL": 11.2,
    }
    assert [each.annual_kwh for each in found.values()] == pytest.approx([1646.4, 3157.2, 1470.3], abs=0.06)
    months = found["GV-3kW"].monthly_kwh
    assert (months.min(), months.max(), months.sum()) == pytest.approx((143.7, 350.5, 3157.2), abs=0.06)


@pytest.mark.parametrize("row", REFERENCE, ids=lambda row: f"{row['turbine']} {row['wind'][:22]}")
def test_reference_energies(row, request):
    if match := re.fullmatch(r"Weibull k=(\S+) mean=(\S+)", row["wind"]):
        project = ideal(shape_k=float(match[1]), mean_m_s=float(match[2]))
    else:
        data = (request.getfixturevalue("samples") / "wind" / row["wind"].split()[0]).read_bytes()
        project = ideal(with_file(Project(), "wind", data), hub_height_m=24, shear_exponent=0.14)
    tolerance = float(re.search(r"within (\S+)%", row["origin"])[1]) / 100
    assert energy(wind(project, turbine=row["turbine"])) == pytest.approx(
        float(row["annual_energy_kwh"]), rel=tolerance
    )


def test_the_catalogue():
    statuses = [each.status for each in catalogue()]
    assert {status: statuses.count(status) for status in statuses} == {
        "paper": 3,
        "production": 16,
        "discontinued": 16,
        "reference": 2,
        "unknown": 1,
    }
    assert len({each.name for each in catalogue()}) == 38
    assert all(
        each.model.power_coefficients(each.diameter_m).max() < BETZ_LIMIT
        for each in catalogue()
        if isinstance(each.model, PowerCurve)
    )
    assert [each.turbine.name for each in entries(open_example("minna"), "bergey 15")] == ["Bergey Excel 15"]


def test_a_series_gives_the_mean_of_its_readings_powers_at_any_height_and_density():
    project = record(speeds := hourly_wind())
    assert energy(ideal(project)) == pytest.approx(looked_up(speeds))
    assert energy(ideal(project, hub_height_m=30, shear_exponent=0.2, losses_pct=12)) == pytest.approx(
        0.88 * looked_up(speeds * 3**0.2)
    )
    assert energy(ideal(project, hub_height_m=30, roughness_m=0.1)) == pytest.approx(
        looked_up(speeds * np.log(300) / np.log(100))
    )
    assert energy(changed(ideal(project, air="altitude"), site__altitude_m=3000)) == pytest.approx(
        looked_up(speeds * (0.9091 / 1.225) ** (1 / 3)), rel=1e-4
    )


def test_a_record_measures_its_own_air_and_shear():
    speeds, celsius = hourly_wind(), np.tile([0, 40], 4380)
    more = {"speed 40 m (m/s)": speeds * 4**0.25, "pressure (hPa)": np.full(8760, 900), "temperature (C)": celsius}
    project = with_file(Project(), "wind", wind_csv(speeds, more), height="10")
    assert (project.wind.shear, project.wind.air) == ("measured", "record")
    thinned = speeds * 3**0.25 * (90_000 / 287.05 / (celsius + 273.15) / 1.225) ** (1 / 3)
    assert energy(wind(project, losses_pct=0, hub_height_m=30, turbine=EXCEL_10)) == pytest.approx(
        looked_up(thinned), rel=1e-4
    )
    assert "its own air density, which is not used" in messages(describe_wind(wind(project, air="altitude")))
    plain = with_file(project, "wind", wind_csv(speeds))
    assert (plain.wind.shear, plain.wind.air) == ("fixed", "altitude")


def test_the_papers_shear_treats_a_series_as_it_treats_its_weibull():
    from_series = ideal(record(hourly_wind(years=4, k=2, mean=5)), shear="paper", hub_height_m=30)
    assert energy(from_series) == pytest.approx(energy(ideal(mean_m_s=5, shear="paper", hub_height_m=30)), rel=0.02)


def test_a_part_year_favours_no_season():
    speeds = np.where(np.arange(8760 + 744) % 8760 < 744, 9.0, 4.0) + np.tile([0, 0.5], 4752)
    assert energy(ideal(record(speeds))) == pytest.approx(looked_up(speeds[:8760]))


def test_with_calms_every_fit_shows_its_energy_error():
    speeds = hourly_wind() * (np.arange(8760) % 8 > 0)
    errors = {row[0]: row[-1] for row in describe_fits(ideal(record(speeds))).tables[0].rows}
    assert len(errors) == 6 and abs(errors["Maximum likelihood"]) < 1.5
    assert figures(describe_resource(record(speeds)))["calm_pct"] == pytest.approx(13, abs=0.6)


def test_what_is_weak_in_a_record_is_said():
    speeds = hourly_wind()
    assert messages(describe_resource(record(speeds))) == ""
    stuck, gappy = speeds.copy(), np.where(np.arange(8760) % 4, speeds, np.nan)
    stuck[240:480] = 3.3
    for project, words in (
        (record(stuck), "from 2021-01-11 00:00 it gives 3.3 m/s 240 times"),
        (record(gappy), "covers only 75 %"),
        (record(speeds[:2000]), "no wind for Apr, May"),
        (record(speeds[:400], hours=24), "daily or coarser"),
        (record(np.where(np.arange(8760) % 24 < 12, speeds, np.nan)), "over eight hours of each day"),
        (record(3 * speeds.clip(0, 20)), "not in km/h"),
        (open_example("minna"), "those of daily means"),
        (wind(mean_m_s=5), "k = 2"),
    ):
        assert words in messages(describe_resource(project))


def test_no_wind_gives_no_energy_and_says_so():
    project = record(np.zeros(100))
    found = figures(result := describe_wind(project))
    assert (found["annual_energy_kwh"], found["lcoe"]) == (0, None) and "gives nothing" in messages(result)
    assert all(row[1] is None for row in describe_fits(project).tables[0].rows)


def test_the_end_of_a_curve_is_noticed_where_it_matters():
    short = ideal(mean_m_s=9, turbine="BergeyExcel15_15.6kW_9.6")
    assert "ends at 16.5 m/s" in messages(describe_wind(short))
    assert "ends at" not in messages(describe_wind(wind(short, mean_m_s=4)))
    beyond = np.diff(np.exp(-np.pi / 4 * (np.array([25, 16.47]) / 9) ** 2))[0]
    assert energy(wind(short, hold_to_cut_out=True)) - energy(short) == pytest.approx(8760 * 19.687 * beyond, rel=1e-4)


def test_p90_is_the_energy_at_the_cautious_mean_speed():
    found = figures(describe_wind(ideal(mean_m_s=5, uncertainty_pct=10)))
    assert found["p90_energy_kwh"] == pytest.approx(energy(ideal(mean_m_s=5 * (1 - 0.12816))))


def test_economics_against_an_annuity():
    project = changed(ideal(mean_m_s=6, hub_height_m=24, price_per_kw=4000, tower_per_m=500), finance__tariff=0.3)
    found, investment, annuity = (
        figures(describe_wind_economics(project)),
        8.9 * 4000 + 24 * 500,
        (1 - 1.08**-20) / 0.08,
    )
    income = 0.3 * energy(project) - 0.03 * investment
    assert (found["investment"], found["npv"]) == pytest.approx((investment, income * annuity - investment))
    assert found["simple_payback_years"] == pytest.approx(investment / income)
    assert figures(describe_wind(project))["lcoe"] == pytest.approx(investment * (1 / annuity + 0.03) / energy(project))
    assert "rough assumption" not in messages(describe_wind_economics(project))
    assert "rough assumption" in messages(describe_wind_economics(wind(project, tower_per_m=None)))
    in_francs = changed(project, money__currency="XOF")
    assert figures(describe_wind_economics(in_francs))["npv"] == pytest.approx(655.957 * found["npv"])


def test_the_lowest_lcoe_is_that_of_an_exhaustive_search():
    project = wind(mean_m_s=5.5, max_rated_kw=20, compared="all", max_tower_m=40)
    best = comparison_of(project).cheapest[0]
    every = [
        each
        for hub in (6, 9, 12, 15, 18, 24, 30, 37)
        for each in comparison_of(wind(project, hub_height_m=hub)).ranking
        if each.turbine.diameter_m
    ]
    lowest = min((each for each in every if each.hub_m >= each.turbine.diameter_m / 2 + 5), key=lambda each: each.lcoe)
    assert (best.turbine.name, best.hub_m, best.lcoe) == (lowest.turbine.name, lowest.hub_m, pytest.approx(lowest.lcoe))


def test_a_rotor_that_would_touch_the_ground_ranks_last():
    ranking = comparison_of(wind(mean_m_s=5, hub_height_m=12, compared="all")).ranking
    assert ranking[0].can_stand and not ranking[-1].can_stand and len(ranking) == 38


def test_a_chosen_rotor_that_would_touch_the_ground_is_refused():
    with pytest.raises(InputError, match="does not clear the ground"):
        describe_wind(wind(mean_m_s=5, hub_height_m=12, turbine="EWT DW61"))


def test_by_default_only_what_is_on_sale_is_ranked():
    comparison = comparison_of(wind(mean_m_s=5))
    assert {each.turbine.status for each in comparison.ranking} == {"production"}
    assert all(each.hub_m in (each.turbine.towers_m or [each.hub_m]) for each in comparison.cheapest)


def test_a_chosen_or_quoted_turbine_is_ranked_whatever_its_status():
    price = {"turbine": "e3001", "amount": 5000, "currency": "EUR", "year": 2026}
    ranking = comparison_of(wind(mean_m_s=5, turbine="GV-3kW", prices=[price])).ranking
    assert {each.turbine.id for each in ranking if each.turbine.status != "production"} == {"e3001", "GV-3kW"}
    with pytest.raises(InputError, match="no turbine of that name"):
        describe_wind(wind(mean_m_s=5, prices=[price | {"turbine": "e301"}]))


LAND = [{"name": "Land", "amount": 20_000, "currency": "EUR", "year": 2026}]
SELLING = changed(wind(mean_m_s=6, turbine="NPS 60C-24"), finance__tariff=0.3, money__price_year=2026)


@pytest.mark.parametrize("count", [1, 3])
@pytest.mark.parametrize("more", [{"works__line_km": 8}, {"costs__added": LAND}, {"losses__line_pct": 5}])
def test_a_line_its_loss_and_own_items_count_alike_everywhere(more, count):
    plain = changed(SELLING, minigrid__wind_turbines=count)
    before, project = comparison_of(plain).chosen, changed(plain, **more)
    chosen, found, summary = comparison_of(project).chosen, run("wind", project), run("summary", project)
    assert chosen.investment == before.investment
    assert chosen.npv < before.npv - 5000
    assert [found["npv"], summary["npv"]] == pytest.approx([count * chosen.npv] * 2)
    assert [found["lcoe"], summary["lcoe"]] == pytest.approx([chosen.lcoe] * 2)
    assert summary["npv_p90"] < run("summary", plain)["npv_p90"]


def test_a_turbine_has_no_line_until_its_length_is_typed():
    assert comparison_of(changed(SELLING, works__line_kv=11)).chosen.connection == Connection()


def test_a_long_line_favours_a_larger_turbine():
    price = {"turbine": "Skystream 3.7", "amount": 4000, "tower_per_m": 0, "currency": "EUR", "year": 2026}
    near = wind(mean_m_s=6, ranking="lcoe", max_rated_kw=100, prices=[price])
    far = changed(near, works__line_km=8)
    assert comparison_of(near).chosen.turbine.rated_kw < 3
    assert comparison_of(far).chosen.turbine.rated_kw > 50


def test_a_turbine_that_the_line_cannot_carry_ranks_last_and_is_refused():
    project = changed(wind(mean_m_s=6), works__line_km=2, works__line_kv=0.4)
    ranking = comparison_of(project).ranking
    assert ranking[0].turbine.rated_kw < 60
    assert ranking[-1].npv is None
    with pytest.raises(InputError, match="cannot carry"):
        describe_wind(wind(project, turbine="EWT DW61"))


def test_beside_a_river_the_line_is_not_the_turbines():
    project = changed(wind(open_example("yeripao"), mean_m_s=6), works__line_km=8, costs__added=LAND)
    assert comparison_of(project).chosen.connection == Connection()


@pytest.mark.parametrize("is_first", [False, True])
def test_a_record_from_the_coast_does_not_give_a_mountains_air(is_first):
    def with_record(project):
        more = {"pressure (hPa)": np.full(8760, 1013), "temperature (°C)": np.full(8760, 15)}
        return with_file(project, "wind", wind_csv(hourly_wind(), more))

    def at(altitude):
        if is_first:
            return with_record(changed(Project(), site__altitude_m=altitude))
        return changed(with_record(Project()), site__altitude_m=altitude)

    assert at(200).wind.air == "record"
    assert run("wind", at(3000))["air_density_kg_m3"] == pytest.approx(0.9091, rel=1e-3)


def test_the_papers_example_can_be_moved_up_a_mountain():
    minna = open_example("minna")
    assert energy(changed(minna, site__altitude_m=3000)) < 0.82 * energy(minna)


CURVE = [{"speed_m_s": speed, "power_kw": power} for speed, power in ((3, 0), (7, 0.9), (11, 3), (20, 3))]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"curve": CURVE, "diameter_m": 2}, "above the Betz limit"),
        ({"curve": CURVE, "rated_kw": 3000}, "in W and not kW"),
        ({"rated_kw": 3000, "cut_in_m_s": 3, "rated_m_s": 11, "cut_out_m_s": 25, "diameter_m": 4}, "Betz"),
        ({"rated_kw": 3, "cut_in_m_s": 12, "rated_m_s": 11, "cut_out_m_s": 25}, "must rise"),
        ({"rated_kw": 3}, "three speeds"),
    ],
)
def test_a_turbine_that_cannot_exist_is_refused(values, cause):
    with pytest.raises(InputError, match=cause):
        checked(OwnTurbine, "", name="Mine", **values)


def test_an_own_turbine_keeps_its_price_when_it_is_renamed():
    mine = OwnTurbine(name="Mine", curve=CURVE, diameter_m=4, hub_height_m=12)
    price = {"turbine": "mine", "amount": 9000, "tower_per_m": 0, "currency": "EUR", "year": 2020}
    project = changed(wind(with_own_turbine(wind(mean_m_s=5), None, mine), prices=[price]), money__price_year=2020)
    renamed = with_own_turbine(project, mine, ours := mine.model_copy(update={"name": "Ours"}))
    chosen = comparison_of(renamed).chosen
    assert (chosen.turbine.name, chosen.hub_m, chosen.investment) == ("Ours", 12, 9000)
    removed = with_own_turbine(renamed, ours, None).wind
    assert (removed.own, removed.prices, removed.turbine) == ((), (), "")


def test_wind_and_hydro_by_month():
    means = np.array([month.mean_m_s for month in open_example("minna").wind_data.months])
    for flows, sign, words in ((6 - means, -1, "helps to fill"), (means, 1, "does not fill")):
        project = changed(
            open_example("minna").with_flows(monthly(flows)), site__gross_head_m=50, plant__design_flow_m3s=5
        )
        result = describe_with_hydro(project)
        assert sign * figures(result)["hydro_correlation"] > 0.9 and words in messages(result)
        assert result.charts[0].series[1].y.sum() == pytest.approx(1.6464, abs=1e-4)


def test_a_record_is_saved_whole_and_leaves_the_hydro_results_current(tmp_path):
    more = {"direction": np.arange(8760) % 360}
    project = with_file(example := open_example("yeripao"), "wind", wind_csv(hourly_wind(), more))
    save_project(project, path := tmp_path / "wind.hydrodesk")
    assert open_project(path) == project and path.stat().st_size < 100_000
    assert sizing_inputs(project) == sizing_inputs(example)
    assert describe_resource(project).charts[2].series[0].y == pytest.approx(100 / 12, abs=0.3)


WIND_KEYS = [key for key in INPUTS if key.startswith(("wind.", "finance."))]
STARTS = [wind(mean_m_s=5), open_example("minna"), record(hourly_wind()[:900])]


@settings(max_examples=40)
@given(
    st.sampled_from(STARTS),
    st.lists(st.sampled_from(WIND_KEYS).flatmap(lambda key: st.tuples(st.just(key), any_value(INPUTS[key])))),
)
def test_any_inputs_give_finite_results_or_a_message(project, inputs):
    for key, value in inputs:
        project = project.with_value(key, value)
    try:
        results = [
            each(project)
            for each in (describe_wind, describe_resource, describe_fits, describe_wind_energy, describe_wind_economics)
        ]
    except InputError as error:
        assert error.key
        return
    assert all(figure.value is None or np.isfinite(figure.value) for result in results for figure in result.figures)
    found = figures(results[0])
    assert 0 <= found["p90_energy_kwh"] <= found["annual_energy_kwh"] * (1 + 1e-9)


def test_calms_and_spikes_do_not_bend_a_three_speed_turbines_curve():
    speeds, hours = hourly_wind(), np.arange(8760)
    clean, calm, spiky = (
        ideal(with_file(Project(), "wind", wind_csv(each), spikes="keep"), turbine="e3001")
        for each in (speeds, speeds * (hours % 5 > 0), np.where(hours % 400 == 7, 60, speeds))
    )
    assert (energy(calm), energy(spiky)) == pytest.approx((0.8 * energy(clean), energy(clean)), rel=0.01)
    assert "Lone readings above 30 m/s: 22" in messages(describe_resource(spiky))


def test_a_logger_that_changes_its_step_is_weighted_by_time():
    lines = wind_csv(hourly_wind(years=2) * np.repeat([1, 1.3], 8760)).splitlines()
    finer = [line.replace(":00,", f":{minute}0,") for line in lines[8761:] for minute in range(6)]
    hourly, mixed = (with_file(Project(), "wind", "\n".join(each)) for each in (lines, lines[:8761] + finer))
    assert energy(ideal(mixed)) == pytest.approx(energy(ideal(hourly)))
    assert figures(describe_resource(mixed))["coverage_pct"] == pytest.approx(100)


def test_heights_typed_for_other_data_do_not_survive_an_import():
    speeds = hourly_wind()
    typed = wind(mean_m_s=5, second_height_m=30, second_mean_m_s=5.5)
    mast = with_file(typed, "wind", wind_csv(speeds, {"speed 30 m (m/s)": 1.25 * speeds}), height="30")
    assert figures(describe_wind(wind(mast, hub_height_m=10)))["hub_mean_m_s"] == pytest.approx(speeds.mean())
    assert with_wind(mast, None).is_assumed("wind.measured_height_m")


def test_an_own_curve_ends_at_its_cut_out_and_an_included_tower_is_queried():
    mine = OwnTurbine(name="Mine", curve=CURVE, cut_out_m_s=14, hub_height_m=10)
    project = ideal(with_own_turbine(record(np.tile([12, 15.0], 4380)), None, mine), turbine="Mine", tower_per_m=0)
    assert energy(project) == pytest.approx(3 * 4380)
    assert "include a tower" not in messages(describe_wind(project))
    assert "include a tower of 49 m" in messages(describe_wind(wind(project, hub_height_m=49)))


@pytest.mark.parametrize(("amount", "is_odd"), [(4500, True), (40_000, False), (26_000_000, True)])
def test_a_price_per_kw_or_in_another_currency_is_doubted_as_a_turbines_price(amount, is_odd):
    price = {"turbine": EXCEL_10, "amount": amount, "currency": "EUR", "year": 2026}
    said = messages(describe_wind_economics(ideal(mean_m_s=6, price_per_kw=3000, prices=[price])))
    assert ("far from the usual" in said) == is_odd and "the price per kW does not apply" in said
