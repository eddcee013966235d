"""Start the application."""

import ctypes
import gc
import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from hydrodesk import __version__
from hydrodesk.ui import settings
from hydrodesk.ui.errors import ErrorReporter, start_logging
from hydrodesk.ui.language import apply_language
from hydrodesk.ui.theme import theme
from hydrodesk.ui.window import MainWindow


def prepare(app: QApplication) -> QTimer:
    """Set the process up for the window. The timer that is returned collects garbage until it is stopped."""
    app.setApplicationName("HydroDesk")
    app.setApplicationVersion(__version__)
    app.setDesktopFileName("hydrodesk")
    app.setStyle("Fusion")
    apply_language(settings.language())
    theme.apply(settings.theme_name())
    app.styleHints().colorSchemeChanged.connect(lambda: theme.apply(settings.theme_name()))
    # At Python's usual 5 ms, a busy worker starves the window.
    sys.setswitchinterval(0.0005)
    # Python would collect on whichever thread happens to run, and finalise Qt objects there.
    # What is loaded by now stays for good, so freezing it keeps each collection short.
    gc.freeze()
    gc.disable()
    collector = QTimer(app, interval=250)
    collector.timeout.connect(_collect)
    collector.start()
    return collector


def _collect() -> None:
    """The oldest generation that is due, by Python's own thresholds."""
    for generation in range(3):
        if gc.get_count()[generation] <= gc.get_threshold()[generation]:
            break
        gc.collect(generation)


def run(path: Path | None) -> int:
    start_logging()
    if sys.platform == "win32":
        # Otherwise the taskbar would show Python's icon. The installer's shortcuts carry the same ID.
        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("HydroDesk")
    app = QApplication(sys.argv[:1])
    collector = prepare(app)
    window = MainWindow()
    ErrorReporter(window).caught.connect(window.files.autosave.save_now)
    window.show()

    def begin() -> None:
        if path:
            window.files.open(path)
        window.files.offer_recovery()

    QTimer.singleShot(0, window, begin)
    status = app.exec()
    collector.stop()
    return status
