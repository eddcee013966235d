"""A seeded random user. HYDRODESK_MOVES=5000 gives the long version, and HYDRODESK_SEED another user."""

import faulthandler
import gc
import gzip
import os
import random
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QSlider,
    QTabBar,
    QTableView,
)

import hydrodesk
from hydrodesk.project.document import INPUTS
from hydrodesk.project.examples import EXAMPLES
from hydrodesk.subjects.plant.pages.tab import RIVER
from hydrodesk.ui.widgets.drawing import DrawingView
from tests.builders import csv_text, hourly_wind, seasonal_river, wind_csv
from tests.ui.user import CTRL, LEFT, PLAIN, WATERWAY, file_name, hidden_figures, settle
from tests.villages import FOLDER as VILLAGES
from tests.villages import QUICK

MOVES, SEED = (int(os.environ.get(f"HYDRODESK_{name}", usual)) for name, usual in (("MOVES", 300), ("SEED", 0)))
ODD_TEXTS = ["", "0", "-1", "1,500", "1e99", "abc", "=1+1", "<b>x", "2", "90 l/s", "2025-03-14"]
KEYS = [Qt.Key.Key_F5, Qt.Key.Key_F5, Qt.Key.Key_F6, Qt.Key.Key_F7, Qt.Key.Key_F8, Qt.Key.Key_Escape, Qt.Key.Key_Tab]


class User:
    def __init__(self, window, folder):
        self.window, self.folder, self.chance = window, folder, random.Random(SEED)
        self.busy_with, self.met = [], set()
        (folder / "river.csv").write_text(csv_text(seasonal_river(800)))
        (folder / "readings.csv").write_text("date,flow (l/s)\n2001-03-14,90\n2001-07-14,300\n2001-11-14,0\n")
        (folder / "wind.csv").write_text(wind_csv(hourly_wind()[:3000]))
        (folder / "load.csv").write_text("Load (kW)\n" + "2\n2\n9\n" * 2920)
        (folder / "series.csv").write_bytes(gzip.decompress((VILLAGES / "windy-village.csv.gz").read_bytes()))

    def any(self, kind, within):
        found = [each for each in within.findChildren(kind) if each.isVisible() and each.isEnabled()]
        return self.chance.choice(found) if found else None

    def type(self, within):
        if field := self.any(QLineEdit, within):
            text, spec = self.chance.choice(ODD_TEXTS), INPUTS.get(field.objectName())
            if hasattr(spec, "low") and self.chance.random() < 0.8:
                value = spec.low + (spec.high - spec.low) * self.chance.choice([0, 1, *[self.chance.random() ** 6] * 8])
                text = str(round(value)) if spec.whole else f"{value:.2f}"
            field.setFocus()
            field.selectAll()
            QTest.keyClicks(field, text) if text else QTest.keyClick(field, Qt.Key.Key_Delete)

    def choose(self, within):
        if combo := self.any(QComboBox, within):
            QTest.keyClick(combo, self.chance.choice([Qt.Key.Key_Up, Qt.Key.Key_Down]))

    def click(self, within):
        button = self.any(QAbstractButton, within)
        if menu := getattr(button, "menu", lambda: None)():
            self.chance.choice(menu.actions()).trigger()
        elif button:
            QTest.mouseClick(button, LEFT)

    def point(self, within):
        if widget := self.any(
            self.chance.choice([QTabBar, QTabBar, QTabBar, QTableView, QSlider, DrawingView]), within
        ):
            widget = widget.viewport() if isinstance(widget, QTableView) else widget
            at = widget.rect().center()
            at.setX(self.chance.randrange(max(widget.width(), 1)))
            QTest.mouseClick(widget, LEFT, PLAIN, at)

    def press(self, within):
        key, held = self.chance.choice(
            [*((key, PLAIN) for key in KEYS), *[(Qt.Key.Key_Z, CTRL)] * 4, (Qt.Key.Key_Y, CTRL)]
        )
        within.activateWindow()
        settle()
        QTest.keyClick(within.focusWidget() or within, key, held)

    def use_a_menu(self, _):
        menus, window = self.window.menus, self.window
        actions = [
            menus.new,
            menus.open,
            menus.save,
            menus.close,
            menus.report,
            menus.projector,
            self.chance.choice(menus.lessons),
        ]
        actions += [self.chance.choice([*menus.languages.values(), *menus.themes.values()])]
        self.chance.choice(
            [
                *(action.trigger for action in actions),
                *[lambda: window.files.open_example(self.chance.choice(list(EXAMPLES)))] * 4,
                *[self.visit_a_village] * 2,
                lambda: window.open_file(self.chance.choice(sorted(self.folder.glob("*.*")))),
            ]
        )()

    def visit_a_village(self):
        """Chance alone would seldom bring a load, a source and a finished search together."""
        window = self.window
        window.files.open_example(self.chance.choice(["river-village", "clinic"]))
        window.document.edit(hydrodesk.change(window.document.project, QUICK), "Search")
        window.tabs.setCurrentWidget(tab := window.tabs.tab("minigrid"))
        tab.pages.setCurrentIndex(self.chance.randrange(tab.pages.count()))
        if self.chance.random() < 0.5:
            QTest.mouseClick(tab.controls.start, LEFT)

    def move(self, within):
        moves = [self.type] * 5 + [self.choose] * 2 + [self.click] * 5 + [self.point] * 5 + [self.press] * 5
        self.chance.choice(moves + [self.use_a_menu] * (within is self.window))(within)
        QTest.qWait(2)

    def look_for_a_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog and dialog not in self.busy_with:
            self.busy_with.append(dialog)
            self.met.add(type(dialog).__name__)
            QTimer.singleShot(0, lambda: self.answer(dialog))

    def answer(self, dialog):
        if isinstance(dialog, QMessageBox):
            self.chance.choice(dialog.buttons()).click()
        elif isinstance(dialog, QFileDialog) and self.chance.random() < 0.7:
            saving = dialog.acceptMode() == QFileDialog.AcceptMode.AcceptSave
            file_name(self.folder / "out" if saving else self.chance.choice(sorted(self.folder.glob("*.*"))))(dialog)
        elif not isinstance(dialog, QFileDialog | QPrintDialog):
            for _ in range(6):
                if dialog.isVisible():
                    self.move(dialog)
        if dialog.isVisible():
            dialog.done(0)
        self.busy_with.remove(dialog)


def at_rest(window):
    """The widgets and megabytes in use, in a state that is the same each time."""
    window.document.undo_stack.setClean()
    window.teacher.end_lesson()
    window.files.open_example("yeripao")
    for _ in range(2):
        settle()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()
    pages = int(Path("/proc/self/statm").read_text().split()[1]) if sys.platform == "linux" else 0
    return len(QApplication.allWidgets()), round(pages * 4096 / 1e6)


def test_a_random_user_meets_no_error_hang_or_leak(window, tmp_path):
    """pytest-qt fails on an error in any slot, and the window's fixture on a thread that is left."""
    (folder := tmp_path / "files").mkdir()
    user, timer, readings = User(window, folder), QTimer(interval=3), []
    size = window.size()
    timer.timeout.connect(user.look_for_a_dialog)
    timer.start()
    try:
        for move in range(1, MOVES + 1):
            faulthandler.dump_traceback_later(120, exit=True, file=sys.__stderr__)
            user.move(window)
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            assert move % 10 or not hidden_figures(window)
            assert window.size() == size, "something has stretched the window"
            if move % (MOVES // 5) == 0:
                readings.append(at_rest(window))
    finally:
        faulthandler.cancel_dump_traceback_later()
        timer.stop()
    print("Widgets and MB after each fifth:", readings)
    # Tabs, cards and libraries come on first use, so only a long run has settled by its middle.
    (widgets, megabytes), (last_widgets, last_megabytes) = readings[2], readings[-1]
    assert MOVES < 2000 or (last_widgets < 1.15 * widgets and last_megabytes < megabytes + 40)
    # The six tabs, once built, hold about 5,000.
    assert last_widgets < 6000


def test_a_random_user_in_the_field_book_and_on_the_waterway(window, tmp_path):
    """These lie too many clicks deep for chance alone, so the user is led to each and left there."""
    (folder := tmp_path / "files").mkdir()
    user, timer, tab = User(window, folder), QTimer(interval=3), window.tabs.tab("sizing")
    river, book, views = tab.river_page, tab.river_page.source.book, tab.guests["Waterway"].views
    doors = [(RIVER, each) for each in (river.question.click, book.add.click, book.edit.click, book.type_list)]
    doors += [(WATERWAY, each.click) for each in views.buttons]
    timer.timeout.connect(user.look_for_a_dialog)
    timer.start()
    try:
        for page, enter in doors * max(MOVES // 300, 1):
            window.document.undo_stack.setClean()
            window.files.open_example("ungauged")
            book.table.select_row(user.chance.randrange(6))
            book.show_buttons()
            tab.pages.setCurrentIndex(page)
            settle()
            enter()
            for _ in range(10):
                within = user.chance.choice([tab.form, river if page == RIVER else tab.guests["Waterway"]])
                user.chance.choice([user.type, user.choose, user.click, user.point])(within)
                QTest.qWait(2)
    finally:
        timer.stop()
    assert user.met >= {"QuestionDialog", "ReadingDialog", "RowsDialog"}
