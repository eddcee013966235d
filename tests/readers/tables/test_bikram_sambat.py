from datetime import date, timedelta

import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.readers.tables import bikram_sambat
from tests.builders import read
from tests.readers.files import days, imported, table, warnings

NAMES = "Baishakh Jestha Asar Shrawan Bhadra Ashwin Kartik Mangsir Poush Magh Falgun Chaitra".split()  # noqa: SIM905
LENGTHS = {
    2077: [31, 32, 31, 32, 31, 30, 30, 30, 29, 30, 29, 31],
    2022: [31, 32, 31, 32, 31, 30, 30, 30, 29, 29, 30, 30],
}


def year_of(head, row, year=2077):
    dates = [(month, day + 1) for month, length in enumerate(LENGTHS[year], 1) for day in range(length)]
    rows = (row.format(y=year, m=m, d=d, name=NAMES[m - 1]) + f";{count}" for count, (m, d) in enumerate(dates, 1))
    return "\n".join([f"{head};Q (m3/s)", *rows])


@pytest.mark.parametrize(
    ("nepali", "gregorian"),
    [
        ((2007, 11, 7), date(1951, 2, 18)),  # Democracy Day
        ((2065, 2, 15), date(2008, 5, 28)),  # The republic
        ((2072, 1, 12), date(2015, 4, 25)),  # The Gorkha earthquake
        ((2072, 6, 3), date(2015, 9, 20)),  # The constitution
    ],
)
def test_days_that_history_gives_in_both_calendars(nepali, gregorian):
    assert date(1970, 1, 1) + timedelta(bikram_sambat.day_number(*nepali)) == gregorian


def test_every_month_starts_within_a_day_or_so_of_where_the_sidereal_year_puts_it():
    starts = bikram_sambat.month_starts()[:-1].reshape(-1, 12) - 365.25876 * np.arange(84)[:, None]
    assert np.ptp(starts, axis=0).max() < 1.5


@pytest.mark.parametrize(
    ("head", "row", "is_asked"),
    [
        ("Date", "{y}-{m:02}-{d:02}", True),
        ("Date", "{d:02}/{m:02}/{y}", True),
        ("Year;Month;Day", "{y};{m};{d}", True),
        ("Date (B.S.)", "{y}/{m}/{d}", False),
        ("Miti", "{y}.{m}.{d}", False),
        ("Dates in Bikram Sambat\nDate", "{y}-{m:02}-{d:02}", False),
        ("Date", "{d} {name} {y}", False),
        ("Year;Month;Day", "{y};{name};{d}", False),
    ],
)
def test_every_day_is_converted(head, row, is_asked):
    text = year_of(head, row)
    if is_asked:
        with pytest.raises(Question, match="Bikram Sambat"):
            read(text)
    reading = read(text, calendar="bikram-sambat" if is_asked else None)
    assert (reading.first_day, reading.flows_m3s.tolist()) == (date(2020, 4, 13), list(range(1, 367)))


def test_an_old_record_is_known_by_its_32nd_days():
    with pytest.raises(Question, match="do not exist in the Gregorian"):
        read(year_of("Date", "{y}-{m:02}-{d:02}", 2022))


def test_monthly_means_fill_their_own_months():
    reading = read("Year (BS);Month;Q (m3/s)\n" + "\n".join(f"2077;{month};{month}" for month in range(1, 13)))
    assert reading.first_day == date(2020, 4, 13)
    assert reading.flows_m3s.tolist() == np.repeat(range(1, 13), LENGTHS[2077]).tolist()


def test_gregorian_dates_beside_them_are_preferred():
    reading = read(table("Date (BS);Date (AD);Q (m3/s)", "2057-09-{day:%d};{day};{value}", days(12)))
    assert reading.first_day == date(2001, 1, 1) and not reading.account.assumed


def test_a_projection_is_read_with_a_warning():
    result = imported(table("Date;Q (m3/s)", dates=days(730, date(2080, 1, 1))))
    assert result.facts["first"] == "2080-01-01" and "in the future" in warnings(result)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Month;Q (m3/s)\n" + "\n".join(f"{name};2" for name in NAMES), "straddles"),
        (table("Date;Q (m3/s)", "2563-{day:%m-%d};{value}"), "2563 is of another calendar"),
        (table("Date (BS);Q (m3/s)", "2090-{day:%m-%d};{value}"), "2000 to 2083 only"),
    ],
    ids=range(3),
)
def test_what_cannot_be_converted_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
