"""Windographer's exports."""

import re

from hydrodesk.readers.layouts.hints import Hints
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.words.wind_headings import is_mean_speed, speed_unit


def hints(table: Table) -> Hints | None:
    """Only its threshold for calms shows the unit of speed."""
    threshold = re.search(r"Calm threshold = [\d.,]+ ?([\w/]+)", "\n".join(table.preamble))
    speeds = [name for name in table.names if is_mean_speed(name) and not speed_unit(name)]
    return Hints({name.lower(): f"({threshold[1]})" for name in speeds}) if threshold else None
