"""The examples that ship with the product."""

from dataclasses import dataclass

from hydrodesk.i18n import N_
from hydrodesk.paths import RESOURCES
from hydrodesk.project.document import Project
from hydrodesk.project.storage import SUFFIX, open_project


@dataclass(frozen=True)
class Example:
    title: str
    summary: str


EXAMPLES = {
    "yeripao": Example(
        N_("Yeripao, Benin"),
        N_("A high-head site with a strong dry season. One synthetic year of flows, and HydroDesk's defaults."),
    ),
    "yeripao-paper": Example(
        N_("Yeripao, as published"),
        N_("The site as Hounnou et al. set it up, with costs worked back from their table, shown beside the result."),
    ),
}


def open_example(name: str) -> Project:
    return open_project(RESOURCES / "examples" / f"{name}{SUFFIX}")
