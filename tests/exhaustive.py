"""An exhaustive search of each problem. Its hypervolume owes nothing to the product's."""

import numpy as np

from hydrodesk.models.arrays import Designs
from hydrodesk.models.power import annual_energy_mwh
from hydrodesk.studies.inputs import effective
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.costing.optimum import OptimumSearch
from hydrodesk.subjects.plant.cost_model import CostModel
from hydrodesk.subjects.plant.design import current_plant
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
    """Each seed's hypervolume over that of 4 × 2,000 designs on the full record, scaled to the grid's front."""
    river, plant = river_of(project), current_plant(project)
    flows = np.linspace(effective(project, "sizing.min_flow_m3s"), effective(project, "sizing.max_flow_m3s"), 2000)
    head = project.site.gross_head_m
    grid = Designs.of(np.repeat([1, 2, 3, 4], 2000), np.tile(flows, 4), head, project.losses.penstock_pct / 100)
    cost = CostModel(project).investment(effective(project, "plant.turbine"), grid, plant.curve.max_ratio)
    best = front_of(np.column_stack([cost, -annual_energy_mwh(plant, grid, *river.full_record)]))

    fronts = (run_sizing(project.with_value("sizing.seed", seed)).front for seed in seeds)
    points = ([(each.investment, -each.annual_energy_mwh) for each in front] for front in fronts)
    return [area_of(each, best) / area_of(best, best) for each in points]


def optimum_shortfalls(project, seeds):
    """How far each seed's best falls short of the best of 1,410 × 10 designs on the full record, as a share."""
    search, is_npv = OptimumSearch(project), project.optimum.objective == "npv"
    flows, heads = np.meshgrid(np.linspace(*search.flow_bounds, 1410), np.linspace(*search.head_bounds, 10))
    grid = search.appraise(flows.ravel(), heads.ravel(), river_of(project).full_record)
    top = grid.npv.max() if is_npv else -grid.lcoe.min()
    found = (run_to_end(OptimumSearch(project.with_value("optimum.seed", seed))).best for seed in seeds)
    return [(top - (best.npv if is_npv else -best.lcoe)) / abs(top) for best in found]
