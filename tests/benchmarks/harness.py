"""Time searches in the real window."""

import os
import statistics
import tempfile
import time
from contextlib import contextmanager

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from hydrodesk.ui.app import prepare
from hydrodesk.ui.window import MainWindow

RUNS = 7


def wait(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def timed_run(tab, clock=time.perf_counter):
    """Seconds from the click to the drawn result, and the gaps between the event loop's turns in ms."""
    beats, loop, heart = [], QEventLoop(), QTimer(timerType=Qt.TimerType.PreciseTimer, interval=4)
    ended = []

    def beat():
        beats.append(clock())
        if not tab.runner.is_running:
            ended.append(beats[-1])
        # A few more turns, in which the result is laid out and painted.
        if len(ended) > 5:
            loop.quit()

    heart.timeout.connect(beat)
    beats.append(clock())
    tab.controls.start.click()
    heart.start()
    loop.exec()
    heart.stop()
    return beats[-1] - beats[0], 1000 * np.diff(beats)


@contextmanager
def window_on(project, tab_name):
    with tempfile.TemporaryDirectory() as home:
        os.environ["HYDRODESK_HOME"] = home
        collector = prepare(QApplication())
        window = MainWindow()
        window.show()
        window.document.replace(project)
        window.files.opened.emit(tab_name)
        wait(500)
        yield window.tabs.tab(tab_name)
        window.document.undo_stack.setClean()
        window.close()
        collector.stop()


def report_runs(tab, target_s=2):
    seconds, gaps = zip(*(timed_run(tab) for _ in range(RUNS)), strict=True)
    gaps = np.concatenate(gaps)
    print(f"{RUNS} runs on the Qt platform {QApplication.platformName()}")
    print(f"run          median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s (target {target_s})")
    print(f"stall        longest {gaps.max():.0f} ms (target 100), 99th percentile {np.percentile(gaps, 99):.0f} ms")
