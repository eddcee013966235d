"""The Global Runoff Data Centre."""

from hydrodesk.readers.layouts.hints import Hints, has, introduces
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.words.headings import unit_of


def hints(table: Table) -> Hints | None:
    if not introduces(table, "GRDC"):
        return None
    unit = unit_of("\n".join(line for line in table.preamble if "Unit" in line)) or ""
    original = "Original" if has(table, "Original") else None
    return Hints(dict.fromkeys(("original", "calculated", "value"), unit), original, ".,")
