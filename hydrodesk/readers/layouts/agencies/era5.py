"""The ERA5 reanalysis, and others that give the wind's two components."""

import re

from hydrodesk.i18n import plain
from hydrodesk.readers.layouts.hints import Hints
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    matches = (re.fullmatch(r"([uv])(10|100)", name.lower()) for name in table.names)
    about = {match[0]: f"{match[1]} component at {match[2]} m (m/s)" for match in matches if match}
    about |= {name.lower(): "(m/s)" for name in table.names if "component of wind" in plain(name)}
    return Hints(about | {"sp": "pressure", "t2m": "temperature"}, is_utc=True) if len(about) > 1 else None
