"""Work is never lost: not by closing, a bad file, an error or a crash."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMessageBox

from hydrodesk.paths import user_folder
from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.subjects.plant.pages import tab
from hydrodesk.subjects.plant.sizing import SizingSearch
from hydrodesk.ui import errors
from tests.builders import hold
from tests.readers.wind.test_turbine_files import pow_file, wtg
from tests.ui.user import (
    CTRL,
    LEFT,
    PLAIN,
    accept_import,
    button,
    click,
    dialogs,
    file_name,
    open_tab,
    press,
    type_into,
)

HEAD = "site.gross_head_m"
CRASH = """
import os, sys
from pathlib import Path
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from hydrodesk.paths import user_folder
from hydrodesk.ui.window import MainWindow

app, window, watch = QApplication(), MainWindow(), QTimer()
window.files.open(Path(sys.argv[1]))
window.document.edit(window.document.project.with_value("site.gross_head_m", 77), "")
watch.timeout.connect(lambda: any(user_folder().glob("recovery/*.hydrodesk")) and os._exit(9))
watch.start(20)
app.exec()
"""


def copies():
    return list(user_folder().glob("recovery/*.hydrodesk"))


@pytest.fixture
def path(tmp_path):
    save_project(open_example("yeripao"), path := tmp_path / "site.hydrodesk")
    return path


@pytest.fixture
def edited(window, path):
    with dialogs(file_name(path)):
        click(window.start_page.open_button)
    type_into(window, HEAD, "77")
    return window


@pytest.fixture
def crashed(path):
    assert subprocess.run([sys.executable, "-c", CRASH, path], timeout=120).returncode == 9


@pytest.mark.parametrize(
    ("answer", "closes", "head"), [("Cancel", False, 125.8), ("Discard", True, 125.8), ("Save", True, 77)]
)
def test_closing_asks_first(edited, path, answer, closes, head):
    with dialogs(button(answer, saying="Save the changes to “site”")):
        assert edited.close() == closes
    assert open_project(path).site.gross_head_m == head


def test_cancelling_the_save_cancels_the_close(yeripao):
    type_into(yeripao, HEAD, "77")
    with dialogs(button("Save"), button("Cancel")):
        assert not yeripao.close()


@pytest.mark.parametrize("fault", ["full disk", "read-only folder", "pulled stick"])
def test_a_failed_save_says_so_and_keeps_the_work(window, tmp_path, monkeypatch, qtbot, fault):
    (stick := tmp_path / "stick").mkdir()
    save_project(open_example("yeripao"), path := stick / "site.hydrodesk")
    window.files.open(path)
    type_into(window, HEAD, "77")
    window.files.autosave.save_now()
    qtbot.waitUntil(lambda: bool(copies()))

    def fail(code):
        def call(*_, **__):
            raise OSError(code, os.strerror(code))

        return call

    with monkeypatch.context() as patch, dialogs(button("Save"), button("OK", saying="could not be saved")):
        if fault == "pulled stick":
            stick.rename(tmp_path / "pocket")
        elif fault == "full disk":
            patch.setattr(os, "fsync", fail(errno.ENOSPC))
        else:
            # The tests may run as root, whom no permission stops.
            real = Path.open
            patch.setattr(
                Path,
                "open",
                lambda self, mode="r", **more: (fail(errno.EROFS) if "x" in mode else real)(self, mode, **more),
            )
        press(window, Qt.Key.Key_N, CTRL)
    assert window.isWindowModified() and open_project(copies()[0]).site.gross_head_m == 77
    assert open_project(next(tmp_path.glob("*/site.hydrodesk"))).site.gross_head_m == 125.8
    with dialogs(file_name(safe := tmp_path / "safe.hydrodesk")):
        window.menus.save_as.trigger()
    assert open_project(safe).site.gross_head_m == 77


def test_two_windows_on_one_project_overwrite_neither_its_file_nor_each_others_copy(new_window, path, qtbot):
    windows = {"77": new_window(), "88": new_window()}
    for head, window in windows.items():
        window.files.open(path)
        type_into(window, HEAD, head)
        window.files.autosave.save_now()
    qtbot.waitUntil(lambda: sorted(open_project(copy).site.gross_head_m for copy in copies()) == [77, 88])
    first, second = windows.values()
    press(first, Qt.Key.Key_S, CTRL)
    with dialogs(button("Cancel", saying="changed elsewhere")):
        press(second, Qt.Key.Key_S, CTRL)
    qtbot.waitUntil(lambda: len(copies()) == 1)
    assert [open_project(each).site.gross_head_m for each in (path, *copies())] == [77, 88]

    # As on a stick, whose clock ticks every two seconds: the same size and the same time.
    before = path.stat()
    with dialogs(button("Replace")):
        press(second, Qt.Key.Key_S, CTRL)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    with dialogs(button("Cancel", saying="changed elsewhere")):
        press(first, Qt.Key.Key_S, CTRL)


def test_a_file_changed_elsewhere_is_not_overwritten_unasked(edited, path):
    save_project(open_example("yeripao-paper"), path)
    for answer, head in (("Cancel", 119.5), ("Replace", 77)):
        with dialogs(button(answer, saying="changed elsewhere")):
            press(edited, Qt.Key.Key_S, CTRL)
        assert open_project(path).site.gross_head_m == head


def test_work_for_a_held_file_is_saved_beside_it_and_goes_on_there(edited, path, monkeypatch):
    hold(monkeypatch)
    with dialogs(button("OK", saying="held by another program")):
        press(edited, Qt.Key.Key_S, CTRL)
    assert (edited.document.path.name, edited.document.is_modified) == ("site (2).hydrodesk", False)
    assert [open_project(each).site.gross_head_m for each in (path, edited.document.path)] == [125.8, 77]


def test_a_held_recovery_copy_still_keeps_the_work_and_goes_on_closing(edited, monkeypatch, qtbot):
    hold(monkeypatch)
    edited.files.autosave.save_now()
    qtbot.waitUntil(lambda: any(copy.stat().st_size for copy in copies()))
    assert open_project(copies()[0]).site.gross_head_m == 77
    with dialogs(button("Discard")):
        edited.close()
    assert not list(user_folder().glob("recovery/*"))


def test_a_damaged_file_costs_nothing(edited, tmp_path):
    (tmp_path / "bad.hydrodesk").write_text('{"format": "hydrodesk", "vers')
    with dialogs(file_name(tmp_path / "bad.hydrodesk"), button("OK", saying="is damaged")):
        press(edited, Qt.Key.Key_O, CTRL)
    assert edited.document.project.site.gross_head_m == 77


def test_a_dropped_project_opens(window, path, qtbot):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    QApplication.sendEvent(window, QDragEnterEvent(QPoint(9, 9), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    QApplication.sendEvent(window, QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    qtbot.waitUntil(lambda: window.document.path == path)


@pytest.mark.parametrize(("name", "text"), [("Mill.wtg", wtg()), ("Mill.pow", pow_file())], ids=["wtg", "pow"])
def test_a_turbine_file_dropped_on_the_rivers_tab_becomes_a_turbine(yeripao, tmp_path, qtbot, name, text):
    (path := tmp_path / name).write_text(text)
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    with dialogs(accept_import, button("OK")):
        QApplication.sendEvent(yeripao, QDragEnterEvent(QPoint(9, 9), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
        QApplication.sendEvent(yeripao, QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
        qtbot.waitUntil(lambda: bool(yeripao.document.project.wind.own), timeout=30_000)
    (turbine,) = yeripao.document.project.wind.own
    assert (turbine.name, turbine.diameter_m) == ("Mill", 7.5)


def test_work_is_recovered_after_a_crash(crashed, window, path, qtbot):
    with dialogs(button("Not now")):
        window.files.offer_recovery()
    with dialogs(button("Recover", saying="“site”")):
        window.files.offer_recovery()
    assert (window.document.project.site.gross_head_m, window.document.path) == (77, path)
    assert window.isWindowModified() and len(copies()) == 1
    assert open_project(path).site.gross_head_m == 125.8
    press(window, Qt.Key.Key_S, CTRL)
    assert open_project(path).site.gross_head_m == 77
    qtbot.waitUntil(lambda: not copies())


def test_recovered_work_does_not_take_the_place_of_a_file_saved_since(crashed, window, path):
    save_project(open_example("yeripao-paper"), path)
    with dialogs(button("Recover")):
        window.files.offer_recovery()
    assert window.document.path is None


def test_a_living_windows_copy_is_not_offered_and_goes_when_it_closes(edited, new_window, qtbot):
    edited.files.autosave.save_now()
    qtbot.waitUntil(lambda: bool(copies()))
    with dialogs():
        new_window().files.offer_recovery()
    with dialogs(button("Discard")):
        edited.close()
    assert not list(user_folder().glob("recovery/*"))


@pytest.mark.parametrize("where", ["window", "worker"])
def test_an_unexpected_error_is_logged_and_shown_and_the_project_survives(edited, path, qtbot, monkeypatch, where):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(errors._log, "handlers", [])
    errors.start_logging()
    errors.ErrorReporter(edited)
    open_tab(edited, edited.tabs.tab("sizing"))
    with monkeypatch.context() as patch:
        if where == "window":
            patch.setattr(tab, "describe_energy", lambda project: 1 / 0)
            type_into(edited, "plant.units", "2")
            assert edited.tabs.tab("sizing").headline.texts() == {}
        else:
            patch.setattr(SizingSearch, "steps", lambda search: 1 / 0)
            click(edited.tabs.tab("sizing").controls.start)
        qtbot.waitUntil(lambda: any(box.isVisible() for box in edited.findChildren(QMessageBox)))
    button("OK", saying="Your project is still open")(
        next(filter(QMessageBox.isVisible, edited.findChildren(QMessageBox)))
    )
    errors._log.handlers[0].close()
    assert "ZeroDivisionError" in errors.log_path().read_text(encoding="utf-8")
    press(edited, Qt.Key.Key_S, CTRL)
    assert open_project(path).site.gross_head_m == 77
    assert edited.tabs.tab("sizing").controls.start.isEnabled()
