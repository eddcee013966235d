"""Shelly's energy meters give each minute's Wh for each phase, and again for the fundamental alone."""

from hydrodesk.readers.layouts.hints import UNUSED, Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    if not has(table, "timestamp", "a_total_act_energy") and not has(table, "timestamp", "total_act_energy"):
        return None
    about = {f"{phase}_total_act_energy": "phase (Wh)" for phase in "abc"} | {"total_act_energy": "(Wh)"}
    about |= {name: UNUSED for name in table.names if "fund_act" in name}
    return Hints(about=about | {"timestamp": "UTC"}, decimal_marks=".")
