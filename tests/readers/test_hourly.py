"""Files of hourly series, load and weather."""

import os
from pathlib import Path

import numpy as np
import pytest

import hydrodesk
from hydrodesk.models import solar
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.minigrid.readers.load import read_load
from hydrodesk.subjects.minigrid.readers.series import read_series
from hydrodesk.subjects.minigrid.readers.weather import read_weather
from hydrodesk.subjects.minigrid.sun import solar_year
from hydrodesk.subjects.plant.load import daily_load_kw
from tests.builders import changed, read, with_file
from tests.villages import SUN, sun_rows

HEADER = "hour,load_kw,hydro_kw,wind_kw_per_turbine,solar_kw_per_kwp"


def series(count=8760, header=HEADER, row="{hour},2.5,1,0.5,0.25", **odd):
    return "\n".join([header, *(odd.get(f"at{hour}", row).format(hour=hour) for hour in range(count))])


def dated(header, values, start="2021-01-01T00:00", minutes=60):
    times = np.datetime64(start) + np.arange(len(values)) * np.timedelta64(minutes, "m")
    return "\n".join([header, *(f"{time},{value}" for time, value in zip(times, values, strict=True))])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (series(8759), "8759 rows, but a year has 8760"),
        (series(24), "24 rows"),
        (series(header=HEADER.replace("hydro_kw", "river")), "no column “hydro_kw”"),
        (series(at7="7,-1,0,0,0"), "Line 9, “load_kw”"),
        (series(at7="7,1,,0,0"), "Line 9, “hydro_kw”"),
        (series(at7="9,1,0,0,0"), "line 9 does not follow"),
        (series(row="{hour},0,1,0,0"), "zero in every hour"),
        (series(at7="7,1,0,0,850"), "one kWp gives about 1 kW"),
        (series(at7="7,9999,0,0,0"), "Line 9, “load_kw”: this is a code"),
        (series(8767).replace(series(7), HEADER), "first hour is 7"),
    ],
    ids=lambda each: each[:20],
)
def test_a_faulty_series_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, read_series)


def test_a_series_may_be_french_have_a_leap_day_and_lack_a_source():
    text = series(8784, "solar_kw_per_kwp;load_kw", "0,5;{hour},25")
    load, hydro, _, sun = read(text, read_series).values
    assert load[[0, 1415, 1416, -1]].tolist() == [0.25, 1415.25, 1440.25, 8783.25] and not hydro.any() and sun[0] == 0.5


def test_a_series_load_is_checked_like_any_other_but_keeps_its_zeros():
    def text(kw):
        return "load_kw\n" + "\n".join(f"{each:.3f}" for each in kw)

    hours = np.arange(8760)
    kw = np.random.default_rng(0).uniform(3, 7, 8760)
    in_watts = text(np.where(hours >= 7296, 1000 * kw, kw))
    with pytest.raises(Question, match="unit may change"):
        read(in_watts, read_series)
    assert read(in_watts, read_series, changes="x1000").values[0] == pytest.approx(kw, abs=1e-3)
    spiked = read(text(np.where(hours == 100, 20_000, kw)), read_series)
    assert spiked.values[0, 100] == pytest.approx(5, abs=0.7)
    assert [each.fault for each in spiked.account.corrections] == ["spikes"]
    assert not read(text(kw * (hours >= 500)), read_series).values[0, :500].any()


def test_a_load_is_averaged_to_hours_and_placed_by_its_dates():
    half_hours = np.tile([1000, 3000], 8760)
    half_hours[:48] = 7000
    reading = read(dated("time,Load (W)", half_hours, "2021-07-01T00:00", 30), read_load)
    assert np.flatnonzero(reading.values != 2).tolist() == list(range(181 * 24, 182 * 24))
    with pytest.raises(Question, match="unit"):
        read("load\n" + "2\n" * 8760, read_load)


def test_an_hourly_load_is_the_projects_one_demand(tmp_path):
    project = with_file(hydrodesk.example("yeripao"), "load", "Load (kW)\n" + "\n".join(map(str, [*range(24)] * 365)))
    assert daily_load_kw(project).tolist() == list(range(24))
    assert hydrodesk.run("minigrid", project)["peak_load_kw"] == 23
    hydrodesk.save(project, tmp_path / "site.hydrodesk")
    assert hydrodesk.load(tmp_path / "site.hydrodesk") == project


@pytest.mark.parametrize("hours_off", [0, -6, 3])
def test_a_weather_file_gives_the_same_power_by_any_clock(hours_off):
    site = changed(Project(), site__latitude_deg=-16, minigrid__sun=sun_rows(SUN))
    watts = (1000 * solar.collares_pereira_hourly(-16, solar.bendt_daily(-16, np.array(SUN)))).round(1)
    project = with_file(site, "weather", dated("time,GHI (W/m2)", np.roll(watts, hours_off)))
    assert project.weather.moved_h == -hours_off
    np.testing.assert_allclose(solar_year(project), solar_year(site), atol=1e-3)
    with pytest.raises(InputError, match="peaks near 1000 W/m²"):
        read(dated("time,GHI", watts * 0.0036), read_weather)


DAY = np.tile(np.arange(1.0, 25), 365)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (dated("time,flow (m3/s)", DAY), "is a flow, not a power"),
        (dated("time,Wind speed (m/s)", DAY), "is a wind speed, not a power"),
        (dated("time,Load (kW)", DAY.cumsum()), "only rises"),
        (dated("time,Load (kW)", DAY[:365], minutes=1440), "over four hours apart"),
        ("hour,load (kW)\n" + "\n".join(f"{(hour + 7) % 24},2.5" for hour in range(8760)), "first hour is 7"),
    ],
    ids=lambda each: each[:20],
)
def test_what_is_no_year_of_load_is_refused_even_with_its_unit_named(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, read_load, power_unit="kWh" if "kWh" in text[:30] else "kW")


def test_a_meters_energy_in_each_half_hour_is_a_power():
    reading = read(dated("time,Consommation (Wh)", (500 * DAY).repeat(2), minutes=30), read_load)
    assert reading.values == pytest.approx(DAY) and reading.account.unit == "Wh"


def test_a_loads_codes_are_gaps_and_its_unreadable_rows_are_counted():
    values = DAY.astype(object)
    values[[30, 60, 90]] = 9999, -999, "broken"
    reading = read(dated("time,Load (kW)", values), read_load)
    assert reading.values == pytest.approx(DAY)
    assert (reading.filled_hours, reading.account.missing_codes, reading.account.first_skipped_line) == (3, 2, 92)


def test_two_villages_in_one_file_are_never_averaged():
    def rows(suffix, factor):
        return [line + suffix for line in dated("", factor * DAY).split("\n")[1:]]

    named = "\n".join(["time,Load (kW),Station", *rows(",Bafia", 1), *rows(",Ndop", 3)])
    bare = "\n".join(["time,Load (kW)", *rows("", 1), *rows("", 3)])
    for text, option, answer in ((named, "station", "Ndop"), (bare, "repeats", "last")):
        with pytest.raises(Question) as question:
            read(text, read_load)
        assert question.value.option == option
        assert read(text, read_load, **{option: answer}).values == pytest.approx(3 * DAY)


@pytest.mark.parametrize(
    ("heading", "night", "cause"),
    [("DNI (W/m2)", 0, "not the whole sun"), ("Load (kW)", 0, "is a power"), ("value", 300, "zero at night")],
)
def test_what_is_not_the_sun_on_level_ground_is_refused(heading, night, cause):
    with pytest.raises(InputError, match=cause):
        read(dated(f"time,{heading}", np.where(abs(DAY - 12) < 6, 900.0, night) + DAY), read_weather, column="2")


@pytest.mark.skipif("HYDRODESK_SAMPLES" not in os.environ, reason="real agency files may not be redistributed")
@pytest.mark.parametrize(("name", "latitude", "skipped", "column"), [
    ("epw_PVGIS_45N_8E.epw", 45, 8, 13), ("tmy3_703165TY.csv", 55.317, 2, 4),
])  # fmt: skip
def test_real_weather_files_give_their_sun_and_latitude(name, latitude, skipped, column):
    path = Path(os.environ["HYDRODESK_SAMPLES"]) / "wind" / name
    reading = read(path.read_bytes(), read_weather)
    expected = np.loadtxt(path, delimiter=",", skiprows=skipped, usecols=column, encoding="latin-1") / 1000
    # PVGIS has zeros for the days that its satellite missed.
    is_known = expected > 0
    assert reading.values[is_known] == pytest.approx(expected[is_known])
    assert reading.account.place.latitude_deg == latitude
    assert reading.air_c is not None


def test_the_lines_above_a_load_give_its_unit_or_another_quantity():
    assert read(dated("Unité : W\ntime,Charge", [2500] * 8760), read_load).values.mean() == 2.5
    with pytest.raises(InputError, match="a temperature, not a power"):
        read(dated("Parameter: temperature\ntime,Value", [25] * 8760), read_load, power_unit="kW")
