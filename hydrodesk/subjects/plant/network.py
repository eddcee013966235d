"""Whether the investment has a village's own network."""

from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.cost_model import added_costs
from hydrodesk.subjects.plant.load import known_day_kw
from hydrodesk.subjects.plant.regional_prices import from_built_money

# A village network with its connections, in euros of 2026 for each kW of peak load. HydroDesk's own judgement.
_NETWORK_PER_KW = 1500
# Own items that come to less than this share of a network are for something else.
_LEAST_NETWORK_SHARE = 0.5


def rough_network_price(project: Project) -> float:
    load = known_day_kw(project)
    return 0.0 if load is None else _NETWORK_PER_KW * from_built_money(project) * float(load.max())


def lacks_network(project: Project) -> bool:
    """The cost models end at the line, so an isolated grid's own network must be among the user's items."""
    if not project.demand.isolated or project.demand.is_own_use or project.minigrid.network_price == 0:
        return False
    likely = project.minigrid.network_price or rough_network_price(project)
    return sum(added_costs(project)) <= _LEAST_NETWORK_SHARE * likely
