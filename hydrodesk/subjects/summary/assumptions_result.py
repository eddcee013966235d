"""Every input that is still assumed, as a table."""

from collections.abc import Sequence

from hydrodesk.i18n import tr
from hydrodesk.project.document import INPUTS, Project, label, section_of
from hydrodesk.results import Cell, Column, Table
from hydrodesk.studies.input_text import input_text
from hydrodesk.subjects.waterway.inputs import PIPE_KEYS
from hydrodesk.subjects.wind.inputs.wind import HYDRO_FINANCE_KEYS

_HYDRO = ("site.", "plant.", "quadratic.", "losses.", "works.", "costs.", "money.", "finance.", "demand.", "risk.")
_WIND = ("wind.", "site.altitude_m", "money.", "finance.", "risk.tariff")
_MINIGRID = ("minigrid.", "demand.", "losses.line_pct", "money.", "finance.grant_pct", "risk.load", "risk.tariff")


def assumed_keys(project: Project, kind: str) -> list[str]:
    """Those that bear on this kind of plant."""
    hydro = (*_HYDRO, *PIPE_KEYS), ("site.altitude_m",)
    used, unused = {"wind": (_WIND, HYDRO_FINANCE_KEYS), "minigrid": (_MINIGRID, ())}.get(kind, hydro)
    keys = (key for key in INPUTS if key.startswith(used) and key not in unused)
    return [key for key in keys if project.applies(key) and project.is_assumed(key)]


def assumptions_table(project: Project, keys: Sequence[str]) -> Table:
    rows: list[list[Cell]] = [[tr(section_of(key).title), label(key), input_text(project, key)] for key in keys]
    columns = [Column(title, digits=None) for title in (tr("Group"), tr("Input"), tr("Value"))]
    return Table(tr("Inputs that are still assumed"), columns, rows)
