"""Germany's weather service."""

from hydrodesk.readers.layouts.hints import Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    if not has(table, "STATIONS_ID", "MESS_DATUM"):
        return None
    about = dict.fromkeys(("f", "fm", "ff", "ff_10", "windgeschwindigkeit"), "wind speed (m/s)")
    about |= dict.fromkeys(("d", "dd", "dd_10"), "wind direction") | dict.fromkeys(("fx", "fx_10", "fx_911"), "gust")
    about |= {"tmk": "temperature (C)", "pm": "pressure"}
    # The older layout, with names in full, is from before the heights were brought to the standard.
    return Hints(about, decimal_marks=".", is_utc=True, height_m=None if has(table, "WINDGESCHWINDIGKEIT") else 10)
