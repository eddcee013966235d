"""From a source to its table, whatever the layout."""

import re
from collections import Counter

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.layouts.agencies import Hints, converted, recognise, with_header
from hydrodesk.readers.layouts.day_rows import by_time
from hydrodesk.readers.layouts.twelve import as_table, twelve_in
from hydrodesk.readers.layouts.yearbook_header import is_calendar
from hydrodesk.readers.layouts.yearbooks import rewritten
from hydrodesk.readers.tables.cells import Sample, is_comment, kind_of, rows_of, separator_of, split, with_whole_cells
from hydrodesk.readers.tables.contents import check_stacked
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.text import MAX_COLUMNS, is_wtg

_UNIT = r"[kM]?Wh?|[cm]?m|ft|s|[a-zA-Z³3µμ]{1,3}/[a-z]{1,3}|cfs|mph|kn|kts?|[kM]?[€$£]|[A-Z]{3}|FCFA"
_WITH_UNIT = re.compile(rf"(?:([€$£]) ?)?(-?\d[\d.,\s']*?)\s*({_UNIT})?")
_NEPALI_FIGURES = {0x966 + figure: str(figure) for figure in range(10)}
# Only a table typed by hand has units in its cells.
_LONGEST_TYPED = 2_000_000
_LONGEST_CELL = 200


def open_record(source: Source, answers: Answers, *, times_across: bool = False) -> tuple[Table, Hints]:
    """A record with one row for each time. With `times_across`, 24 numbered columns are the hours of a day."""
    sample = Sample(text := _as_rows(source.text(answers)))
    twelve = twelve_in(text)
    if lines := as_table(twelve) if twelve else converted(text, sample):
        numbers, rows = zip(*lines, strict=True)
        table = Table("\n".join(rows), "\t", np.array(numbers))
        return table, recognise(table)
    if answers.wanted:
        check_stacked(text, answers.wanted)
    separator = separator_of(sample, answers, may_be_one_column=True)
    if times_across and (lines := by_time(text, sample, separator)):
        numbers, rows = zip(*lines, strict=True)
        table = Table("\n".join(rows), "\t", np.array(numbers))
    elif is_calendar(sample, separator):
        by_date, line_numbers = rewritten(text, separator, answers)
        table = Table(by_date, "\t", line_numbers)
    else:
        table = _table(with_header(text, sample, separator), sample, separator, answers)
    return table, recognise(table)


def open_list(text: str, answers: Answers) -> Table:
    """A table without dates, such as plants or a power curve."""
    sample = Sample(text := _as_rows(text))
    return _table(text, sample, separator_of(sample, answers, may_be_one_column=False), answers)


def _as_rows(text: str) -> str:
    if is_wtg(text):
        raise InputError(tr("This file describes a wind turbine."), cure=tr("Import it as a power curve."))
    return with_whole_cells(text.translate(_NEPALI_FIGURES) if re.search(r"[\u0966-\u096f]", text[:100_000]) else text)


def _table(text: str, sample: Sample, separator: str, answers: Answers) -> Table:
    """A unit that most cells of a column repeat, as in 12 kW, moves to its heading."""
    _check_width(sample, separator)
    units = _units_in_cells(sample, separator) if len(text) < _LONGEST_TYPED and separator not in " \n" else {}
    if units:
        text = "\n".join(line if is_comment(line) else _without(units, line, separator) for line in text.split("\n"))
    table = Table(text, separator)
    for index in (index for index in units if index < len(table.about)):
        table.about[index] = f"{table.about[index]} ({units[index]})".strip()
    answers.first_line = table.layout.first_line
    return table


def _check_width(sample: Sample, separator: str) -> None:
    if any(len(split(line, separator)) > MAX_COLUMNS for _, line in (*sample.head, *sample.spread)):
        message = tr("The table has more than {limit} columns. Delete any cell far from it, and keep fewer columns.")
        raise InputError(message.format(limit=whole(MAX_COLUMNS)))


def _unit_in(cell: str) -> tuple[str, str] | None:
    """The number and its unit."""
    match = _WITH_UNIT.fullmatch(cell.strip()) if len(cell) < _LONGEST_CELL else None
    return (match[2], match[1] or match[3]) if match and (match[1] or match[3]) else None


def _units_in_cells(sample: Sample, separator: str) -> dict[int, str]:
    rows = [row.cells for row in rows_of(sample.lines(), separator)]
    in_cells = ((index, _unit_in(cell)) for cells in rows for index, cell in enumerate(cells))
    counts = Counter((index, found[1]) for index, found in in_cells if found)
    # A list of plants may mix kW and MW.
    unmixed = "/|Wh?$" if rows and "date" in map(kind_of, rows[len(rows) // 2]) else "/"
    for column in {index for index, _ in counts}:
        rates = {unit: count for (index, unit), count in counts.items() if index == column and re.search(unmixed, unit)}
        # The cells in the rarer unit, often the floods, would be skipped.
        if len(units := sorted({plain(unit) for unit in rates})) > 1 and sum(rates.values()) > len(rows) / 2:
            cause = tr("The values mix {first} and {second}.")
            raise InputError(cause.format(first=units[0], second=units[1]), cure=tr("Write them all in one unit."))
    return {index: unit for (index, unit), count in counts.items() if count > len(rows) / 2}


def _without(units: dict[int, str], line: str, separator: str) -> str:
    parsed = ((cell, _unit_in(cell), units.get(index)) for index, cell in enumerate(split(line, separator)))
    cells = (found[0] if found and found[1] == unit else cell for cell, found, unit in parsed)
    return separator.join('"{}"'.format(cell.replace('"', '""')) for cell in cells)
