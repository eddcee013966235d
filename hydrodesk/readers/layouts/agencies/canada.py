"""The Water Survey of Canada."""

from hydrodesk.readers.layouts.hints import UNUSED, Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    """Parameter 1 is the flow, and 2 the level."""
    if not has(table, "ID", "PARAM"):
        return None
    return Hints({"flow": "m3/s", "value": "m3/s", "param": UNUSED}, decimal_marks=".", only=("PARAM", "1"))
