"""Visual Crossing's exports. Only the sun has the same unit in all of them."""

from hydrodesk.readers.layouts.hints import UNUSED, Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    if not has(table, "datetime", "solarradiation", "solarenergy"):
        return None
    about = {"solarradiation": "(W/m2)", "solarenergy": "(MJ/m2)", "sealevelpressure": UNUSED}
    # A day's row gives its strongest wind.
    return Hints(about | ({"windspeed": "maximum"} if has(table, "tempmax") else {}))
