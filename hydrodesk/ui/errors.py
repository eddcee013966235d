"""An unexpected error is logged and shown, and the project survives it."""

import logging
import sys
import traceback
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from hydrodesk import __version__
from hydrodesk.i18n import tr
from hydrodesk.paths import user_folder
from hydrodesk.ui.widgets.dialogs import message_box

_log = logging.getLogger("hydrodesk")


def log_path() -> Path:
    return user_folder() / "hydrodesk.log"


def start_logging() -> None:
    # A read-only profile is no reason not to start.
    with suppress(OSError):
        user_folder().mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(log_path(), maxBytes=500_000, backupCount=1, encoding="utf-8", delay=True)
        handler.setFormatter(logging.Formatter(f"%(asctime)s {__version__} %(levelname)s %(message)s"))
        _log.addHandler(handler)


class ErrorReporter(QObject):
    """Stands in for Python's handler of uncaught exceptions."""

    caught = Signal(str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._box: QMessageBox | None = None
        # Queued, since the error may have come from the middle of painting.
        self.caught.connect(self._show, Qt.ConnectionType.QueuedConnection)
        sys.excepthook = self._handle

    def _handle(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if not issubclass(kind, KeyboardInterrupt):
            _log.error("Unexpected error", exc_info=error)
            self.caught.emit("".join(traceback.format_exception(error)))

    def _show(self, details: str) -> None:
        # An error that repeats gets one box.
        if self._box and self._box.isVisible():
            return
        text = tr(
            "Something went wrong in HydroDesk. Your project is still open: save it before you go on.\n\n"
            "The details are in {path}. Please send that file when you report this."
        )
        self._box = message_box(self._window, text.format(path=log_path()), QMessageBox.Icon.Critical)
        self._box.setDetailedText(details)
        self._box.setStandardButtons(QMessageBox.StandardButton.Ok)
        self._box.setModal(False)
        self._box.show()
