"""Time each calibration, with its leave-one-out, in the real window.

python -m tests.benchmarks.calibration
"""

from hydrodesk.project.examples import open_example
from hydrodesk.subjects.equipment.inputs.estimate import ALGORITHM_NAMES
from tests.benchmarks.harness import report_runs, window_on


def main():
    project = open_example("pelton-costs")
    with window_on(project, "equipment") as tab:
        for algorithm, name in ALGORITHM_NAMES.items():
            tab.document.replace(project.with_value("calibration.algorithm", algorithm))
            print(name)
            report_runs(tab, target_s=5)


if __name__ == "__main__":
    main()
