"""Time a report with every part filled in, on ten years of daily flows and hourly wind.

python -m tests.benchmarks.report
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from hydrodesk.project.storage import open_project, save_project
from hydrodesk.report.saving import save_report
from tests.builders import everything


def once(source, target):
    project, start = open_project(Path(source)), time.perf_counter()
    save_report(project, Path(target))
    print(time.perf_counter() - start)


def main():
    with tempfile.TemporaryDirectory() as folder:
        save_project(everything(years=10), source := Path(folder, "site.hydrodesk"))
        for suffix in (".pdf", ".xlsx"):
            # A new process each time, so that nothing is cached or loaded yet.
            command = [sys.executable, "-m", __spec__.name, source, source.with_suffix(suffix)]
            times = [float(subprocess.check_output(command)) for _ in range(5)]
            print(f"{suffix:5} median {statistics.median(times):.2f} s, longest {max(times):.2f} s (target 3)")


if __name__ == "__main__":
    once(*sys.argv[1:]) if sys.argv[1:] else main()
