"""Time a 200 × 100 sizing run in the real window, and compare its front with an exhaustive grid.

    python -m tests.benchmarks.sizing [RECORD]

RECORD is a flow file that states its unit. Without one, 66 seeded years stand in. Linux only, for the memory figure.
"""

import resource
import sys
from pathlib import Path

from hydrodesk.subjects.river.importing import flows_from
from tests.benchmarks.harness import report_runs, window_on
from tests.builders import changed, daily, project_with, read, seasonal_river
from tests.exhaustive import hypervolume_shares


def main():
    if sys.argv[1:]:
        flows = flows_from(read(Path(sys.argv[1]).read_bytes()))
    else:
        flows = daily(seasonal_river(24_107, median=11))
    project = project_with(flows, head=20)
    with window_on(project, "sizing") as tab:
        report_runs(tab)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    shares = hypervolume_shares(changed(project, plant__turbine="kaplan", losses__penstock_pct=4), range(10))
    print(f"memory       peak {megabytes:.0f} MB (target 400)")
    print(f"hypervolume  {min(shares):.2%} to {max(shares):.2%} of the grid's on ten seeds (target 99.5%)")


if __name__ == "__main__":
    main()
