import threading

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from hydrodesk.readers import progress
from hydrodesk.subjects.equipment.pages.tab import PLANTS
from hydrodesk.ui.importing import dialog as import_dialog
from tests.builders import changed, hourly_wind, own_plants, wind_csv
from tests.readers.files import table
from tests.readers.records.test_checks import river, text, with_part
from tests.readers.records.test_selection import two
from tests.readers.tables.test_sources import ROWS, xlsx
from tests.ui.user import (
    accept_import,
    button,
    choose,
    click,
    dialogs,
    file_name,
    open_page,
    open_tab,
    settle,
    wait_for_reading,
)


def answer(dialog, option, text):
    wait_for_reading(dialog)
    combo = dialog.parts.combos[option]
    if combo.isEditable():
        combo.setFocus()
        combo.lineEdit().selectAll()
        QTest.keyClicks(combo, text)
        QTest.keyClick(combo, Qt.Key.Key_Return)
    else:
        choose(combo, text)
    wait_for_reading(dialog)


def test_a_sheet_is_chosen_and_the_preview_follows(yeripao, tmp_path):
    (path := tmp_path / "book.xlsx").write_bytes(
        xlsx({"Sota": ROWS, "Other": [*ROWS[:3], *([day, 7.5] for day, _ in ROWS[3:])]})
    )

    def look_at_both(dialog):
        answer(dialog, "sheet", "Other")
        assert dialog.figures.texts()["Mean flow"] == "7.50 m³/s" and "7.5" in dialog.rows.toPlainText()
        answer(dialog, "sheet", "Sota")
        assert yeripao.document.project.flows.origin.synthetic, "nothing enters before Import"
        click(dialog.import_button)

    with dialogs(file_name(path), look_at_both):
        click(yeripao.tabs.tab("sizing").flows.import_button)
    assert yeripao.document.project.flows.flows_m3s == (1.25, 1250, 2.125)


def test_a_station_is_picked_and_its_depths_of_runoff_converted(yeripao, tmp_path):
    text = two("Station;Date;Runoff (mm/day)", "@;{day};{value}", "Mefou", "Sanaga")
    (path := tmp_path / "basin.csv").write_text(text)

    def pick(dialog):
        answer(dialog, "station", "Mefou")
        answer(dialog, "catchment_km2", "86.4")
        assert dialog.figures.texts()["Mean flow"] == "5.76 m³/s"
        answer(dialog, "station", "Sanaga")
        assert not dialog.import_button.isEnabled(), "another station has another catchment"
        answer(dialog, "catchment_km2", "28.8")
        click(dialog.import_button)

    open_tab(yeripao, yeripao.tabs.tab("sizing"))
    with dialogs(file_name(path), pick):
        click(yeripao.tabs.tab("sizing").flows.import_button)
    flows = yeripao.document.project.flows
    assert (flows.first_day.year, flows.flows_m3s[0]) == (2003, pytest.approx(2.25))
    assert "station Sanaga" in yeripao.tabs.tab("sizing").flows.summary.toolTip()


def test_the_calendar_is_asked_and_a_duration_curve_imported(yeripao):
    def nepali(dialog):
        answer(dialog, "calendar", "Bikram Sambat (Nepal)")
        click(dialog.import_button)

    QApplication.clipboard().setText(table("Date;Q (m3/s)", "2077-{day:%m-%d};{value}"))
    with dialogs(nepali):
        yeripao.tabs.tab("sizing").flows.importer.paste()
    assert str(yeripao.document.project.flows.first_day) == "2020-04-13"
    QApplication.clipboard().setText("Flows in l/s\nQ5\t900\nQ30\t500\nQ50\t300\nQ95\t100")
    with dialogs(accept_import):
        yeripao.tabs.tab("sizing").flows.importer.paste()
    assert yeripao.tabs.tab("sizing").flows.summary.text() == "Flow-duration curve, 4 points"


def test_the_height_and_the_column_of_a_mast_are_one_choice(yeripao, tmp_path):
    speeds = hourly_wind()[:500]
    (path := tmp_path / "mast.csv").write_text(
        wind_csv(speeds, {"speed 30 m (m/s)": 1.2 * speeds, "dir": np.arange(500) % 360})
    )

    def choose_heights(dialog):
        answer(dialog, "height", "10")
        answer(dialog, "column", "speed 30 m (m/s)")
        assert dialog.figures.texts()["Height"] == "30.0 m"
        answer(dialog, "height", "10")
        assert dialog.isVisible() and dialog.parts.combos["column"].currentData() == "speed 10 m (m/s)"
        click(dialog.import_button)

    open_tab(yeripao, yeripao.tabs.tab("wind"))
    with dialogs(choose_heights):
        yeripao.open_file(path)
    settle()
    assert yeripao.tabs.tab("wind").form.rows["wind.second_height_m"].field.placeholderText() == "30"
    rose = yeripao.tabs.tab("wind").wind.charts[2]
    QTest.mouseMove(rose.plot.viewport(), rose.plot.rect().center() + type(rose.pos())(60, 0))
    assert rose.plot.readout.text().startswith("From 90°")


def test_exported_plants_come_back_the_same_and_only_once(yeripao, tmp_path):
    own = tuple(plant.model_copy(update={"name": "=1+1", "cost": 50_000.5}) for plant in own_plants(3))
    yeripao.document.edit(changed(yeripao.document.project, plants__own=own), "")
    open_tab(yeripao, tab := yeripao.tabs.tab("equipment"))
    open_page(yeripao, PLANTS)
    with dialogs(file_name(tmp_path / "plants.csv")):
        click(tab.plants.export)
    yeripao.document.undo_stack.undo()
    for _ in range(2):
        with dialogs(file_name(tmp_path / "plants.csv"), accept_import):
            click(tab.plants.import_button)
        back = yeripao.document.project.plants.own
        assert [plant.model_dump() for plant in back] == [pytest.approx(plant.model_dump()) for plant in own]


def test_a_paste_goes_through_the_same_dialog(yeripao):
    QApplication.clipboard().setText("Date\tDébit (l/s)\n2024-01-01\t1500\n2024-01-02\t500")
    with dialogs(accept_import):
        yeripao.tabs.tab("sizing").flows.menu.actions()[-1].trigger()
    assert yeripao.document.project.flows.flows_m3s == (1.5, 0.5)


def test_a_long_reading_leaves_the_window_alive_and_can_be_cancelled(yeripao, qtbot, monkeypatch):
    threads = []

    def endless(*_):
        threads.append(threading.current_thread())
        while True:
            progress.report(0.4)

    def cancel(dialog):
        qtbot.waitUntil(lambda: dialog.progress.value() == 40)
        button("Cancel")(dialog)

    monkeypatch.setattr(import_dialog, "read_file", endless)
    before = yeripao.document.project
    QApplication.clipboard().setText("1")
    with dialogs(cancel):
        yeripao.tabs.tab("sizing").flows.importer.paste()
    threads[0].join(10)
    assert not threads[0].is_alive() and yeripao.document.project is before


def test_a_stretch_in_another_unit_is_shown_and_left_out(yeripao, tmp_path):
    (path := tmp_path / "river.csv").write_text(text("flow", with_part(river(), np.s_[1000:], 35.3)), encoding="utf-8")

    def leave_it_out(dialog):
        wait_for_reading(dialog)
        assert not dialog.import_button.isEnabled()
        in_doubt = dialog.chart.chart.series[1]
        assert np.isfinite(in_doubt.y).sum() == 461
        answer(dialog, "changes", "Leave them out")
        click(dialog.import_button)

    with dialogs(file_name(path), leave_it_out):
        click(yeripao.tabs.tab("sizing").flows.import_button)
    assert len(yeripao.document.project.flows.flows_m3s) == 1000
