"""One made-up record of wind, in each layout of the loggers and the weather services."""

from datetime import datetime, timedelta

import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.wind.readers.reader import read_wind
from tests.builders import read

TIMES = [datetime(2020, 1, 12) + timedelta(hours=hour) for hour in range(72)]
SPEEDS = [round(1 + hour * 7 % 23 / 2, 1) for hour in range(72)]


def wind(content, **options):
    return read(content, read_wind, **options)


def rows(header, line, end="\n"):
    return end.join([*header.split("\n"), *map(line, TIMES, SPEEDS)]) + end


NASA = """-BEGIN HEADER-
Elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 490.59 meters
WS50M       MERRA-2 Wind Speed at 50 Meters (m/s)
WS50M_MAX   MERRA-2 Wind Speed at 50 Meters Maximum (m/s)
WD50M       MERRA-2 Wind Direction at 50 Meters (Degrees)
PS          MERRA-2 Surface Pressure (kPa)
T2M         MERRA-2 Temperature at 2 Meters (C)
-END HEADER-
YEAR,MO,DY,HR,WS50M_MAX,WS50M,WD50M,PS,T2M"""
NRG = (
    "Site Elevation,1443.5,\nUnits,English,\nGust Time,12/29/05 "
    "22:35\n[Channel01],\nHeight,66\nUnits,mph\n[Channel02],\nHeight,0\n"
)
TOA5 = """"TOA5","x","CR1000","69096"
"TIMESTAMP","RECORD","WS_Max","WS_Avg","WindDir"
"TS","RN","meters/second","meters/second","Degrees"
"","","Max","Avg",Smp"""
EPW = "LOCATION,x,-,x,x,x,45.0,8.0,1,250\nDESIGN CONDITIONS,0\nDATA PERIODS,1,1,Data,Thursday, 1/ 1,12/31"
# The text, the answers that it needs, and the height.
LAYOUTS = {
    "nasa": (rows(NASA, lambda t, v: f"{t.year},{t.month},{t.day},{t.hour},30,{v},90,101.325,15"), {}, 50),
    "tmy3": (
        rows(
            '1,"X",AK,-9.0,55.3,-160.5,7\nDate (MM/DD/YYYY),Time (HH:MM),Wdir (degrees),Wspd (m/s),Wspd source',
            lambda t, v: f"{t:%m/%d/%Y},{t.hour + 1:02}:00,90,{v},E",
        ),
        {},
        10,
    ),
    "epw": (
        rows(
            EPW,
            lambda t, v: f"{t.year},{t.month},{t.day},{t.hour + 1},0,B8?,15,1,94,101325" + ",9999" * 10 + f",90,{v},99",
        ),
        {},
        10,
    ),
    "sam": (
        rows(
            "id,city,AR,USA,year,lat,lon,758\nA site\nSpeed,Direction,Speed\nm/s,degrees,m/s\n50,50,80",
            lambda t, v: f"{v},90,{2 * v}",
        ),
        {"height": "50"},
        50,
    ),
    "wind toolkit": (
        rows(
            "SiteID,1,Longitude,-78.4\nYear,Month,Day,Hour,Minute,wind speed at 10m (m/s),wind speed at 40m "
            "(m/s),wind speed at 120m (m/s)",
            lambda t, v: f"{t:%Y,%m,%d,%H},30,1,{v},N/A",
        ),
        {"height": "40"},
        40,
    ),
    "nrg": (
        rows(
            "Generated:\t2022-03-18 "
            "14:37:02\nHeight:\t85.00\n\nData\n"
            "Timestamp\tCh2_Anem_85.00m_S_Avg_m/s\tCh2_Anem_85.00m_S_SD_m/s\tCh2_Anem_85.00m_S_Gust_m/s",
            lambda t, v: f"{t}\t{v}\t0.5\t30",
        ),
        {},
        85,
    ),
    "nrg explorer": (
        rows(
            NRG + "Time Stamp,Average Speed,Speed Standard Deviation,Average Direction",
            lambda t, v: f"{t.month}/{t.day}/{t:%y} {t.hour}:00,{v / 0.44704},1,90",
            "\r",
        ),
        {},
        20.12,
    ),
    "campbell": (
        rows(TOA5, lambda t, v: f'"{t}",{t.hour},30,{v},90') + '"2020-02-01 00:00:00",0,"NAN","NAN",0',
        {"height": "6"},
        6,
    ),
    "windographer": (
        rows(
            "Elevation = 4450 ft,,\nCalm threshold = 1 km/h,,\nDate/Time,Average Speed,Standard Deviation",
            lambda t, v: f"{t:%m/%d/%y %I:%M %p},{v * 3.6},1",
        ),
        {"height": "20"},
        20,
    ),
    "gsod": (
        rows(
            '"STATION","DATE","WDSP","WDSP_ATTRIBUTES","MXSPD","GUST"',
            lambda t, v: f'"01234599999","{t}"," {v * 3600 / 1852}"," 4","40","999.9"',
        )
        + '"01234599999","2020-02-01","999.9","0","40","50"',
        {},
        10,
    ),
    "dwd": (
        rows(
            "STATIONS_ID;MESS_DATUM;QN_3;  FX;   F;   D;eor", lambda t, v: f"  12;{t:%Y%m%d%H};  10;  30;  {v};  90;eor"
        )
        + "  12;2020020100;1;-999;-999;-999;eor",
        {},
        10,
    ),
    "meteostat": (
        rows("time,tavg,wdir,wspd,wpgt,pres", lambda t, v: f"{t},11,90,{v * 3.6},70,1012"),
        {"unit": "km/h"},
        10,
    ),
    "era5": (
        rows("valid_time,u10,v10,u100,v100,latitude", lambda t, v: f"{t},1,1,{-0.6 * v},{0.8 * v},9.5"),
        {"height": "100"},
        100,
    ),
    "era5, long names": (
        rows("time,10m_u_component_of_wind,10m_v_component_of_wind", lambda t, v: f"{t},{-0.6 * v},{0.8 * v}"),
        {},
        10,
    ),
    "french": (
        rows(
            "Hauteur de mesure : 12 m\nDate;Heure;Rafale (m/s);Vitesse moyenne 10 min (m/s)",
            lambda t, v: f"{t:%d/%m/%Y};{t:%Hh%M};30;{v}".replace(".", ","),
        ),
        {},
        12,
    ),
    "spanish": (
        rows("Fecha;Racha;Velocidad del viento a 30 m (km/h)", lambda t, v: f"{t:%d-%m-%Y %H:%M};90;{v * 3.6}"),
        {},
        30,
    ),
    "german": (
        rows("Datum;Uhrzeit;Windgeschwindigkeit 15 m [m/s];Böe [m/s]", lambda t, v: f"{t:%d.%m.%Y};{t.hour};{v};30"),
        {},
        15,
    ),
    "tenths": (
        rows(
            "# FH : mean wind speed at 10 m (in 0.1 m/s)\n# STN,YYYYMMDD,HH,FH",
            lambda t, v: f"260,{t:%Y%m%d},{t.hour + 1},{10 * v:.0f}",
        ),
        {},
        10,
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_asks_only_what_it_leaves_open(name):
    text, answers, height = LAYOUTS[name]
    for option in answers:
        with pytest.raises(Question) as question:
            wind(text, **{other: value for other, value in answers.items() if other != option})
        assert question.value.option == option
    reading = wind(text, **answers)
    assert (reading.wind.speeds_m_s.tolist(), reading.height_m) == (pytest.approx(SPEEDS), height)
    assert ("height" in reading.account.assumed) == (name in ("tmy3", "epw", "gsod", "dwd", "meteostat"))
    assert name == "sam" or np.diff(reading.wind.minutes) == pytest.approx(60, abs=1)


def test_what_stands_beside_the_speed_is_read_too():
    nasa = wind(LAYOUTS["nasa"][0]).wind
    assert (nasa.directions_deg[0], nasa.densities_kg_m3[0]) == pytest.approx((90, 1.225), abs=0.0001)
    assert wind(LAYOUTS["sam"][0], height="50").wind.other_heights == {80: 2}
    # Blowing towards the north-west, it comes from the south-east.
    assert wind(LAYOUTS["era5"][0], height="100").wind.directions_deg[0] == pytest.approx(143.13, abs=0.01)


@pytest.mark.parametrize(
    ("heading", "values"),
    [("Pressure (Pa),Temp (K)", "900,288.15"), ("Pressure (hPa),Temp (°F)", "90,59"), ("Pressure,Temp", "0.888231,15")],
)
def test_pressure_is_known_by_its_values_whatever_its_label(heading, values):
    reading = wind(rows(f"time,speed 10 m (m/s),{heading}", lambda t, v: f"{t},{v},{values}"))
    assert reading.wind.densities_kg_m3[0] == pytest.approx(1.225 * 900 / 1013.25, abs=0.0001)


@pytest.mark.parametrize(
    ("header", "options", "cause"),
    [
        ("time,gust (m/s)", {}, "is a gust"),
        ("time,Vitesse max (km/h)", {}, "is a gust"),
        ("time,speed (m/s),WS_Max", {"column": "WS_Max"}, "not a mean speed"),
        ("time,mast A speed (m/s),mast B speed (m/s)", {}, "Which column"),
        ("time,temperature", {}, "a temperature, not a wind speed"),
        ("time,channel A", {}, "Which column"),
        ("time,u10 (m/s)", {"column": "2"}, "one component"),
        ("time,speed 10 m (m/s),speed 30 m (m/s)", {"height": "20"}, "no wind at 20 m"),
        ("Elevation: 30 m\ntime,speed (m/s)", {}, "how high"),
        ("Speeds in m/s\ntime,speed (cm/s)", {"height": "10"}, "what unit"),
    ],
)
def test_nothing_is_taken_for_a_mean_speed_on_a_guess(header, options, cause):
    with pytest.raises(InputError, match=cause):
        wind(rows(header, lambda t, v: f"{t}" + f",{v}" * header.count(",")), **options)


def test_codes_copies_and_impossible_speeds():
    text = rows("time,speed 10 m (m/s)", lambda t, v: f"{t},{v}")
    reading = wind(text + f"{TIMES[0]},{SPEEDS[0]}\n2020-03-01,99.9\n2020-03-02,-1\n2020-03-03,6999\n2020-03-04,?")
    account = reading.account
    assert reading.wind.speeds_m_s.tolist() == SPEEDS
    assert (account.missing_codes, account.negative_readings, account.first_skipped_line) == (1, 1, 78)
    assert account.corrections[0].fault == "spikes"
    with pytest.raises(InputError, match="no mean wind reaches"):
        wind(rows("time,speed 10 m (m/s)", lambda t, v: f"{t},{10 * v}"))


def test_a_typical_year_is_laid_on_one_year():
    lines = [f"{1990 + month * 7 % 12}-{month:02}-{day:02},{month}" for month in range(1, 13) for day in (1, 2)]
    series = wind("\n".join(["date,speed 10 m (m/s)", *lines])).wind
    assert series.is_typical_year and series.speeds_m_s.tolist() == sorted(series.speeds_m_s)


def test_monthly_means_are_never_taken_for_a_series():
    names = "JAN,FEB,MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC"
    lines = [
        f"{name},{year}," + f"{value}," * 13
        for name, year, value in (("T2M", 2001, 25), ("WS10M", 2001, 4), ("WS10M", 2002, 5))
    ]
    months = wind("\n".join(["WS10M   Wind Speed at 10 Meters (m/s)", f"PARAMETER,YEAR,{names},ANN", *lines])).wind
    assert (months.means_m_s.tolist(), months.deviations_m_s) == ([4.5] * 12, None)
    typed = wind(
        "Mois;Vitesse (km/h);Écart-type\n" + "".join(f"{name};18;9\n" for name in names.split(",")), height="10"
    ).wind
    assert (typed.means_m_s, typed.deviations_m_s) == (pytest.approx([5] * 12), pytest.approx([2.5] * 12))


def test_a_wasp_histogram_weights_its_sectors():
    reading = wind("A site\n55.0 8.0 30.0\n2 1.0 0.0\n 25 75\n2.0 1000 0\n4.0 0 500\n6.0 0 500\n8.0 0 0")
    assert (reading.height_m, reading.wind.shares.tolist()) == (30, [0.25, 0.375, 0.375, 0])


def test_a_wind_atlas_is_read_for_a_height_and_a_roughness():
    text = "Atlas\n2 2 2\n0.000 0.030\n10 50\n50 50\n9 9\n2 2\n11 11\n2 2\n25 75\n4 8\n2 2\n5 10\n2 2"
    with pytest.raises(Question, match="several heights"):
        wind(text)
    for options, scale in (({}, 8.75), ({"column": "z0=0"}, 11)):
        found = wind(text, height="50", **options).wind
        assert found.shares @ (found.edges_m_s - 0.05) == pytest.approx(scale * np.sqrt(np.pi) / 2, rel=1e-4)
    assert wind(text, height="50").wind.other_heights == {10: pytest.approx(0.8, rel=1e-4)}
