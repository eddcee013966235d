"""Shapes of table, and stretches shorter or longer than a year."""

from datetime import datetime, timedelta

import numpy as np
import pytest

import hydrodesk
from hydrodesk.models.hours import MONTH_OF_HOUR
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.minigrid.readers.load import read_load
from tests.builders import read, with_file
from tests.readers.files import imported, warnings
from tests.readers.load.village import DAY, NEW_YEAR, START, dated, hours, load_of, readings, text

WEEK, YEAR = hours(7), hours(365)


def bare(values):
    return "\n".join(f"{value:.2f}" for value in values)


@pytest.mark.parametrize("each", [1, 2, 4, 12])
def test_a_year_without_dates_gives_its_step_by_its_length(each):
    assert load_of(bare(YEAR.repeat(each)), 365, NEW_YEAR, power_unit="kW") == pytest.approx(YEAR)


def test_a_programs_name_for_its_one_column_is_no_value():
    assert load_of("0\n" + bare(YEAR), 365, NEW_YEAR, power_unit="kW") == pytest.approx(YEAR)


def test_two_years_of_hours_are_not_taken_for_half_hours():
    content = bare(np.append(YEAR / 2, YEAR))
    with pytest.raises(Question, match="How many seconds"):
        read(content, read_load, power_unit="kW")
    assert load_of(content, 365, NEW_YEAR, power_unit="kW", step_s="3600") == pytest.approx(YEAR)


def test_a_short_list_is_asked_for_its_step():
    with pytest.raises(Question, match="The 48 rows have no dates"):
        read(bare(DAY.repeat(2)), read_load, power_unit="kW")


@pytest.mark.parametrize(
    "content",
    [
        "Load (kW)\n" + bare(DAY),
        text("Heure;Charge (kW)", lambda time, kw: f"{time:%H:%M};{kw}", DAY, 30),
        text("Hour,Load (kW)", lambda time, kw: f"{time.hour + 1},{kw}", DAY) + "Total,110",
        text("Heure;Charge (kW)", lambda time, kw: f"{time.hour}h;{kw}", DAY),
        text("Heure;Charge (kW)", lambda time, kw: f"{time:%H:%M}-{time.hour + 1:02}:00;{kw}", DAY),
        dated("Load (kW)", DAY),
    ],
    ids=lambda content: content[:26],
)
def test_one_day_is_repeated(content):
    assert read(content, read_load).values == pytest.approx(np.tile(DAY, 365))


def across(names, kw=WEEK, first=lambda day: f"{START + timedelta(day):%Y-%m-%d}", corner="Date"):
    days = kw.repeat(len(names) // 24).reshape(-1, len(names))
    rows = (";".join([first(day), *bare(values).split(), f"{values.sum():.2f}"]) for day, values in enumerate(days))
    return "\n".join(["Load in kW", ";".join([corner, *map(str, names), "Total"]), *rows])


@pytest.mark.parametrize(
    "names",
    [
        range(24),
        range(1, 49),
        [f"H{hour}" for hour in range(1, 25)],
        [f"{hour}h" for hour in range(24)],
        [f"{time:%H:%M}" for time, _ in readings(DAY, 15)],
        [f"{time + timedelta(minutes=30):%H:%M}" for time, _ in readings(DAY, 30)],
    ],
    ids=lambda names: str(names[0]),
)
def test_a_row_may_hold_a_day(names):
    assert load_of(across(names), 7) == pytest.approx(WEEK)


def test_a_day_for_each_month_fills_its_month():
    months = np.arange(1, 13).repeat(24) * np.tile(DAY, 12)
    content = across(range(24), months, lambda month: f"{datetime(2021, month + 1, 1):%B}", "Month")
    assert read(content, read_load).values == pytest.approx((MONTH_OF_HOUR + 1) * np.tile(DAY, 365))


def test_a_days_rows_may_be_numbered_beside_their_date():
    content = text(
        "Date,Period,Load (kW)", lambda t, kw: f"{t:%Y-%m-%d},{2 * t.hour + t.minute // 30 + 1},{kw}", WEEK, 30
    )
    assert load_of(content, 7) == pytest.approx(WEEK)


def test_a_week_is_repeated_by_weekday():
    # 4 January was a Monday too.
    assert load_of(dated("Load (kW)", WEEK), 357, datetime(2021, 1, 4)) == pytest.approx(np.tile(WEEK, 51))


def test_a_project_keeps_the_notice_of_a_short_load(tmp_path):
    project = with_file(hydrodesk.example("clinic"), "load", dated("Load (kW)", WEEK))
    hydrodesk.save(project, tmp_path / "site.hydrodesk")
    causes = str(hydrodesk.run("minigrid", hydrodesk.load(tmp_path / "site.hydrodesk"))["notices"])
    assert "known for 7 of the year's 365 days. It runs from 2021-03-01 to 2021-03-07." in causes


def test_a_long_gap_takes_the_same_weekday_and_hour():
    kw = np.tile(WEEK, 53)[:8760]
    pairs = (f"{time},{power:.2f}" for time, power in readings(kw, start=NEW_YEAR) if not 4 <= time.month <= 6)
    content = "\n".join(["time,Load (kW)", *pairs])
    assert read(content, read_load).values == pytest.approx(kw)
    assert "The longest gap is from 2021-04-01 to 2021-06-30." in warnings(imported(content, "load"))


def test_of_several_years_the_latest_whole_twelve_months_count():
    content = dated("Load (kW)", np.concatenate([YEAR / 2, YEAR * 0.75, YEAR, WEEK]), start=NEW_YEAR)
    assert read(content, read_load).values == pytest.approx(YEAR)
    assert "from 2023-01-01 to 2023-12-31" in (said := warnings(imported(content, "load")))
    assert "-50 % in year 2021, -25 % in year 2022" in said


def test_a_year_from_noon_to_noon_has_no_gap():
    reading = read(dated("Load (kW)", YEAR, start=datetime(2021, 3, 15, 12)), read_load)
    assert reading.values == pytest.approx(np.roll(YEAR, 73 * 24 + 12))


@pytest.mark.parametrize(
    "content",
    [
        "\n".join(["Date,Use (kWh)", *(f"{START + timedelta(day):%Y-%m-%d},{100 + day % 9}" for day in range(365))]),
        "\n".join(["Month,Use (kWh)", *(f"{month},{3000 + month % 5}" for month in range(1, 13))]),
        "Use (kWh)\n" + bare(YEAR[:365]),
    ],
    ids=["days", "months", "bare days"],
)
def test_totals_without_a_days_shape_are_refused(content):
    with pytest.raises(InputError, match="how the load runs through the day"):
        read(content, read_load)


def test_hours_that_no_day_has_are_not_invented():
    content = "\n".join(["time,Load (kW)", *(f"{time},{kw}" for time, kw in readings(WEEK) if time.hour >= 18)])
    with pytest.raises(InputError, match="No day of the file has a load at 00:00"):
        read(content, read_load)


def test_a_row_of_dashes_beneath_the_headings_is_no_hour():
    content = text("Hour,Load (kW)\n-,-", lambda time, kw: f"{time.hour},{kw:.2f}", WEEK)
    assert load_of(content, 7, NEW_YEAR) == pytest.approx(WEEK)


def test_a_days_hours_may_stand_in_any_order():
    lines = across([f"{hour:02}:00" for hour in range(24)]).split("\n")
    assert load_of("\n".join(";".join(line.split(";")[::-1]) for line in lines), 7) == pytest.approx(WEEK)
