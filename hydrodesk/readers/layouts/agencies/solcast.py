"""Solcast's exports, which state no units."""

from hydrodesk.readers.layouts.hints import Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    if not has(table, "period", "ghi") or not (has(table, "PeriodEnd") or has(table, "period_end")):
        return None
    speeds = ("windspeed10m", "wind_speed_10m", "wind_speed_100m")
    return Hints(dict.fromkeys(speeds, "(m/s)") | {"ghi": "(W/m2)", "surfacepressure": "pressure"}, times_are_ends=True)
