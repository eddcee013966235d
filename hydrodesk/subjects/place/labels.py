"""Regions, countries and turbine types, however they are spelt."""

from functools import lru_cache

from hydrodesk.i18n import N_, plain
from hydrodesk.project.document import Project

CONTINENTS = {
    "": N_("Not stated"),
    "africa": N_("Africa"),
    "america": N_("America"),
    "asia": N_("Asia"),
    "europe": N_("Europe"),
    "oceania": N_("Oceania"),
}
# The same places and turbines as French, Spanish, Portuguese and German files name them.
_SYNONYMS = {
    "afrique": "africa", "afrika": "africa", "amerique": "america", "amerika": "america", "americas": "america",
    "asie": "asia", "asien": "asia", "europa": "europe", "oceanie": "oceania", "ozeanien": "oceania",
    "cross-flow": "crossflow", "cross flow": "crossflow", "banki": "crossflow", "helice": "propeller",
    "armenie": "armenia", "equateur": "ecuador", "italie": "italy", "perou": "peru", "espagne": "spain",
    "soudan": "sudan", "turquie": "turkey",
    "dominican republic": "rep. dominicana", "republique dominicaine": "rep. dominicana",
}  # fmt: skip


@lru_cache(maxsize=4096)
def label_key(label: str) -> str:
    """A region, country or turbine type, whatever its case, accents and language."""
    return _SYNONYMS.get(key := " ".join(plain(label).strip(" .").split()), key)


def region_of(project: Project) -> str:
    return label_key(project.site.continent)
