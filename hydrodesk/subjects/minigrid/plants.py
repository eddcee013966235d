"""The hydro plants that the search may choose among, none included."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import HOURS
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.defaults import hydro_price_of, largest_design_flow_of, plant_price
from hydrodesk.subjects.minigrid.hydro import is_hydro_wanted, plant_year, river_days
from hydrodesk.subjects.minigrid.year import hydro_capacity_kw, hydro_of, load_of
from hydrodesk.subjects.plant.inputs.plant import DESIGN_FLOW_RANGE_M3S

Freedom = Literal["fixed", "optional", "sized"]
# Steps of 6 %, down to a thirtieth of the largest. Cost is flat over such a step.
_FLOW_COUNT = 60
_FLOW_SPAN = 30


@dataclass(frozen=True, eq=False)
class PlantOption:
    """`design_flow_m3s` is None unless the search chose it."""

    power_kw: Floats
    price: float = 0.0
    capacity_kw: float = 0.0
    design_flow_m3s: float | None = None


def freedom_of(project: Project) -> Freedom:
    """A typed price belongs to one plant, so the search can only take that plant or leave it."""
    has_no_plant = not project.minigrid.hydro and project.site.gross_head_m is None
    if project.series or not project.has_river or project.minigrid.hydro_search == "keep" or has_no_plant:
        return "fixed"
    return "sized" if project.minigrid.hydro_price is None else "optional"


def present_plant(project: Project) -> PlantOption:
    price = hydro_price_of(project) if is_hydro_wanted(project) else 0.0
    return PlantOption(hydro_of(project), price, hydro_capacity_kw(project))


def plant_options(project: Project) -> Iterator[PlantOption]:
    """Each is the project with that design flow, so that using it gives the very figures of the search."""
    if (freedom := freedom_of(project)) == "fixed":
        yield present_plant(project)
        return
    yield PlantOption(np.zeros(HOURS))
    if not (largest := largest_design_flow_of(project)):
        return
    if freedom == "optional":
        yield present_plant(project.with_value("minigrid.hydro", True))
    else:
        yield from _sized_plants(project, largest)


def _sized_plants(project: Project, largest_m3s: float) -> Iterator[PlantOption]:
    """The user's turbine or pipe may not work at every size. If it works at none, the reason is raised."""
    river, load, refusals = river_days(project), load_of(project), []
    smaller = (significant(largest_m3s * share, 3) for share in np.geomspace(1 / _FLOW_SPAN, 1, _FLOW_COUNT)[:-1])
    flows = sorted({max(flow, DESIGN_FLOW_RANGE_M3S[0]) for flow in (*smaller, largest_m3s)})
    for flow in flows:
        try:
            sized = project.with_value("plant.design_flow_m3s", flow)
            year, price = plant_year(sized, river, load), plant_price(sized)
        except InputError as error:
            refusals.append(error)
        else:
            yield PlantOption(year.daily_kw.repeat(24), price, year.capacity_kw, flow)
    if len(refusals) == len(flows):
        raise refusals[-1]
