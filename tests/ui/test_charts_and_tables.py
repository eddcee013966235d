from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from hydrodesk.numerals import set_decimal_mark
from hydrodesk.results import Axis
from hydrodesk.results.charts import Chart, Series, stacked
from hydrodesk.results.flow_units import shown_chart
from hydrodesk.results.scales import ticks
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.chart.export import as_table
from hydrodesk.units import flows_shown_in
from tests.ui.user import CTRL, LEFT, PLAIN, click, dialogs, file_name, press, type_into


def run(menu, text):
    next(action for action in menu.actions() if action.text() == text).trigger()


def test_ticks_are_round_and_follow_the_locale():
    set_decimal_mark(",")
    assert list(ticks(Axis(""), 0, 0.31, 4).values()) == ["0", "0,1", "0,2", "0,3"]
    assert list(ticks(Axis("", scale="log"), -2.2, 1, 4).values()) == ["0,01", "0,1", "1", "10"]
    assert ticks(Axis("", scale="days"), -4000, 3700, 3) == {-3653: "1960", 0: "1970", 3652: "1980"}
    assert list(ticks(Axis("", scale="days"), 16436, 16800, 4).values()) == ["2015-01", "2015-04", "2015-07", "2015-10"]


def test_the_readout_gives_the_point_under_the_pointer_on_a_log_axis(yeripao):
    plot = yeripao.tabs.tab("sizing").river.charts[1].plot
    QTest.mouseMove(plot.viewport(), plot.pixel_of(plot.chart.series[1], 1))
    assert plot.readout.isVisible()
    assert plot.readout.text().endswith("50 %  ·  0.15 m³/s")


def test_a_zoom_outlives_an_edit_but_not_other_data(yeripao):
    plot = yeripao.tabs.tab("sizing").river.charts[0].plot
    whole = plot.pixel_of(plot.chart.series[0], 100).x()
    QTest.mousePress(plot.viewport(), LEFT, PLAIN, QPoint(200, 20))
    for x in range(220, 400, 40):
        QTest.qWait(15)
        QTest.mouseMove(plot.viewport(), QPoint(x, 70))
    QTest.mouseRelease(plot.viewport(), LEFT, PLAIN, QPoint(400, 70))
    type_into(yeripao, "site.gross_head_m", "100")
    assert plot.pixel_of(plot.chart.series[0], 100).x() != whole
    type_into(yeripao, "site.transfer_factor", "2")
    assert plot.pixel_of(plot.chart.series[0], 100).x() == whole


def test_a_chart_saves_as_png_svg_and_csv(yeripao, tmp_path):
    view = yeripao.tabs.tab("sizing").river.charts[0]
    for kind in ("PNG", "SVG", "CSV"):
        with dialogs(file_name(tmp_path / "chart")):
            run(view.menu, f"Save as {kind}…")
    assert QImage(str(tmp_path / "chart.png")).width() == 3 * view.plot.width()
    texts = {text.strip() for text in ElementTree.parse(tmp_path / "chart.svg").getroot().itertext()}
    assert texts >= {"Hydrograph", "Daily flow", "Flow (m³/s)"}
    lines = (tmp_path / "chart.csv").read_text(encoding="utf-8-sig").splitlines()
    assert lines[:2] == ["Series,Date,Flow (m³/s)", "Daily flow,2015-01-01,0.13851"]


def test_the_table_sorts_by_value_stays_linked_and_copies(finished):
    table, front = finished.tabs.tab("sizing").optimise.table, finished.document.project.results.sizing.front
    header, knee = table.view.horizontalHeader(), table.selected_row
    investment = [column.title for column in table.table.columns].index("Investment")
    for _ in ("rising", "falling"):
        click(header.viewport(), QPoint(header.sectionViewportPosition(investment) + 20, 5))
    assert table.selected_row == knee
    click(table.view.viewport(), QPoint(20, 5))
    assert table.selected_row == len(front) - 1
    press(finished, Qt.Key.Key_C, CTRL)
    heading, cells = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    assert heading[investment].startswith("Investment (k EUR")
    assert float(cells[investment]) == pytest.approx(front[-1].investment / 1000)


def test_the_three_sensitivity_plots_pick_rows_too(finished):
    page = finished.tabs.tab("sizing").optimise
    click(page.view_buttons[1])
    for view in page.sensitivity:
        series = view.chart.series[0]
        click(view.plot.viewport(), view.plot.pixel_of(series, len(series.x) - 1))
        assert page.table.selected_row == series.rows[-1]
        page.table.select_row(0)


def test_the_theme_reaches_the_charts(yeripao):
    for name, dark in (("dark", True), ("light", False)):
        yeripao.menus.themes[name].trigger()
        corner = yeripao.tabs.tab("sizing").river.charts[0].plot.grab().toImage().pixelColor(1, 1)
        assert (corner.lightness() < 100) == dark
        assert corner.name() == theme.colours.surface


def test_a_name_stays_text(yeripao):
    type_into(yeripao, "site.name", "<b>x & [*]")
    assert yeripao.windowHandle().title() == "<b>x & [*]* – HydroDesk"


def test_the_window_fits_a_small_laptop(finished):
    finished.resize(1093, 580)
    QTest.qWait(50)
    start = finished.tabs.tab("sizing").controls.start
    assert (finished.width(), finished.height()) == (1093, 580)
    assert start.visibleRegion().boundingRect() == start.rect()


def test_a_stack_is_saved_with_each_bars_own_value():
    bars = [Series(name, np.array([1.0]), np.array([flow]), "bars") for name, flow in (("Lower", 2.0), ("Upper", 3.0))]
    chart = Chart("Stack", Axis("Month"), Axis("Flow", "m³/s"), stacked(bars))
    assert {name: value for name, _, value in as_table(chart).rows} == {"Lower": 2, "Upper": 3}
    with flows_shown_in("l/s"):
        assert {name: value for name, _, value in as_table(shown_chart(chart)).rows} == {"Lower": 2000, "Upper": 3000}
