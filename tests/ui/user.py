"""A user for the tests: real clicks and keys, and answers to dialogs."""

import time
from contextlib import contextmanager

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QLineEdit

from hydrodesk.ui.widgets.figures import FigureBar

# It follows the Plant sizing tab's own four pages.
WATERWAY = 4

LEFT, CTRL, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.NoModifier


def settle():
    for _ in range(3):
        QApplication.processEvents()


def click(widget, at=None):
    assert widget.isVisible() and widget.isEnabled()
    QTest.mouseClick(widget, LEFT, PLAIN, *([at] if at else []))
    settle()


def press(window, key, modifier=PLAIN):
    """A key, to whichever widget of `window` has the focus."""
    window.activateWindow()
    assert QTest.qWaitForWindowActive(window)
    QTest.keyClick(window.focusWidget() or window, key, modifier)
    settle()


def type_into(window, key, text, *, finish=True):
    tab = window.tabs.currentWidget()
    tab.form.reveal(key)
    field = tab.form.rows[key].editor
    press(window, Qt.Key.Key_A, CTRL)
    QTest.keyClicks(field, text) if text else QTest.keyClick(field, Qt.Key.Key_Delete)
    if finish:
        QTest.keyClick(field, Qt.Key.Key_Return)
    settle()
    return field


def choose(combo, text):
    click(combo)
    view = combo.view()
    view.setCurrentIndex(view.model().index(combo.findText(text), 0))
    QTest.keyClick(view, Qt.Key.Key_Return)
    settle()
    assert combo.currentText() == text


def click_row(table, place):
    view = table.view
    view.scrollTo(index := view.model().index(place, 0))
    click(view.viewport(), view.visualRect(index).center())


def open_page(window, index):
    pages = window.tabs.currentWidget().pages
    click(pages, pages.tabRect(index).center())


def open_tab(window, tab):
    bar = window.tabs.tabBar()
    click(bar, bar.tabRect(window.tabs.indexOf(tab)).center())


def new_site(window, tab="site"):
    click(window.start_page.new_button)
    open_tab(window, opened := window.tabs.tab(tab))
    return opened


def button(text, saying=""):
    """An answer: press this button, in a message that has these words."""

    def answer(dialog):
        assert not saying or saying in dialog.text()
        click(next(each for each in dialog.findChildren(QAbstractButton) if each.text().replace("&", "") == text))

    return answer


def wait_for_reading(dialog):
    deadline = time.monotonic() + 60
    while dialog.is_reading:
        assert time.monotonic() < deadline
        settle()
        time.sleep(0.005)


def accept_import(dialog):
    wait_for_reading(dialog)
    click(dialog.import_button)


def file_name(path):
    def answer(dialog):
        field = dialog.findChild(QLineEdit, "fileNameEdit")
        field.setText(str(path))
        QTest.keyClick(field, Qt.Key.Key_Return)

    return answer


def paste(text):
    def answer(dialog):
        QApplication.clipboard().setText(text)
        press(dialog, Qt.Key.Key_V, CTRL)
        button("OK")(dialog)

    return answer


@contextmanager
def dialogs(*answers):
    """Each answer handles the next dialog that opens. Any other dialog fails the test instead of hanging it."""
    waiting, seen, errors = list(answers), [], []

    def look():
        dialog = QApplication.activeModalWidget()
        if dialog is None or any(dialog is each for each in seen):
            return
        seen.append(dialog)
        # From a timer of its own, because an answer may open the next dialog.
        QTimer.singleShot(0, lambda: answer(dialog))

    def answer(dialog):
        try:
            assert waiting and not errors, f"unexpected dialog: {getattr(dialog, 'text', dialog.windowTitle)()}"
            waiting.pop(0)(dialog)
            assert not dialog.isVisible(), "the answer left its dialog open"
        except BaseException as error:
            errors.append(error)
            dialog.done(0)

    timer = QTimer(interval=5)
    timer.timeout.connect(look)
    timer.start()
    try:
        yield
    finally:
        timer.stop()
    if errors:
        raise errors[0]
    assert not waiting, "a dialog did not open"


def hidden_figures(window):
    """The figures that stand, in whole or in part, outside their bar. A lesson may fold a whole bar away."""
    QTest.qWait(20)
    return [
        text.text()
        for bar in window.findChildren(FigureBar)
        if bar.maximumHeight()
        for text in bar.findChildren(QLabel)
        if text.isVisible() and not bar.rect().contains(text.mapTo(bar, text.rect().bottomRight()))
    ]
