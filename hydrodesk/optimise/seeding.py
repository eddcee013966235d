"""Repeatable runs on DEAP, which draws on Python's one global random generator."""

import random
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_lock = threading.Lock()


class RandomStream:
    """One run's own random state, so that runs may overlap and still repeat."""

    def __init__(self, seed: int) -> None:
        self._state = random.Random(seed).getstate()

    @contextmanager
    def borrowed(self) -> Iterator[None]:
        """Lend the global generator to this run. Never yield a snapshot inside: a paused run would block all."""
        with _lock:
            outside = random.getstate()
            random.setstate(self._state)
            try:
                yield
            finally:
                self._state = random.getstate()
                random.setstate(outside)
