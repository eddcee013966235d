"""Yearbook tables, with months, days or years across, rewritten as one row for each date."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Ints
from hydrodesk.notices import InputError
from hydrodesk.project.origin import YEARS
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.layouts.aligned import placed_rows
from hydrodesk.readers.layouts.yearbook_header import YEAR, Across, across, one_year, year_in
from hydrodesk.readers.tables.cells import Row, is_comment, kind_of, rows_of
from hydrodesk.readers.tables.dates import day_number, full_year, readings, split_stamp
from hydrodesk.readers.tables.table import cut_in_two
from hydrodesk.readers.tables.values import is_blank, is_number, without_flag
from hydrodesk.readers.words.headings import says, time_part
from hydrodesk.readers.words.months import month_of, month_run

_MOST_LINES = 200_000
# Columns that tell series, stations or versions apart. They go with each value, for the readers to check.
_CARRIED = r"param|nivelconsistencia|estacaocodigo|station(?: ?(?:no|id|name|number|code))?|id|units?|unite"
_LABEL = r"parameter|parametre|variable|element|type|tipo|stat\w*"
_DAY_OR_MONTH = re.compile(r"(\d\d?)(?:\.|er|st|nd|rd|th|º)?")


@dataclass
class _Keys:
    """What the cells at a row's left give, 0 for none, and the name of the row's series."""

    year: int = 0
    month: int = 0
    day: int = 0
    label: str = ""


class _Rewriter:
    def __init__(self, separator: str, answers: Answers, placed: dict[int, list[str]]) -> None:
        self._separator, self._answers, self._placed = separator, answers, placed
        self.titles: list[tuple[int, str]] = []
        # By date, carried cells and repetition: the line, and each series' value.
        self.entries: dict[tuple[str, tuple[str, ...], int], tuple[int, dict[str, str]]] = {}
        self.skipped: list[int] = []
        self._repeats: Counter[tuple[str, tuple[str, ...], str]] = Counter()
        self.header: Across | None = None
        # The years in the titles since the last values, and the year of the rows being read.
        self._years: list[tuple[int, bool]] = []
        self._year = 0
        self._needs_year = True

    def read(self, number: int, line: str) -> None:
        rows = rows_of([(number, line)], self._separator)
        if rows and (header := across(rows[0].cells)):
            if header.months and month_run([cell for cell in header.cells if month_of(cell)][12:24]):
                cause = tr("The yearbook has tables side by side.")
                raise InputError(cause, cure=tr("Put each beneath the one before."))
            self._note_year(" ".join(header.cells[: len(header.keys)]))
            # The second half of a year needs no title of its own.
            months = set(header.months.values())
            is_rest = self.header and months and months.isdisjoint(self.header.months.values())
            self.header, self._needs_year = header, not is_rest
        elif rows and self.header and self._is_values(rows[0], self.header):
            self._add(self._aligned(rows[0], self.header), self.header)
        elif rows or is_comment(line):
            self.titles.append((number, line))
            self._note_year(line)

    def _note_year(self, text: str) -> None:
        if found := year_in(text):
            self._years.append(found)

    @staticmethod
    def _is_values(row: Row, header: Across) -> bool:
        kinds, first = [kind_of(without_flag(row.cell(index))) for index in header.columns], row.cell(0)
        if _DAY_OR_MONTH.fullmatch(first) or month_of(first):
            return True
        if kind_of(first) != "text":
            return "number" in kinds
        return kinds.count("number") > max(2, 2 * kinds.count("text"))

    def _aligned(self, row: Row, header: Across) -> Row:
        """Spaces show an empty cell only in aligned columns. Elsewhere, only days that a month lacks are placed."""
        if (cells := self._placed.get(row.line)) and not _has_impossible_day(placed := Row(row.line, cells), header):
            return placed
        if not any(row.cell(index)[:1].isdigit() or month_of(row.cell(index)) for index in header.keys):
            return row
        if self._separator in " ," and any(row.cells[len(header.cells) :]):
            raise cut_in_two(row.line)
        unheaded = (index for index in range(header.columns[0], header.columns[-1]) if not header.cells[index])
        if any(is_number(row.cell(index)) for index in unheaded):
            cause = tr("Line {line} has several values under one month.")
            raise InputError(cause.format(line=row.line), cure=tr("Keep one column for each month."))
        is_day_repeated = header.cells[-1] == header.cells[0] and row.cells[-1] == row.cells[0]
        if self._separator == " " and is_day_repeated and len(row.cells) > 1:
            row = Row(row.line, row.cells[:-1])
        if self._separator != " " or len(row.cells) > header.columns[-1]:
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

    def _add(self, row: Row, header: Across) -> None:
        keys = self._keys(row, header)
        has_time = any(time_part(header.cells[index]) in ("year", "day") for index in header.keys)
        is_climate = not has_time and self._is_yearless and not row.cell(0)[:1].isdigit()
        if not (keys.year or keys.day or is_climate if header.months else keys.month):
            self.skipped.append(row.line)
            return
        if keys.year:
            self._year, self._needs_year, self._years = keys.year, False, []
        elif (keys.day or header.days) and not header.years:
            keys.year = self._title_year()
        carried = tuple(row.cell(index) for index in self.carried_columns)
        for index in header.columns:
            if not is_blank(cell := row.cell(index)):
                date = self._date(keys, header, index)
                self._repeats[date, carried, keys.label] += 1
                entry = date, carried, self._repeats[date, carried, keys.label]
                self.entries.setdefault(entry, (row.line, {}))[1][keys.label] = cell

    def _date(self, keys: _Keys, header: Across, column: int) -> str:
        month, day = header.months.get(column, keys.month), header.days.get(column, keys.day)
        if column in header.years:
            year = self._full(header.years[column])
        elif not (year := keys.year):
            return str(month)
        elif (first_month := next(iter(header.months.values()), 1)) > 1 and len(header.months) == 12:
            self._answers.assume("water_year")
            year += month < first_month
        return f"{year}-{month:02}" + (f"-{day:02}" if day else "")

    def _full(self, year: int) -> int:
        if year < 100:
            self._answers.assume("century")
        return full_year(year)

    @property
    def _is_yearless(self) -> bool:
        """A row without a year is one of twelve means only in a table where no row has one."""
        return not self.entries or next(iter(self.entries))[0].isdecimal()

    @property
    def carried_columns(self) -> list[int]:
        header = self.header
        return [index for index in header.keys if says(header.cells[index], f"^(?:{_CARRIED})$")] if header else []

    def _keys(self, row: Row, header: Across) -> _Keys:
        keys = _Keys()
        for index in (index for index in header.keys if index not in self.carried_columns):
            cell, part = row.cell(index), time_part(header.cells[index])
            # A corner such as “Day / Month” names no one part. A column such as “Maximum” is no part of the date.
            words = re.findall(r"\w+", header.cells[index])
            is_free = part in (None, "date") and (index == 0 or not words or any(map(time_part, words)))
            small = int(match[1]) if (match := _DAY_OR_MONTH.fullmatch(cell)) else 0
            if header.days and (ways := readings(split_stamp(cell)[0])):
                # A month's row is dated by its first day.
                keys.year, keys.month, _ = min(ways.values(), key=lambda way: (way[2] > 1, way[0] < 100))
            elif (match := YEAR.fullmatch(cell)) and (part == "year" or is_free):
                keys.year = one_year(match) or 0
            elif part == "year" and re.fullmatch(r"\d\d(?:[-/]\d\d)?", cell):
                keys.year = self._full(int(cell[:2]))
            elif not header.months and (month_of(cell) or ((part == "month" or is_free) and 1 <= small <= 12)):
                keys.month = month_of(cell) or small
            elif not header.days and (part == "day" or is_free) and 1 <= small <= 31:
                keys.day = small
            elif header.months and kind_of(cell) == "text" and (not words or says(words[0], _LABEL) or not keys.year):
                keys.label = cell
        is_labelled = any(not header.cells[index] or says(header.cells[index], _LABEL) for index in header.keys)
        keys.label = keys.label if is_labelled or not (keys.year or keys.day) else ""
        return keys

    def _title_year(self) -> int:
        """The year of a row that has none: that of the titles above it, the nearest first, else of the rows before."""
        years = [year for year, is_named in self._years if is_named] or [year for year, _ in self._years]
        self._years = []
        if not self._year:
            found = years[0] if len(set(years)) == 1 else None
            question = tr("Which year is this table for?")
            self._year = int(self._answers.number("year", (YEARS[0], YEARS[-1]), found, question))
        elif years:
            self._year = years[-1]
        elif self._needs_year:
            cause = tr("A table in this yearbook has no year above it.")
            raise InputError(cause, cure=tr("Type each year above its table."))
        self._needs_year = False
        return self._year


def _has_impossible_day(row: Row, header: Across) -> bool:
    """As where the 31st's seven values were pushed to the left."""
    day = int(row.cell(0)) if row.cell(0) in ("30", "31") else 1
    months = (month for index, month in header.months.items() if is_number(row.cell(index)))
    return any(np.isnan(day_number(2004, month, day)) for month in months)


def spaces_hide_a_gap(line: int) -> InputError:
    message = tr(
        "Line {line} lacks a value, and spaces do not show which. "
        "Save the file with semicolons or tabs between the columns."
    )
    return InputError(message.format(line=line))


def rewritten(text: str, separator: str, answers: Answers) -> tuple[str, Ints]:
    """The same values as a plain table between tabs, with the line of the file that each row came from."""
    if text.count("\n") > _MOST_LINES:
        raise InputError(tr("The file is too long for a yearbook."), cure=tr("Keep one station's tables."))
    written = text.split("\n")
    rewriter = _Rewriter(separator, answers, placed_rows(written) if separator == " " else {})
    for number, line in enumerate(written, 1):
        rewriter.read(number, line)
    assert rewriter.header is not None
    header = rewriter.header
    labels = list(dict.fromkeys(label for _, values in rewriter.entries.values() for label in values))
    corner = " ".join(cell for cell in header.cells[: len(header.keys)] if re.search(r"[(\[/]", cell))
    carried = [header.cells[index] for index in rewriter.carried_columns]
    unnamed = header.word if not time_part(header.word) and len(header.word) > 1 else "Value"
    is_dated = not all(date.isdecimal() for date, _, _ in rewriter.entries)
    titles = [*rewriter.titles[:500], (0, corner)]
    lines = [(number, f"# {line.lstrip('# ').replace(separator, ' ')}") for number, line in titles]
    lines.append((0, "\t".join(["Date" if is_dated else "Month", *carried, *(label or unnamed for label in labels)])))
    for (date, cells, _), (number, values) in rewriter.entries.items():
        lines.append((number, "\t".join([date, *cells, *(values.get(label, "") for label in labels)])))
    lines += [(number, "?") for number in rewriter.skipped]
    return "\n".join(line for _, line in lines), np.array([number for number, _ in lines])
