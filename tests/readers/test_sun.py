"""The sun of a weather file, by any name, in any unit and at any step."""

from functools import partial

import numpy as np
import pytest

from hydrodesk.i18n import MONTHS
from hydrodesk.models.flows import DAYS_IN_MONTH
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.minigrid.sun import solar_year
from tests.builders import changed
from tests.readers.files import imported
from tests.readers.weather_files import AIR_C, DAILY_KWH, MEAN_KW, MONTHLY_KWH, WATTS, days, hours

read = partial(imported, kind="weather")
PVGIS = "Slope: {} deg. \nAzimuth: 0 deg. \ntime,"
NASA = """-BEGIN HEADER-
Location: Latitude  -13.4   Longitude 34.2
Parameter(s):
ALLSKY_SFC_SW_DWN     CERES SYN1deg All Sky Surface Shortwave Downward Irradiance ({})
CLRSKY_SFC_SW_DWN     CERES SYN1deg Clear Sky Surface Shortwave Downward Irradiance (kW-hr/m^2/day)
T2M                   MERRA-2 Temperature at 2 Meters (C)
-END HEADER-
"""
ACROSS = ",".join(month.upper() for month in MONTHS)


def weather(text, **options):
    return read(text, **options).enter(Project()).weather


def columns(head, *factors, write=hours, **options):
    return write(head, lambda t, g, c, w: ",".join([f"{t:%F %R}", *(f"{each * g:.5f}" for each in factors)]), **options)


def listed(values, between=","):
    return between.join(f"{value:.4f}" for value in values)


@pytest.mark.parametrize(
    ("head", "factors"),
    [
        ("time,TOA,Clear sky GHI,GHI,BHI,DHI", (1.4, 1.2, 1, 0.6, 0.4)),
        ("time,irradiance_toa,irradiance_surface", (1.4, 1)),
        ("time,Rayonnement global (J/cm²),Rayonnement direct (J/cm²)", (0.36, 0.2)),
        ("time,Radiación neta (W/m2),Radiación solar (MJ/m2)", (0.7, 0.0036)),
        ("time,Globalstrahlung [kJ m-2]", (3.6,)),
        ("time,GHI_Max,GHI_Avg,GHI_Std", (1.2, 1, 0.1)),
        ("time,SlrW_Avg (W/m^2),SlrMJ_Tot (MJ/m^2)", (1, 0.0036)),
        ("time,GlobInc,GlobHor,GlobEff,DiffHor", (1.1, 1, 1.05, 0.4)),
        ("time,G_Dh,G_Gh,G_Bn", (0.4, 1, 0.8)),
        ("time,PAR (W/m2),Rayonnement par heure (Wh/m2)", (0.45, 1)),
        ("time,BHI,DHI,BNI", (0.6, 0.4, 0.8)),
        ("time,direct_radiation (W/m²),diffuse_radiation (W/m²),direct_normal_irradiance (W/m²)", (0.6, 0.4, 0.8)),
        (PVGIS.format(0) + "G(i),H_sun", (1, 0.05)),
        (PVGIS.format(0) + "Gb(i),Gd(i),Gr(i),H_sun", (0.6, 0.4, 0, 0.05)),
        (NASA.format("MJ/hr") + "time,CLRSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DWN", (0.004, 0.0036)),
        ("Global radiation in J/cm2\ntime,Value", (0.36,)),
    ],
    ids=lambda each: str(each)[-30:],
)
def test_the_whole_sun_on_level_ground_is_found_with_its_unit(head, factors):
    assert read(columns(head, *factors)).facts["mean"] == pytest.approx(MEAN_KW, rel=1e-4)


@pytest.mark.parametrize(
    ("head", "factors", "cause"),
    [
        (PVGIS.format(15) + "G(i),H_sun", (1, 0.05), "slope of 15°. Download the file again with a slope of 0"),
        (PVGIS.format(15) + "Gb(i),Gd(i)", (0.6, 0.4), "slope of 15°"),
        ("time,POA irradiance (W/m2)", (1,), "tilted plane"),
        ("time,Clear sky GHI", (1,), "not the whole sun"),
        ("time,DNI,DHI", (0.8, 0.4), "not the whole sun"),
        ("time,Direct radiation (W/m2),Diffuse radiation (W/m2)", (0.8, 0.4), "not the whole sun"),
        ("Direct normal irradiance\ntime,Value", (1,), "not the whole sun"),
        ("time,Insolation (h)", (0.001,), "hours of sunshine"),
        ("time,Heures de soleil", (0.001,), "hours of sunshine"),
        ("time,PV output (kWh/kWp)", (0.001,), "what panels produce"),
        ("time,ALLSKY_SFC_LW_DWN (W/m2)", (1,), "not the whole sun"),
        ("time,GHI_clear", (1,), "not the whole sun"),
        ("time,GHI (MJ/m2)", (1,), "peaks near 1000"),
    ],
    ids=lambda each: str(each)[-30:],
)
def test_another_sun_is_refused_with_its_cause(head, factors, cause):
    with pytest.raises(InputError, match=cause):
        read(columns(head, *factors))


def test_a_unit_that_is_not_stated_and_has_near_neighbours_is_asked():
    with pytest.raises(Question) as question:
        read(text := columns("time,GHI", 0.0036))
    assert question.value.option == "unit"
    assert read(text, unit="MJ/m2").facts["mean"] == pytest.approx(MEAN_KW, rel=1e-4)


@pytest.mark.parametrize(("unit", "factor"), [("W/m2", 1), ("Wh/m2", 0.25), ("kJ/m2", 0.9)])
def test_an_amount_is_for_its_rows_interval(unit, factor):
    assert read(columns(f"time,GHI ({unit})", factor, an_hour=4)).facts["mean"] == pytest.approx(MEAN_KW, rel=1e-4)


def test_a_heading_that_may_mean_hours_of_sunshine_is_asked_about():
    text = columns("date,Insolation", 0.024, write=days)
    for given, option in (({}, "column"), ({"column": "Insolation"}, "unit")):
        with pytest.raises(Question) as question:
            read(text, **given)
        assert question.value.option == option


def test_a_total_that_runs_through_each_day_gives_its_hours():
    totals = WATTS.reshape(365, 24).cumsum(axis=1).ravel()
    assert weather(columns("valid_time,ssrd", 3600, sun=totals)).sun_kw_m2 == pytest.approx(WATTS / 1000, abs=1e-5)


def test_a_logger_may_change_its_interval():
    hourly, halves = (columns("time,GHI (Wh/m2)", 1 / count, an_hour=count).splitlines() for count in (1, 2))
    assert read("\n".join(hourly[:4801] + halves[9601:])).facts["mean"] == pytest.approx(MEAN_KW, rel=1e-4)


def test_a_commented_header_over_intervals_is_read():
    text = hours("# Observation period;TOA;GHI", lambda t, g, c, w: f"{t:%FT%T}.0/{t:%FT%H}:59:59.0;{1.4 * g};{g}")
    assert weather(text).sun_kw_m2 == pytest.approx(WATTS / 1000, abs=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        listed(WATTS / 1000, "\n"),
        listed(WATTS.repeat(2), "\n"),
        listed(DAILY_KWH, "\n"),
        listed(MONTHLY_KWH, "\n"),
        listed(MONTHLY_KWH, " "),
        listed(MONTHLY_KWH, ";").replace(".", ","),
        "GHI (MJ/m2/day)\t" + listed(3.6 * MONTHLY_KWH, "\t"),
        f"{ACROSS}\n{listed(MONTHLY_KWH)}",
        hours("Month,Day,Hour,GHI", lambda t, g, c, w: f"{t.month},{t.day},{t.hour + 1},{g}"),
        "\n".join(listed(day) for day in WATTS.reshape(365, 24)),
    ],
    ids=range(10),
)
def test_values_without_a_year_are_known_by_their_number(text):
    assert read(text).facts["mean"] == pytest.approx(MEAN_KW, rel=1e-4)


@pytest.mark.parametrize(("unit", "factor"), [("kW-hr/m^2/day", 0.024), ("MJ/m^2/day", 0.0864), ("W/m^2", 1)])
def test_days_keep_their_order(unit, factor):
    found = weather(columns(NASA.format(unit) + "date,ALLSKY_SFC_SW_DWN", factor, write=days))
    assert 24 * np.array(found.sun_kw_m2) == pytest.approx(DAILY_KWH, abs=1e-4)


def months(head, factors):
    return "\n".join([head, *(f"{name},{value}" for name, value in zip(MONTHS, factors * MONTHLY_KWH, strict=True))])


def nasa_monthly():
    rows = [("ALLSKY_SFC_SW_DWN", 2019, 0.9), ("ALLSKY_SFC_SW_DWN", 2020, 1.1), ("T2M", 2019, 4), ("T2M", 2020, 4)]
    lines = (f"{name},{year},{listed(factor * MONTHLY_KWH)},5.5" for name, year, factor in rows)
    return NASA.format("kW-hr/m^2/day") + "\n".join([f"PARAMETER,YEAR,{ACROSS},ANN", *lines])


def nasa_climatology():
    rows = (("ALLSKY_SFC_SW_DWN", 3.6), ("CLRSKY_SFC_SW_DWN", 1.3), ("T2M", 4))
    lines = (f"{name},{listed(factor * MONTHLY_KWH)},5.5" for name, factor in rows)
    return NASA.format("MJ/m^2/day") + "\n".join([f"PARAMETER,{ACROSS},ANN", *lines])


def pvgis_monthly():
    rows = (
        f"{year}\t\t{name}\t\t{factor * kwh * count:.3f}\t\t{1.1 * kwh * count:.3f}\t\t{4 * kwh:.1f}"
        for year, factor in ((2018, 0.9), (2019, 1.1))
        for name, kwh, count in zip(MONTHS, MONTHLY_KWH, DAYS_IN_MONTH, strict=True)
    )
    legend = "H(h)_m: Irradiation on horizontal plane (kWh/m2/mo)\nT2m: 24 hour average of temperature (degree Celsius)"
    return "\n".join(
        ["Latitude (decimal degrees):\t-13.4", "year\t\tmonth\t\tH(h)_m\t\tH(i_opt)_m\t\tT2m", *rows, legend]
    )


@pytest.mark.parametrize("layout", [nasa_monthly, nasa_climatology, pvgis_monthly])
def test_months_give_the_power_that_they_would_if_typed(layout):
    site = changed(Project(), site__latitude_deg=-13.4)
    typed = changed(site, minigrid__sun=[{"kwh_m2": kwh, "temperature_c": 4 * kwh} for kwh in MONTHLY_KWH.tolist()])
    assert solar_year(read(layout()).enter(site)) == pytest.approx(solar_year(typed), abs=1e-4)


@pytest.mark.parametrize(
    ("head", "factors"),
    [
        ("Month,GHI (kWh/m2)", 1),
        ("Month,GHI (kWh/m2)", DAYS_IN_MONTH),
        ("Mois,Irradiation (Wh/m²/j)", 1000),
        ("Mes,Radiación global (W/m²)", 1000 / 24),
    ],
    ids=range(4),
)
def test_a_month_may_have_its_sum_or_its_mean(head, factors):
    assert 24 * np.array(weather(months(head, factors)).sun_kw_m2) == pytest.approx(MONTHLY_KWH, abs=1e-4)


def test_months_that_may_be_sums_or_watts_are_asked_about():
    with pytest.raises(Question, match="Choose its unit"):
        read(months("Month,GHI", DAYS_IN_MONTH))


@pytest.mark.parametrize("write", [hours, days])
def test_several_years_give_their_mean_and_say_so(write):
    years = ((2017, 0.8), (2018, 1.05), (2019, 1.0))
    parts = (columns("time,GHI (W/m2)", factor, write=write, year=year) for year, factor in years)
    result = read("".join(parts))
    assert result.facts["mean"] == pytest.approx(0.95 * MEAN_KW, rel=1e-4)
    assert any("3 years" in notice.message for notice in result.preview.notices)


def test_a_year_from_july_to_june_is_one_year():
    first, second = (columns("time,GHI", 1, year=year).splitlines() for year in (2021, 2022))
    found = weather("\n".join(first[:1] + first[4345:] + second[1:4345]))
    assert found.years == 1
    assert found.sun_kw_m2 == pytest.approx(WATTS / 1000, abs=1e-6)


def test_nights_without_rows_are_dark_but_missing_noons_are_not():
    head, *rows = columns("time,GHI (kJ/m2)", 3.6).splitlines()
    by_day = [row for row, watts in zip(rows, WATTS, strict=True) if watts]
    assert read("\n".join([head, *by_day])).facts["mean"] == pytest.approx(MEAN_KW, rel=1e-4)
    with pytest.raises(InputError, match="Give a whole year"):
        read("\n".join([head, *(row for row in rows if " 12:" not in row)]))


@pytest.mark.parametrize(("unit", "size", "zero"), [("°F", 1.8, 32), ("K", 1, 273.15)])
def test_the_air_is_brought_to_celsius(unit, size, zero):
    text = hours(f"time,GHI,Temperature ({unit})", lambda t, g, c, w: f"{t:%F %R},{g},{size * c + zero}")
    assert weather(text).air_c == pytest.approx(AIR_C, abs=0.01)
