"""Every input that is still assumed, as a table."""

from collections.abc import Sequence

from hydrodesk.i18n import tr
from hydrodesk.project.document import INPUTS, Project, label, section_of
from hydrodesk.results import Cell, Column, Table
from hydrodesk.studies.input_text import input_text
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.summary.whole import Kind
from hydrodesk.subjects.waterway.inputs import PIPE_KEYS
from hydrodesk.subjects.wind.in_project import turbines_of
from hydrodesk.subjects.wind.inputs.wind import HYDRO_FINANCE_KEYS

_HYDRO = ("site.", "plant.", "quadratic.", "losses.", "works.", "costs.", "money.", "finance.", "demand.", "risk.")
_WIND = ("wind.", "site.altitude_m", "money.", "finance.", "risk.tariff")
_VILLAGE = ("minigrid.", "demand.", "losses.line_pct", "money.", "finance.", "risk.load", "risk.tariff")


def assumed_keys(project: Project, kind: Kind) -> list[str]:
    """Those that bear on the project's parts."""
    used: tuple[str, ...] = _VILLAGE if kind == "minigrid" else ()
    if uses_river(project) if kind == "minigrid" else project.has_river:
        used += (*_HYDRO, *PIPE_KEYS)
    has_turbines = kind in ("wind", "grid") or bool(turbines_of(project) and not project.series)
    used += _WIND if has_turbines else ()
    unused = HYDRO_FINANCE_KEYS if kind == "wind" else () if has_turbines else ("site.altitude_m",)
    keys = (key for key in INPUTS if key.startswith(used) and key not in unused)
    return [key for key in keys if project.applies(key) and project.is_assumed(key)]


def assumptions_table(project: Project, keys: Sequence[str]) -> Table:
    rows: list[list[Cell]] = [[tr(section_of(key).title), label(key), input_text(project, key)] for key in keys]
    columns = [Column(title, digits=None) for title in (tr("Group"), tr("Input"), tr("Value"))]
    return Table(tr("Inputs that are still assumed"), columns, rows)
