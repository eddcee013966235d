"""France's Hub'Eau, which gives flows in l/s and levels in mm under one heading."""

from hydrodesk.readers.layouts.hints import Hints
from hydrodesk.readers.tables.table import Table


def hints(table: Table) -> Hints | None:
    kinds = [index for index, name in enumerate(table.names) if name in ("grandeur_hydro", "grandeur_hydro_elab")]
    initials = "".join({cell[:1] for cell in table.sample(kinds[0])}) if kinds else ""
    if set(initials) >= {"Q", "H"}:
        return Hints(decimal_marks=".", units_by_initial={"Q": "l/s", "H": "mm"})
    if not (unit := {"Q": "(l/s)", "H": "(mm)"}.get(initials)):
        return None
    return Hints(dict.fromkeys(("resultat_obs", "resultat_obs_elab"), unit), decimal_marks=".")
