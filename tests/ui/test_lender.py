import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from hydrodesk.subjects.costing.pages.tab import FINANCE
from hydrodesk.ui import settings
from hydrodesk.ui.theme import DARK, theme
from tests.ui.user import (
    CTRL,
    button,
    click,
    dialogs,
    file_name,
    hidden_figures,
    open_page,
    open_tab,
    paste,
    press,
    settle,
    type_into,
)


@pytest.fixture
def tab(window):
    click(window.start_page.examples["grid-plant"])
    open_tab(window, window.tabs.tab("costing"))
    open_page(window, FINANCE)
    return window.tabs.tab("costing")


def test_the_lenders_views_come_and_go_with_the_loan(window, tab):
    views = tab.finance.views
    click(views.switch.buttons[2])
    assert views.loan.isVisible() and {"LLCR", "Largest debt"} < views.loan.figures.texts().keys()
    assert len(views.loan.tables[0].table.rows) == 15 and not hidden_figures(window)
    type_into(window, "finance.debt_pct", "0")
    assert tab.finance.charts[0].isVisible() and not views.switch.isVisible()
    assert not tab.form.rows["finance.grace_years"].editor.isVisible()


def test_a_grace_as_long_as_the_loan_is_marked_at_its_field(window, tab):
    row = tab.form.rows["finance.grace_years"]
    type_into(window, "finance.grace_years", "12")
    assert row.message.isVisible() and "none to repay in" in row.message.text()
    type_into(window, "finance.debt_years", "15")
    assert not row.message.isVisible() and "NPV" in tab.headline.texts()


def test_overlapping_seasons_keep_their_dialog_open(window, tab):
    def answer(dialog):
        assert dialog.grid.horizontalHeaderItem(2).text() == "Tariff (NPR/kWh)"
        paste("12\t5\t8.4\n5\t7\t6")(dialog)
        assert "overlap" in dialog.message.text()
        dialog.grid.setCurrentCell(0, 0)
        paste("12\t5\t8.4\n6\t7\t6")(dialog)

    tab.form.reveal("finance.seasons")
    with dialogs(answer):
        click(tab.form.rows["finance.seasons"].editor)
    assert [season.tariff for season in window.document.project.finance.seasons] == [8.4, 6]


def test_a_currency_is_found_by_its_country_and_shows_its_rates_date(window, tab):
    def search(dialog):
        QTest.keyClicks(dialog.search, "nowhere")
        QTest.keyClick(dialog.search, Qt.Key.Key_Return)
        assert dialog.isVisible()
        dialog.search.clear()
        QTest.keyClicks(dialog.search, "shilling")
        for key in (Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Return):
            QTest.keyClick(dialog.search, key)

    row = tab.form.rows["money.currency"]
    tab.form.reveal("money.currency")
    for answer, code in ((button("Cancel"), "NPR"), (search, "TZS")):
        with dialogs(answer):
            press(window, Qt.Key.Key_End)
        assert row.combo.currentText() == window.document.project.money.currency == code
    assert row.rate.text() == "Tanzanian Shilling: 2\xa0998.8 for one euro (2026-09-29)"
    assert tab.headline.texts()["Investment, assumed lengths"].endswith(" bn TZS 2026")


@pytest.mark.parametrize(("code", "opened"), [("KES", False), ("UGX", True)])
def test_a_code_typed_into_the_list_is_searched_for(window, tab, code, opened):
    def finish(dialog):
        QTest.keyClicks(dialog.focusWidget(), code[1:])
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)

    combo = tab.form.rows["money.currency"].combo
    tab.form.reveal("money.currency")
    if opened:
        click(combo)
    with dialogs(finish):
        QTest.keyClick(combo.view() if opened else combo, code[0])
    assert combo.currentText() == window.document.project.money.currency == code


def test_a_chart_is_copied_on_white_in_the_dark_theme(tab):
    chart = tab.finance.charts[0]
    theme.apply("dark")
    try:
        settle()
        chart.menu.actions()[0].trigger()
        image = QApplication.clipboard().image()
        corners = [image.pixelColor(x, y) for x in (0, image.width() - 1) for y in (0, image.height() - 1)]
        assert corners == [QColor("white")] * 4
        assert theme.colours is DARK and chart.plot.grab().toImage().pixelColor(1, 1) == QColor(DARK.surface)
    finally:
        theme.apply("light")


def test_an_export_is_offered_beside_the_project(window, tab, tmp_path):
    for name in ("site", "imports"):
        (tmp_path / name).mkdir()
    with dialogs(file_name(tmp_path / "site" / "a.hydrodesk")):
        press(window, Qt.Key.Key_S, CTRL)
    settings.set_last_folder(tmp_path / "imports")
    settings.set_last_save_folder(tmp_path / "imports")
    with dialogs(file_name("cash.csv")):
        tab.finance.tables[0].menu.actions()[1].trigger()
    assert (tmp_path / "site" / "cash.csv").is_file()
