import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.subjects.wind.readers.reader import read_wind
from tests.builders import read
from tests.readers.files import days, imported, table, value


def record(head, row, gap):
    return "\n".join([head, *((gap if day.day % 9 == 0 else row).format(day, value(day)) for day in days())])


@pytest.mark.parametrize(
    ("head", "row", "gap"),
    [
        ("Fecha Caudal(m3/s) Calidad", "{} {:9.2f}    1", "{}            151"),
        ("Datum Abfluss(m3/s) Status", "{}  {:<9.2f} 10", "{}            255"),
        ("Date Débit(m3/s) Cote(m) Code", "{} {:9.2f}   1.25  A", "{}             1.25  M"),
        ("Date Cote(m) Débit(m3/s)", "{}   1.25 {:9.2f}", "{}   1.25"),
    ],
)
def test_a_blank_in_columns_that_line_up_is_a_gap(head, row, gap):
    expected = [np.nan if day.day % 9 == 0 else value(day) for day in days()]
    assert read(record(head, row, gap)).flows_m3s == pytest.approx(expected, nan_ok=True)


def test_a_blank_wind_speed_is_not_its_flag():
    wind = read(record("Date Speed(m/s) QC", "{} {:9.2f}    1", "{}              9"), read_wind, height="10").wind
    assert wind.speeds_m_s.tolist() == [value(day) for day in days() if day.day % 9]


@pytest.mark.parametrize("between", " \t;")
def test_a_code_that_may_have_slid_is_refused(between):
    text = record(*(part.replace(" ", between) for part in ("Date Flow(m3/s) Quality", "{} {:.2f} 10", "{} 255")))
    with pytest.raises(InputError, match="Line 10 "):
        read(text)


def test_a_code_that_only_some_rows_have_is_no_gap():
    text = record("Date Flow(m3/s) Flag", "{} {:.2f}", "{} {:.2f} 2")
    assert read(text).flows_m3s.tolist() == list(map(value, days()))


def test_a_headings_height_is_no_reading_for_an_empty_column():
    with pytest.raises(InputError, match="No rows of numbers"):
        imported(table("Date,Wind speed 10 m (m/s)", "{day} 12:00,"), "wind", unit="m/s", height="10")
