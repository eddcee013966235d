"""NOAA's Global Surface Summary of the Day."""

from hydrodesk.readers.layouts.hints import UNUSED, Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    """Its station pressure drops the thousands. Rain flagged I was not reported, and a zero flagged H is incomplete."""
    about = {"wdsp": "mean wind speed (kn)", "mxspd": "maximum wind speed (kn)", "stp": UNUSED}
    about |= {"prcp": "(in)", "temp": "mean (°F)", "max": "temperature (°F)", "min": "temperature (°F)"}
    no_rain = {"prcp": r"99[.,]99.?|.*[HI]", "prcp_attributes": "[HI]"}
    is_gsod = has(table, "WDSP", "MXSPD") or has(table, "PRCP", "FRSHTT") or has(table, "PRCP", "TEMP", "DEWP")
    return Hints(about, height_m=10, no_rain=no_rain) if is_gsod else None
