import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from hydrodesk.studies.inputs import effective
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.costing.optimum import OptimumSearch
from hydrodesk.subjects.costing.pages.tab import DEMAND, FINANCE, RISK
from tests.builders import run_sizing
from tests.ui.user import CTRL, button, choose, click, dialogs, open_page, open_tab, paste, press, settle, type_into


@pytest.fixture
def tab(window):
    click(window.start_page.examples["neumuehle"])
    assert window.tabs.tab("costing").isVisible()
    return window.tabs.tab("costing")


def select(tab, line):
    view = tab.costs.table.view
    view.scrollTo(view.model().index(line, 1))
    click(view.viewport(), view.visualRect(view.model().index(line, 1)).center())


def test_an_item_shows_its_formula_and_takes_a_quotation_a_factor_or_nothing(window, tab):
    def quote(dialog):
        QTest.keyClicks(dialog.amount, "150,000")
        button("OK")(dialog)
        assert "reads two ways" in dialog.message.text()
        dialog.amount.clear()
        QTest.keyClicks(dialog.amount, "150 000")
        button("OK")(dialog)

    def switch_off(dialog):
        QTest.keyClick(dialog.off, Qt.Key.Key_Space)
        button("OK")(dialog)

    def halve(dialog):
        dialog.factor.selectAll()
        QTest.keyClicks(dialog.factor, "0,5")
        button("OK")(dialog)

    select(tab, 3)
    assert "4.88<sup>0.28</sup>" in tab.costs.working.text() and "= 167\xa0459 EUR 2006" in tab.costs.working.text()
    for answer, basis, cost in (
        (quote, "Quotation", 150_000),
        (switch_off, "Off", 0),
        (halve, "Formula × 0.5", 83_729.6),
    ):
        with dialogs(answer):
            click(tab.costs.change)
        assert tab.costs.table.table.rows[3][2:4] == [basis, pytest.approx(cost, abs=0.5)]
        assert tab.costs.table.selected_row == 3
    for _ in range(3):
        press(window, Qt.Key.Key_Z, CTRL)
    assert tab.headline.texts()["Investment"] == "553 k EUR 2006"


def test_an_added_item_keeps_its_name_and_its_own_money(window, tab):
    with dialogs(paste("=1+1 <b>land\t10000")):
        click(tab.costs.add)
    tab.form.reveal("money.currency")
    choose(tab.form.rows["money.currency"].editor, "XOF")
    assert tab.costs.table.table.rows[15][1:4] == ["=1+1 <b>land", "Your own", pytest.approx(6_559_570)]
    tariff = tab.form.rows["finance.tariff"]
    assert (tariff.editor.text(), tariff.unit.text()) == ("63.431", "XOF/kWh")
    assert tab.headline.texts()["Investment"] == "370 M XOF 2006"


def test_a_rate_can_be_added_and_the_project_keeps_only_its_own(window, tab):
    def add_a_rate(dialog):
        paste("gnf\t2006\t6400")(dialog)

    tab.form.reveal("money.rates")
    with dialogs(add_a_rate):
        click(tab.form.rows["money.rates"].editor)
    choose(tab.form.rows["money.currency"].editor, "GNF")
    assert [rate.currency for rate in window.document.project.money.rates] == ["GNF", "CAD"]
    assert tab.headline.texts()["Investment"] == "3.54 bn GNF 2006"


def test_finance_and_risk_follow_the_keys(window, tab):
    open_page(window, FINANCE)
    type_into(window, "finance.tariff", "0,01", finish=False)
    assert tab.finance.figures.texts()["Project payback, simple"] == "never"
    assert tab.headline.texts()["Equity IRR"] == "none"
    open_page(window, RISK)
    assert tab.risk.more_figures.texts()["Chance of a loss"] == "100 %"
    assert all(view.isVisible() and view.chart.series for view in tab.risk.charts)


def test_an_isolated_grid_asks_for_its_load_and_then_shows_what_is_delivered(window, tab):
    open_page(window, DEMAND)
    tab.form.reveal("demand.isolated")
    press(window, Qt.Key.Key_Space)
    assert tab.empty.isVisible() and "no daily load curve" in tab.empty.text.text()
    assert tab.headline.texts() == {}
    with dialogs(paste("\n".join(f"{hour}h\t10" for hour in range(24)))):
        click(tab.form.rows["demand.load"].editor)
    lost = effective(window.document.project, "losses.line_pct") / 100
    assert 0.05 <= lost < 0.1 and tab.demand.figures.texts()["Delivered"] == f"{87.6 * (1 - lost):.1f} MWh/yr"


def test_both_tabs_search_at_once_and_the_best_design_can_be_used(window, tab, qtbot):
    type_into(window, "optimum.generations", "150")
    click(tab.controls.step)
    qtbot.waitUntil(lambda: bool(tab.runner.history), timeout=60_000)
    assert tab.optimum.map.chart.surface and not tab.optimum.use.isEnabled()
    open_tab(window, window.tabs.tab("sizing"))
    type_into(window, "sizing.generations", "20")
    click(window.tabs.tab("sizing").controls.start)
    open_tab(window, tab)
    click(tab.controls.pause)
    qtbot.waitUntil(lambda: not (tab.runner.is_running or window.tabs.tab("sizing").runner.is_running), timeout=60_000)
    settle()
    project = window.document.project
    assert project.results.optimum == run_to_end(OptimumSearch(project))
    assert project.results.sizing == run_sizing(project)

    assert "1 Cross-flow unit" in tab.optimum.design.text()
    click(tab.optimum.use)
    assert window.document.project.site.gross_head_m == 5
    assert tab.headline.texts()["NPV"] == tab.optimum.figures.texts()["Its NPV"]
    type_into(window, "finance.tariff", "0.2")
    assert "out of date" in tab.optimum.map.chart.title and not tab.optimum.use.isEnabled()


def test_a_new_site_is_led_to_the_tab_that_has_the_input(window):
    click(window.start_page.new_button)
    open_tab(window, window.tabs.tab("costing"))
    type_into(window, "site.gross_head_m", "30")
    button("Go to input")(window.tabs.tab("costing").empty)
    assert window.tabs.tab("sizing").isVisible() and window.tabs.tab("sizing").flows.import_button.hasFocus()


def test_a_search_with_no_room_to_move_still_draws_its_map(window, tab, qtbot):
    for key, text in (("min_flow_m3s", "14.1"), ("min_head_m", "5"), ("generations", "2")):
        type_into(window, f"optimum.{key}", text)
    click(tab.controls.start)
    qtbot.waitUntil(lambda: not tab.runner.is_running, timeout=60_000)
    settle()
    assert tab.optimum.map.chart.surface.levels
    assert tab.optimum.figures.texts()["Best design flow"] == "14.1 m³/s"


def test_large_amounts_are_not_cut_short_on_a_small_laptop(window, tab):
    tab.form.reveal("money.currency")
    choose(tab.form.rows["money.currency"].editor, "XOF")
    window.resize(1093, 580)
    QTest.qWait(50)
    view = tab.costs.table.view
    assert window.width() == 1093
    assert view.horizontalHeader().length() <= view.viewport().width()
    assert view.columnWidth(3) > view.fontMetrics().horizontalAdvance("109 800 000")
