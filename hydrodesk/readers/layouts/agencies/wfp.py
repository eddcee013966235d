"""The World Food Programme's rain for each district and ten days, from CHIRPS."""

from hydrodesk.readers.layouts.hints import Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    """The other columns are rolling sums, long-term means and anomalies."""
    return Hints({"rfh": "rain (mm)"}) if has(table, "rfh", "rfh_avg") else None
