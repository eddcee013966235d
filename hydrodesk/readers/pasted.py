"""Text from the clipboard to a block of cells for a small table."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact, parse_typed, significant
from hydrodesk.readers.answers import Answers, ReadOptions
from hydrodesk.readers.tables.values import is_number, read_values
from hydrodesk.readers.words import headings
from hydrodesk.readers.words.wind_headings import is_gust, is_mean_speed, speed_unit
from hydrodesk.units import CUBIC

Cells = list[list[str]]
# Of months, and of hours.
_RUNNING_NUMBERS = (list(range(1, 13)), list(range(24)), list(range(1, 25)))
# In English, French, Spanish, Portuguese and German. Twelve initials in a row fit only one order.
_MONTH_INITIALS = ("je", "f", "m", "a", "m", "j", "j", "a", "s", "o", "n", "d")


@dataclass(frozen=True)
class Block:
    """`labels` are the names or numbers that stood beside the rows. `converted_from` is a heading's flow unit."""

    rows: Cells
    labels: list[str]
    converted_from: str | None = None
    # Whether a heading gave the flows' unit, so that they are now in m³/s.
    has_flow_unit: bool = False

    def follows_calendar(self, first: int = 0) -> bool:
        """Whether the labels, if any, name the months in order from this one on (0 is January)."""
        return all(
            label.lstrip("0") == str(month + 1) or label.lower().startswith(tuple(_MONTH_INITIALS[month]))
            for month, label in enumerate(self.labels, first)
        )

    def follows_clock(self, first: int = 0) -> bool:
        """Whether the labels, if any, count the hours from this one on, by their starts or by their ends."""
        hours = [int(match[0]) if (match := re.match(r"\d+", label)) else -1 for label in self.labels]
        return any(hours == list(range(start, start + len(hours))) for start in (first, first + 1))


def pasted_block(text: str, units: Sequence[str | None]) -> Block:
    """The cells for a table whose columns have these units, turned if they ran across. None is a column of text."""
    if None in units:
        return _with_texts(text, units)
    # Q95 beside a flow is the point at 95 %.
    rows = _split(re.sub(r"\bQ(?=\d{1,3}\b)", "", text), len(units))
    if len(rows) <= len(units) + 1 < len(rows[0] if rows else ()):
        rows = _transposed(rows)
    above = []
    while rows and not any(map(is_number, rows[0])):
        above.append(rows.pop(0))
    if not rows:
        raise InputError(tr("The clipboard holds no numbers. Copy the cells in your spreadsheet first."))
    columns = _transposed(rows)
    titles = [" ".join(cells).strip() for cells in _transposed(above)] or [""] * len(columns)

    labels: list[str] = []
    counted = sorted(int(cell) if cell.isdecimal() else -1 for cell in columns[0])
    numbered = counted in _RUNNING_NUMBERS
    if not any(map(is_number, columns[0])) or (len(columns) > len(units) and numbered):
        # A title over the whole table stands in the first column.
        labels, titles = columns.pop(0), [f"{titles[0]} {title}" for title in titles[1:]]
    if len(columns) > len(units):
        message = tr("The clipboard has {found} columns of numbers and this table takes {columns}. Copy fewer.")
        raise InputError(message.format(found=len(columns), columns=len(units)))
    columns = [in_our_notation(column) for column in columns]
    unit, has_unit = None, False
    if units[-1] == CUBIC:
        if len(columns) == 2 and headings.is_flow(titles[0]) and re.search("%|exce|pass|time|temps", titles[1].lower()):
            columns.reverse()
            titles.reverse()
        columns[-1], unit = _in_cubic_metres(columns[-1], titles)
        has_unit = bool(headings.units_named(" ".join(titles)))
    else:
        _check_units(titles, units)
        _check_deviation(titles, units)
    return Block(_transposed(columns), labels if any(labels) else [], unit, has_unit)


def _check_units(titles: Sequence[str], units: Sequence[str | None]) -> None:
    """A heading that is dropped must not take a unit with it that the table does not have."""
    ours = {unit.replace("³", "3") for unit in units if unit}
    for title in titles:
        scaled = re.findall(r"\b(?:MW|W|ft)\b|\b[kM](?:€|EUR|USD)", title)
        if {*headings.units_named(title), *scaled, speed_unit(title)} - {None, *ours}:
            message = tr(
                "The heading “{title}” gives a unit that this table does not take. Convert the values to {unit}."
            )
            raise InputError(message.format(title=title.strip(), unit=", ".join(dict.fromkeys(filter(None, units)))))


def _check_deviation(titles: Sequence[str], units: Sequence[str | None]) -> None:
    """Of two columns of speeds the second is the deviation, and not another height or the maximum."""
    if list(units) == ["m/s", "m/s"] and len(titles) == 2 and (is_mean_speed(titles[1]) or is_gust(titles[1])):
        message = tr("The second column is for the standard deviation, and “{title}” is none. Copy the means alone.")
        raise InputError(message.format(title=titles[1].strip()))


def _with_texts(text: str, units: Sequence[str | None]) -> Block:
    """Cells as they stand, less any heading. Nothing is turned or dropped, since any cell may be a name."""
    rows = [[cell.strip() for cell in re.split("\t" if "\t" in text else ";", line)] for line in text.splitlines()]
    rows = [row for row in rows if any(row)]
    if len(rows) > 1 and len(rows[0]) > 1 and not any(map(is_number, rows[0])):
        _check_units(rows.pop(0), units)
    if not rows or (found := max(map(len, rows))) > len(units):
        raise InputError(tr("Copy up to {columns} columns from your spreadsheet first.").format(columns=len(units)))
    return Block([row + [""] * (found - len(row)) for row in rows], [])


def _split(text: str, columns: int) -> Cells:
    lines = [line for line in re.sub(r"(?<=\d)[^\S\t\r\n]?%", "", text).splitlines() if line.strip()]
    separator = next((mark for mark in ("\t", ";", ", ") if mark in text), None)
    if separator is None and lines and " " not in lines[-1].strip():
        separator = "," if _is_csv(lines, columns) else "\t"
    rows = [[cell.strip() for cell in line.split(separator)] for line in lines]
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in rows]


def _is_csv(lines: list[str], columns: int) -> bool:
    """Whether the commas part cells, or are decimal marks in a single column."""
    if any("," in line and not is_number(line) for line in lines):
        return True
    starts = [line.partition(",")[0].strip() for line in lines]
    if not all("," in line for line in lines) or not all(start.isdecimal() for start in starts):
        return False
    # Month or hour numbers, or the rising first column of a curve.
    numbers = list(map(int, starts))
    return numbers in _RUNNING_NUMBERS or (columns > 1 and all(low < high for low, high in pairwise(numbers)))


def _transposed(rows: Cells) -> Cells:
    return [list(column) for column in zip(*rows, strict=True)]


def in_our_notation(cells: list[str]) -> list[str]:
    """One clear value settles the decimal mark for its whole column. Without one, each cell is queried later."""
    try:
        values = read_values(cells, Answers(ReadOptions()))
    except InputError:
        return cells
    return [cell if math.isnan(value) else exact(value) for cell, value in zip(cells, values, strict=True)]


def _in_cubic_metres(cells: list[str], titles: list[str]) -> tuple[list[str], str | None]:
    title = titles[-1] if headings.units_named(titles[-1]) else " ".join(titles)
    unit = headings.unit_of(title)
    if unit is None and (headings.units_named(title) or re.search(r"[/(\[]", titles[-1].replace("(%)", ""))):
        message = tr("The heading “{title}” does not give m³/s. Convert the flows, and copy them without it.")
        raise InputError(message.format(title=title.strip()))
    if unit in (None, "m3/s"):
        return cells, None
    factor = headings.FLOW_UNITS[unit]
    return [cell and exact(significant(parse_typed(cell) * factor, 9)) for cell in cells], unit
