"""HydroDesk and each peer in turn on the same work: the median ratios of interleaved runs.

pip install -r tests/benchmarks/peers.txt
python -m tests.benchmarks.peers [--cpu] [NAME]...

On a busy machine, --cpu counts only the processor's time. That does not suit `calibration`, which waits out its cap.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import save_project
from hydrodesk.subjects.river.flows import river_from
from tests.benchmarks import peer_work
from tests.builders import daily, project_with, run_sizing, seasonal_river
from tests.exhaustive import area_of, front_of

_BARE = "import pyqtgraph; from PySide6.QtWidgets import *; app = QApplication(); window = pyqtgraph.PlotWidget()"
_SHOW = "; window.show(); [app.processEvents() for _ in range(4)]; import os; os._exit(0)"
# The real start, ended once the window is painted. It fails if a project's figures and chart are not on show by then.
_OURS = """
import os, sys
from hydrodesk.cli import main

def end(app):
    for _ in range(4):
        app.processEvents()
    if sys.argv[1:]:
        tab = next(each for each in app.topLevelWidgets() if hasattr(each, "files")).tabs.currentWidget()
        assert tab.isVisible() and len(tab.headline.texts()) == 5 and tab.overview.charts[0].isVisible()
    os._exit(0)

# What is loaded before Qt loads faster, so main() must be the one to load it.
class Watch:
    def find_spec(name, *_):
        if name == "hydrodesk.ui.window":
            from PySide6.QtWidgets import QApplication
            QApplication.exec = end

sys.meta_path.insert(0, Watch)
main()
"""


def now():
    return time.process_time() + sum(os.times()[2:4]) if "--cpu" in sys.argv else time.perf_counter()


def race(contestants, rounds):
    """Each one's seconds and outcomes, by round. A round that loads and warms them up comes first."""
    seconds, outcomes = ({name: [] for name in contestants} for _ in range(2))
    for seed in range(-1, rounds):
        for name, work in contestants.items():
            start = now()
            outcomes[name].append(work(max(seed, 0)))
            seconds[name].append(now() - start)
    return [{name: values[1:] for name, values in each.items()} for each in (seconds, outcomes)]


def show(seconds, target, *, ours_does=1, is_cost=False):
    (_, ours), *peers = seconds.items()
    ours = np.array(ours) / ours_does
    for name, theirs in peers:
        ratios = ours / theirs if is_cost else theirs / ours
        print(
            f"  {name}: {np.median(ratios):,.2f} times {'as long' if is_cost else 'faster'} (target {target}; "
            f"{ratios.min():,.2f} to {ratios.max():,.2f}); {np.median(ours):.3g} s against {np.median(theirs):.3g} s"
        )


def sizing():
    seconds, fronts = race(peer_work.sizing(), 10)
    show(seconds, 5)
    best = front_of(np.concatenate([front for each in fronts.values() for front in each]))
    ours, theirs = (np.array([area_of(front, best) for front in each]) for each in fronts.values())
    print(f"  hypervolume {np.median(ours / theirs):.3%} of pymoo's (target 99.9%; lowest {np.min(ours / theirs):.3%})")


def energy():
    for work, target in ((peer_work.one_unit_energy, 100), (peer_work.two_unit_energy, 5000)):
        for is_first, which in ((True, "the first population"), (False, "each later one")):
            seconds, energies = race(work(is_first), 15)
            print(f"  {which}:", end="")
            show(seconds, target, ours_does=peer_work.POPULATION)
        print("  MWh a year, each with its own losses:", {name: round(each[0]) for name, each in energies.items()})


def calibration():
    seconds, successes = race(peer_work.calibration(), 10)
    show(seconds, 10)
    print("  successes of 10:", {name: sum(each) for name, each in successes.items()})


def wind():
    seconds, energies = race(peer_work.wind(), 3)
    show(seconds, 20)
    print("  MWh a year:", {name: round(each[0]) for name, each in energies.items()})


def start():
    with tempfile.TemporaryDirectory() as home:
        # No work to recover, and compiled bytecode for both, as an installer leaves it.
        settings = {"HYDRODESK_HOME": home, "PYTHONPYCACHEPREFIX": home, "PYTHONDONTWRITEBYTECODE": ""}

        def starting(*words):
            return lambda _: subprocess.run([sys.executable, "-c", *words], check=True, env=os.environ | settings)

        save_project(open_example("yeripao"), path := Path(home, "yeripao.hydrodesk"))
        for arguments, what, target in (([], "the start page", 1.5), ([path], "a project's Summary", 1.6)):
            seconds, _ = race({"HydroDesk": starting(_OURS, *arguments), "bare": starting(_BARE + _SHOW)}, 9)
            print(f"  {what}:", end="")
            show(seconds, target, is_cost=True)


def long_record():
    def sizing_on(flows):
        project = project_with(flows, head=20)
        return lambda seed: (river_from.cache_clear(), run_sizing(project.with_value("sizing.seed", seed)))

    # Unrounded, so that no flow repeats: the worst case.
    records = {f"{years} years": sizing_on(daily(seasonal_river(365 * years))) for years in (270, 27)}
    show(race(records, 7)[0], 1.5, is_cost=True)


def window():
    subprocess.run([sys.executable, "-m", "tests.benchmarks.response", *{"--cpu"} & set(sys.argv)], check=True)


if __name__ == "__main__":
    for each in (sizing, energy, calibration, wind, start, long_record, window):
        if each.__name__ in (set(sys.argv[1:]) - {"--cpu"} or [each.__name__]):
            print(each.__name__, flush=True)
            each()
