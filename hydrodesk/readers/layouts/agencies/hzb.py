"""Austria's hydrographic service."""

from hydrodesk.readers.layouts.hints import Hints, introduces
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    return Hints(decimal_marks=".,", date_order="dmy") if introduces(table, "HZB-Nummer") else None
