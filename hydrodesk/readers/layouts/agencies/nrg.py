"""NRG's loggers."""

import re

from hydrodesk.readers.layouts.hints import Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    """The Wind Explorer describes its anemometer above the table, in feet where its units are English."""
    text = "\n".join(table.preamble).replace('"', "")
    channel = re.search(r"\[Channel0?1\](?s:.*?)^Height\W+([\d.,]*\d)(?s:.*?)^Units\W+([\w/]+)", text, re.MULTILINE)
    if not channel or not has(table, "Average Speed"):
        return None
    length = "ft" if re.search(r"^Units\W+English", text, re.MULTILINE) else "m"
    return Hints({"average speed": f"at {channel[1]} {length} ({channel[2]})"})
