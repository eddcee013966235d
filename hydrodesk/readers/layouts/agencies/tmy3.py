"""NREL's typical meteorological years."""

from hydrodesk.readers.layouts.hints import Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    return Hints(height_m=10) if has(table, "Wspd (m/s)", "Wspd source") else None
