from datetime import date

import numpy as np
import pytest
from pytest import approx

from hydrodesk import i18n
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.river.readers.field.levels import read_levels
from hydrodesk.subjects.river.readers.field.rain import read_rain
from hydrodesk.subjects.river.readers.field.readings import parse_day, read_readings
from hydrodesk.subjects.river.readers.field.salt import read_salt
from tests.builders import csv_text, daily_rain, read


@pytest.mark.parametrize(
    "text",
    [
        "date,flow_m3s\n2025-03-14,0.09\n",
        "Date;Débit (l/s);Remarque\n14/03/2025;90;beau temps\n",
        "date\tmethod\tmeasured flow (l/s)\n14 Mar 2025\tfloat\t90\n",
        "2025-03-14,0.09\n",
    ],
)
def test_a_single_reading(text):
    book = read(text, read_readings, readings_unit="m3/s" if text[0] == "2" else None)
    assert (book.days, book.flows_m3s.tolist()) == ([date(2025, 3, 14)], approx([0.09]))


@pytest.mark.parametrize("day", [1, 15])
def test_readings_on_the_same_day_of_each_month_are_not_monthly_means(day):
    text = "date,Q (l/s)\n" + "".join(f"2025-{month:02}-{day:02},{month}\n" for month in range(1, 13))
    assert read(text, read_readings).days == [date(2025, month, day) for month in range(1, 13)]


def test_readings_with_levels():
    book = read("date,level (cm),flow (l/s)\n2025-01-20,31,90\n2025-03-14,,40\n2025-08-02,75,600\n", read_readings)
    assert book.levels_m == approx([0.31, np.nan, 0.75], nan_ok=True)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("date,flow\n2025-03-14,90\n", "what unit"),
        ("month,flow (l/s)\n2025-03,90\n2025-04,80\n", "needs its day"),
        ("date,flow (l/s)\n03/04/2025,90\n05/06/2025,80\n", "03/04/2025"),
        ("date,flow (l/s)\n2025-03-14,90\n2025-04-14,-80\n", "Line 3"),
    ],
)
def test_doubtful_readings_are_queried(text, said):
    with pytest.raises(InputError, match=said):
        read(text, read_readings)


def test_a_typed_date_that_reads_two_ways_is_queried_except_in_french():
    assert parse_day("14/03/2025") == parse_day("2025-03-14") == parse_day("14 March 2025") == date(2025, 3, 14)
    with pytest.raises(InputError, match="two ways"):
        parse_day("03/04/2025")
    i18n.set_language(["fr"])
    assert parse_day("03/04/2025") == date(2025, 4, 3)


def test_rain_in_inches_with_a_gap_and_a_trace():
    text = csv_text([0.5, 0] * 200, header="date,precipitation (in)")
    rain = read(text.replace("01-02,0.0000", "01-02,T", 1).replace("01-03,0.5000", "01-03,-999", 1), read_rain)
    assert rain.rain_mm[:4] == approx([12.7, 0, np.nan, 0], nan_ok=True)


def test_nasa_power_gives_rain_temperatures_and_latitude():
    head = "-BEGIN HEADER-\nLocation: Latitude  -9.5   Longitude 1.5\nParameter(s):\n"
    head += "T2M     MERRA-2 Temperature at 2 Meters (C)\nPRECTOTCORR     MERRA-2 Precipitation Corrected (mm/day)\n"
    rows = [f"{day.year},{day.day_of_year},{20 + day.month},{mm}" for day, mm in daily_rain(2).items()]
    rain = read("\n".join([head + "-END HEADER-", "YEAR,DOY,T2M,PRECTOTCORR", *rows]), read_rain)
    assert (rain.account.place.latitude_deg, rain.temperatures_c.tolist()) == (-9.5, list(range(21, 33)))
    assert rain.rain_mm == approx(daily_rain(2).to_numpy())


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (csv_text([1, 0] * 100, header="date,rain (mm)"), "at least a year"),
        (csv_text([1, 0] * 200, header="date,rain"), "what unit"),
        (csv_text([1, 0] * 200), "a flow, not rain"),
        (daily_rain(5)[daily_rain(5) > 0].to_csv(index_label="date", header=["rain (mm)"]), "only the rainy days"),
    ],
    ids=range(4),
)
def test_doubtful_rain_is_queried(text, said):
    with pytest.raises(InputError, match=said):
        read(text, read_rain)


def test_real_files(samples):
    levels = read(next((samples / "flow").glob("level-*")).read_bytes(), read_levels)
    assert (levels.first_day, levels.levels_m[0], levels.days[1]) == (date(2025, 12, 26), approx(0.94), approx(1 / 96))
    rain = read((samples / "wind" / "nasa_daily_WilsonsProm.csv").read_bytes(), read_rain)
    assert (rain.account.place.latitude_deg, len(rain.rain_mm), rain.temperatures_c.argmax()) == (-38.9499, 5844, 1)


WAVE = [40, 40, 40, 90, 140, 90, 65, 40, 40]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Date,Time,EC (µS/cm),Temp (°C)", "2025-03-14,10:00:{second:02},{value},12.5"),
        ("Zeit;Leitfähigkeit [uS/cm]", "14.03.2025 10:00:{second:02};{value}"),
        ("time (s),conductivity (uS/cm)", "{second},{value}"),
        ("Heure;Conductivité (µS/cm)", "10:00:{second:02};{value}"),
    ],
)
def test_a_loggers_file_with_a_dropped_reading(header, row):
    rows = [row.format(second=5 * index, value=value) for index, value in enumerate(WAVE) if index != 3]
    wave = read("\n".join([header, *rows]), read_salt)
    assert (wave.step_s, wave.conductivities_us_cm.tolist()) == (5, WAVE)


def test_a_wave_without_times_asks_for_its_step():
    text = "\n".join(["EC (mS/cm)", *(str(value / 1000) for value in WAVE)])
    with pytest.raises(Question, match="seconds"):
        read(text, read_salt)
    assert read(text, read_salt, step_s="2").conductivities_us_cm == approx(WAVE)
