"""Which parts make up a project, and their one ledger."""

from functools import partial
from typing import Literal

from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.design import Design, design_of, diesel_beside, falls_short
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.minigrid.ledger import ledger_of
from hydrodesk.subjects.minigrid.result import describe_demand_met
from hydrodesk.subjects.minigrid.site import has_minigrid, is_a_mix
from hydrodesk.subjects.money.ledger import IsolatedSupply, Ledger, Whole
from hydrodesk.subjects.summary.grid_ledger import grid_whole, has_several_parts
from hydrodesk.subjects.summary.minigrid_cases import lean_years
from hydrodesk.subjects.summary.minigrid_risk import minigrid_risk
from hydrodesk.subjects.wind.resource import has_wind

Kind = Literal["hydro", "wind", "grid", "minigrid"]


def kind_of(project: Project) -> Kind:
    """A "grid" project sells from several parts. Without any data, the river is asked for."""
    if has_minigrid(project):
        return "minigrid"
    if has_several_parts(project):
        return "grid"
    return "wind" if has_wind(project) and not project.has_river else "hydro"


def find_whole(project: Project) -> Whole | None:
    if (kind := kind_of(project)) == "minigrid":
        return minigrid_whole(project)
    return grid_whole(project) if kind == "grid" else None


def minigrid_whole(project: Project) -> Whole:
    ledger, design = ledger_of(project), design_of(project)
    supply = IsolatedSupply(
        excess_pct=design.unmet_pct - project.minigrid.max_unmet_pct if falls_short(project, design) else 0.0,
        counts_plant=uses_river(project) and project.minigrid.hydro_price is None,
        has_others=is_a_mix(project),
        describe=partial(describe_demand_met, project),
    )
    return Whole(ledger, partial(_lean, project, ledger), partial(minigrid_risk, project, ledger), supply)


def _lean(project: Project, usual: Ledger) -> Ledger:
    """The lean year is the one that leaves least once its fuel is paid."""
    tariff = float(usual.appraiser.mean_tariff[0])

    def margin(design: Design) -> float:
        return design.sold_kwh * tariff - design.fuel_l * design.prices.fuel

    return ledger_of(project, min(design_of(project), *lean_years(project), key=margin), diesel_beside(project))
