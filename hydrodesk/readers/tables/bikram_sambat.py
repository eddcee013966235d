"""Nepal's calendar. Its months follow the sun through the zodiac, so their lengths come from a table."""

import csv
import re
from datetime import date
from functools import cache

import numpy as np

from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.paths import RESOURCES

NAME = "bikram-sambat"
YEARS = range(2000, 2084)
_FIRST_DAY = (date(1943, 4, 14) - date(1970, 1, 1)).days
_NAMED = re.compile(r"(?<![A-Za-z])(?:B\.?S\.?|(?i:[bv]ikram|sam[bv]at|miti|nepali (?:date|year|month)))(?![A-Za-z])")


@cache
def month_starts() -> Ints:
    """In days since 1970, with the day after the last month."""
    lines = (RESOURCES / "data" / "bikram-sambat.csv").read_text(encoding="utf-8").splitlines()
    lengths = [int(cell) for row in csv.reader(line for line in lines if line[0].isdigit()) for cell in row[1:]]
    return np.cumsum([_FIRST_DAY, *lengths])


def has_year(year: int) -> bool:
    return year in YEARS or year + 2000 in YEARS


def day_number(year: int, month: int, day: int) -> float:
    """Days since 1970, or NaN if there is no such day. A day of 0 is the month's first."""
    if not has_year(year) or not 1 <= month <= 12:
        return np.nan
    start, end = month_starts()[12 * (year % 100) + month - 1 :][:2].tolist()
    return float(start + max(day, 1) - 1) if day <= end - start else np.nan


def are_months(days: Floats) -> bool:
    """Whether each is the first of its month."""
    found = np.unique(days[np.isfinite(days)])
    return len(found) >= 6 and bool(np.isin(found, month_starts()).all())


def is_named(text: str) -> bool:
    return _NAMED.search(text) is not None
