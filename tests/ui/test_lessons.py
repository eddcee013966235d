"""Every lesson, done in the window by following its links. tests/test_lesson_claims.py checks what they say."""

import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QDialogButtonBox, QLabel

from hydrodesk.models.formula_costs import Item
from hydrodesk.numerals import exact, rounded
from hydrodesk.ui.jobs import JobRunner
from hydrodesk.ui.teaching.spotlight import pictures_on
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.input_rows import ChoiceRow
from tests.ui.test_teaching import answer, follow, speak
from tests.ui.user import CTRL, choose, click, click_row, dialogs, open_tab, press, settle, type_into

# The inputs of the steps that ask no question.
UNASKED = {"optimum.generations": "30", "site.flow_source": "gauge"}
# These answers are read from a chart, a table or a sentence, and not from a card.
OFF_THE_CARDS = ("sizing.", "mix.", "waterway.best_diameter_m", "summary.loss_pct", "summary.break_even_tariff_high")
ON_THE_CHART = ("energy.q50_m3s", "energy.q95_m3s", "optimum.design_flow_m3s")
LEAST_PLOT = (250, 190)


def enter(window, key, value):
    row = window.tabs.currentWidget().form.rows[key]
    if not isinstance(row.editor, QComboBox):
        type_into(window, key, exact(float(value)))
    else:
        index = row._values.index(value) if isinstance(row, ChoiceRow) else row.editor.findData(value)
        choose(row.editor, row.editor.itemText(index))


def remove_the_readings(window):
    book = window.tabs.tab("sizing").river_page.source.book
    click_row(book.table, 0)
    QTest.keyClick(book.table.view, Qt.Key.Key_A, CTRL)
    click(book.remove)


def enter_a_quotation(window):
    def quote(dialog):
        QTest.keyClicks(dialog.amount, "100000")
        click(dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok))

    window.tabs.tab("costing").costs.select_item(Item.EQUIPMENT)
    with dialogs(quote):
        click(window.tabs.tab("costing").costs.change)


# What a step asks for in words, by its lesson's number and the link that it follows.
BY_HAND = {
    (2, 7, "sizing/4"): lambda window: click(window.tabs.tab("sizing").optimise.use),
    (4, 5, "equipment/1#0"): lambda window: click(window.tabs.tab("equipment").estimate.use),
    (6, 4, "sizing/1.2#0"): remove_the_readings,
    (9, 6, "costing/1#0"): enter_a_quotation,
}


def do_as_told(window, number, wait_until, look):
    """Follow each link, and enter or press what it points at."""
    panel = window.teacher.panel
    needs = panel.step.answer.needs if panel.step.answer else UNASKED
    for place in panel.step.places:
        follow(panel.reader, f"go:{place}")
        target, what = window.teacher.pointer.target, place.partition("/")[2]
        assert target.isVisible() and window.tabs.current_name == place.partition("/")[0]
        look(window, place)
        if what in needs:
            enter(window, what, needs[what])
        elif what in ("start", "step", "pause"):
            click(target)
            runners = window.findChildren(JobRunner)
            wait_until(lambda r=runners: all(each.is_paused or not each.is_running for each in r), timeout=120_000)
            settle()
        if act := BY_HAND.get((number, panel.progress.step, place)):
            act(window)
    look(window, "")


def on_screen(window):
    tab = window.tabs.currentWidget()
    return [text for bar in tab.findChildren(FigureBar) if bar.isVisible() for text in bar.texts().values()]


def in_sight(widget, part=None):
    return widget.visibleRegion().boundingRect().intersected(part or widget.rect())


def labels_with(tab, text):
    return [each for each in tab.findChildren(QLabel) if each.text() == text and each.isVisible()]


def faults_of_the_view(window, place):
    """What keeps a room from reading the step, its input and its chart."""
    tab, spotlight, faults = window.tabs.currentWidget(), window.teacher.spotlight, []
    seen = []
    # Until it has come to rest.
    while len(seen) < 4 or seen[-3:] != seen[-1:] * 3:
        assert len(seen) < 30
        spotlight._look()
        QTest.qWait(15)
        settle()
        seen.append(spotlight._seen)
    if window.size().toTuple() != (1366, 728):
        faults.append(f"the window has grown to {window.size().toTuple()}")
    if (reader := window.teacher.panel.reader).height() < 6 * reader.fontMetrics().lineSpacing():
        faults.append(f"{reader.height()} px of text")
    if (row := tab.form.rows.get(place.partition("/")[2])) and in_sight(row.editor) != row.editor.rect():
        faults.append("the input is out of sight")
    if tab.form.height() < 100 or tab.form.geometry().intersects(window.teacher.panel.geometry()):
        faults.append("the form has no room")
    if tab.page_area.isVisible() and tab.page_area.horizontalScrollBar().isVisible():
        faults.append("the page is too wide")
    if row or place.endswith(("start", "pause", "step", "pace")):
        return faults
    wanted, picture = window.teacher.panel.step.answer, spotlight.picture
    if wanted and not place and not f"{wanted.study}.{wanted.key}".startswith(OFF_THE_CARDS + ON_THE_CHART):
        value = wanted.figure(window.document.project).shown()[0]
        if not any(in_sight(each).height() > 0.8 * each.height() for each in labels_with(tab, value)):
            faults.append("the answer is out of sight")
    if picture is None:
        if pictures_on(tab.page_area.widget()) and spotlight._number and not tab.empty.isVisible():
            faults.append("the link's chart is not there")
    elif not isinstance(picture, ChartView) or picture.chart.series:
        plot = (
            in_sight(picture.plot.viewport(), picture.plot.area)
            if isinstance(picture, ChartView)
            else in_sight(picture)
        )
        if plot.width() < LEAST_PLOT[0] or plot.height() < LEAST_PLOT[1] or in_sight(picture) != picture.rect():
            faults.append(f"a plot of {plot.size().toTuple()}, in {in_sight(picture)} of {picture.rect()}")
    return faults


def do_lesson(window, number, wait_until, look=lambda window, place: None):
    click(window.start_page.lessons[number - 1])
    panel = window.teacher.panel
    for _ in panel.progress.lesson.steps[1:]:
        click(panel.next)
        do_as_told(window, number, wait_until, look)
        if wanted := panel.step.answer:
            value, unit = wanted.figure(window.document.project).shown()
            if wanted.study == "summary":
                # A range's ends have no trailing zeros.
                text = rounded(wanted.figure(window.document.project).value, 2) if "_high" in wanted.key else value
                assert any(text in each.text() for each in window.tabs.tab("summary").findChildren(QLabel))
            if not f"{wanted.study}.{wanted.key}".startswith(OFF_THE_CARDS):
                assert f"{value} {unit}".strip() in on_screen(window), panel.step.title
            assert answer(panel, "123456") != answer(panel, value)
            assert panel.step.explanation[:8] in panel.reader.toPlainText()
    assert len(panel.progress.solved) >= 6
    click(panel.next)
    assert window.teacher.panel is None


@pytest.mark.parametrize("number", range(1, 10))
def test_each_lesson_can_be_done_by_following_its_links(window, qtbot, number):
    do_lesson(window, number, qtbot.waitUntil)


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("number", range(1, 10))
def test_each_step_is_readable_on_a_small_projector(window, qtbot, language, number):
    faults = []

    def look(window, place):
        faults.extend((window.teacher.panel.step.title, place, each) for each in faults_of_the_view(window, place))

    speak(window, language)
    press(window, Qt.Key.Key_F9)
    do_lesson(window, number, qtbot.waitUntil, look)
    assert faults == []


def test_a_lesson_keeps_its_place_and_the_keyboard_from_tab_to_tab(window):
    click(window.start_page.lessons[8])
    press(window, Qt.Key.Key_F9)
    panel = window.teacher.panel
    corner = panel.mapTo(window, QPoint())
    for tab in ("summary", "costing"):
        press(window, Qt.Key.Key_Space)
        assert (window.tabs.current_name, window.focusWidget()) == (tab, panel.next)
    open_tab(window, window.tabs.tab("wind"))
    assert panel.mapTo(window, QPoint()) == corner and in_sight(panel) == QRect(QPoint(), panel.size())
    press(window, Qt.Key.Key_F9)
    assert window.teacher.panel.progress.step == 2 and not window.teacher.panel.is_strip


def test_the_user_may_scroll_away_from_a_lessons_chart(window):
    press(window, Qt.Key.Key_F9)
    click(window.start_page.lessons[0])
    for _ in range(2):
        click(window.teacher.panel.next)
    assert faults_of_the_view(window, "") == []
    bar = window.tabs.tab("sizing").page_area.verticalScrollBar()
    assert bar.value() > 0
    bar.setValue(0)
    faults_of_the_view(window, "")
    assert bar.value() == 0


def test_a_step_that_asks_for_a_deed_waits_for_it(window):
    click(window.start_page.lessons[5])
    type_into(window, "site.catchment_km2", "23")
    for _ in range(4):
        click(window.teacher.panel.next)
    assert answer(window.teacher.panel, "336").startswith("First do as the step says")
