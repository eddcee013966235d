"""A yearbook's header row, which has months, days or years across, and the year in a title above it."""

import re
from dataclasses import dataclass, field

from hydrodesk.i18n import plain
from hydrodesk.readers.tables.cells import Sample, rows_of
from hydrodesk.readers.tables.dates import readings
from hydrodesk.readers.tables.values import is_number
from hydrodesk.readers.words.headings import time_part
from hydrodesk.readers.words.months import month_of, month_run

YEAR = re.compile(r"(?<![\d.,])((?:18|19|20)\d\d)(?: ?[-/–] ?(\d\d(?:\d\d)?))?(?![\d]|[.,]\d)\*?")
# Whole dates, years since when, and figures that have a unit.
_NO_YEAR = re.compile(
    r"\d+[-/.]\d\d?[-/.]\d+|\b(?:since|depuis|desde|seit|suite de)\W+\d{4}|\d{4} ?(?:km\^?2|km|ha|mm|m|m3\S*)(?![a-z])"
)
_NAMED_YEAR = re.compile(r"(?:year|annee|ann?o|jahr|tahun)(?: hydro\w*)?\W*(?=\d{4})")


@dataclass(frozen=True)
class Across:
    """The month, the day or the year of each column of values, and any word that the days' names share."""

    cells: list[str]
    months: dict[int, int] = field(default_factory=dict)
    days: dict[int, int] = field(default_factory=dict)
    years: dict[int, int] = field(default_factory=dict)
    word: str = ""

    @property
    def columns(self) -> list[int]:
        return list(self.months or self.days or self.years)

    @property
    def keys(self) -> range:
        """The columns to the left of the values."""
        return range(self.columns[0])


def across(cells: list[str]) -> Across | None:
    return _years_across(cells) or (_days_across(cells) or _months_across(cells) if len(cells) > 5 else None)


def _years_across(cells: list[str]) -> Across | None:
    years = {index: int(cell) for index, cell in enumerate(cells) if cell.isdecimal() and YEAR.fullmatch(cell)}
    is_month_down = any(time_part(cell) == "month" for cell in cells[: min(years, default=0)])
    return Across(cells, years=years) if is_month_down and len(set(years.values())) == len(years) > 1 else None


def _days_across(cells: list[str]) -> Across | None:
    if len(cells) < 31 or (is_number(cells[0]) and not YEAR.fullmatch(cells[0])):
        return None
    named: dict[str, dict[int, int]] = {}
    for index, cell in enumerate(cells):
        if match := re.fullmatch(r"(\D*?)[ _]?([0-3]?[0-9])", cell):
            named.setdefault(match[1], {})[index] = int(match[2])
    found = (Across(cells, days=days, word=word) for word, days in named.items() if [*days.values()] == [*range(1, 32)])
    return next(found, None)


def _months_across(cells: list[str]) -> Across | None:
    for first in range(min(len(cells) - 11, 8)):
        # Twelve numbers in order are months only after a word or an empty corner.
        may_be_numbers = first > 0 and not any(map(is_number, cells[:first]))
        if (may_be_numbers or not is_number(cells[first])) and (months := month_run(cells[first : first + 12])):
            return Across(cells, dict(enumerate(months, first)))
        if months := _partly_known(cells[first : first + 12]):
            return Across(cells, dict(enumerate(months, first)))
    # A spreadsheet turns “Jan 2019” into a date.
    dates = {index: day for index, cell in enumerate(cells) if (day := readings(cell).get("")) and day[2] < 2}
    if len({month for _, month, _ in dates.values()}) == len(dates) == 12:
        return Across(cells, {i: day[1] for i, day in dates.items()}, years={i: day[0] for i, day in dates.items()})
    named = {index: month for index, cell in enumerate(cells) if (month := month_of(cell))}
    return Across(cells, named) if len(set(named.values())) == len(named) >= 6 else None


def _partly_known(cells: list[str]) -> list[int] | None:
    """Among months in their order, a name in another language or with a slip is known by its initial."""
    # Before January, “Dag” would pass for December.
    if not month_of(cells[0]) or sum(bool(month_of(cell)) for cell in cells) < 8 or any(map(time_part, cells)):
        return None
    return month_run([cell if month_of(cell) else cell[:1] for cell in cells])


def is_calendar(sample: Sample, separator: str) -> bool:
    return any(across(row.cells) for row in rows_of(sample.head[:200], separator))


def one_year(match: re.Match[str]) -> int | None:
    """A hydrological year counts as that of its start. A longer span, such as a period of record, is none."""
    return int(match[1]) if not match[2] or (int(match[2]) - int(match[1])) % 100 == 1 else None


def year_in(title: str) -> tuple[int, bool] | None:
    """The one year that a line gives, and whether it is called a year."""
    text = _NO_YEAR.sub(" ", plain(title))
    if (named := _NAMED_YEAR.search(text)) and (match := YEAR.match(text, named.end())) and (year := one_year(match)):
        return year, True
    matches = list(YEAR.finditer(text))
    return (year, False) if len(matches) == 1 and (year := one_year(matches[0])) else None
