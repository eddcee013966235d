"""Reading a file on a thread of its own, so that the window stays alive."""

import threading
from collections.abc import Callable

from hydrodesk.readers.progress import watched
from hydrodesk.studies.imported import Imported


class _CancelledError(Exception):
    pass


class Reading(threading.Thread):
    """It touches no Qt object, so a cancelled one may be left to end by itself while a library finishes its step."""

    def __init__(self, read: Callable[[], Imported]) -> None:
        super().__init__(daemon=True)
        self._read, self._is_cancelled = read, False
        self.share = 0.0
        self.outcome: Imported | None = None
        self.error: Exception | None = None

    def run(self) -> None:
        try:
            with watched(self._note):
                self.outcome = self._read()
        except Exception as error:
            self.error = error

    def _note(self, share: float) -> None:
        if self._is_cancelled:
            raise _CancelledError
        self.share = share

    def cancel(self) -> None:
        self._is_cancelled = True
        self.join(0.2)
