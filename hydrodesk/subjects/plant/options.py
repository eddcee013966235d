"""What a design is free in: the types, units and pipes that the automatic design and the searches may try."""

import numpy as np
from numpy.typing import NDArray

from hydrodesk.models.arrays import Designs
from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.formula_costs import Item
from hydrodesk.models.power import Plant
from hydrodesk.models.selection import ENVELOPES
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.cost_model import is_pipe_priced, item_setting

MOST_UNITS = 4
# Above this head few plants have more than two units: 11 of 71 in the USA.
_HIGH_HEAD_M = 150
# The share of the gross head that can be left at the turbine.
_NET_SHARES = (0.8, 1.0)


def compares_machines(project: Project) -> bool:
    """Only the formulas know what another type, or one more unit, gives and costs."""
    is_priced = project.costs.model == "formula" and item_setting(project, Item.EQUIPMENT).included
    return is_priced and project.plant.curve == "formula"


def compares_pipes(project: Project) -> bool:
    is_free = project.applies("waterway.diameter_m") and project.waterway.diameter_m is None
    return is_free and project.works.penstock_m != 0 and is_pipe_priced(project)


def most_units(project: Project) -> int:
    """A village keeps its plant simple."""
    return 2 if project.demand.isolated or head_of(project) > _HIGH_HEAD_M else MOST_UNITS


def types_for(head_m: float) -> list[Turbine]:
    """Those that some design could suit at this head from the forebay."""
    low, high = (share * head_m for share in _NET_SHARES)
    return [turbine for turbine, each in ENVELOPES.items() if low <= each.head_m[1] and high >= each.head_m[0]]


def is_in_range(turbine: Turbine, plant: Plant, designs: Designs) -> NDArray[np.bool_]:
    """Whether every unit of each design has a head and a flow that its type is built for."""
    envelope, head = ENVELOPES[turbine], plant.net_head_m(designs)
    return envelope.holds(head, designs.large_flow_m3s) & envelope.holds(head, designs.small_flow_m3s)
