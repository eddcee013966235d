"""Time the rainfall model on 30 seeded years in the real window, and then a further reading.

python -m tests.benchmarks.rain
"""

import statistics
import time

import numpy as np

import hydrodesk
from tests.benchmarks.harness import RUNS, wait, window_on
from tests.builders import daily_rain


def until_shown(tab, project):
    """Seconds from the edit to its figures, and the longest stall of the window."""
    beats = [time.perf_counter()]
    tab.document.edit(project, "")
    while len(beats) < 3 or not tab.headline.texts():
        wait(4)
        beats.append(time.perf_counter())
    return beats[-1] - beats[0], np.diff(beats).max()


def main():
    readings = {f"2010-{month:02}-10": 0.2 * month for month in (1, 3, 5, 7, 9)}
    inputs = {"site.gross_head_m": 50, "site.catchment_km2": 40, "ungauged.yearly_pet_mm": 1200}
    project = hydrodesk.change(hydrodesk.Project(), {"rain": daily_rain(30), "readings": readings, **inputs})
    with window_on(project, "sizing") as tab:
        until_shown(tab, project)
        climates = [project.with_value("ungauged.yearly_pet_mm", 1201 + run) for run in range(RUNS)]
        books = [
            hydrodesk.change(climates[-1], {"readings": readings | {"2010-11-10": 1 + run}}) for run in range(RUNS)
        ]
        for name, projects in (("model", climates), ("reading", books)):
            seconds, stalls = zip(*(until_shown(tab, each) for each in projects), strict=True)
            print(f"{name:8} median {statistics.median(seconds):.2f} s (target 2), longest stall {max(stalls):.2f} s")


if __name__ == "__main__":
    main()
