"""Yearbook tables, with months or days across, rewritten as one row for each date."""

import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Ints
from hydrodesk.notices import InputError
from hydrodesk.readers.cells import Row, Sample, is_comment, kind_of, rows_of
from hydrodesk.readers.dates import YEARS, day_number, readings, split_stamp
from hydrodesk.readers.headings import says, time_part
from hydrodesk.readers.months import month_of, month_run
from hydrodesk.readers.options import Answers
from hydrodesk.readers.values import is_blank, is_number

_YEAR = re.compile(r"(?<![\d.,])((?:18|19|20)\d\d)(?: ?[-/–] ?(\d\d(?:\d\d)?))?(?![\d]|[.,]\d)")
_MOST_LINES = 200_000
# Columns that tell series, stations or versions apart. They go with each value, for the readers to check.
_CARRIED = r"param|nivelconsistencia|estacaocodigo|station(?: ?(?:no|id|name|number|code))?|id|units?|unite"
_LABEL = r"parameter|parametre|variable|element"


@dataclass(frozen=True)
class Across:
    """A header row: the month or the day of each of its columns, and any word that the days' names share."""

    cells: list[str]
    months: dict[int, int] = field(default_factory=dict)
    days: dict[int, int] = field(default_factory=dict)
    word: str = ""

    @property
    def keys(self) -> range:
        """The columns to the left of the values."""
        return range(min(self.months or self.days))


def across(cells: list[str]) -> Across | None:
    if len(cells) < 6:
        return None
    if not is_number(cells[0]) or (_YEAR.fullmatch(cells[0]) and len(cells) > 12):
        named: dict[str, dict[int, int]] = {}
        for index, cell in enumerate(cells if len(cells) > 28 else ()):
            if match := re.fullmatch(r"(\D*?)[ _]?([0-3]?[0-9])", cell):
                named.setdefault(match[1], {})[index] = int(match[2])
        for word, days in named.items():
            if list(days.values()) == list(range(1, 32)):
                return Across(cells, days=days, word=word)
    for first in range(min(len(cells) - 11, 8)):
        # Twelve numbers in order are months only after a word or an empty corner.
        may_be_numbers = first > 0 and not any(map(is_number, cells[:first]))
        if (may_be_numbers or not is_number(cells[first])) and (months := month_run(cells[first : first + 12])):
            return Across(cells, dict(enumerate(months, first)))
    named_months = {index: month for index, cell in enumerate(cells) if (month := month_of(cell))}
    return Across(cells, named_months) if len(set(named_months.values())) == len(named_months) >= 6 else None


def is_calendar(sample: Sample, separator: str) -> bool:
    return any(across(row.cells) for row in rows_of(sample.head[:200], separator))


class _Rewriter:
    def __init__(self, separator: str, answers: Answers) -> None:
        self._separator, self._answers = separator, answers
        self.titles: list[tuple[int, str]] = []
        # By date, carried cells and repetition: the line, and each series' value.
        self.entries: dict[tuple[str, tuple[str, ...], int], tuple[int, dict[str, str]]] = {}
        self.skipped: list[int] = []
        self._repeats: Counter[tuple[str, tuple[str, ...], str]] = Counter()
        self.header: Across | None = None
        self._years: list[int] = []
        self._blocks = 0

    def read(self, number: int, line: str) -> None:
        rows = rows_of([(number, line)], self._separator)
        if rows and (header := across(rows[0].cells)):
            self._note_years(" ".join(header.cells[: len(header.keys)]))
            self._block_years, self._years = self._years, []
            self.header, self._blocks = header, self._blocks + 1
        elif rows and self.header and self._is_values(rows[0], self.header):
            self._add(self._aligned(rows[0], self.header), self.header)
        elif rows or is_comment(line):
            self.titles.append((number, line))
            self._note_years(line)

    def _note_years(self, text: str) -> None:
        """The nearest line that has a year counts. A span of years, such as a period of record, is none."""
        matches = list(_YEAR.finditer(text))
        is_one = len(matches) == 1 and (not matches[0][2] or (int(matches[0][2]) - int(matches[0][1])) % 100 == 1)
        is_dated = re.search(r"\d[-/.]\d\d?[-/.]\d", text)
        if is_one and not is_dated:
            self._years.append(int(matches[0][1]))

    @staticmethod
    def _is_values(row: Row, header: Across) -> bool:
        filled = sum(is_number(row.cell(index)) for index in header.months or header.days)
        first = row.cell(0)
        return filled > 2 or (first.isdecimal() and int(first) <= 31) or (filled > 0 and kind_of(first) != "text")

    def _aligned(self, row: Row, header: Across) -> Row:
        """Spaces do not show an empty cell. The only ones that can be placed are days that a month lacks."""
        columns = header.months or header.days
        if self._separator != " " or len(row.cells) > max(columns) or not self._day_or_year(row, header):
            return row
        keys, values = row.cells[: len(header.keys)], row.cells[len(header.keys) :]
        if header.days and len(values) >= 28:
            return row
        for year in (2001, 2004):
            day = int(keys[-1]) if keys[-1].isdecimal() else 0
            exist = [bool(np.isfinite(day_number(year, month, day))) for month in header.months.values()]
            if sum(exist) == len(values):
                return Row(row.line, [*keys, *(values.pop(0) if is_there else "" for is_there in exist)])
        raise spaces_hide_a_gap(row.line)

    @staticmethod
    def _day_or_year(row: Row, header: Across) -> bool:
        return any(row.cell(index)[:1].isdigit() for index in header.keys)

    def _add(self, row: Row, header: Across) -> None:
        year, month, day, label = self._keys(row, header)
        is_climate = header.months and not any(
            time_part(header.cells[index]) in ("year", "day") for index in header.keys
        )
        if (header.days and not month) or (
            header.months and not year and not day and not (is_climate and self._is_yearless)
        ):
            self.skipped.append(row.line)
            return
        if (day or header.days) and not year:
            year = self._block_year()
        carried = tuple(row.cell(index) for index in self.carried_columns)
        first_month = next(iter(header.months.values()), 1)
        for index, value in (header.months or header.days).items():
            if is_blank(cell := row.cell(index)):
                continue
            if header.days:
                date = f"{year}-{month:02}-{value:02}"
            elif year:
                date = f"{year + (value < first_month)}-{value:02}" + (f"-{day:02}" if day else "")
            else:
                date = str(value)
            if first_month > 1 and year:
                self._answers.assume("water_year")
            self._repeats[date, carried, label] += 1
            self.entries.setdefault((date, carried, self._repeats[date, carried, label]), (row.line, {}))[1][label] = (
                cell
            )

    @property
    def _is_yearless(self) -> bool:
        """A row without a year is one of twelve means only in a table where no row has one."""
        return not self.entries or next(iter(self.entries))[0].isdecimal()

    @property
    def carried_columns(self) -> list[int]:
        header = self.header
        return [index for index in header.keys if says(header.cells[index], f"^(?:{_CARRIED})$")] if header else []

    def _keys(self, row: Row, header: Across) -> tuple[int, int, int, str]:
        """The year, month and day that the cells at the left give, 0 for none, and the name of the row's series."""
        year = month = day = 0
        label = ""
        for index in (index for index in header.keys if index not in self.carried_columns):
            cell, part = row.cell(index), time_part(header.cells[index])
            # A corner such as “Day / Month” names no one part. A column such as “Maximum” is no part of the date.
            words = re.findall(r"\w+", header.cells[index])
            is_free = part in (None, "date") and (index == 0 or not words or any(map(time_part, words)))
            small = int(cell) if cell.isdecimal() and len(cell) < 3 else 0
            if header.days and (ways := readings(split_stamp(cell)[0])):
                # A month's row is dated by its first day.
                year, month, _ = min(ways.values(), key=lambda way: (way[2] > 1, way[0] < 100))
            elif (match := _YEAR.fullmatch(cell)) and (part == "year" or is_free):
                year = int(match[1])
            elif part == "year" and cell.isdecimal() and len(cell) == 2:
                year = 1970 + int(np.datetime64(int(day_number(small, 1, 1)), "D").astype("datetime64[Y]").astype(int))
                self._answers.assume("century")
            elif header.days and (month_of(cell) or ((part == "month" or is_free) and 1 <= small <= 12)):
                month = month_of(cell) or small
            elif header.months and (part == "day" or is_free) and 1 <= small <= 31:
                day = small
            elif header.months and kind_of(cell) == "text":
                label = cell
        has_labels = any(says(header.cells[index], _LABEL) for index in header.keys) or not (year or day)
        return year, month, day, label if has_labels else ""

    def _block_year(self) -> int:
        years = set(self._block_years[-1:] if self._blocks > 1 else self._block_years)
        if self._blocks > 1:
            if not years:
                raise InputError(tr("A table in this yearbook has no year above it. Type each year above its table."))
            return years.pop()
        found = years.pop() if len(years) == 1 else None
        return int(self._answers.number("year", (YEARS[0], YEARS[-1]), found, tr("Which year is this table for?")))


def spaces_hide_a_gap(line: int) -> InputError:
    message = tr(
        "Line {line} lacks a value, and spaces do not show which. "
        "Save the file with semicolons or tabs between the columns."
    )
    return InputError(message.format(line=line))


def rewritten(text: str, separator: str, answers: Answers) -> tuple[str, Ints]:
    """The same values as a plain table between tabs, with the line of the file that each row came from."""
    if text.count("\n") > _MOST_LINES:
        raise InputError(tr("The file is too long for a yearbook. Keep one station's tables."))
    rewriter = _Rewriter(separator, answers)
    for number, line in enumerate(text.split("\n"), 1):
        rewriter.read(number, line)
    assert rewriter.header is not None
    header = rewriter.header
    labels = list(dict.fromkeys(label for _, values in rewriter.entries.values() for label in values))
    corner = " ".join(cell for cell in header.cells[: len(header.keys)] if re.search(r"[(\[/]", cell))
    carried = [header.cells[index] for index in rewriter.carried_columns]
    unnamed = header.word if not time_part(header.word) and len(header.word) > 1 else "Value"
    is_dated = not all(date.isdecimal() for date, _, _ in rewriter.entries)
    lines = [
        (number, f"# {line.lstrip('# ').replace(separator, ' ')}")
        for number, line in [*rewriter.titles[:500], (0, corner)]
    ]
    lines.append((0, "\t".join(["Date" if is_dated else "Month", *carried, *(label or unnamed for label in labels)])))
    for (date, cells, _), (number, values) in rewriter.entries.items():
        lines.append((number, "\t".join([date, *cells, *(values.get(label, "") for label in labels)])))
    lines += [(number, "?") for number in rewriter.skipped]
    return "\n".join(line for _, line in lines), np.array([number for number, _ in lines])
