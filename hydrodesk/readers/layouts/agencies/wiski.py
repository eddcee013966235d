"""Kisters' WISKI and KiWIS, which many agencies run. Lines such as “#ts_unitsymbol;m” say what “Value” is."""

import re

from hydrodesk.readers.layouts.hints import Hints, has
from hydrodesk.readers.tables.table import Table

_UNIT = re.compile(r'\W*(?:ts_unit(?:symbol|name)|unit symbol)[;,\t"]+([^;,\t"]+)', re.IGNORECASE)


def hints(table: Table) -> Hints | None:
    units = [match[1] for line in table.preamble if (match := _UNIT.match(line))]
    if not units or not has(table, "Timestamp", "Value"):
        return None
    return Hints({"value": f"({units[-1]})"}, column="Value", decimal_marks=".")
