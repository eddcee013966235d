"""Text from the clipboard to a block of cells for a small table."""

import re
from dataclasses import dataclass

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.readers.values import is_number, read_values

Cells = list[list[str]]


@dataclass(frozen=True)
class Block:
    """`labels` are the texts or running numbers that stood beside the rows, such as month names."""

    rows: Cells
    labels: list[str]

    def starts_in_january(self) -> bool:
        return not self.labels or re.match(r"0?1$|j$|j[aä]n|ene", self.labels[0].lower()) is not None


def pasted_block(text: str, columns: int) -> Block:
    """The numbers for a table of this width, without headings, and turned if they ran across."""
    rows = _split(text)
    if len(rows) <= columns + 1 < len(rows[0] if rows else ()):
        rows = _turned(rows)
    while rows and not any(map(is_number, rows[0])):
        rows.pop(0)
    if not rows:
        raise InputError(tr("The clipboard holds no numbers. Copy the cells in your spreadsheet first."))
    block, labels = _turned(rows), []
    months = sorted(str(month) for month in range(1, 13))
    if not any(map(is_number, block[0])) or (len(block) > columns and sorted(block[0]) == months):
        labels = block.pop(0)
    if len(block) > columns:
        message = tr("The clipboard has {found} columns of numbers and this table takes {columns}. Copy fewer.")
        raise InputError(message.format(found=len(block), columns=columns))
    return Block(_turned([_in_our_notation(column) for column in block]), labels if any(labels) else [])


def _split(text: str) -> Cells:
    lines = [line for line in re.sub(r" ?%", "", text.replace("\N{NO-BREAK SPACE}%", "")).splitlines() if line.strip()]
    separator = next((mark for mark in ("\t", ";", ", ") if mark in text), None)
    if separator is None:
        if len(lines) > 1 and all(map(is_number, lines[1:])) and not any(" " in line.strip() for line in lines[1:]):
            return [[line.strip()] for line in lines]
        # A comma parts cells only where no space does, since it may be a decimal mark.
        if not any(" " in line.strip() for line in lines[-1:]) and not all(map(is_number, lines)):
            separator = ","
    rows = [[cell.strip() for cell in line.split(separator)] for line in lines]
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in rows]


def _turned(rows: Cells) -> Cells:
    return [list(column) for column in zip(*rows, strict=True)]


def _in_our_notation(cells: list[str]) -> list[str]:
    """One clear value settles the decimal mark for its whole column. Without one, each cell is queried later."""
    try:
        values, _ = read_values(cells, None, None)
    except InputError:
        return cells
    return [cell if value is None else exact(value) for cell, value in zip(cells, values, strict=True)]
