"""Time a 200 × 100 sizing run in the real window, and compare its front with an exhaustive grid.

    python -m tests.benchmarks.sizing [RECORD]

RECORD is a flow file that states its unit. Without one, 66 seeded years stand in. Linux only, for the memory figure.
"""

import os
import resource
import statistics
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from hydrodesk.project.flows import DailyFlows
from hydrodesk.ui.app import prepare
from hydrodesk.ui.window import MainWindow
from tests.builders import daily, project_with, read, seasonal_river
from tests.exhaustive import hypervolume_shares

RUNS = 7


def wait(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def timed_run(window):
    """Seconds from the click to the drawn result, and the gaps between the event loop's turns in ms."""
    beats, loop, heart = [], QEventLoop(), QTimer(timerType=Qt.TimerType.PreciseTimer, interval=1)
    ended = []

    def beat():
        beats.append(time.perf_counter())
        if not window.sizing.runner.is_running:
            ended.append(beats[-1])
        # A few more turns, in which the result is laid out and painted.
        if len(ended) > 5:
            loop.quit()

    heart.timeout.connect(beat)
    beats.append(time.perf_counter())
    window.sizing.controls.start.click()
    heart.start()
    loop.exec()
    heart.stop()
    return beats[-1] - beats[0], 1000 * np.diff(beats)


def main():
    if sys.argv[1:]:
        flows = DailyFlows.from_reading(read(Path(sys.argv[1]).read_bytes()), "")
    else:
        flows = daily(seasonal_river(24_107, median=11))
    project = project_with(flows, head=20)
    app = QApplication()
    collector = prepare(app)
    window = MainWindow()
    window.show()
    window.document.replace(project)
    window.files.opened.emit("sizing")
    wait(500)
    seconds, gaps = zip(*(timed_run(window) for _ in range(RUNS)), strict=True)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    window.document.undo_stack.setClean()
    window.close()
    collector.timer.stop()

    gaps = np.concatenate(gaps)
    shares = hypervolume_shares(project, range(10))
    print(f"{len(flows.flows_m3s)} days, {RUNS} runs, Qt platform {app.platformName()}")
    print(f"run          median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s (target 2)")
    print(f"stall        longest {gaps.max():.0f} ms (target 100), 99th percentile {np.percentile(gaps, 99):.0f} ms")
    print(f"memory       peak {megabytes:.0f} MB (target 400)")
    print(f"hypervolume  {min(shares):.2%} to {max(shares):.2%} of the grid's on ten seeds (target 99.5%)")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["HYDRODESK_HOME"] = home
        main()
