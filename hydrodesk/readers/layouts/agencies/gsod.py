"""NOAA's Global Surface Summary of the Day."""

from hydrodesk.readers.layouts.hints import UNUSED, Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    """Its station pressure drops the thousands."""
    about = {"wdsp": "mean wind speed (kn)", "mxspd": "maximum wind speed (kn)", "stp": UNUSED}
    return Hints(about, height_m=10) if has(table, "WDSP", "MXSPD") else None
