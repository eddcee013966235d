"""Each method for a river without a gauge, from its data to the energy, the Summary and the report."""

import json
import math
from datetime import date
from functools import cache

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import hydrodesk
from hydrodesk import InputError, change, run
from hydrodesk.cli import main
from hydrodesk.models import gr4j
from hydrodesk.models.flows import monthly_means
from hydrodesk.report.compose import compose
from hydrodesk.report.saving import save_report
from hydrodesk.studies.listing import STUDIES
from hydrodesk.subjects.minigrid.hydro import river_days
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.river.flows import river_of
from tests.benchmarks import real_rivers, ungauged_rivers
from tests.builders import daily_rain, monthly, quick, seasonal_river

SITE = change(hydrodesk.Project(), {"site.gross_head_m": 50})
DAYS = pd.date_range("2001-01-01", "2012-12-31")
GAUGE = pd.Series(seasonal_river(len(DAYS)), DAYS).round(3)
GAUGE[["2005-01-20", "2005-05-20", "2005-09-20"]] = [1, 2.5, 5]
READINGS = {"2005-01-20": 0.3, "2005-05-20": 0.9, "2005-09-20": 2}
AREAS = {"site.catchment_km2": 50, "site.gauge_catchment_km2": 200}
GAUGINGS = [
    {"day": f"2005-0{month}-20", "level_m": level, "flow_m3s": 5 * (level - 0.1) ** 2}
    for month, level in enumerate((0.3, 0.5, 0.8, 1.2), 1)
]
RAIN = {"rain": daily_rain(6), "site.catchment_km2": 50, "ungauged.yearly_pet_mm": 1100}
INPUTS = {
    "gauge": {"flows": GAUGE, "readings": READINGS, **AREAS},
    "rating": {"levels": 0.1 + np.sqrt(GAUGE / 15), "readings": GAUGINGS},
    "rain": {**RAIN, "readings": READINGS},
    "mip": {"ungauged.mip_region": 3, "readings": {"2025-02-01": 0.4}},
    "balance": {"ungauged.yearly_rain_mm": 1800, "ungauged.yearly_pet_mm": 1200, "site.catchment_km2": 50},
}


@cache
def plain_site(source):
    return change(SITE, INPUTS[source])


def site(source, **more):
    values = {key.replace("__", "."): value for key, value in more.items()}
    return change(SITE, INPUTS[source] | values) if values else plain_site(source)


def notices_of(project):
    return "\n".join(each["message"] for each in run("energy", project)["notices"])


def warnings_of(project):
    return "\n".join(each["message"] for each in run("energy", project)["notices"] if each["severity"] == "warning")


def test_the_worked_values_reach_the_river():
    gauge, rating, balance = (run("energy", site(source)) for source in ("gauge", "rating", "balance"))
    assert gauge["mean_flow_m3s"] == approx(0.3064 * GAUGE.mean(), rel=2e-4)
    assert rating["mean_flow_m3s"] == approx(GAUGE.mean() / 3, rel=2e-3)
    assert (balance["mean_flow_m3s"], balance["monthly_energy_mwh"]) == (approx(1.270, abs=5e-4), None)
    mip = river_of(site("mip"))
    assert (mip.flows_m3s[mip.months == 3].mean(), mip.sigma) == (approx(0.1774, abs=5e-5), 0.5)
    assert river_of(site("balance")).sigma == 0.87


@pytest.mark.parametrize(
    ("source", "more", "error", "years"),
    [
        ("gauge", {}, 0.28, 12),
        ("gauge", {"readings": None}, 0.35, 12),
        ("gauge", {"site__gauge_catchment_km2": None}, 0.35, 12),
        ("gauge", {"site__gauge_catchment_km2": None, "readings": GAUGE["2005-02-01":"2005-04-01":20] / 4}, 0.50, 12),
        ("gauge", {"flows": [3.0] * 12}, math.sqrt(0.45**2 + 0.35**2 - 0.15**2), 10),
        ("rain", {}, 0.35, 6),
        ("rain", {"readings": None}, 0.70, 6),
        ("mip", {}, 0.75, 1),
        ("mip", {"readings": {"2023-12-01": 1, "2024-02-01": 0.4, "2025-02-01": 0.4}}, 0.75, 2),
        ("balance", {}, 0.55, 10),
    ],
)
def test_each_method_sets_its_uncertainty(source, more, error, years):
    energy = energy_of(site(source, **more))
    assert (energy.uncertainty.flows.data, energy.uncertainty.flows.years) == (approx(error), years)
    assert not energy.p90_is_from_record


def test_a_rating_is_less_sure_the_further_it_is_extended():
    near, far = (energy_of(site("rating", levels=INPUTS["rating"]["levels"] + rise)) for rise in (0, 1))
    assert 0.21 <= near.uncertainty.flows.data < 0.23
    assert far.uncertainty.flows.data > 0.4
    assert not near.p90_is_from_record


def test_levels_are_converted_before_they_are_averaged():
    levels = pd.Series([0.3, 1.1] * 400, pd.date_range("2001-01-01 06:00", periods=800, freq="12h"))
    assert river_of(site("rating", levels=levels)).duration.at(50) == approx((0.2 + 5) / 2, rel=2e-3)


def test_a_reading_without_a_level_takes_the_records():
    found = run("energy", site("rating", readings=GAUGE[::700] / 3))
    assert (found["rating_a"], found["rating_b"]) == approx((5, 2), rel=0.01)


def test_readings_bring_the_rainfall_model_to_a_river_that_it_would_miss():
    rain = RAIN["rain"]
    runoff = gr4j.runoff_mm(rain.to_numpy(), np.full(len(rain), 3.0), np.array([[900, -2.5, 200, 2, 0.85]]), 730)
    truth = pd.Series(runoff[:, 0] * 50 / 86.4, rain.index)
    blind, led = (river_of(site("rain", readings=each)).mean_m3s for each in (None, truth["2004":"2004":61]))
    assert abs(led - truth.mean()) < abs(blind - truth.mean()) / 4


def test_a_yearly_rain_left_from_the_water_balance_does_not_stand_for_the_daily_rain():
    project = site("rain").with_value("ungauged.yearly_rain_mm", 300)
    assert run("energy", project)["yearly_rain_mm"] == approx(365.25 * RAIN["rain"].mean(), rel=0.01)
    assert warnings_of(project) == ""


def test_days_without_rain_data_get_no_flow():
    assert river_of(site("rain", rain=RAIN["rain"].drop(RAIN["rain"]["2003-06"].index))).missing_days == 30


def test_a_typed_factor_stands_and_says_so():
    project = site("gauge", site__transfer_factor=0.5)
    assert river_of(project).duration.at(50) == approx(GAUGE.median() / 2)
    assert "transfer factor is typed" in notices_of(project)


@pytest.mark.parametrize(
    ("source", "more", "said"),
    [
        ("gauge", {"readings": {day: 1000 * flow for day, flow in READINGS.items()}}, "Litres a second"),
        ("gauge", {"readings": {day: 35.3 * flow for day, flow in READINGS.items()}}, "Cubic feet"),
        ("gauge", {"readings": READINGS | {"2005-05-20": 900}}, "reading of 2005-05-20"),
        ("gauge", {"site__catchment_km2": 5000}, "hectares"),
        ("gauge", {"site__catchment_km2": 5}, "only from 0.1 to 10"),
        ("gauge", {"flows": GAUGE / 1000, **dict.fromkeys(AREAS)}, "l/s were taken for m³/s"),
        ("gauge", {"flows": GAUGE / 100, "readings": None}, "yields only"),
        ("rain", {"readings": {day: 20 * flow for day, flow in READINGS.items()}}, "more water than the 1"),
        ("rain", {"readings": {"2005-09-20": 2000}}, "Litres a second"),
        ("rating", {"readings": [*GAUGINGS, {"day": "2005-07-01", "level_m": 0.6, "flow_m3s": 4}]}, "of 2005-07-01"),
        ("mip", {"readings": {"2025-02-01": 400}, "site__catchment_km2": 20}, "Litres a second"),
        ("mip", {"readings": {"2181-02-01": 0.4}}, "Gregorian"),
    ],
)
def test_contradictions_name_their_likely_cause(source, more, said):
    assert said in warnings_of(site(source, **more))


@pytest.mark.parametrize("source", INPUTS)
def test_sound_data_get_no_warning(source):
    assert warnings_of(site(source)) == ""


@pytest.mark.parametrize(
    ("given", "asked"),
    [({}, [True, True]), ({"ungauged.temperature_c": 20}, [True, False]), ({"site.latitude_deg": 5}, [False, True])],
)
def test_only_what_the_evaporation_lacks_is_asked_for(given, asked):
    inputs = {"site.gross_head_m": 40, "site.catchment_km2": 50, "ungauged.yearly_rain_mm": 1500}
    with pytest.raises(InputError) as refusal:
        run("energy", change(hydrodesk.Project(), inputs | given))
    assert [word in str(refusal.value).split("Enter")[-1] for word in ("latitude", "temperature")] == asked


def test_frost_widens_the_rainfall_models_error():
    project = site("rain", ungauged__monthly_temperatures=[{"temperature_c": t} for t in range(-4, 20, 2)])
    assert run("energy", project)["flow_error_pct"] == approx(70)


INPUTS_OF_ANY_KIND = INPUTS | {
    "own means": {"flows": [1.0, 1, 2, 3, 3, 2, 1, 1, 1, 1, 1, 1]},
    "gauge's means": {"flows": [4.0] * 12, **AREAS},
}


def with_reading(kind, day, flow_m3s):
    project = change(SITE, INPUTS_OF_ANY_KIND[kind])
    return change(project, {"readings": [*project.readings, (day, flow_m3s)]})


@pytest.mark.parametrize("kind", ["gauge", "gauge's means", "rain", "mip", "balance"])
@pytest.mark.parametrize("day", ["2004-02-10", "2024-08-10"])
def test_a_reading_on_any_day_moves_estimated_flows(kind, day):
    less, more = (river_of(with_reading(kind, day, flow)).mean_m3s for flow in (1, 3))
    assert less < more


@pytest.mark.parametrize("kind", INPUTS_OF_ANY_KIND)
@pytest.mark.parametrize("low", [0, 0.02])
def test_a_measured_low_flow_is_never_contradicted(kind, low):
    river = river_of(with_reading(kind, "2024-03-10", low))
    assert river.duration.at(100 if kind == "rating" else 95) <= low + 1e-12


def test_a_low_reading_leaves_the_sites_own_means_as_they_are():
    river = river_of(with_reading("own means", "2024-03-10", 0.02))
    assert monthly_means(river.flows_m3s, river.months) == approx(INPUTS_OF_ANY_KIND["own means"]["flows"])


def test_a_typed_low_flow_stays_beside_a_lower_reading():
    river = river_of(with_reading("own means", "2024-03-10", 0.1).with_value("site.low_flow_m3s", 0.5))
    assert river.duration.at([95, 100]) == approx([0.5, 0.1], rel=1e-4)


@pytest.mark.parametrize("kind", ["balance", "mip", "own means"])
def test_a_villages_year_passes_through_the_readings(kind):
    taken = {"2025-01-15": 0.6, "2025-03-15": 0.4, "2025-04-20": 0.5}
    project = change(SITE, INPUTS_OF_ANY_KIND[kind] | {"readings": taken})
    [year] = river_days(project).flows_m3s
    assert year[[14, 73, 109]].tolist() == [0.6, 0.4, 0.5]
    assert year[70:77] == approx(0.4, rel=0.5)
    assert year.mean() == approx(river_of(project).mean_m3s, rel=0.02)


def test_own_means_stay_the_sites_own_in_either_order(tmp_path, capsys):
    means, taken = INPUTS_OF_ANY_KIND["own means"], {"readings": {"2025-01-15": 0.6, "2025-03-15": 1.4}}
    first, second = change(change(SITE, taken), means), change(change(SITE, means), taken)
    assert first == second
    assert first.flow_source == "record"
    months = enumerate(means["flows"], 1)
    (tmp_path / "means.csv").write_text("month,flow (m3/s)\n" + "".join(f"{month},{flow}\n" for month, flow in months))
    pd.Series(taken["readings"]).to_csv(tmp_path / "readings.csv", index_label="date", header=["flow (m3/s)"])
    files = [f"--readings={tmp_path / 'readings.csv'}", f"--flows={tmp_path / 'means.csv'}"]
    for words in (files, files[::-1]):
        assert main(["run", "summary", "--json", "--set=site.gross_head_m=50", *words]) == 0
        assert json.loads(capsys.readouterr().out)["npv"] == approx(run("summary", first)["npv"])


def test_it_is_asked_whose_a_daily_record_is_if_the_readings_cannot_tell():
    project = change(SITE, {"flows": GAUGE, "readings": {f"2025-0{month}-15": 1 for month in (1, 5, 9)}})
    with pytest.raises(InputError, match="own or a neighbour's"):
        river_of(project)
    own, moved = (river_of(project.with_value("site.flow_source", each)).mean_m3s for each in ("record", "gauge"))
    assert own == approx(GAUGE.mean())
    assert moved < own / 2


@pytest.mark.parametrize(
    ("source", "more", "key"),
    [
        ("gauge", {"readings": {"2005-01-20": 0.3}, "site__catchment_km2": None}, "site.catchment_km2"),
        ("rating", {"readings": GAUGINGS[:3]}, "readings"),
        ("rating", {"ungauged__zero_level_m": 0.4}, "ungauged.zero_level_m"),
        ("rain", {"site__catchment_km2": None}, "site.catchment_km2"),
        ("rain", {"ungauged__yearly_pet_mm": None}, "site.latitude_deg"),
        ("mip", {"readings": {"2025-07-01": 3}}, "readings"),
    ],
)
def test_a_method_asks_for_what_it_lacks(source, more, key):
    with pytest.raises(InputError) as raised:
        run("energy", site(source, **more))
    assert raised.value.key == key


@pytest.mark.parametrize("source", INPUTS)
def test_each_method_is_saved_reported_and_outdates_a_search(source, tmp_path):
    project = run("sizing", quick(site(source))).project
    hydrodesk.save(project, tmp_path / "site.hydrodesk")
    assert (opened := hydrodesk.load(tmp_path / "site.hydrodesk")) == project and project.flow_source == source
    assert STUDIES["sizing"].is_current(change(opened, {"site.flow_unit": "l/s"}))
    edit = {"site.catchment_km2": 60} if source == "balance" else {"readings": [*project.readings, ("2004-03-03", 1)]}
    assert not STUDIES["sizing"].is_current(change(project, edit))
    [section] = [each for each in compose(project).sections if each.title == "Source of the flows"]
    assert section.text[0].startswith("Flows: ")
    save_report(project, tmp_path / "report.xlsx")


def test_the_summary_names_the_driest_month_and_then_the_one_furthest_from_a_reading():
    def step(readings):
        steps = run("summary", site("gauge", readings=readings))["next_steps"]
        return next(each["message"] for each in steps if each["key"] == "flows")

    driest = pd.Timestamp(2005, GAUGE.groupby(DAYS.month).mean().idxmin(), 10)
    assert step(None).endswith(driest.month_name())
    assert step({driest: GAUGE[driest] / 4}).endswith((driest - pd.DateOffset(months=6)).month_name())


def test_the_chosen_record_is_in_use_and_the_other_is_kept():
    project = change(SITE.with_flows(monthly([1] * 12)), RAIN | {"site.flow_source": "rain"})
    assert (project.flow_source, project.applies("site.regime")) == ("rain", False)
    assert change(project, {"rain": None}).flow_source == "record"
    assert change(project, {"site.flow_source": None}).flow_source == "record"


def test_a_calculated_reading_keeps_its_measurements_for_the_report():
    wave = {"kind": "salt", "mass_g": 1000, "step_s": 5, "conductivities_us_cm": [40, 40, 90, 190, 90, 40]}
    project = site("mip", readings=[{"day": date(2025, 2, 1), "measurement": wave}], site__flow_unit="l/s")
    [section] = [each for each in compose(project).sections if each.title == "Source of the flows"]
    book, raw = section.result.tables
    assert (book.columns[2].unit, book.rows[0][2]) == ("l/s", approx(1646, abs=0.5))
    assert "1000 g" in raw.rows[0][2] and "40; 40; 90; 190; 90; 40" in raw.rows[0][2]


def test_the_example_is_in_litres_but_its_json_is_not(capsys):
    assert main(["run", "energy", "--example", "ungauged", "--set", "plant.design_flow_m3s=0.08"]) == 0
    assert "80 l/s" in (said := capsys.readouterr()).out and "Warning" not in said.err
    assert main(["run", "energy", "--example", "ungauged", "--set", "plant.design_flow_m3s=70 l/s", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["design_flow_m3s"] == 0.07


def test_the_command_line(tmp_path, capsys):
    def energy(*words):
        assert (
            main(["run", "energy", "--json", "--set=site.gross_head_m=50", "--set=site.catchment_km2=50", *words]) == 0
        )
        return json.loads(capsys.readouterr().out)

    def file(flag, series, heading):
        pd.Series(series).to_csv(tmp_path / f"{flag}.csv", index_label="date", header=[heading])
        return f"--{flag}={tmp_path / flag}.csv"

    readings = file("readings", 1000 * pd.Series(READINGS), "flow (l/s)")
    found = energy(file("flows", GAUGE, "flow (m3/s)"), readings, "--set=site.gauge_catchment_km2=200")
    assert (found["flow_source"], found["transfer_factor"]) == ("gauge", approx(0.3064, abs=5e-5))
    readings = file("readings", 1000 * pd.Series(READINGS), "flow")
    found = energy(file("rain", RAIN["rain"], "rain_mm"), readings, "--unit=l/s", "--set=ungauged.yearly_pet_mm=1100")
    assert found["annual_energy_mwh"] == approx(energy_of(site("rain")).annual_mwh)


def test_a_gauge_and_six_readings_on_real_rivers(samples):
    cases = ungauged_rivers.cases_of("Gauge, areas and 6 readings", samples / "rivers", real_rivers.decades, draws=1)
    found = real_rivers.measure(cases)
    assert found["error"].max() < 12
    assert found["year"].min() > 85
