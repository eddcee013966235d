"""The preview of the front, and the slider that drags the head."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests.ui.user import CTRL, LEFT, click, open_page, press, settle, type_into

TITLE = "Preview of the front: not a search result"


def drawn(page):
    return {series.name: series for series in page.front.chart.series}


def drag(slider, *offsets):
    """Yields after each move, in pixels from the middle."""
    middle = slider.rect().center()
    QTest.mousePress(slider, LEFT, pos=middle)
    for offset in offsets:
        QTest.mouseMove(slider, middle + QPoint(offset, 0))
        settle()
        yield
    QTest.mouseRelease(slider, LEFT, pos=middle + QPoint(offsets[-1], 0))
    settle()


def test_it_is_there_at_once_follows_a_typed_head_and_cannot_be_used_or_saved(yeripao):
    page = yeripao.tabs.tab("sizing").optimise
    open_page(yeripao, 3)
    assert page.front.isVisible() and page.front.chart.title == TITLE
    assert not page.use.isVisible() and not yeripao.document.is_modified
    before = drawn(page)["Preview"].y[-1]
    type_into(yeripao, "site.gross_head_m", "251.6", finish=False)
    assert drawn(page)["Preview"].y[-1] == pytest.approx(2 * before, rel=0.06)
    assert yeripao.document.project.results.sizing is None


def test_it_follows_a_drag_on_steady_axes_and_one_undo_brings_the_head_back(yeripao):
    tab, seen = yeripao.tabs.tab("sizing"), []
    open_page(yeripao, 3)
    axis = tab.optimise.front.chart.y
    for _ in drag(tab.head, -20, -40, 0, -60):
        seen.append((yeripao.document.project.site.gross_head_m, drawn(tab.optimise)["Preview"].y[-1]))
        assert tab.optimise.front.chart.y == axis
    heads, energies = np.transpose(seen)
    assert heads[2] == pytest.approx(125.8, rel=0.011) and heads[0] > heads[1] > heads[3] > 125.8 / 2
    assert energies / heads == pytest.approx(energies[0] / heads[0], rel=0.03)
    assert float(tab.form.rows["site.gross_head_m"].editor.text()) == heads[-1]
    press(yeripao, Qt.Key.Key_Z, CTRL)
    assert (yeripao.document.project.site.gross_head_m, tab.head.value()) == (125.8, 0)
    assert not yeripao.document.is_modified


def test_a_stray_click_on_the_slider_changes_nothing(yeripao):
    slider = yeripao.tabs.tab("sizing").head
    click(slider, slider.rect().center() + QPoint(90, 0))
    assert not yeripao.document.is_modified


def test_the_population_is_drawn_against_it(small_search, qtbot):
    tab = small_search.tabs.tab("sizing")
    click(tab.controls.step)
    qtbot.waitUntil(lambda: bool(tab.runner.history))
    assert tab.optimise.front.chart.title == "Population, generation 0" and "Preview" in drawn(tab.optimise)


def test_it_stands_in_for_a_front_only_while_that_is_out_of_date(finished):
    page, saved = finished.tabs.tab("sizing").optimise, finished.document.project.results.sizing
    assert "Preview" not in drawn(page)
    type_into(finished, "site.gross_head_m", "90")
    assert page.front.chart.title == TITLE and finished.document.project.results.sizing is saved
    assert drawn(page)["Preview"].y[-1] < 0.8 * drawn(page)["Last search (out of date)"].y[-1]
    assert not page.use.isEnabled(), "its designs were made for another head"
    press(finished, Qt.Key.Key_Z, CTRL)
    assert page.use.isEnabled()
    assert page.front.chart.title == "Pareto front" and "Preview" not in drawn(page)


def test_a_new_front_opens_on_its_best_npv(small_search, qtbot):
    tab = small_search.tabs.tab("sizing")
    small_search.document.replace(small_search.document.project.with_value("finance.tariff", 0.3))
    click(tab.controls.start)
    qtbot.waitUntil(lambda: not tab.runner.is_running, timeout=60_000)
    settle()
    assert "Best NPV" in tab.optimise.table.table.rows[tab.optimise.table.selected_row][0]


def test_bounds_that_cross_give_the_cause_in_its_place(yeripao):
    tab = yeripao.tabs.tab("sizing")
    open_page(yeripao, 3)
    type_into(yeripao, "sizing.max_units", "4")
    type_into(yeripao, "sizing.min_units", "6")
    assert not tab.optimise.isVisible() and "Fewest units" in tab.empty.text.text()
