"""Tables, and their text for a spreadsheet."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass

from hydrodesk.numerals import decimal_mark, exact, rounded, significant, spreadsheet_mark
from hydrodesk.results.figures import NO_VALUE, with_unit

Cell = str | float | None


@dataclass(frozen=True)
class Column:
    """`digits` are significant digits. A column without them holds text. `zeros` keeps the trailing ones."""

    title: str
    unit: str = ""
    digits: int | None = 3
    zeros: bool = True

    @property
    def heading(self) -> str:
        return with_unit(self.title, self.unit)

    def text(self, cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return NO_VALUE if cell is None else cell
        return str(cell) if isinstance(cell, int) else rounded(cell, self.digits or 3, zeros=self.zeros)


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]

    def delimited(self, separator: str | None = None) -> str:
        """The table for a spreadsheet in the user's locale, at full precision."""
        text = io.StringIO()
        separator = separator or (";" if spreadsheet_mark() == "," else ",")
        writer = csv.writer(text, delimiter=separator, lineterminator="\n")
        writer.writerow(_exported(column.heading) for column in self.columns)
        writer.writerows(map(_exported, row) for row in self.rows)
        return text.getvalue()

    def csv_file(self) -> bytes:
        # Excel needs the byte-order mark to read m³/s.
        return self.delimited().encode("utf-8-sig")


def _exported(cell: Cell) -> str:
    if isinstance(cell, str):
        # A spreadsheet would run such a text as a formula.
        return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
    return "" if cell is None else exact(significant(cell, 12)).replace(decimal_mark(), spreadsheet_mark())
