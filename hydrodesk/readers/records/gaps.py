"""Where a value is left out, those after it slide to the left, and would be read in its place."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.readers.layouts.yearbooks import spaces_hide_a_gap
from hydrodesk.readers.tables.columns import Column, Rows
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.values import is_blank, is_number
from hydrodesk.readers.words.headings import says

# The codes for a missing value are this few.
_MOST_CODES = 3
# 255 is Hydstra's code.
_MISSING = (
    r"^(?:m|255|gap|nd|n/a)$|missing|no ?(?:data|record)|invalid[aeo]?|lacunes?|manquante?s?|panne|faltantes?|"
    r"sin datos?|falhas?|sem dados?|fehlt|fehlwert|lucke|ausfall|mancante|tidak ada data"
)


def flagged_zeros(flags: Column, values: Floats) -> Rows:
    """Some exports fill a gap with 0, and say so only beside it. A flag that also marks readings means no gap."""
    is_missing = flags.where(lambda cell: says(cell, _MISSING), np.isfinite(values))
    of_readings = flags.distinct(is_missing & (values > 0))
    return flags.where(lambda cell: cell not in of_readings, is_missing & (values == 0))


def check_spaces(table: Table, columns: list[int], is_data: Rows) -> None:
    """The last of several columns of readings is then empty."""

    def is_filled(cell: str) -> bool:
        return is_number(cell) or (cell != "" and is_blank(cell))

    filled = np.array([table.column(index).where(is_filled) for index in columns])
    if (short := is_data & filled.any(axis=0) & ~filled[-1]).any():
        raise spaces_hide_a_gap(table.lines[short][0])


def check_codes(table: Table, column: int, is_data: Rows) -> None:
    """The rows that lack the quality code after this column then hold a few whole numbers, unlike the others."""
    values, codes = table.column(column), table.column(column + 1)
    is_coded = is_data & codes.where(bool)
    short = values.where(is_number, is_data & ~is_coded)
    if not short.any() or codes.where(str.isdigit, is_coded).sum() <= is_coded.sum() / 2:
        return
    found = values.distinct(short)
    if len(found) > _MOST_CODES or not all(map(str.isdigit, found)) or found == {"0"}:
        return
    is_unlike = values.where(str.isdigit, is_coded).sum() < is_coded.sum() / 2 or found <= codes.distinct(is_coded)
    if table.separator == " " and (is_unlike or short.sum() > 2 * len(found)):
        raise spaces_hide_a_gap(table.lines[short][0])
    if short.sum() > 2 * len(found) and (is_unlike or not found & values.distinct(is_coded)):
        cause = tr("Line {line} and others seem to have their quality code in place of a missing value.")
        raise InputError(cause.format(line=table.lines[short][0]), cure=tr("Blank those values, or delete the rows."))
