"""The System Advisor Model's .srw, with a row each for quantities, units and heights."""

from hydrodesk.readers.layouts.hints import Hints, introduces, with_lines
from hydrodesk.readers.tables.cells import Row, Sample, rows_of
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.values import is_number

_TITLE = "SAM wind resource"


def rewritten(text: str, sample: Sample, separator: str) -> str | None:
    """The two lines above the three, a place and a description, may be empty."""
    rows = rows_of(sample.head[:7], separator)
    for quantities, units, heights in zip(rows[:3], rows[1:], rows[2:-1], strict=False):
        if _is_header(quantities, units, heights):
            stacked = zip(quantities.cells, units.cells, heights.cells, strict=False)
            names = separator.join(f"{what} {height} m ({unit})" for what, unit, height in stacked if what)
            place = {1: ""} if quantities.line > 1 else {}
            return with_lines(text, place | {quantities.line: f"# {_TITLE}", units.line: "", heights.line: names})
    return None


def _is_header(quantities: Row, units: Row, heights: Row) -> bool:
    """Under names and units alone, the third row is a reading, whose speed and direction differ."""
    at = list(zip((cell.lower() for cell in quantities.cells), heights.cells, strict=False))
    speeds, directions = ({height for what, height in at if what == wanted} for wanted in ("speed", "direction"))
    are_heights = all(is_number(cell) for cell in heights.cells if cell)
    is_in_place = quantities.line == 3 or bool(speeds & directions)
    return bool(speeds and directions) and "m/s" in units.cells and are_heights and is_in_place


def hints(table: Table) -> Hints | None:
    return Hints(is_hourly_year=True) if introduces(table, _TITLE) else None
