"""The examples that ship with the product."""

from dataclasses import dataclass

from hydrodesk.i18n import N_, tr
from hydrodesk.paths import RESOURCES
from hydrodesk.project.document import Project
from hydrodesk.project.storage import SUFFIX, open_project


@dataclass(frozen=True)
class Example:
    """`tab` is where it has most to show."""

    title: str
    summary: str
    tab: str = "sizing"


EXAMPLES = {
    "yeripao": Example(N_("Yeripao, Benin"), N_("A high head, a long dry season, and synthetic flows."), "summary"),
    "yeripao-paper": Example(N_("Yeripao, as published"), N_("Set up as in Hounnou et al., beside their table.")),
    "ungauged": Example(N_("A village without a gauge"), N_("Six readings and a neighbouring river, all invented.")),
    "pelton-costs": Example(
        N_("Pelton equipment costs"), N_("A plant in Benin, priced from 57 real ones."), "equipment"
    ),
    "neumuehle": Example(
        N_("Neumühle, Germany"), N_("The low-head case of Tuhtan's thesis, in 2006 euros."), "costing"
    ),
    "neumuehle-canal": Example(N_("Neumühle, with a canal"), N_("A canal in place of the penstock."), "costing"),
    "neumuehle-simplified": Example(
        N_("Neumühle, simplified"), N_("The thesis's own NPV search, on its simplified costs."), "costing"
    ),
    "grid-plant": Example(
        N_("A grid plant (invented)"), N_("3 MW in rupees, with a seasonal tariff, royalties and a loan."), "costing"
    ),
    "minna": Example(N_("Minna, Nigeria"), N_("Three small wind turbines, on monthly means."), "wind"),
    "river-village": Example(
        N_("A river village"), N_("A mini-grid for 292 homes through a dry season. Synthetic data."), "minigrid"
    ),
    "clinic": Example(N_("A clinic"), N_("Wind, sun and a battery for 8 kWh a day. Synthetic data."), "minigrid"),
}
# Those that repeat a paper. The others are whole jobs, and a newcomer is offered them first.
FROM_PAPERS = ("yeripao-paper", "pelton-costs", "neumuehle", "neumuehle-canal", "neumuehle-simplified", "minna")


def open_example(name: str) -> Project:
    project = open_project(RESOURCES / "examples" / f"{name}{SUFFIX}")
    return project.with_value("site.name", tr(project.site.name))
