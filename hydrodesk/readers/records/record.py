"""What all dated records share: one station, whole rows, and a count of the rows that were skipped."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole
from hydrodesk.project.corrections import Correction
from hydrodesk.project.origin import Assumption, StatedPlace
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.layouts.agencies import UNUSED
from hydrodesk.readers.layouts.to_table import open_record
from hydrodesk.readers.records import gaps, preamble
from hydrodesk.readers.records.selection import ALL_STATIONS, BestSeries, Selection
from hydrodesk.readers.tables.cells import kind_of
from hydrodesk.readers.tables.columns import Column
from hydrodesk.readers.tables.sheets import ALL_SHEETS
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.table import cut_in_two
from hydrodesk.readers.tables.timing import Timing, is_one_number, read_timing, time_columns
from hydrodesk.readers.tables.values import DECIMALS, is_number, missing_codes
from hydrodesk.readers.words import headings, stations

# A column of quality codes has no more different values than this.
_MOST_CODES = 8
# The rest of a longer line is not searched, which could take minutes.
_LONGEST_TITLE = 1000
# More unreadable rows than both are asked about.
_FEW_LOST, _LOST_SHARE = 10, 0.2


@dataclass(frozen=True)
class Account:
    """How a record was read. `stated_unit` is the file's own, which the user may have overruled.

    `unpaired` counts the speeds and the powers of a curve that has more of one than of the other.
    """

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
    station: str = ""
    catchment_km2: float | None = None
    corrections: tuple[Correction, ...] = ()
    place: StatedPlace = field(default_factory=StatedPlace)
    unpaired: tuple[int, int] | None = None


class Record:
    def __init__(
        self, source: Source, answers: Answers, *, times_across: bool = False, best_series: BestSeries | None = None
    ) -> None:
        self._answers = answers
        self.table, self.hints = open_record(source, answers, times_across=times_across)
        self.sheet = answers.sheet_name
        if answers.value("sheet") == ALL_SHEETS and stations.are_sheets_of_places(answers.parts["sheet"].choices):
            answers.assume("joined")
        self.time_columns = time_columns(self.table)
        self._selection = Selection(self.table, self.time_columns, answers, best_series)
        if self._selection.is_needed_now:
            self.kept_rows()

    @property
    def reading_columns(self) -> list[int]:
        """The columns that hold measurements."""
        table = self.table
        keys = {*self.time_columns.values(), *self._selection.stations, *self._selection.labels}
        columns = (index for index in table.number_columns if index not in keys and table.about[index] != UNUSED)
        columns = (index for index in columns if table.is_named[index] or not is_one_number(table, index))
        return [index for index in columns if not self.is_remark(index)]

    @property
    def station(self) -> str:
        """The one that was chosen."""
        return "" if (name := self._answers.value("station")) == ALL_STATIONS else name or ""

    @property
    def has_other_stations(self) -> bool:
        return "station" in self._answers.parts and len(self._answers.parts["station"].choices) > 2

    def cell(self, index: int) -> str:
        """What a column says in the chosen rows."""
        return self._selection.cell(index)

    def is_remark(self, index: int) -> bool:
        """By its name in the file, which several columns may share."""
        layout = self.table.layout
        names = (each[index] for each in (layout.header, layout.subheader) if index < len(each) and each[index])
        return headings.is_remark(self.table.names[index]) or headings.is_remark(next(names, ""))

    def introduction(self) -> str:
        """The introduction and any footnote on the unit, without lines on units that the file is no longer in."""
        notes = filter(preamble.is_unit_note, self.table.footer)
        lines = (line[:_LONGEST_TITLE] for line in (*self.table.preamble, *notes))
        return "\n".join(line for line in lines if not headings.says(line, r"conver\w*|original\w*"))

    def unit_cells(self) -> str:
        """What a column of units says, where each row has its own."""
        found = [index for index in self._selection.labels if headings.is_unit_column(self.table.names[index])]
        return (
            self._selection.cell(found[0])
            if len(found) == 1
            else self.hints.units_by_initial.get(self.label_cells()[:1], "")
        )

    def label_cells(self) -> str:
        """What the columns such as “Parameter” say of every row. Of codes, only those of the USGS mean anything."""
        cells = map(self._selection.cell, self._selection.labels)
        return " ".join(cell for cell in cells if not cell.isdigit() or (len(cell) == 5 and cell[0] in "08"))

    def codes(self, values: Floats, column: int) -> NDArray[np.bool_]:
        """The values that mark a gap, by custom or because the file says so, above the table or beside this column."""
        found = missing_codes(values) | np.isin(values, preamble.stated_codes(self.introduction()))
        for index in self._flag_columns(column) if (values == 0).any() else []:
            found |= gaps.flagged_zeros(self.table.column(index), values)
        return np.asarray(found)

    def _flag_columns(self, column: int) -> list[int]:
        """Among several readings, a remark is about the one just before it."""
        after = range(column + 1, len(self.table.names))[: 3 if self.reading_columns == [column] else 1]
        return list(filter(self.is_remark, after))

    def timing(self, columns: list[int]) -> Timing:
        """The rows' times. The columns that are wanted, the main one first, are read in the same pass and checked."""
        table = self.table
        spaced = self.reading_columns[:40] if table.separator == " " else []
        width = max(len(row.cells) for row in table.layout.rows)
        following = [columns[0] + 1] if columns[0] + 1 in set(table.number_columns) - set(self.reading_columns) else []
        after = [columns[0] + 1, columns[0] + 2] if self._is_before_a_remark(columns[0]) else following
        last = [width - 1] if spaced else []
        chosen_by = [*self._selection.stations, *self._selection.labels]
        table.load([*columns, *self.time_columns.values(), *chosen_by, *spaced, *after, *last])
        kept = self.kept_rows()
        timing = read_timing(table, self.time_columns, self._answers, self.hints.date_order)
        is_data = np.isfinite(timing.days) & kept
        if timing.kind == "undated":
            is_data &= table.column(columns[0]).where(is_number)
        if last and (short := is_data & ~table.column(last[0]).where(bool)).any():
            table.place_values(short, width)
        if len(spaced) > 1:
            gaps.check_spaces(table, spaced, is_data)
        self._check_beside(columns[0])
        if following:
            gaps.check_codes(table, columns[0], is_data)
        return timing

    def numbers(self, column: int, answers: Answers, *, most: float = math.inf) -> Floats:
        cells = "".join(self.table.sample(column))
        marks = [name for name, mark in DECIMALS.items() if mark in cells]
        usual = marks[0] if len(marks) == 1 and DECIMALS[marks[0]] in self.hints.decimal_marks else None
        return self.table.numbers(column, answers, usual=usual, most=most, may_be_flagged=True)

    def kept_rows(self) -> NDArray[np.bool_]:
        """Those of one station and one series. Raises a Question where there are several."""
        if self.hints.only is None:
            self.table.load([*self._selection.stations, *self._selection.labels])
            return self._selection.choose(np.ones(len(self.table.lines), dtype=bool))
        name, value = self.hints.only
        return self._selection.choose(self.named_column(name).where(lambda cell: cell == value))

    def other_series(self) -> dict[str, NDArray[np.bool_]]:
        """The rows of each of the chosen station's series, by all that its labels say."""
        self.kept_rows()
        return self._selection.series

    def named_column(self, name: str) -> Column:
        return self.table.column([each.lower() for each in self.table.names].index(name.lower()))

    def _is_before_a_remark(self, column: int) -> bool:
        table = self.table
        return table.separator == "," and column + 1 < len(table.names) and headings.is_remark(table.names[column + 1])

    def _is_constant_date(self, index: int) -> bool:
        """A date that is the same in most rows, such as that of the export."""
        cells = self.table.sample(index)
        return len(set(cells)) < len(cells) / 10

    def _check_beside(self, column: int) -> None:
        table = self.table
        dates = self.time_columns.get("date", column)
        header = table.layout.header
        twins = [index for index, name in enumerate(header) if dates < len(header) and name and name == header[dates]]
        for index in {*range(dates + 2, column), *twins}:
            first = table.sample(index)[0]
            if kind_of(first) == "date" and first != table.sample(dates)[0] and not self._is_constant_date(index):
                cause = tr("The file has series side by side, each with its own dates.")
                raise InputError(cause, cure=tr("Keep only one of them."))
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
        is_skipped = np.isnan(timing.days) | (self.table.unreadable(column, values) & self.kept_rows())
        self._check_lost(is_skipped, values, timing)
        if self.table.has_legend_below:
            is_skipped[np.flatnonzero(np.isfinite(timing.days) & np.isfinite(values)).max(initial=0) :] = False
        lines = np.unique(self.table.lines[is_skipped])
        return {"skipped_rows": len(lines), "first_skipped_line": int(lines[0])} if len(lines) else {}

    def _check_lost(self, is_skipped: NDArray[np.bool_], values: Floats, timing: Timing) -> None:
        """Many rows of data are written in a way that was not understood, and the rest may not be like them."""
        is_read, is_dated = np.isfinite(values), np.isfinite(timing.days)
        rows = (is_read | is_dated) & self.kept_rows()
        lost = self.table.column(self.table.layout.anchor).where(lambda cell: cell[:1].isdigit(), is_skipped & rows)
        if lost.sum() > max(_FEW_LOST, rows.sum() * _LOST_SHARE):
            question = tr(
                "{count} of {total} rows have no readable date or value. The first is line {line}. "
                "Correct them, or choose to skip them."
            ).format(count=whole(lost.sum()), total=whole(rows.sum()), line=self.table.lines[lost][0])
            self._answers.settle("unreadable", {"skip": tr("Skip them")}, None, question)


def twelve_months(months: Ints, values: Floats) -> Floats:
    """From January to December."""
    if sorted(months.tolist()) != list(range(1, 13)):
        cause = tr("Means without years need each of the twelve months once.")
        raise InputError(cause, cure=tr("Add a column of years, or the missing months."))
    return values[np.argsort(months)]
