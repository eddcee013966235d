import gc

import pytest
from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from hydrodesk.numerals import set_decimal_mark
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.ui.tabs import TAB_NAMES
from tests.builders import plain
from tests.ui.user import CTRL, PLAIN, button, choose, click, dialogs, new_site, paste, press, settle, type_into

HEAD, RESIDUAL = "site.gross_head_m", "site.residual_flow_m3s"


def test_every_input_can_be_reached(window):
    assert [
        key
        for key in INPUTS
        if not key.startswith("report.") and not any(window.tabs.tab(name).has_input(key) for name in TAB_NAMES)
    ] == []


@pytest.mark.parametrize("mark", ".,")
def test_both_decimal_marks_work_in_every_locale(yeripao, mark):
    set_decimal_mark(mark)
    for text, value in (("0.75", 0.75), ("1,5", 1.5), ("0.004", 0.004)):
        type_into(yeripao, RESIDUAL, text)
        assert yeripao.document.project.site.residual_flow_m3s == value


def test_results_follow_the_keys_and_one_number_is_one_undo(yeripao):
    before, figures = yeripao.document.project, yeripao.tabs.tab("sizing").headline.texts()
    field = type_into(yeripao, HEAD, "251.6", finish=False)
    capacity = energy_of(before.with_value(HEAD, 251.6)).capacity_kw
    assert yeripao.tabs.tab("sizing").headline.texts()["Capacity"] == f"{capacity:.0f} kW" != figures["Capacity"]
    press(yeripao, Qt.Key.Key_Z, CTRL)
    assert (yeripao.document.project, yeripao.tabs.tab("sizing").headline.texts(), field.text()) == (
        before,
        figures,
        "125.8",
    )
    assert not yeripao.isWindowModified()
    press(yeripao, Qt.Key.Key_Y, CTRL)
    assert field.text() == "251.6"


@pytest.mark.parametrize(
    ("text", "cause"), [("1,500", "reads two ways"), ("5000", "0.5 to 2000 m"), ("12x", "not a number")]
)
def test_a_bad_value_is_marked_in_place_and_leaves_no_part_of_itself_behind(yeripao, text, cause):
    before = yeripao.document.project
    field = type_into(yeripao, HEAD, text)
    message = yeripao.tabs.tab("sizing").form.rows[HEAD].message
    assert (yeripao.document.project, field.text()) == (before, text)
    assert message.isVisible() and cause in message.text() and "Still using 125.8 m" in message.text()
    assert yeripao.tabs.tab("sizing").notices.notices[0].key == HEAD
    with dialogs(button("OK", saying=cause)):
        click(yeripao.tabs.tab("sizing").controls.start)
    assert not yeripao.tabs.tab("sizing").runner.is_running
    press(yeripao, Qt.Key.Key_Escape)
    assert (field.text(), message.isVisible()) == ("125.8", False)


def test_a_rounded_display_is_never_written_back(yeripao):
    yeripao.document.edit(yeripao.document.project.with_value(HEAD, 100 / 3), "")
    yeripao.tabs.tab("sizing").form.reveal(HEAD)
    for key in (Qt.Key.Key_Return, Qt.Key.Key_Tab):
        press(yeripao, key)
    assert yeripao.tabs.tab("sizing").form.rows[HEAD].editor.text() == "33.3333"
    assert yeripao.document.project.site.gross_head_m == 100 / 3


@pytest.mark.parametrize("key", [HEAD, "plant.turbine"])
def test_the_wheel_edits_nothing(yeripao, key):
    turn = QWheelEvent(
        QPointF(5, 5), QPointF(5, 5), QPoint(), QPoint(0, -120), Qt.MouseButton.NoButton, PLAIN,
        Qt.ScrollPhase.NoScrollPhase, False,
    )  # fmt: skip
    QApplication.sendEvent(yeripao.tabs.tab("sizing").form.rows[key].editor, turn)
    assert not yeripao.document.is_modified


def test_an_assumption_is_marked_until_entered_and_returns_when_cleared(yeripao):
    row = yeripao.tabs.tab("sizing").form.rows["losses.downtime_pct"]
    assert row.editor.property("assumed")
    type_into(yeripao, row.key, "9")
    assert not row.editor.property("assumed")
    type_into(yeripao, row.key, "")
    assert (row.editor.text(), row.editor.property("assumed")) == ("4", True)
    click(row.mark)
    assert (row.editor.text(), row.editor.property("assumed")) == ("4", False)


def test_a_notice_leads_to_its_input(yeripao):
    type_into(yeripao, "works.penstock_m", "50")
    yeripao.tabs.tab("sizing").form.fold_group_of("works.penstock_m", folded=True)
    notices = yeripao.tabs.tab("sizing").notices
    click(notices.lines[[notice.key for notice in notices.notices].index("works.penstock_m")].link)
    field = yeripao.tabs.tab("sizing").form.rows["works.penstock_m"].editor
    assert field.isVisible() and field.hasFocus() and field.text() == "50"


def test_monthly_means_can_be_pasted_and_bring_the_question_of_the_regime(window):
    new_site(window, "sizing")
    with dialogs(paste("\t".join(["2,5"] * 12))):
        click(window.tabs.tab("sizing").flow_buttons[2])
    assert window.tabs.tab("sizing").river.figures.texts()["Mean flow"] == "2.50 m³/s"
    regime = window.tabs.tab("sizing").form.rows["site.regime"]
    assert regime.editor.isVisible() and regime.mark.isVisible()


def test_a_duration_curve_can_be_typed_and_a_slip_loses_nothing(window):
    def type_cell(dialog, text):
        QTest.keyClick(dialog.grid, text[0])
        QTest.keyClicks(dialog.focusWidget(), text[1:])
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
        settle()

    def answer(dialog):
        for text in ("9,5", "4", "7"):
            type_cell(dialog, text)
        dialog.grid.setCurrentCell(20, 1)
        type_cell(dialog, "0.5")
        button("OK")(dialog)
        assert dialog.isVisible() and "at 10 % is higher than at 5 %" in dialog.message.text()
        dialog.grid.setCurrentCell(2, 1)
        type_cell(dialog, "2")
        button("OK")(dialog)

    new_site(window, "sizing")
    with dialogs(answer):
        click(window.tabs.tab("sizing").flow_buttons[1])
    points = window.document.project.flows.points
    assert [(point.exceedance_pct, point.flow_m3s) for point in points] == [(0, 9.5), (5, 4), (10, 2), (100, 0.5)]


def test_a_makers_curve_and_power_laws_take_effect(yeripao):
    yeripao.document.replace(plain(yeripao.document.project.with_value("plant.design_flow_m3s", 0.324)))
    rows = yeripao.tabs.tab("sizing").form.rows
    for key, option, table, text in (
        ("plant.curve", "Maker's curve", "plant.maker_curve", "20\t45\n100\t45"),
        ("costs.model", "Power laws", "costs.power_laws", "250000\t0\t0\t\n1000\t0\t1\t1"),
    ):
        yeripao.tabs.tab("sizing").form.reveal(key)
        assert not rows[table].editor.isVisible()
        choose(rows[key].editor, option)
        with dialogs(paste(text)):
            click(rows[table].editor)
    figures = yeripao.tabs.tab("sizing").headline.texts()
    assert figures["Capacity"] == f"{9.81 * 0.324 * 125.8 * 0.95 * 0.45 * 0.95 * 0.99**2:.0f} kW"
    assert figures["Investment"].startswith("376 k EUR")


def test_a_paste_can_be_undone_and_the_keyboard_can_leave_the_grid(yeripao):
    def answer(dialog):
        for text in ("20\t50\n60\t80\n100\t85", "30\t55", "50\t1\n100\t2"):
            QApplication.clipboard().setText(text)
            dialog.grid.setCurrentCell(0, 0)
            press(dialog, Qt.Key.Key_V, CTRL)
        assert dialog.grid.texts()[:3] == [["50", "1"], ["100", "2"], ["", ""]]
        press(dialog, Qt.Key.Key_Z, CTRL)
        assert dialog.grid.texts()[:3] == [["30", "55"], ["60", "80"], ["100", "85"]]
        press(dialog, Qt.Key.Key_Tab)
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)

    yeripao.tabs.tab("sizing").form.reveal("plant.curve")
    choose(yeripao.tabs.tab("sizing").form.rows["plant.curve"].editor, "Maker's curve")
    with dialogs(answer):
        click(yeripao.tabs.tab("sizing").form.rows["plant.maker_curve"].editor)
    assert len(yeripao.document.project.plant.maker_curve) == 3


def test_building_a_tab_flashes_no_window(window, application):
    shown = []

    class Watcher(QObject):
        def eventFilter(self, watched, event):
            if event.type() == QEvent.Type.Show and watched.isWidgetType() and watched.isWindow():
                shown.append(watched)
            return False

    application.installEventFilter(watcher := Watcher())
    for name in TAB_NAMES:
        window.tabs.tab(name)
    application.removeEventFilter(watcher)
    assert shown == []


def test_typing_keeps_no_project_alive_once_another_is_opened(yeripao):
    def projects():
        gc.collect()
        return sum(type(each) is Project for each in gc.get_objects())

    counts = []
    for _ in range(3):
        type_into(yeripao, "site.gross_head_m", "123.456")
        yeripao.document.undo_stack.setClean()
        yeripao.files.open_example("yeripao")
        settle()
        counts.append(projects())
    assert counts[2] <= counts[1]


def test_the_offers_of_an_empty_tab_fit_the_window_in_projected_french(window):
    for action in (window.menus.languages["fr"].trigger, lambda: window.menus.projector.trigger(), window.files.new):
        action()
        settle()
    for name in TAB_NAMES:
        window.tabs.setCurrentWidget(tab := window.tabs.tab(name))
        QTest.qWait(20)
        offers = [each for each in tab.empty.findChildren(QPushButton) if each.isVisible()]
        assert offers or name == "site"
        assert all(each.width() >= each.sizeHint().width() for each in offers)
        assert window.size().toTuple() == (1366, 728)
