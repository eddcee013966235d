"""Enedis stamps each step of a load curve with its end."""

from hydrodesk.readers.layouts.hints import Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    return Hints(times_are_ends=True) if has(table, "Horodate", "Valeur") else None
