"""The one job runner: it drives any search on a worker thread, with pause, step, stop and pace."""

import threading
import time
from typing import Any

from PySide6.QtCore import QCoreApplication, QObject, QThread, QTimer, Signal

from hydrodesk.notices import InputError
from hydrodesk.studies.search import Search

# Every generation is kept, but only the latest is drawn, at most this often.
_FRAME_MS = 50


class _Worker(QThread):
    """It touches no Qt object and sends no signal: the runner looks in on it."""

    def __init__(self, search: Search[Any, Any], pace_s: float, paused: bool) -> None:
        super().__init__()
        self.search = search
        self.has_begun = False
        self.history: list[Any] = []
        self.outcome: Any = None
        self.error: Exception | None = None
        # The orders below are read and written under this condition.
        self.orders = threading.Condition()
        self.pace_s, self.paused = pace_s, paused
        self.steps_allowed = 0
        self.stopped = self.cancelled = False

    def run(self) -> None:
        try:
            for snapshot in self.search.steps():
                self.history.append(snapshot)
                if len(self.history) > self.search.generations or not self._wait_for_turn():
                    break
            if not self.cancelled:
                self.outcome = self.search.finish(self.history)
        except Exception as error:
            self.error = error

    def _wait_for_turn(self) -> bool:
        since = time.monotonic()
        with self.orders:
            while not self.stopped:
                remaining = self.pace_s - (time.monotonic() - since)
                if self.steps_allowed:
                    self.steps_allowed -= 1
                    return True
                if not self.paused and remaining <= 0:
                    return True
                self.orders.wait(None if self.paused else remaining)
        return False


class JobRunner(QObject):
    """Runs one search at a time. Each tab has its own, so tabs run side by side."""

    state_changed = Signal()
    progressed = Signal()
    finished = Signal(object)
    refused = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._worker: _Worker | None = None
        self._pace_s = 0.0
        # The snapshots so far, as of the last frame.
        self.history: list[Any] = []
        self._frames = QTimer(self)
        self._frames.timeout.connect(self._look_in)

    @property
    def is_running(self) -> bool:
        return self._worker is not None

    @property
    def is_paused(self) -> bool:
        return self._worker is not None and self._worker.paused

    @property
    def search(self) -> Search[Any, Any] | None:
        return self._worker.search if self._worker else None

    def start(self, search: Search[Any, Any], *, paused: bool = False) -> None:
        self.cancel()
        self._worker = _Worker(search, self._pace_s, paused)
        self._frames.start(_FRAME_MS)
        self.state_changed.emit()

    def set_pace(self, seconds_per_generation: float) -> None:
        self._pace_s = seconds_per_generation
        self._order(pace_s=seconds_per_generation)

    def set_paused(self, paused: bool) -> None:
        self._order(paused=paused)
        self.state_changed.emit()

    def step(self) -> None:
        """Run one more generation and pause."""
        if worker := self._worker:
            with worker.orders:
                self._order(paused=True, steps_allowed=worker.steps_allowed + 1)
            self.state_changed.emit()

    def stop(self) -> None:
        """End after this generation, and keep the best so far."""
        self._order(stopped=True)

    def cancel(self) -> None:
        """End without a result. On return the thread is gone, so the window may close."""
        if self._worker:
            self._order(stopped=True, cancelled=True)
            self._release()
            self.state_changed.emit()

    def _order(self, **orders: object) -> None:
        if worker := self._worker:
            with worker.orders:
                for name, value in orders.items():
                    setattr(worker, name, value)
                worker.orders.notify()

    def _release(self) -> None:
        assert self._worker
        self._worker.wait()
        self._frames.stop()
        self._worker, self.history = None, []

    def _draw_frame(self, worker: _Worker) -> None:
        # The worker waits for this lock. Taking turns is quicker for both than fighting over Python's own.
        began = time.monotonic()
        with worker.orders:
            self.history = worker.history.copy()
            self.progressed.emit()
            # One pass updates the scenes and the next paints them.
            QCoreApplication.sendPostedEvents()
            QCoreApplication.sendPostedEvents()
        # A slow computer gets fewer frames, so that drawing takes at most a fifth of the run.
        self._frames.setInterval(min(max(_FRAME_MS, round(4000 * (time.monotonic() - began))), 4 * _FRAME_MS))

    def _look_in(self) -> None:
        worker = self._worker
        assert worker
        if not worker.has_begun:
            # Only now, so that the search's page has been drawn without a fight for Python's lock.
            worker.has_begun = True
            worker.start()
        if not worker.isFinished():
            if len(worker.history) > len(self.history):
                self._draw_frame(worker)
            return
        self._release()
        if worker.error is None:
            self.finished.emit(worker.outcome)
        elif isinstance(worker.error, InputError):
            self.refused.emit(worker.error)
        self.state_changed.emit()
        if worker.error and not isinstance(worker.error, InputError):
            # Raised here, it is logged and shown like any other unexpected error.
            raise worker.error
