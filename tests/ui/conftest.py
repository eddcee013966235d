import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QLocale, Qt
from PySide6.QtTest import QTest

from hydrodesk import i18n, numerals
from hydrodesk.project.examples import open_example
from hydrodesk.ui.app import prepare
from hydrodesk.ui.jobs import JobRunner
from hydrodesk.ui.language import apply_language
from hydrodesk.ui.theme import LIGHT, theme
from hydrodesk.ui.window import MainWindow
from tests.ui.user import click, settle, type_into

# tests/conftest.py raises them once the tests are collected. The window collects as often as it does for a user.
USUAL_THRESHOLDS = gc.get_threshold()


@pytest.fixture(scope="session")
def application(qapp, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HYDRODESK_HOME", str(tmp_path_factory.mktemp("home")))
        qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
        collector = prepare(qapp)
    gc.set_threshold(*USUAL_THRESHOLDS)
    QLocale.setDefault(QLocale.c())
    i18n.set_language([])
    numerals.set_decimal_mark(".")
    yield qapp
    collector.stop()
    gc.enable()


@pytest.fixture
def new_window(application, qtbot):
    """Opens windows, and checks afterwards that they leave no thread behind."""
    windows, threads = [], threading.active_count()

    def open_one():
        windows.append(window := MainWindow())
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.resize(1366, 728)
        window.show()
        window.activateWindow()
        assert QTest.qWaitForWindowActive(window)
        return window

    yield open_one
    for window in windows:
        window.document.undo_stack.setClean()
        if window.isVisible():
            assert window.close()
        assert not any(runner.is_running for runner in window.findChildren(JobRunner))
        window.deleteLater()
    # First, so that nothing is left to restyle.
    application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    if theme.zoom > 1 or theme.colours != LIGHT:
        theme.set_projector(False)
        theme.apply("light")
    apply_language("en")
    application.clipboard().clear()
    assert sum(not isinstance(each, threading._DummyThread) for each in threading.enumerate()) <= threads


@pytest.fixture
def window(new_window):
    return new_window()


@pytest.fixture
def yeripao(window):
    """Straight on the Plant sizing tab. Its tile would build the Summary first."""
    window.document.replace(open_example("yeripao"))
    window.files.opened.emit("sizing")
    settle()
    return window


@pytest.fixture
def small_search(yeripao):
    type_into(yeripao, "sizing.population", "24")
    type_into(yeripao, "sizing.generations", "12")
    return yeripao


@pytest.fixture
def finished(small_search, qtbot):
    click(small_search.tabs.tab("sizing").controls.start)
    qtbot.waitUntil(lambda: not small_search.tabs.tab("sizing").runner.is_running, timeout=60_000)
    settle()
    return small_search
