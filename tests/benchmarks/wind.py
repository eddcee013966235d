"""Time the whole catalogue on ten hourly years, each hour in its own air.

python -m tests.benchmarks.wind
"""

import statistics
import timeit

import numpy as np

from hydrodesk.project.document import Project
from hydrodesk.subjects.wind.ranking import Comparison
from hydrodesk.subjects.wind.resource import measured_resource
from tests.builders import hourly_wind, wind_csv, with_file


def main():
    speeds, random = hourly_wind(years=10), np.random.default_rng(0)
    air = {
        "pressure (hPa)": random.normal(950, 5, len(speeds)).round(1),
        "temp (C)": random.normal(25, 5, len(speeds)).round(1),
    }
    project = with_file(Project(), "wind", wind_csv(speeds, air))
    assert project.wind.air == "record"

    def from_the_saved_record(project):
        measured_resource.cache_clear()
        return Comparison(project).ranking

    for shear in ("fixed", "paper"):
        each = project.with_value("wind.shear", shear)
        first = timeit.repeat(lambda each=each: from_the_saved_record(each), number=1, repeat=9)
        again = timeit.repeat(lambda each=each: Comparison(each).ranking, number=1, repeat=9)
        first, again = statistics.median(first), statistics.median(again)
        print(f"shear {shear:6} median {first:.3f} s (target 0.3), after an edit {again:.3f} s")


if __name__ == "__main__":
    main()
