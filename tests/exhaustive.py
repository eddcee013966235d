"""An exhaustive search of each problem. Its hypervolume owes nothing to the product's."""

import numpy as np

from hydrodesk.models.efficiency import TURBINES
from hydrodesk.models.power import sold_energy_mwh
from hydrodesk.studies.inputs import effective
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.costing.optimum import OptimumSearch
from hydrodesk.subjects.plant.cost_model import CostModel
from hydrodesk.subjects.plant.machines import designs_of, plant_of
from hydrodesk.subjects.plant.options import is_in_range
from hydrodesk.subjects.river.flows import river_of
from tests.builders import run_sizing


def front_of(points):
    points = points[np.lexsort(points.T[::-1])]
    return points[np.append(True, points[1:, 1] < np.minimum.accumulate(points[:, 1])[:-1])]


def area_of(points, best):
    """The hypervolume on the scale of the front `best`, with the reference point at 1.1."""
    points = (np.array(points) - best.min(axis=0)) / np.ptp(best, axis=0)
    cost, lack = front_of(points[(points < 1.1).all(axis=1)]).T
    return np.sum(np.diff(cost, append=1.1) * (1.1 - lack))


def hypervolume_shares(project, seeds):
    """Each seed's hypervolume over that of a fine grid on the full record, scaled to the grid's front.

    The grid has 2,000 flows for each type and number of units, shared among eight losses if the pipe is automatic.
    """
    losses = [project.losses.penstock_pct] if project.losses.penstock_pct else np.geomspace(0.4, 15, 8)
    bounds = effective(project, "sizing.min_flow_m3s"), effective(project, "sizing.max_flow_m3s")
    axes = range(1, effective(project, "sizing.max_units") + 1), np.geomspace(*bounds, 2000 // len(losses)), losses
    units, flows, losses = (each.ravel() for each in np.meshgrid(*axes))
    grid, points = designs_of(project, units, flows, losses / 100), []
    for turbine in [project.plant.turbine] if project.plant.turbine else TURBINES:
        plant = plant_of(project, turbine, 0, np.inf)
        if len(built := grid[is_in_range(turbine, plant, grid) & plant.can_build(grid)]):
            cost = CostModel(project).investment(turbine, built, plant.curve.max_ratio)
            points.append(np.column_stack([cost, -sold_energy_mwh(plant, built, river_of(project).full_record, None)]))
    best = front_of(np.vstack(points))

    fronts = (run_sizing(project.with_value("sizing.seed", seed)).front for seed in seeds)
    points = ([(each.investment, -each.delivered_energy_mwh) for each in front] for front in fronts)
    return [area_of(each, best) / area_of(best, best) for each in points]


def optimum_shortfalls(project, seeds):
    """How far each seed's best falls short of the best of 1,410 flows × 10 heads on the full record, as a share.

    They have the type, units and pipe that the search starts with.
    """
    search, is_npv = OptimumSearch(project), project.optimum.objective == "npv"
    flows, heads = np.meshgrid(np.linspace(*search.flow_bounds, 1410), np.unique(np.linspace(*search.head_bounds, 10)))
    turbine, units, loss_pct = search.machines
    grid = search.space.designs(units, flows.ravel(), heads.ravel(), loss_pct)
    top = -search.space.scores(turbine, grid, river_of(project).full_record).min()
    found = (run_to_end(OptimumSearch(project.with_value("optimum.seed", seed))).best for seed in seeds)
    return [(top - (best.npv if is_npv else -best.lcoe)) / abs(top) for best in found]
