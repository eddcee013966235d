"""Twelve values on one line, for any table that has a row for each month."""

import re
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from hydrodesk.i18n import MONTHS, plain, tr
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Input, Number, Rows, declared
from hydrodesk.readers.layouts.twelve import twelve_in
from hydrodesk.readers.pasted import in_our_notation
from hydrodesk.readers.words import extremes, headings, wind_headings
from hydrodesk.units import parse_quantity

_UNIT = re.compile(r"[^\s()]*[^\W\d]\d?/[^\s()]+|[°º] ?[CF]|(?<=\()[^\s()\d]+(?=\))|\b[FK]$")
_MONTH = r".*/(?:mo|month|mois|mes|y|yr|year|an)"


def is_monthly(spec: Input) -> bool:
    return isinstance(spec, Rows) and spec.row_names == MONTHS


def monthly_cells(text: str, unit: str) -> list[str] | None:
    """From January to December, each with the unit that the line gives. None if the text is no such line."""
    if not (twelve := twelve_in(text)):
        return None
    said = " ".join([*twelve.titles, twelve.words]).strip()
    if extremes.is_name(said):
        cause = tr("“{words}” are maxima or minima, not means.")
        raise InputError(cause.format(words=said), cure=tr("Enter each month's mean."))
    cells = in_our_notation(twelve.cells)
    typed = headings.unit_of(said) or wind_headings.speed_unit(said) or next(iter(_UNIT.findall(said)), "")
    # “kWh/m2/day” is “kWh/m² a day”.
    is_own = " " in unit and plain(typed).startswith(plain(unit).split()[0]) and not headings.says(typed, _MONTH)
    if not typed or is_own:
        return cells
    parse_quantity(f"{cells[0]} {typed}", unit)
    return [f"{cell} {typed}" for cell in cells]


def monthly_rows(spec: Input, value: Any) -> Any:
    """A line or a list of twelve numbers as the table's rows, in its first column. Anything else stays as it is."""
    if not isinstance(spec, Rows) or not is_monthly(spec) or not isinstance(value, Iterable):
        return value
    name, column = next(iter(declared(spec.row).items()))
    assert isinstance(column, Number)
    if isinstance(value, str):
        if not (cells := monthly_cells(value, column.unit)):
            raise InputError(cure=tr("Give twelve numbers, from January to December."))
        return [{name: column.parse(cell)} for cell in cells]
    if isinstance(value, Mapping):
        return value
    return [{name: float(each)} if isinstance(each, Real) else each for each in value]
