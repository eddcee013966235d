"""The place and the clock that a file states, and the project's one clock."""

import numpy as np
import pandas as pd
import pytest

import hydrodesk
from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Answers, Question, ReadOptions
from hydrodesk.readers.records.place import stated_place
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.tables.source import Source
from hydrodesk.subjects.minigrid.sun import solar_year
from hydrodesk.subjects.minigrid.wind import wind_year
from hydrodesk.subjects.place.defaults import altitude_of, longitude_of, time_zone_of
from hydrodesk.subjects.plant.load import hourly_load_kw
from tests.readers.files import imported

HOURS = np.arange(8760)
LOAD = 2.0 + (HOURS % 24 > 6) + 5 * (abs(HOURS % 24 - 20) < 2) + HOURS // 24 % 3
SUN = (900 * np.maximum(-np.cos((HOURS + 0.5) * np.pi / 12), 0)).round()
WIND = (5 - 3 * np.cos(HOURS * np.pi / 12) + HOURS // 24 % 3).round(1)
OPEN_METEO = "latitude,longitude,elevation,utc_offset_seconds,timezone\n-13.4,120.1,810.0,{},{}\n\n"


def place(above="", heading="time", stamp="{:%Y-%m-%d %H:%M}"):
    rows = (f"{stamp.format(time)},{time.hour}.5" for time in pd.date_range("2021-01-01", periods=48, freq="h"))
    answers = Answers(ReadOptions())
    record = Record(Source("file.csv", "\n".join([f"{above}\n{heading},value", *rows]).encode()), answers)
    return stated_place(record, answers.text)


def year(columns, hours_early=0, stamp="%Y-%m-%d %H:%M"):
    times = pd.date_range("2021-01-01", periods=8760, freq="h") - pd.Timedelta(hours=hours_early)
    return pd.DataFrame(columns, times).to_csv(index_label="time", date_format=stamp)


def entered(*files, **site):
    project = hydrodesk.change(Project(), {f"site.{name}": value for name, value in site.items()})
    for kind, text in files:
        project = imported(text, kind).enter(project)
    return project


@pytest.mark.parametrize(
    "above",
    [
        "Latitude (decimal degrees):\t-13.400\nLongitude (decimal degrees):\t-30.500\nElevation (m):\t1100",
        "Latitude  -13.4   Longitude -30.5\nElevation from MERRA-2: Average for 0.5 degree = 1100 meters",
        "# Latitude (North, ISO 19115): -13.4\n# Longitude (positive East): -30.5\n# Altitude (m): 1100",
        "Source,Latitude,Longitude,Time Zone,Elevation\nNSRDB,-13.4,-30.5,-2,1100",
        "SiteID,123,Longitude,-30.5,Latitude,-13.4,Elevation,1100",
        "Latitude : 13°24' S\nLongitude : 30°30' O\nAltitude : 1100 m",
        "LATITUDE:;-13,4\nLONGITUDE:;-30,5\nALTITUDE:;1100",
        "Latitude = S 13.4\nLongitude = 329.5\nElevation = 3608.924 ft",
        "LOCATION,Town,-,XX,TMY,000000,-13.4,-30.5,-2.0,1100.0",
    ],
)
def test_the_place_is_read_from_above_the_table(above):
    found = place(above)
    assert (found.latitude_deg, found.longitude_deg, found.altitude_m) == pytest.approx((-13.4, -30.5, 1100))


@pytest.mark.parametrize(
    ("how", "hours"),
    [
        ({}, None),
        ({"stamp": "{:%Y-%m-%dT%H:%M:%S}Z"}, 0),
        ({"stamp": "{:%Y-%m-%d %H:%M}+05:45"}, 5.75),
        ({"stamp": "{:%Y-%m-%dT%H:%M:%S}-0300"}, -3),
        ({"stamp": "{:%d-%b-%Y %H:%M} UTC"}, 0),
        ({"heading": "time (UTC)"}, 0),
        ({"heading": '"Date Time, GMT+02:00"'}, 2),
        ({"above": "# Time reference: Universal time (UT)"}, 0),
        ({"above": "Time zone: UTC-5"}, -5),
        ({"above": "Dates (month/day/year): 01/01/2021 through 12/31/2021 in UTC"}, 0),
        ({"above": "Dates (month/day/year): 01/01/2021 through 12/31/2021 in LST"}, None),
        ({"above": "Export date: 2022-03-04 10:15 UTC"}, None),
        ({"above": OPEN_METEO.format(28800, "Asia/Manila")}, 8),
    ],
)
def test_the_clock_is_what_the_file_says_of_its_rows(how, hours):
    assert place(**how).clock_h == hours


def test_a_local_column_goes_before_utc():
    local = pd.date_range("2021-01-01", periods=8760, freq="h").strftime("%Y-%m-%d %H:%M")
    project = entered(("load", year({"local_time": local, "load (kW)": LOAD}, 8)))
    assert hourly_load_kw(project) == pytest.approx(LOAD)


UTC_LOAD = "load", year({"load (kW)": LOAD}, 8, "%Y-%m-%dT%H:%MZ")
UTC_WEATHER = "weather", OPEN_METEO.format(0, "GMT") + year({"GHI (W/m2)": SUN, "wind_speed_10m (m/s)": WIND}, 8)


@pytest.mark.parametrize(
    ("files", "site"),
    [
        ([UTC_LOAD], {"longitude_deg": 120.1}),
        ([UTC_LOAD], {"time_zone_h": 8}),
        ([UTC_LOAD, UTC_WEATHER], {}),
        ([UTC_WEATHER, UTC_LOAD], {}),
    ],
)
def test_a_load_in_utc_is_moved_to_local_time(files, site):
    assert hourly_load_kw(entered(*files, **site)).reshape(365, 24).mean(axis=0) == pytest.approx(
        LOAD.reshape(365, 24).mean(axis=0), abs=0.01
    )


@pytest.mark.parametrize(("site", "cause"), [({}, "local time is not known"), ({"longitude_deg": 34}, "in doubt")])
def test_a_load_in_utc_needs_a_time_zone_that_suits_it(site, cause):
    with pytest.raises(hydrodesk.InputError, match=cause) as caught:
        hourly_load_kw(entered(UTC_LOAD, **site))
    assert caught.value.key == "site.time_zone_h"


@pytest.mark.parametrize(
    "file",
    [
        ("wind", OPEN_METEO.format(0, "GMT") + year({"wind_speed_10m (m/s)": WIND}, 8)),
        ("wind", OPEN_METEO.format(28800, "Asia/Manila") + year({"wind_speed_10m (m/s)": WIND})),
        # It states no clock, but its sun shows it.
        ("weather", year({"GHI (W/m2)": SUN, "wind_speed_10m (m/s)": WIND}, 8)),
    ],
)
def test_the_wind_peaks_at_local_noon(file):
    project = hydrodesk.change(entered(file), {"minigrid.wind_turbines": 1, "demand.tier2_homes": 100})
    assert wind_year(project).power_kw.reshape(365, 24).mean(axis=0).argmax() == 12


def test_a_weather_file_gives_the_place():
    project = entered(UTC_WEATHER)
    assert (longitude_of(project), altitude_of(project), time_zone_of(project)) == (120.1, 810, 8)


def test_the_sun_is_late_where_the_clock_is_ahead():
    early, late = (solar_year(entered(UTC_WEATHER, longitude_deg=-17.4, time_zone_h=zone)) for zone in (-1, 0))
    assert late == pytest.approx(np.roll(early, 1))


def test_a_time_zone_that_no_such_place_keeps_is_refused():
    with pytest.raises(hydrodesk.InputError, match="Check the signs"):
        solar_year(entered(UTC_WEATHER, longitude_deg=85, time_zone_h=-6))


@pytest.mark.parametrize("load", [LOAD, np.roll(LOAD, -8)])
def test_a_series_sun_in_utc_is_put_with_its_load(load):
    text = pd.DataFrame({"load_kw": load, "solar_kw_per_kwp": np.roll(SUN, -8) / 1000}).to_csv(index_label="hour")
    series = entered(("series", text)).series
    assert series.solar_kw_per_kwp == pytest.approx(SUN / 1000)
    assert series.load_kw == pytest.approx(LOAD)


def test_a_series_is_asked_about_where_its_load_shows_no_clock():
    text = pd.DataFrame({"load_kw": 3.5, "solar_kw_per_kwp": np.roll(SUN, -8) / 1000}).to_csv(index_label="hour")
    with pytest.raises(Question, match="highest at about 4:00"):
        imported(text, "series")
