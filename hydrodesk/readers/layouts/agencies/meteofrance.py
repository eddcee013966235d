"""Météo-France's hourly and daily climate files. A column whose name adds Q to another's is its quality code."""

from hydrodesk.readers.layouts.hints import UNUSED, Hints, has
from hydrodesk.readers.tables.table import Table


def _described(table: Table, what: str, unit: str, *names: str) -> dict[str, str]:
    """Whole numbers may be tenths."""
    columns = [index for index, name in enumerate(table.names) if name in names]
    has_decimals = any(set(cell) & {".", ","} for index in columns for cell in table.sample(index))
    return dict.fromkeys(map(str.lower, names), f"{what} ({unit})" if has_decimals else what)


def hints(table: Table) -> Hints | None:
    if not has(table, "NUM_POSTE", "NOM_USUEL"):
        return None
    about = _described(table, "wind speed", "m/s", "FF", "FFM") | _described(table, "rain", "mm", "RR", "RR1")
    about |= _described(table, "mean temperature", "°C", "T", "TM", "TNTXM")
    about |= _described(table, "min temperature", "°C", "TN") | _described(table, "max temperature", "°C", "TX")
    about |= dict.fromkeys(("glo", "glot"), "global radiation (J/cm2)")
    about |= dict.fromkeys(("fxy", "fxi", "fxi3s"), "gust") | {f"q{name.lower()}": UNUSED for name in table.names}
    return Hints(about | {"pstat": "pressure"}, decimal_marks=".,", height_m=10)
