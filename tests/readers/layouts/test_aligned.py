"""Printed yearbooks with blank days."""

import calendar
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hydrodesk.notices import InputError
from tests.builders import read

MONTHS = ["Janv", "Févr", "Mars", "Avr", "Mai", "Juin", "Juil", "Août", "Sept", "Oct", "Nov", "Déc"]
BLANKS = {(1, 5), (6, 1), (6, 2), (12, 9), (3, 31)}


def flow(month, day):
    return round((month * 31 + day) ** 2 / 700, 1)


def printed(blanks=BLANKS, values=">7", names=">7", right=""):
    lines = ["Débits (m3/s), année 1987", "", "Jour " + "".join(f"{name:{names}}" for name in MONTHS) + f"  {right}"]
    for day in range(1, 32):
        is_there = [day <= calendar.monthrange(1987, m)[1] and (m, day) not in blanks for m in range(1, 13)]
        cells = "".join(f"{flow(month, day) if there else ''!s:{values}}" for month, there in enumerate(is_there, 1))
        lines.append(f"{day:3}  {cells}  {day if right == 'Jour' else ''}".rstrip())
    return "\n".join(lines)


def assert_reads(text, blanks):
    reading = read(text)
    days = (date.fromordinal(reading.first_day.toordinal() + index) for index in range(len(reading.flows_m3s)))
    found = {(day.month, day.day): value for day, value in zip(days, reading.flows_m3s, strict=True) if value >= 0}
    year = {(month, day) for month in range(1, 13) for day in range(1, calendar.monthrange(1987, month)[1] + 1)}
    assert found == {key: flow(*key) for key in year - blanks}


@settings(max_examples=40)
@given(
    st.sets(st.tuples(st.integers(1, 12), st.integers(1, 31)), max_size=30),
    st.sets(st.integers(1, 12), max_size=2),
    st.sampled_from([(">7", ">7"), ("<7", "<7"), (">7", "^7"), ("^9", "^9"), (">6", "<6")]),
    st.sampled_from(["", "Jour", "Année"]),
)
def test_each_value_keeps_its_day_whichever_are_blank(days, months, alignment, right):
    blanks = days | {(month, day) for month in months for day in range(1, 32)}
    assert_reads(printed(blanks, *alignment, right), blanks)


def test_headings_that_stand_aside_yield_to_the_full_rows():
    assert_reads(printed(values=">12", names="<12"), BLANKS)


@pytest.mark.parametrize("right", ["", "Jour"])
def test_squeezed_spaces_place_no_blank_but_the_calendars(right):
    def squeezed(blanks):
        return "\n".join(" ".join(line.split()) for line in printed(blanks, right=right).split("\n"))

    assert_reads(squeezed(set()), set())
    with pytest.raises(InputError, match="Line 8 lacks a value"):
        read(squeezed({(1, 5)}))


def test_a_years_mean_does_not_slide_into_a_blank_month():
    rows = [[year, *(f"{month * 1.5:.1f}" for month in range(1, 13)), "99.5"] for year in (2001, 2002, 2003)]
    rows[1][4] = ""
    lines = ("".join(f"{cell:>7}" for cell in row) for row in [["Année", *MONTHS, "Moy"], *rows])
    flows = read("\n".join(["Débits (m3/s)", *lines])).flows_m3s
    assert np.isnan(flows[365 + 90 : 365 + 120]).all() and np.nanmax(flows) == 18
