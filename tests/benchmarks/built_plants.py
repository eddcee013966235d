"""How often the investment's 80 % range holds what built plants cost.

python -m tests.benchmarks.built_plants

Their heads are unknown, so each is priced at four, with every other input at its default.
"""

import numpy as np

from hydrodesk.models.built_plants import range_per_kw
from hydrodesk.subjects.plant.built_plants_result import built_plants
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.investment import current_investment, investment_range
from tests.builders import changed, duration, project_with

HEADS_M = (30, 60, 120, 250)


def project_of(capacity_kw, head_m, continent):
    flow = capacity_kw / (7.8 * head_m)
    river = duration((share, flow * np.exp((30 - share) / 40)) for share in range(0, 101, 10))
    project = project_with(river, head_m, site__continent=continent, site__residual_flow_m3s=0, money__price_year=2026)
    first = changed(project, plant__design_flow_m3s=flow)
    return changed(project, plant__design_flow_m3s=flow * capacity_kw / energy_of(first).capacity_kw)


def measure(plants):
    """In percent: the range's hold, the band's hold, and the median of the real cost over the estimate."""
    held, ratios = [], []
    for plant in plants:
        for project in (project_of(plant.capacity_kw, head, plant.continent) for head in HEADS_M):
            (low, high), real = investment_range(project), plant.per_kw * plant.capacity_kw
            held.append(low <= real <= high)
            ratios.append(real / current_investment(project))
    bands = [(range_per_kw(each.continent, each.capacity_kw), each.per_kw) for each in plants]
    in_band = [low <= real <= high for (low, high), real in bands]
    return {"range": 100 * np.mean(held), "band": 100 * np.mean(in_band), "ratio": float(np.median(ratios))}


if __name__ == "__main__":
    for name in ("africa", "america", "asia", "europe", "all"):
        plants = [each for each in built_plants() if name in ("all", each.continent)]
        print("| {} | {} | {ratio:.2f} | {range:.0f} | {band:.0f} |".format(name, len(plants), **measure(plants)))
