"""Davis WeatherLink's exports, whose headings are split over two rows."""

from itertools import pairwise, zip_longest

from hydrodesk.readers.layouts.hints import Hints, has, with_lines
from hydrodesk.readers.tables.cells import Sample, rows_of
from hydrodesk.readers.tables.table import Table


def rewritten(text: str, sample: Sample, separator: str) -> str | None:
    for upper, lower in pairwise(rows_of(sample.head[:6], separator)):
        if upper.cells[:3] == ["", "", "Temp"] and lower.cells[:3] == ["Date", "Time", "Out"]:
            names = (" ".join(words).strip() for words in zip_longest(upper.cells, lower.cells, fillvalue=""))
            return with_lines(text, {upper.line: "", lower.line: separator.join(names)})
    return None


def hints(table: Table) -> Hints | None:
    """The other units depend on a setting."""
    return (
        Hints({"solar rad.": "(W/m2)", "solar energy": "(cal/cm2)"}) if has(table, "Temp Out", "Solar Rad.") else None
    )
