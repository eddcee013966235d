"""A river without a gauge, by mouse and keyboard."""

import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from pytest import approx

import hydrodesk
from hydrodesk.results import most_serious_first
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.records.readings import Salt
from hydrodesk.subjects.river.ungauged import rain
from tests.builders import csv_text, daily_rain, seasonal_river
from tests.ui.user import (
    CTRL,
    accept_import,
    button,
    choose,
    click,
    click_row,
    dialogs,
    file_name,
    new_site,
    open_tab,
    paste,
    press,
    settle,
    type_into,
    wait_for_reading,
)

FLOWS = seasonal_river(1500).round(4)


@pytest.fixture
def tab(window):
    new_site(window, "sizing")
    type_into(window, "site.gross_head_m", "200 ft")
    return window.tabs.tab("sizing")


def have(tab, source):
    with dialogs(lambda dialog: click(dialog.tiles[source])):
        click(tab.flows.question)
    return tab.river_page.source


def import_with(pressed, path, text):
    path.write_text(text, encoding="utf-8")
    with dialogs(file_name(path), accept_import):
        click(pressed)


def keys(dialog, *texts):
    """Each text into the next field."""
    for text in texts:
        QTest.keyClicks(dialog.focusWidget(), text)
        press(dialog, Qt.Key.Key_Tab)


def said(tab):
    return "\n".join(notice.message for notice in tab.notices.notices)


def test_a_village_from_a_neighbours_gauge(window, tab, tmp_path):
    view = have(tab, "gauge")
    assert "Import the flow record" in said(tab) and window.focusWidget() is view.import_button
    import_with(view.import_button, tmp_path / "gauge.csv", csv_text(FLOWS))
    assert "both catchment areas" in said(tab)
    type_into(window, "site.catchment_km2", "2000 ha")
    type_into(window, "site.gauge_catchment_km2", "160")
    assert view.figures.texts()["Transfer factor"] == "0.125"
    assert tab.form.rows["site.transfer_factor"].field.placeholderText() == "0.125"
    before = tab.headline.texts()

    def float_run(dialog):
        keys(dialog, "2002-03-14", "F", "", "2", "20 30 40 cm", "10", "19 20 21")
        assert dialog.flow.text() == "0.195 m³/s"
        press(dialog, Qt.Key.Key_Return)

    with dialogs(float_run):
        click(view.book.add)
    factor = (0.195 / FLOWS[437] * 0.125**2) ** (1 / 3)
    assert river_of(window.document.project).mean_m3s == approx(factor * FLOWS.mean(), rel=0.05)
    assert tab.headline.texts() != before and view.chart.chart.series[-1].y.tolist() == approx([0.195])

    def shorten(dialog):
        length = dialog._form.editors["length_m"]
        assert length.text() == "10"
        length.selectAll()
        QTest.keyClicks(length, "5")
        assert "shorter than 10 m" in dialog.message.text()
        button("OK")(dialog)

    click_row(view.book.table, 0)
    with dialogs(shorten):
        click(view.book.edit)
    assert [each.flow_m3s for each in window.document.project.readings] == approx([0.0975]) and "shorter" in said(tab)
    have(tab, "mip")
    assert "MIP region" in most_serious_first(tab.notices.notices)[0].message
    press(window, Qt.Key.Key_Z, CTRL)
    click_row(view.book.table, 0)
    press(window, Qt.Key.Key_Delete)
    assert tab.headline.texts() == before
    press(window, Qt.Key.Key_Z, CTRL)
    assert len(view.book.table.table.rows) == 1
    open_tab(window, window.tabs.tab("summary"))
    assert "Measure the flow at the site in" in window.tabs.tab("summary").reasons.text()


def test_salt_dilution_from_a_loggers_file(window, tab, tmp_path):
    view, path = have(tab, "mip"), tmp_path / "logger.csv"
    rows = (f"10:00:{5 * index:02},{value}" for index, value in enumerate([40, 40, 90, 190, 90, 40]))
    path.write_text("\n".join(["Time,EC (uS/cm)", *rows]))

    def salt(dialog):
        keys(dialog, "2025-02-01")
        choose(dialog.kind, "Salt dilution")
        QTest.keyClicks(dialog.forms[Salt].editors["mass_g"], "1 kg")
        click(dialog.import_wave)
        assert dialog.flow.text() == "1.65 m³/s" and dialog.chart.isVisible()
        button("OK")(dialog)

    with dialogs(salt, file_name(path), accept_import):
        click(view.book.add)
    choose(tab.form.rows["ungauged.mip_region"].combo, "4 Lower Tamur")
    assert view.figures.texts()["Readings used"] == "1" and tab.headline.texts()


def test_a_file_of_levels_is_offered_a_rating_curve(window, tab, tmp_path):
    def as_other_kind(dialog):
        wait_for_reading(dialog)
        click(dialog.as_other_kind)
        accept_import(dialog)

    (path := tmp_path / "levels.csv").write_text(csv_text(10 + 25 * FLOWS**0.5, header="date,water level (cm)"))
    with dialogs(file_name(path), as_other_kind):
        click(tab.flows.import_button)
    view = tab.river_page.source
    assert view.isVisible() and "four different levels" in said(tab)
    rows = [
        "2002-01-05\t200 l/s\t0.3",
        "2002-02-05\t0.8 m3/s\t0.5",
        "2002-03-05\t2450 l/s\t0.8",
        "2002-04-05\t6050 l/s\t1.2",
    ]
    with dialogs(paste("\n".join(rows))):
        view.book.menu.actions()[0].trigger()
    settle()
    assert [view.figures.texts()[name] for name in ("a", "h0", "b")] == ["5.00", "0.100 m", "2.00"]


def test_the_window_stays_alive_while_the_rainfall_model_runs(window, tab, tmp_path, qtbot, monkeypatch):
    go_on, members = threading.Event(), rain.gr4j.draw_members()
    monkeypatch.setattr(rain.gr4j, "draw_members", lambda: go_on.wait(60) and members)
    view, text = have(tab, "rain"), daily_rain(3, seed=9).to_csv(index_label="date", header=["rain (mm)"])
    import_with(view.import_button, tmp_path / "rain.csv", text)
    for key, typed in {
        "site.catchment_km2": "20",
        "site.latitude_deg": "9",
        "ungauged.temperature_c": "15",
    }.items():
        type_into(window, key, typed)
    assert "model is running" in said(tab) and not tab.headline.texts()
    go_on.set()
    qtbot.waitUntil(lambda: bool(tab.headline.texts()), timeout=60_000)
    qtbot.waitUntil(lambda: bool(tab.form.rows["plant.design_flow_m3s"].field.placeholderText()))
    assert "model is running" not in said(tab)


def test_means_typed_after_readings_are_the_sites_own(window, tab):
    taken = {"readings": {"2025-01-15": 0.06, "2025-03-15": 0.1}}
    window.document.edit(hydrodesk.change(window.document.project, taken), "Readings")
    with dialogs(paste("0.09\n" * 12)):
        tab.flows.type_months()
    settle()
    assert window.document.project.flow_source == "record"
    assert river_of(window.document.project).mean_m3s == approx(0.09)
    assert tab.headline.texts()


def test_flows_are_typed_and_shown_in_litres(window, tab):
    def in_litres(dialog):
        dialog.grid.fill([["90 l/s"], *[["80"]] * 11])
        button("OK")(dialog)
        assert "Give each its unit" in dialog.message.text()
        click(dialog.flow_unit.buttons[1])
        button("OK")(dialog)

    with dialogs(in_litres):
        click(tab.flow_buttons[2])
    assert [each.flow_m3s for each in window.document.project.flows.months[:2]] == [0.09, 0.08]
    assert tab.river.figures.texts()["Mean flow"] == "80.8 l/s" and tab.river.charts[2].chart.y.unit == "l/s"
    field = type_into(window, "plant.design_flow_m3s", "0.07 m3/s")
    assert field.text() == "70" and "70 l/s" in tab.design.text()
    type_into(window, "plant.design_flow_m3s", "60")
    choose(tab.form.rows["site.flow_unit"].combo, "m³/s")
    assert (field.text(), window.document.project.plant.design_flow_m3s) == ("0.06", 0.06)

    def look_in_litres(dialog):
        click(dialog.flow_unit.buttons[1])
        assert dialog.grid.texts()[:2] == [["90"], ["80"]]
        button("Cancel")(dialog)

    with dialogs(look_in_litres):
        tab.flows.type_months()


@pytest.mark.parametrize("unit", [0, 1])
@pytest.mark.parametrize(
    "text", ["90 l/s\n" * 12, "Flow (l/s)\n" + "90\n" * 12, "Flow (m3/s)\n" + "0.09\n" * 12], ids=range(3)
)
def test_pasted_flows_keep_their_own_unit_whichever_is_shown(window, tab, unit, text):
    def answer(dialog):
        click(dialog.flow_unit.buttons[unit])
        paste(text)(dialog)

    with dialogs(answer):
        click(tab.flow_buttons[2])
    assert {each.flow_m3s for each in window.document.project.flows.months} == {0.09}
    assert not tab.river_page.view.isVisible()
