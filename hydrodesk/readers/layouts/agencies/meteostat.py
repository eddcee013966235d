"""Meteostat's exports."""

from hydrodesk.readers.layouts.hints import UNUSED, Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    """Its pressure is at sea level. Its unit of speed depends on a setting, and is stated nowhere."""
    return Hints({"pres": UNUSED, "wpgt": "gust"}, height_m=10) if has(table, "wspd", "wpgt") else None
