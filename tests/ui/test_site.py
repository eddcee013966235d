"""The one page of a new project."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QPushButton

import hydrodesk
from hydrodesk.project.document import Project
from hydrodesk.ui.language import apply_language
from tests.builders import csv_text, seasonal_river
from tests.doors import FLOWS
from tests.ui.user import (
    CTRL,
    accept_import,
    button,
    click,
    dialogs,
    file_name,
    hidden_figures,
    new_site,
    open_tab,
    paste,
    press,
    settle,
    type_into,
)

Key = Qt.Key
RAIN = {"site.catchment_km2": 9, "ungauged.yearly_rain_mm": 1800, "ungauged.temperature_c": 21}


def answer(window, answers):
    for key, value in answers.items():
        type_into(window, key, str(value))


def type_months(tab):
    with dialogs(paste(" ".join(map(str, FLOWS)))):
        click(tab.form.months)


def test_a_village_gets_its_verdict_by_keyboard_alone_and_each_answer_can_be_undone(window):
    press(window, Key.Key_N, CTRL)
    tab, start = window.tabs.currentWidget(), window.document.project
    assert tab.empty.text.text() == "Still to answer: who uses the power, the fall, the water."
    press(window, Key.Key_Right)
    press(window, Key.Key_Space)
    for text in ("180", "5.48 N 10.21 E", "", "", "55", "9", "1800", "21", "", "", "", "0.3"):
        press(window, Key.Key_Tab)
        QTest.keyClicks(window.focusWidget(), text)
    settle()
    inputs = {"demand.isolated": True, "demand.tier3_homes": 180, "site.gross_head_m": 55, "finance.tariff": 0.3}
    expected = hydrodesk.change(start, inputs | RAIN | {"site.latitude_deg": 5.48, "site.longitude_deg": 10.21})
    assert window.document.project == expected
    assert hydrodesk.run("summary", expected)["sentence"] == f"{tab.verdict.text()}. {tab.reasons.text()}"
    assert tab.verdict.text() != "Undecided"
    press(window, Key.Key_Tab)
    press(window, Key.Key_Space)
    assert window.tabs.currentWidget().verdict.text() == tab.verdict.text()
    assert window.tabs.current_name == "summary"

    open_tab(window, tab)
    for _ in range(8):
        press(window, Key.Key_Z, CTRL)
    assert window.document.project == start
    assert not any(each.isChecked() for each in tab.form.users.values())
    assert tab.form.rows["site.latitude_deg"].editor.text() == ""
    assert not tab.verdict.isVisible()


def test_a_doubtful_verdict_has_its_warning_beside_it(window):
    tab = new_site(window)
    answer(window, {"site.latitude_deg": "5.48 N 10.21 E", "site.gross_head_m": 200} | RAIN)
    assert tab.verdict.isVisible() and not tab.notices.isVisible()
    answer(window, {"site.gross_head_m": 350, "site.catchment_km2": 9000})
    assert tab.notices.isVisible() and any("Above 50 MW" in each.cause for each in tab.notices.notices)


def test_changing_who_uses_the_power_loses_nothing(window):
    tab = new_site(window)
    type_months(tab)
    click(tab.form.users["village"])
    answer(window, {"demand.tier3_homes": 180, "site.gross_head_m": 55, "finance.tariff": 0.3})
    village = tab.headline.texts()
    tab.form.users["village"].setFocus()
    press(window, Key.Key_Right)
    assert tab.empty.text.text() == "Still to answer: your daily use or your peak."
    answer(window, {"demand.peak_kw": "3500 W"})
    assert tab.form.rows["demand.daily_kwh"].editor.placeholderText() == "35"
    assert not tab.form.rows["finance.tariff"].editor.isVisible()
    owner = tab.headline.texts()
    click(tab.form.users["grid"])
    assert tab.headline.texts() not in (village, owner, {})
    for user, figures in (("village", village), ("owner", owner)):
        click(tab.form.users[user])
        assert tab.headline.texts() == figures


def test_a_place_that_cannot_be_read_is_marked_and_leaves_the_last_one(window):
    tab = new_site(window)
    assert type_into(window, "site.latitude_deg", "-1.5, 29.6").text() == "1.5 S  29.6 E"
    type_into(window, "site.latitude_deg", "5.48 190")
    site = window.document.project.site
    assert (site.latitude_deg, site.longitude_deg) == (-1.5, 29.6)
    assert [each.key for each in tab.form.problems()] == ["site.latitude_deg"]
    type_into(window, "site.latitude_deg", "")
    assert window.document.project.site == Project().site
    assert not tab.form.problems()


def test_the_rain_asks_for_the_latitude_on_this_page(window):
    tab = new_site(window)
    answer(window, {"site.gross_head_m": 55} | RAIN)
    button("Go to input")(tab.empty)
    assert tab.form.rows["site.latitude_deg"].editor.hasFocus()


def test_a_file_takes_the_place_of_the_rain_and_asks_if_that_was_chosen(window, tmp_path):
    (path := tmp_path / "river.csv").write_text(csv_text(seasonal_river(800)))
    tab = new_site(window)
    with dialogs(lambda dialog: click(dialog.tiles["balance"])):
        click(tab.form.method)
    assert window.focusWidget() is tab.form.rows["site.catchment_km2"].editor
    for reply, source in (("Only keep them", "balance"), ("Use them", "record")):
        with dialogs(file_name(path), accept_import, button(reply, "Flows from: Yearly rain")):
            click(tab.form.file)
        assert window.document.project.flow_source == source
    assert not tab.form.rows["ungauged.yearly_rain_mm"].editor.isVisible()


def test_a_farm_types_its_flow_once(window):
    def fill_down(dialog):
        click(dialog.flow_unit.buttons[1])
        dialog.grid.setFocus()
        press(dialog, Key.Key_1)
        press(dialog, Key.Key_3)
        press(dialog, Key.Key_D, CTRL)
        button("OK")(dialog)

    tab = new_site(window)
    click(tab.form.users["owner"])
    answer(window, {"demand.peak_kw": 3.5, "site.gross_head_m": 35})
    with dialogs(fill_down):
        click(tab.form.months)
    assert [month.flow_m3s for month in window.document.project.flows.months] == [0.013] * 12
    assert "against diesel" in tab.reasons.text()


def test_twelve_means_typed_into_one_cell_fill_the_months(window):
    def type_line(dialog):
        dialog.grid.setCurrentCell(3, 0)
        QTest.keyClicks(dialog.grid, "1")
        QTest.keyClicks(dialog.focusWidget(), "0,5; 20; 30; 40; 50; 60; 70; 80; 90; 100; 110; 120 l/s")
        button("OK")(dialog)

    tab = new_site(window)
    with dialogs(type_line):
        click(tab.form.months)
    flows = [month.flow_m3s for month in window.document.project.flows.months]
    assert flows == pytest.approx([0.0105, *(month / 100 for month in range(2, 13))])


def test_readings_are_typed_here(window):
    tab = new_site(window)
    with dialogs(paste("2025-03-08\t0.02\n2025-06-01\t0.05")):
        click(tab.form.readings)
    assert len(window.document.project.readings) == 2
    assert "2 readings" in tab.form.water_note.text()


@pytest.mark.parametrize(("link", "name"), [("wind", "wind"), ("sun", "minigrid"), ("others", "sizing")])
def test_the_links_lead_to_the_other_tabs(window, link, name):
    tab = new_site(window)
    click(tab.form.users["village"])
    click(getattr(tab.form, link))
    assert window.tabs.current_name == name


def test_an_existing_project_opens_without_building_it(window):
    window.files.open_example("yeripao")
    settle()
    assert "site" not in window.tabs._built


@pytest.mark.parametrize("user", ["village", "owner"])
def test_it_fits_a_small_screen_in_french(new_window, user):
    apply_language("fr")
    (window := new_window()).resize(1093, 590)
    tab = new_site(window)
    click(tab.form.users[user])
    window.document.edit(window.document.project.with_value("money.currency", "XAF"), "")
    answer(window, {"demand.tier3_homes" if user == "village" else "demand.peak_kw": 30, "site.gross_head_m": 55})
    answer(window, {"site.latitude_deg": 5} | RAIN)
    assert tab.verdict.isVisible()
    assert not hidden_figures(window)
    assert window.size().toTuple() == (1093, 590)
    assert not tab.form.verticalScrollBar().maximum()
    assert tab.form.widget().width() <= tab.form.viewport().width()
    shown = [each for kind in (QLabel, QPushButton) for each in tab.form.findChildren(kind) if each.isVisible()]
    assert [each.text() for each in shown if each.width() < each.minimumSizeHint().width()] == []
