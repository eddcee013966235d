"""The United States Geological Survey."""

from hydrodesk.readers.layouts.hints import Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    return Hints(decimal_marks=".") if has(table, "agency_cd") else None
