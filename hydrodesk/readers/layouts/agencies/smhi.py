"""Sweden's SMHI, which gives the unit in a small table of parameters above the data."""

from hydrodesk.readers.layouts.hints import Hints, introduces
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    if not introduces(table, "Parameternamn"):
        return None
    rows = (line.strip(table.separator).split(table.separator) for line in table.preamble)
    return Hints({cells[0].lower(): f"({cells[-1]})" for cells in rows if len(cells) > 1}, decimal_marks=".")
