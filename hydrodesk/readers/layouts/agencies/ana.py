"""Brazil's water agency, ANA."""

from hydrodesk.readers.layouts.hints import UNUSED, Hints, has
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    if not has(table, "NivelConsistencia"):
        return None
    return Hints(
        {"vazao": "m3/s", "chuva": "(mm)", "nivelconsistencia": UNUSED}, decimal_marks=",", rank="NivelConsistencia"
    )
