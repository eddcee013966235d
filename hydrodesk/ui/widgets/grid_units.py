"""Units typed or pasted into the cells of a small table."""

import math
from collections.abc import Sequence
from contextlib import suppress
from statistics import median

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import parse_typed
from hydrodesk.readers.pasted import Block
from hydrodesk.readers.tables.values import is_number
from hydrodesk.units import parse_quantity, split_unit


def _has_unit(text: str, unit: str | None) -> bool:
    with suppress(InputError):
        return bool(unit and unit != "%" and split_unit(text)[1]) and math.isfinite(parse_quantity(text, unit or ""))
    return False


def block_with_units(text: str, units: Sequence[str | None]) -> Block | None:
    """Cells such as “90 l/s” are pasted as they stand. None if there is no such cell."""
    rows = [[cell.strip() for cell in line.split("\t")] for line in text.splitlines() if line.strip()]
    if None in units or not any(_has_unit(row[-1], units[-1]) for row in rows):
        return None
    if len(rows) <= 2 < len(rows[0]) == len(rows[-1]) and len(units) == 1:
        rows = [list(cells) for cells in zip(*rows, strict=True)]
    rows = rows if is_number(split_unit(rows[0][-1])[0]) else rows[1:]
    if len(widths := set(map(len, rows))) > 1 or max(widths) > len(units) + 1:
        return None
    return Block([row[-len(units) :] for row in rows], [row[0] for row in rows if len(row) > len(units)])


def check_one_unit(texts: Sequence[str], unit: str) -> None:
    """After “90 l/s”, a plain 80 is meant in l/s too, whatever the heading says."""
    typed = [(parse_typed(split_unit(text)[0]), parse_quantity(text, unit), text) for text in texts if text]
    bare = [abs(value) for _, value, text in typed if value and not split_unit(text)[1]]
    others = [(abs(digits), abs(value), text) for digits, value, text in typed if digits != value]
    if not bare or not others:
        return
    digits, value, text = sorted(others)[len(others) // 2]
    if any(abs(math.log(each / digits)) < abs(math.log(each / value)) for each in (median(bare), bare[0], bare[-1])):
        cause = tr("“{text}” has a unit, but numbers without one are read in {unit}.")
        raise InputError(cause.format(text=text, unit=unit), cure=tr("Give each its unit."))
