"""What two units of sizes 1 and 2 gain over two equal ones on real rivers, and how near brute force they come.

python -m tests.benchmarks.unequal_units FOLDER

At 40 m, with the flow exceeded 30 % of the time as the design flow, and 10 % of the mean left in the river.
"""

import sys

import numpy as np

from hydrodesk.models.arrays import Designs
from hydrodesk.models.efficiency import MIN_FLOW_PCT, TURBINES, FormulaCurve
from hydrodesk.models.power import Plant, power_kw
from tests.benchmarks.real_rivers import rivers
from tests.models.test_unequal_units import brute_force


def gain_and_shortfall_pct(curve, record):
    available = np.maximum(record - 0.1 * record.mean(), 0)
    flow, days = np.quantile(available, 0.7), np.quantile(available, (np.arange(100) + 0.5) / 100)
    equal, unequal = power_kw(Plant(curve), Designs.of(2, flow, 40, 0.05, [1, 0.5]), days).mean(axis=1)
    best = np.mean([brute_force(curve, (flow / 3, 2 * flow / 3), day) for day in days])
    return 100 * (unequal / equal - 1), 100 * (1 - unequal / best)


if __name__ == "__main__":
    records = [flows.dropna().to_numpy() for flows in rivers(sys.argv[1])]
    for turbine in TURBINES:
        curve = FormulaCurve(turbine, MIN_FLOW_PCT[turbine] / 100)
        gains, shortfalls = np.array([gain_and_shortfall_pct(curve, record) for record in records]).T
        least, median, most = np.quantile(gains, [0, 0.5, 1])
        print(f"| {turbine} | {median:.1f} | {least:.1f} to {most:.1f} | {shortfalls.max():.3f} |", flush=True)
