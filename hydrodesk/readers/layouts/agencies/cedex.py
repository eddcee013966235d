"""Spain's Anuario de aforos, whose afliq.csv states no units."""

from hydrodesk.readers.layouts.hints import Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    about = {"altura": "(m)", "caudal": "(m3/s)"}
    return Hints(about, decimal_marks=".,", date_order="dmy") if has(table, "indroea", "caudal") else None
