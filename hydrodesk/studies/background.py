"""A slow calculation that the window must not wait for. Anyone else who needs it simply waits."""

import threading
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Generic, TypeVar

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError

Key = TypeVar("Key", bound=Hashable)
Found = TypeVar("Found")
_KEPT = 2
_missed: ContextVar[list[str] | None] = ContextVar("missed", default=None)


class NotReadyError(InputError):
    """A worker is at it. Ask again soon."""


@contextmanager
def without_waiting() -> Iterator[list[str]]:
    """Within this, a slow result that is not ready raises NotReadyError, and leaves its message in the list."""
    token = _missed.set(missed := list[str]())
    try:
        yield missed
    finally:
        _missed.reset(token)


def times_missed() -> int:
    return len(_missed.get() or ())


class BackgroundTask(Generic[Key, Found]):
    """Remembers its latest results. One worker runs at a time, so that typing a number does not start a crowd."""

    def __init__(self, work_out: Callable[[Key], Found], message: str) -> None:
        self._work_out, self._message = work_out, message
        self._results: dict[Key, Future[Found]] = {}
        self._lock = threading.Lock()

    def __call__(self, key: Key) -> Found:
        missed = _missed.get()
        with self._lock:
            result = self._results.get(key)
            if result is None and (missed is None or all(each.done() for each in self._results.values())):
                result = Future()
                self._results = dict([*self._results.items(), (key, result)][-_KEPT:])
                threading.Thread(target=self._run, args=(key, result), daemon=True).start()
        if missed is not None and not (result and result.done()):
            missed.append(tr(self._message))
            raise NotReadyError(missed[-1])
        assert result
        return result.result()

    def _run(self, key: Key, result: Future[Found]) -> None:
        try:
            result.set_result(self._work_out(key))
        except Exception as error:
            result.set_exception(error)
