"""From the start page to a saved design and back, by mouse and keyboard."""

import numpy as np
import pytest
from PySide6.QtCore import Qt

from hydrodesk.subjects.plant.pages.tab import ENERGY, OPTIMISE, RIVER, TURBINE
from tests.builders import csv_text, run_sizing, seasonal_river
from tests.ui.user import (
    CTRL,
    button,
    choose,
    click,
    dialogs,
    file_name,
    hidden_figures,
    new_site,
    open_page,
    open_tab,
    press,
    settle,
    type_into,
    wait_for_reading,
)


def test_import_optimise_choose_save_and_reopen(new_window, qtbot, tmp_path):
    record, saved = tmp_path / "river.csv", tmp_path / "Sota 1.5"
    record.write_text(csv_text(1000 * seasonal_river(800), header="date,débit"), encoding="utf-8")
    window = new_window()
    tab = window.tabs.tab("sizing")

    def answer_the_unit(dialog):
        wait_for_reading(dialog)
        assert not dialog.import_button.isEnabled()
        assert "what unit" in dialog.notices.notices[0].message
        choose(dialog.parts.combos["unit"], "l/s")
        wait_for_reading(dialog)
        assert dialog.figures.texts()["Flows read"] == "800"
        click(dialog.import_button)

    new_site(window, "sizing")
    with dialogs(file_name(record), answer_the_unit):
        click(tab.flow_buttons[0])
    # Each day of the year counts once, though the record holds some of them three times.
    mean = np.mean([seasonal_river(800)[day::365].mean() for day in range(365)])
    assert float(tab.river.figures.texts()["Mean flow"].removesuffix(" m³/s")) == pytest.approx(mean, abs=0.02)
    assert tab.headline.texts() == {} and not hidden_figures(window)
    assert tab.notices.notices[0].key == "site.gross_head_m"

    type_into(window, "site.gross_head_m", "32,5")
    for page in (TURBINE, ENERGY, RIVER):
        open_page(window, page)
        assert all(view.chart.series and view.isVisible() for view in (tab.river, tab.turbine, tab.energy)[page].charts)
        assert not hidden_figures(window)

    click(tab.controls.start)
    qtbot.waitUntil(lambda: not tab.runner.is_running, timeout=60_000)
    settle()
    result = window.document.project.results.sizing
    assert result == run_sizing(window.document.project)
    assert tab.optimise.replay.count.text() == "100 / 100"

    plot = tab.optimise.front.plot
    largest = next(series for series in plot.chart.series if "Largest" in series.name)
    click(plot.viewport(), plot.pixel_of(largest, 0))
    assert tab.optimise.table.selected_row == len(result.front) - 1
    click(tab.optimise.use)
    design, plant = result.front[-1], window.document.project.plant
    assert (plant.units, plant.design_flow_m3s) == (design.units, design.design_flow_m3s)
    headline = tab.headline.texts()
    assert headline["Annual energy"] == f"{design.annual_energy_mwh / 1000:#.3g} GWh/yr"

    with dialogs(file_name(saved)):
        press(window, Qt.Key.Key_S, CTRL)
    assert not window.isWindowModified()
    project = window.document.project
    assert window.close()
    record.unlink()

    again = new_window()
    click(again.start_page.recent[0])
    assert again.document.path == tmp_path / "Sota 1.5.hydrodesk"
    assert again.document.project == project
    open_tab(again, again.tabs.tab("sizing"))
    assert again.tabs.tab("sizing").headline.texts() == headline
    assert again.tabs.tab("sizing").pages.currentIndex() == OPTIMISE
    assert again.tabs.tab("sizing").optimise.table.table == tab.optimise.table.table
    assert again.tabs.tab("sizing").optimise.front.chart.title == "Pareto front"


def test_a_file_that_is_no_record_is_refused_and_changes_nothing(yeripao, tmp_path):
    (tmp_path / "notes.txt").write_text("nothing to see")
    before = yeripao.document.project

    def give_up(dialog):
        wait_for_reading(dialog)
        assert "No rows of numbers" in dialog.notices.notices[0].message and not dialog.import_button.isEnabled()
        button("Cancel")(dialog)

    with dialogs(file_name(tmp_path / "notes.txt"), give_up):
        click(yeripao.tabs.tab("sizing").flows.import_button)
    assert yeripao.document.project is before
