"""One sheet of the workbook, written from the top down. A text is only ever written as text."""

import math
import re
from collections.abc import Sequence
from datetime import date
from itertools import chain, count
from typing import Any

from hydrodesk.i18n import tr
from hydrodesk.results import Column, Figure, Table
from hydrodesk.results.colours import ACCENT, TINT, WARNING_TINT

_TEXT_COLUMNS = 7
_LINE_LETTERS = 115


def number_format(value: float, digits: int) -> str:
    """It shows about so many significant digits. The cell keeps them all."""
    decimals = min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), 8) if value else 0
    return "#,##0" + ("." + "0" * decimals) * bool(decimals)


class Sheet:
    def __init__(self, book: Any, styles: dict[object, Any], name: str) -> None:
        self._book, self._styles = book, styles
        taken = {sheet.name.lower() for sheet in book.worksheets()}
        name = re.sub(r"[\[\]:*?/\\]", " ", name).strip(" '")
        # Excel allows 31 letters, and long titles often begin alike.
        name = name if len(name) <= 28 else f"{name[:10]}…{name[-17:]}"
        names = chain([name], (f"{name} {number}" for number in count(2)))
        self._sheet = book.add_worksheet(next(each for each in names if each.lower() not in taken))
        self._sheet.hide_gridlines(2)
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)
        self._widths: dict[int, float] = {0: 24}
        self.row = 0

    def _style(self, **properties: object) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self._book.add_format(properties)
        return self._styles[key]

    def _widen(self, column: int, letters: int) -> None:
        self._widths[column] = max(self._widths.get(column, 13), min(letters + 2, 48))

    def finish(self) -> None:
        for column in range(max(*self._widths, _TEXT_COLUMNS) + 1):
            self._sheet.set_column(column, column, self._widths.get(column, 13))

    def text(self, row: int, column: int, text: str, **properties: object) -> None:
        if text:
            self._sheet.write_string(row, column, text, self._style(**properties))
            self._widen(column, len(text) if column < 2 or "indent" in properties else 0)

    def number(self, row: int, column: int, value: float, style: str, *, is_input: bool = False) -> None:
        shading = {"bg_color": WARNING_TINT} if is_input else {}
        self._sheet.write_number(row, column, value, self._style(num_format=style, **shading))
        self._widen(column, len(f"{value:,.0f}") + 2)

    def allow_years(self, row: int, column: int, least: int, most: int | str) -> None:
        """The spreadsheet refuses anything else in this cell. `most` may be a formula."""
        message = tr("Only whole years fit here, with the grace shorter than the loan, and the loan within the rows.")
        rule = {"validate": "integer", "criteria": "between", "minimum": least, "maximum": most}
        self._sheet.data_validation(row, column, row, column, rule | {"error_message": message})

    def formula(
        self, row: int, column: int, formula: str, value: float | str, style: str, **properties: object
    ) -> None:
        cell_style = self._style(num_format=style, align="right", **properties)
        self._sheet.write_formula(row, column, f"={formula}", cell_style, value)
        self._widen(column, 0 if isinstance(value, str) else len(f"{value:,.0f}") + 2)

    def heading(self, text: str, size: int = 15) -> None:
        self._sheet.write_string(self.row, 0, text, self._style(bold=True, font_size=size, font_color=ACCENT))
        self._sheet.set_row(self.row, 1.5 * size)
        self.row += 1

    def paragraph(self, text: str, **properties: object) -> None:
        for line in text.splitlines():
            style = self._style(text_wrap=True, valign="top", **properties)
            # The merge writes nothing itself, since it would guess what the text is.
            self._sheet.merge_range(self.row, 0, self.row, _TEXT_COLUMNS, "", style)
            self._sheet.write_string(self.row, 0, line, style)
            self._sheet.set_row(self.row, min(15 * (1 + len(line) // _LINE_LETTERS), 400))
            self.row += 1

    def headings(self, titles: Sequence[str], left: Sequence[bool] = ()) -> None:
        for column, title in enumerate(titles):
            align = "left" if column < len(left) and left[column] else "right"
            indent = int(align == "left" and column > 0)
            style = self._style(bold=True, bg_color=TINT, text_wrap=True, valign="top", align=align, indent=indent)
            self._sheet.write_string(self.row, column, title, style)
            # It has two lines.
            self._widen(column, max([2 * len(title) // 3, *map(len, title.split())]))
        self._sheet.set_row(self.row, 32)
        self.row += 1

    def figures(self, figures: Sequence[Figure]) -> None:
        for figure in figures:
            self.text(self.row, 0, figure.label)
            if figure.value is None:
                self.text(self.row, 1, figure.absent, align="right")
            else:
                is_count = isinstance(figure.value, int)
                self.number(self.row, 1, figure.value, "0" if is_count else number_format(figure.value, figure.digits))
                self._sheet.write_string(self.row, 2, figure.unit, self._style(indent=1))
            if figure.note:
                self.text(self.row, 4, figure.note)
            self.row += 1

    def table(self, table: Table) -> None:
        self.row += 1
        self.heading(table.title, 12)
        self.headings([column.heading for column in table.columns], [column.digits is None for column in table.columns])
        for cells in table.rows:
            for index, (column, cell) in enumerate(zip(table.columns, cells, strict=True)):
                self._cell(index, column, cell)
            self.row += 1

    def _cell(self, index: int, column: Column, cell: object) -> None:
        match cell:
            case str():
                align = "right" if column.digits and len(cell) < 40 else "left"
                self.text(self.row, index, cell, indent=int(index > 0 and not column.digits), align=align)
            case date() if cell.year > 1900:
                self._sheet.write_datetime(self.row, index, cell, self._style(num_format="yyyy-mm-dd", align="left"))
            case date():
                # A spreadsheet has no earlier dates.
                self.text(self.row, index, cell.isoformat())
            case int():
                self.number(self.row, index, cell, "0")
            case float() if math.isfinite(cell):
                style = number_format(cell, column.digits or 3) if column.zeros else "General"
                self.number(self.row, index, cell, style)
