"""Where a table starts, and what its columns are called."""

import re
from collections import Counter
from dataclasses import dataclass

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.tables.cells import Kind, Row, Sample, is_comment, kind_of, rows_of
from hydrodesk.readers.words.headings import is_time, is_unit_or_statistic, time_part

# Dated lines in a file's introduction come in shorter runs than this.
_SHORT_RUN = 8
_MOST_HEADER_ROWS = 4
_GOLDEN_RATIO = (1 + 5**0.5) / 2
# What says nothing under a name: nothing at all, or the width and type of a USGS column.
_RDB_FORMAT = re.compile(r"(?:\d+[sdn])?")


@dataclass(frozen=True)
class Layout:
    """`header` has the names, and `subheader` what stands beneath each, such as its unit. Both may be empty.

    The `anchor` is the column that shows a row to be data. `rows` are a sample of the data.
    """

    header: list[str]
    subheader: list[str]
    first_line: int
    preamble: list[str]
    anchor: int
    rows: list[Row]


def find_layout(sample: Sample, separator: str) -> Layout:
    head = rows_of(sample.head, separator)
    rows = [*head, *rows_of(sample.spread, separator)]
    anchor, kind = _anchor(rows[:: 1 + len(rows) // 400])
    start = _start(head, anchor, kind)
    data = [row for row in rows[start:] if kind_of(row.cell(anchor)) == kind]
    # Unevenly, since every other row of a long table may be of one series.
    data = [row for place, row in enumerate(data) if place * _GOLDEN_RATIO % 1 < 1 / (1 + len(data) // 600)]
    while start and _is_faulty_data(head[start - 1], data[0], anchor) and not _numbers_columns(head[start - 1]):
        start -= 1
    first_line = head[start].line
    width = Counter(len(row.cells) for row in data).most_common(1)[0][0]
    found = (_header_rows(head[:start], anchor), _commented_header(sample, first_line, separator, width))
    lines = next((rows for rows in found if rows and _lines_up(rows[0].cells, data, separator, width)), [])
    lines += _commented_units(sample, lines, separator) if lines else []
    header = lines[0].cells if lines else []
    stacks = ([row.cell(index) for row in lines[1:]] for index in range(len(header)))
    beneath = [" ".join(cell for cell in stack if not _RDB_FORMAT.fullmatch(cell)) for stack in stacks]
    used = {row.line for row in lines}
    preamble = [line for number, line in sample.head if number < first_line and number not in used]
    # A row of dashes beneath the names says that the columns have no unit.
    used |= {row.line for row in head[:start] if lines and row.line == lines[-1].line + 1 and set(row.cells) == {"-"}}
    return Layout(header, beneath, max(used) + 1 if lines else first_line, preamble, anchor, data)


def _is_faulty_data(row: Row, data: Row, anchor: int) -> bool:
    """A first row whose date is mistyped, or whose first number is missing, is no header."""
    numbers = [{index for index, cell in enumerate(each.cells) if kind_of(cell) == "number"} for each in (row, data)]
    is_alike = len(row.cells) == len(data.cells) and numbers[0] <= numbers[1] and 2 * len(numbers[0]) >= len(numbers[1])
    is_list = anchor in numbers[1]
    return bool(numbers[0]) and (row.cell(anchor)[:1].isdigit() or (is_alike and (is_list or not row.cell(anchor))))


def _numbers_columns(row: Row) -> bool:
    """A program's table without names has an empty corner, and then 0, 1, 2 or 1, 2, 3."""
    return any(row.cells == ["", *map(str, range(first, first + max(len(row.cells) - 1, 1)))] for first in (0, 1))


def _anchor(rows: list[Row]) -> tuple[int, Kind]:
    """The column of the first date, or else the first number, in the rows that are richest in figures."""
    votes: Counter[tuple[int, Kind]] = Counter()
    for row in rows:
        kinds = list(map(kind_of, row.cells))
        if "number" not in kinds:
            continue
        weight = (kinds.count("number") + 2 * ("date" in kinds)) ** 2
        # A long station number can pass for a date without dashes.
        dates = [index for index, kind in enumerate(kinds) if kind == "date"]
        dates.sort(key=lambda index: row.cells[index].isdigit())
        votes[(dates[0], "date") if dates else (kinds.index("number"), "number")] += weight
    if not votes:
        raise InputError(tr("No rows of numbers were found. The file needs a table with a column for each quantity."))
    return votes.most_common(1)[0][0]


def _start(head: list[Row], anchor: int, kind: Kind) -> int:
    """The first row of data. A few rows like it, followed by a heading that is new, belong to the introduction."""
    is_data = [kind_of(row.cell(anchor)) == kind for row in head]
    if not any(is_data):
        raise InputError(tr("No table starts within the first thousand lines. Delete what stands above it."))
    start = is_data.index(True)
    for index in range(start, len(head)):
        if sum(is_data[start:index]) >= _SHORT_RUN and all(is_data[index - _SHORT_RUN : index]):
            break
        row = head[index]
        is_heading = _is_names(row) and (sum(map(bool, row.cells)) > 1 or row.cells[0].endswith(":"))
        # A totals row or a note has no more rows after it than before, and a second table repeats a name.
        is_new = start == 0 or row.cell(anchor) != head[start - 1].cell(anchor)
        if is_heading and is_new and any(is_data[index:]) and _differ(head[start], head[is_data.index(True, index)]):
            start = is_data.index(True, index)
    return start


def _differ(first: Row, second: Row) -> bool:
    """Whether two rows cannot belong to one table."""
    kinds = [[kind_of(cell) for cell in row.cells] for row in (first, second)]
    for each in kinds:
        while each and each[-1] == "blank":
            each.pop()
    return len(kinds[0]) != len(kinds[1]) or any(a != b and "blank" not in (a, b) for a, b in zip(*kinds, strict=True))


def _is_names(row: Row) -> bool:
    return not any(kind_of(cell) in ("number", "date") for cell in row.cells)


def _is_numbered(row: Row, anchor: int) -> bool:
    """Beside “Date”, whole numbers name stations or sub-basins."""
    others = [cell for index, cell in enumerate(row.cells) if index != anchor and cell]
    return time_part(row.cell(anchor)) == "date" and all(map(str.isdecimal, others)) and len(set(others)) == len(others)


def _is_bare(row: Row) -> bool:
    return all(kind_of(cell) == "blank" for cell in row.cells[1:])


def _header_rows(above: list[Row], anchor: int) -> list[Row]:
    """The row of names, and the rows of units and statistics beneath it."""
    # Rules such as ----- or a Markdown table's stand between a header and its data.
    above = [row for row in above if not all(re.fullmatch(r"[-=_:+ ]*", cell) for cell in row.cells)]
    # So may a group's name, or a row without values.
    is_under_names = len(above) > 1 and _is_names(above[-2]) and not _is_bare(above[-2])
    if is_under_names and _is_bare(above[-1]) and not is_unit_or_statistic(above[-1].cells[0] or "?"):
        above.pop()
    lines: list[Row] = []
    while above and len(lines) < _MOST_HEADER_ROWS and (_is_names(above[-1]) or _is_numbered(above[-1], anchor)):
        if lines:
            filled = [cell for cell in lines[0].cells if cell]
            are_units = sum(map(is_unit_or_statistic, filled)) >= len(filled) / 2
            is_as_long = len(above[-1].cells) == len(lines[0].cells)
            continues = is_as_long and is_time(above[-1].cell(anchor)) and not _is_bare(above[-1])
            is_wide = sum(map(bool, above[-1].cells)) >= min(max(len(filled), 2), len(lines[0].cells))
            if not ((are_units and is_wide) or continues):
                break
        lines.insert(0, above.pop())
    return lines


def _commented_header(sample: Sample, first_line: int, separator: str, width: int) -> list[Row]:
    comments = [(number, line) for number, line in sample.head if number < first_line and is_comment(line)]
    # A # that is a whole cell heads the rows' numbers.
    comments = [(number, _uncommented(re.sub(r'^"?#"?(?=[,;])', "No", line))) for number, line in comments]
    rows = rows_of(comments[-5:], separator)
    rows = [row for row in rows if not all(re.fullmatch(r"[-=_*]*", cell) for cell in row.cells)]
    for index in reversed(range(len(rows))):
        row = rows[index]
        if len(row.cells) == width > 1 and _is_names(row) and any(map(is_time, row.cells)):
            return rows[index:] if all(_is_units(each, width) for each in rows[index + 1 :]) else []
    return []


def _uncommented(line: str) -> str:
    """A spreadsheet takes the # into the first cell's quotes."""
    return re.sub(r'^ *("?)[# ]+', r"\1", line)


def _is_units(row: Row, width: int) -> bool:
    cells = [cell for cell in row.cells[1:] if kind_of(cell) != "blank"]
    return len(row.cells) == width and _is_names(row) and 2 * sum(map(is_unit_or_statistic, cells)) >= len(cells) > 0


def _commented_units(sample: Sample, lines: list[Row], separator: str) -> list[Row]:
    """A row of units that was made a comment, just above or beneath the names."""
    beside = (lines[0].line - 1, lines[-1].line + 1)
    comments = [(number, _uncommented(line)) for number, line in sample.head if number in beside and is_comment(line)]
    rows = [row for row in rows_of(comments, separator) if separator != " " and _is_units(row, len(lines[0].cells))]
    return [row for row in rows if " " not in row.cells[0] or "unit" in row.cells[0].lower()]


def _lines_up(header: list[str], data: list[Row], separator: str, width: int) -> bool:
    """Names that do not stand over their values would point to the wrong column."""
    if width > 1 and not any(header[1:]):
        return False
    if separator == " ":
        return len(header) in (width, max(len(row.cells) for row in data))
    # With commas, an extra cell may be half a number. The table checks that, row by row.
    return separator == "," or not any(kind_of(cell) == "number" for row in data for cell in row.cells[len(header) :])
