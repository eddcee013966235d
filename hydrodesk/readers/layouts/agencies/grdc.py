"""The Global Runoff Data Centre. `Original` is what the country gave, and `Calculated` what GRDC worked out."""

import re

from hydrodesk.readers.layouts.hints import Hints, first_line, has, introduces, with_lines
from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.values import number
from hydrodesk.readers.words.headings import unit_of

_HEADER = re.compile(r"YYYY-MM.*\bOriginal\W+Calculated\W+Flag")
_BOTH = "Original or Calculated"


def rewritten(text: str, sample: Sample, separator: str) -> str | None:
    """Where only `Calculated` has some of the flows, a further column has both, with `Original` first."""
    if not (header := first_line(sample, _HEADER)):
        return None
    width = len(names := [name.strip() for name in header[1].split(separator)])
    if "Original" not in names[:-1]:
        return None
    lines, is_needed = {header[0]: f"{header[1]}{separator}{_BOTH}"}, False
    for index, line in enumerate(text.split("\n")[header[0] :], header[0] + 1):
        if line == header[1]:
            lines[index] = lines[header[0]]
        elif len(cells := line.split(separator)) == width and line[:1].isdigit():
            original, calculated = cells[names.index("Original") :][:2]
            is_calculated = _is_flow(calculated) and not _is_flow(original)
            lines[index] = f"{line}{separator}{calculated if is_calculated else original}"
            is_needed |= is_calculated
    return with_lines(text, lines) if is_needed else None


def _is_flow(cell: str) -> bool:
    return number(cell.replace(",", "."), ".") >= 0


def hints(table: Table) -> Hints | None:
    if not introduces(table, "GRDC") and not has(table, _BOTH):
        return None
    unit = unit_of("\n".join(line for line in table.preamble if "Unit" in line)) or ""
    column = next((name for name in (_BOTH, "Original") if has(table, name)), None)
    return Hints(dict.fromkeys(("original", "calculated", "value", _BOTH.lower()), unit), column, ".,")
