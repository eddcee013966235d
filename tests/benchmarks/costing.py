"""Time the thesis's 1,000 generations in the real window, and 100,000 Monte Carlo draws.

python -m tests.benchmarks.costing
"""

import statistics
import time
import timeit
from functools import partial

from hydrodesk.project.examples import open_example
from hydrodesk.subjects.costing.risk_result import describe_risk
from tests.benchmarks.harness import RUNS, report_runs, wait, window_on
from tests.builders import changed
from tests.exhaustive import optimum_shortfalls


def main():
    thesis, formulas = open_example("neumuehle-simplified"), open_example("neumuehle")
    with window_on(thesis, "costing") as tab:
        for project in (thesis, formulas):
            tab.document.replace(project)
            wait(500)
            print(project.site.name)
            report_runs(tab)
            shortfall = max(0, *optimum_shortfalls(project, range(10)))
            print(f"optimum      at most {shortfall:.3%} short of the grid's on ten seeds (target 0.1%)")

    taxed = changed(formulas, risk__draws=100_000, finance__tax_pct=30, finance__debt_pct=60)
    contract = changed(open_example("grid-plant"), risk__draws=100_000)
    for terms, project in (("debt and tax", taxed), ("a whole contract", contract)):
        seconds = timeit.repeat(partial(describe_risk, project), timer=time.process_time, number=1, repeat=RUNS)
        print(f"100,000 draws with {terms}: median {statistics.median(seconds):.2f} s of CPU (target 0.5)")


if __name__ == "__main__":
    main()
