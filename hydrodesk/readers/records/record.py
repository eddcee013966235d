"""What records of flow and of wind share: one station, whole rows, and a count of the rows that were skipped."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers, Assumption
from hydrodesk.readers.layouts.agencies import UNUSED
from hydrodesk.readers.layouts.to_table import open_record
from hydrodesk.readers.layouts.yearbooks import spaces_hide_a_gap
from hydrodesk.readers.records import preamble as introduction
from hydrodesk.readers.tables.cells import kind_of
from hydrodesk.readers.tables.columns import Column
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.table import cut_in_two
from hydrodesk.readers.tables.timing import Timing, is_one_number, read_timing, time_columns
from hydrodesk.readers.tables.values import DECIMALS, is_blank, is_number, missing_codes
from hydrodesk.readers.words import headings

# A column of quality codes has no more different values than this.
_MOST_CODES = 8


@dataclass(frozen=True)
class Account:
    """How a record was read. `stated_unit` is the file's own, which the user may have overruled."""

    file: str
    column: str
    unit: str
    stated_unit: str | None
    assumed: tuple[Assumption, ...] = ()
    negative_readings: int = 0
    dry_readings: int = 0
    missing_codes: int = 0
    conflicting_readings: int = 0
    skipped_rows: int = 0
    first_skipped_line: int | None = None


class Record:
    def __init__(self, source: Source, answers: Answers) -> None:
        self._answers = answers
        self.table, self.hints = open_record(source, answers)
        self.time_columns = time_columns(self.table)

    @property
    def reading_columns(self) -> list[int]:
        """The columns that hold measurements."""
        table = self.table
        return [
            index
            for index in table.number_columns
            if index not in self.time_columns.values()
            and table.about[index] != UNUSED
            and not headings.is_remark(table.names[index])
            and not headings.is_station(table.names[index])
            and not (not table.is_named[index] and is_one_number(table, index))
        ]

    def introduction(self) -> str:
        """The introduction, without lines on units that the file is no longer in."""
        return "\n".join(line for line in self.table.preamble if not headings.says(line, r"conver\w*|original\w*"))

    def unit_cells(self) -> str:
        """What a column of units says, where each row has its own."""
        found = [index for index, name in enumerate(self.table.names) if headings.is_unit_column(name)]
        return self.table.sample(found[0])[0] if len(found) == 1 else ""

    def label_cells(self) -> str:
        """What the columns such as “Parameter” say of every row."""
        labels = [index for index, name in enumerate(self.table.names) if headings.is_label(name)]
        return " ".join(self.table.sample(index)[0] for index in labels if not self.table.sample(index)[0].isdigit())

    def may_be_extremes(self, column: int) -> bool:
        """Whether a column without a name of its own stands under a title such as “Monthly maxima”."""
        said, titles = self.table.said(column), f"{self.introduction()}\n{self.label_cells()}"
        is_unnamed = headings.says_only(said, headings.NEUTRAL) and not headings.says(said, headings.MEAN)
        return is_unnamed and introduction.speaks_of_extremes(titles)

    def codes(self, values: Floats) -> NDArray[np.bool_]:
        """The values that mark a gap, by custom or because the file says so."""
        return missing_codes(values) | np.isin(values, introduction.stated_codes(self.introduction()))

    def timing(self, columns: list[int]) -> Timing:
        """The rows' times. The columns that are wanted, the main one first, are read in the same pass and checked."""
        table = self.table
        labels = [
            index for index, name in enumerate(table.names) if headings.is_station(name) or headings.is_label(name)
        ]
        spaced = self.reading_columns[:40] if table.separator == " " else []
        after = [columns[0] + 1, columns[0] + 2] if self._is_before_a_remark(columns[0]) else []
        table.load([*columns, *self.time_columns.values(), *labels, *spaced, *after])
        timing = read_timing(table, self.time_columns, self._answers, self.hints.date_order)
        is_data = np.isfinite(timing.days) & self.kept_rows()
        if timing.kind == "undated":
            is_data &= table.column(columns[0]).where(is_number)
        for index in labels:
            self._check_one_label(index, is_data)
        if len(spaced) > 1:
            self._check_spaces(spaced, is_data)
        self._check_beside(columns[0])
        return timing

    def numbers(self, column: int, answers: Answers, *, most: float = math.inf) -> Floats:
        cells = "".join(self.table.sample(column))
        marks = [name for name, mark in DECIMALS.items() if mark in cells]
        usual = marks[0] if len(marks) == 1 and DECIMALS[marks[0]] in self.hints.decimal_marks else None
        return self.table.numbers(column, answers, usual=usual, most=most, may_be_flagged=True)

    def kept_rows(self) -> NDArray[np.bool_]:
        if self.hints.only is None:
            return np.ones(len(self.table.lines), dtype=bool)
        name, value = self.hints.only
        return self.named_column(name).where(lambda cell: cell == value)

    def named_column(self, name: str) -> Column:
        return self.table.column([each.lower() for each in self.table.names].index(name.lower()))

    def _check_one_label(self, index: int, is_data: NDArray[np.bool_]) -> None:
        """Two rivers averaged, or flows with levels, would give a believable, wrong record."""
        column, name = self.table.column(index), self.table.names[index]
        labels = sorted(column.distinct(is_data) - {""})
        # An ID that differs in most rows only numbers them.
        if len(labels) > 1 and not (name.lower() == "id" and len(labels) > is_data.sum() / 2):
            stations = tr("The file holds several stations ({first}, {second}). Keep the rows of one only.")
            others = tr("The column “{name}” mixes {first} and {second}. Keep the rows of one only.")
            message = stations if headings.is_station(name) else others
            raise InputError(message.format(name=name, first=labels[0], second=labels[1]))

    def _check_spaces(self, columns: list[int], is_data: NDArray[np.bool_]) -> None:
        """Where a value is missing, those after it slide to the left and the last column is empty."""
        filled = np.array(
            [
                self.table.column(index).where(lambda cell: is_number(cell) or (cell != "" and is_blank(cell)))
                for index in columns
            ]
        )
        if (short := is_data & filled.any(axis=0) & ~filled[-1]).any():
            raise spaces_hide_a_gap(self.table.lines[short][0])

    def _is_before_a_remark(self, column: int) -> bool:
        table = self.table
        return table.separator == "," and column + 1 < len(table.names) and headings.is_remark(table.names[column + 1])

    def _check_beside(self, column: int) -> None:
        table = self.table
        dates = self.time_columns.get("date", column)
        header = table.layout.header
        twins = [index for index, name in enumerate(header) if dates < len(header) and name and name == header[dates]]
        for index in {*range(dates + 2, column), *twins}:
            if kind_of(first := table.sample(index)[0]) == "date" and first != table.sample(dates)[0]:
                raise InputError(
                    tr("The file has series side by side, each with its own dates. Keep only one of them.")
                )
        # In 1,200,A under “flow,flag”, the comma inside the number has pushed its end into the next column.
        if self._is_before_a_remark(column):
            after = table.column(column + 1)
            cut = table.column(column).where(str.isdigit, after.where(str.isdigit))
            is_last = column + 2 >= len(table.layout.header)
            ragged = cut & after.where(lambda cell: len(cell) == 3) & table.column(column + 2).where(bool) & is_last
            if ragged.any() or len(after.distinct(cut)) > _MOST_CODES + 20 * (not is_last):
                raise cut_in_two(table.lines[cut][0])

    def skipped(self, column: int, values: Floats, timing: Timing) -> dict[str, Any]:
        """The count of the rows without a readable date or value, and the line of the first."""
        lines = np.unique(self.table.lines[np.isnan(timing.days) | self.table.unreadable(column, values)])
        return {"skipped_rows": len(lines), "first_skipped_line": int(lines[0])} if len(lines) else {}


def extremes_question() -> str:
    return tr("The title speaks of maxima, minima or gusts. Choose the column only if it holds means.")


def twelve_months(months: Ints, values: Floats) -> Floats:
    """From January to December."""
    if sorted(months.tolist()) != list(range(1, 13)):
        raise InputError(
            tr("Means without years need each of the twelve months once. Add a column of years, or the missing months.")
        )
    return values[np.argsort(months)]
