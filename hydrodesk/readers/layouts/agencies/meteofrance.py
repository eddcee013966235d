"""Météo-France's hourly and daily climate files. A column whose name adds Q to another's is its quality code."""

from hydrodesk.readers.layouts.hints import UNUSED, Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    if not has(table, "NUM_POSTE", "NOM_USUEL"):
        return None
    speeds = [index for index, name in enumerate(table.names) if name in ("FF", "FFM")]
    # Whole numbers may be tenths.
    has_decimals = any(set(cell) & {".", ","} for index in speeds for cell in table.sample(index))
    about = dict.fromkeys(("ff", "ffm"), "wind speed (m/s)" if has_decimals else "wind speed")
    about |= dict.fromkeys(("fxy", "fxi", "fxi3s"), "gust") | {f"q{name.lower()}": UNUSED for name in table.names}
    return Hints(about | {"pstat": "pressure"}, decimal_marks=".,", height_m=10)
