import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from hydrodesk.subjects.wind.pages.tab import ECONOMICS, ENERGY, TURBINES, WEIBULL, WIND, WITH_HYDRO
from tests.ui.user import (
    CTRL,
    accept_import,
    button,
    choose,
    click,
    click_row,
    dialogs,
    hidden_figures,
    open_page,
    open_tab,
    paste,
    press,
    settle,
    type_into,
)


@pytest.fixture
def minna(window):
    click(window.start_page.examples["minna"])
    assert window.tabs.currentWidget() is window.tabs.tab("wind")
    return window


def test_the_example_shows_the_papers_result_on_every_page(minna):
    tab = minna.tabs.tab("wind")
    assert tab.headline.texts()["Capacity factor"] == "18.8 % · Weak match"
    for index, page in ((WIND, tab.wind), (WEIBULL, tab.fits), (ENERGY, tab.energy), (ECONOMICS, tab.economics)):
        open_page(minna, index)
        assert page.isVisible() and page.charts[0].chart.series
    assert [row[0] for row in tab.energy.tables[0].table.rows] == ["e3001", "GV-3kW", "GE 1.5SL"]
    open_page(minna, WITH_HYDRO)
    assert tab.empty.heading.text() == "This page needs a river too"


def test_an_empty_tab_offers_three_ways_in_and_still_shows_the_catalogue(window):
    click(window.start_page.new_button)
    open_tab(window, tab := window.tabs.tab("wind"))
    open_page(window, TURBINES)
    assert len(tab.turbines.table.table.rows) == 16 and tab.headline.texts() == {}
    open_page(window, WIND)
    click(tab.data_buttons[2])
    QTest.keyClicks(window.focusWidget(), "5,5")
    settle()
    assert tab.wind.figures.texts()["Mean at 10 m"] == "5.50 m/s"
    with dialogs(paste("\n".join(f"{month}\t4,{month}\t2" for month in range(1, 13)))):
        tab.data.menu.actions()[0].trigger()
    assert window.document.project.wind_data.months[2].mean_m_s == 4.3
    assert (
        not tab.form.rows["wind.mean_m_s"].editor.isVisible() and not tab.form.rows["wind.shape_k"].editor.isVisible()
    )


def test_a_turbine_is_found_by_search_and_chosen(minna):
    open_page(minna, TURBINES)
    page = minna.tabs.tab("wind").turbines
    QTest.keyClicks(page.search, "bergey")
    assert [row[1] for row in page.table.table.rows] == ["Bergey Excel 10", "Bergey Excel 15"]
    click_row(page.table, 1)
    assert "NREL" in page.details.text()
    click(page.use)
    assert minna.tabs.tab("wind").design.text() == "Bergey Excel 15, 15.6 kW, hub at 18 m"


def test_an_own_turbine_is_pasted_checked_against_physics_and_priced(minna):
    open_page(minna, TURBINES)
    page = minna.tabs.tab("wind").turbines

    def describe(dialog):
        QTest.keyClicks(dialog.name, "<b>Piggott")
        QApplication.clipboard().setText("Vent (m/s)\tPuissance (W)\n3\t0\n6\t250\n10\t1000\n15\t900")
        click(dialog.paste)
        QTest.keyClicks(dialog.fields["diameter_m"], "1")
        button("OK")(dialog)
        assert "Betz" in dialog.message.text()
        dialog.fields["diameter_m"].setText("3")
        button("OK")(dialog)

    with dialogs(describe, accept_import):
        click(page.add)
    assert page.title.text() == "<b>Piggott" and minna.tabs.tab("wind").design.text() == "<b>Piggott, 1 kW, hub at 10 m"
    assert "LCOE, assumed prices" in minna.tabs.tab("wind").headline.texts()

    def price(dialog):
        assert dialog.grid.texts()[0][1:3] == ["", ""], "a guess must not pass for the user's price"
        dialog.grid.fill([["2500", "40"]], 0, 1)
        button("OK")(dialog)

    with dialogs(price):
        click(page.price)
    assert "LCOE" in minna.tabs.tab("wind").headline.texts()
    open_page(minna, ECONOMICS)
    assert minna.tabs.tab("wind").economics.figures.texts()["Investment"].startswith("2.90 k")


def test_the_cheapest_turbine_and_tower_is_taken_in_one_step_that_undo_takes_back(minna):
    choose(minna.tabs.tab("wind").form.rows["wind.compared"].combo, "Those in production")
    type_into(minna, "wind.max_rated_kw", "20")
    open_page(minna, ECONOMICS)
    before, page = minna.document.project, minna.tabs.tab("wind").economics
    name, hub, *_, lcoe, _, _ = page.cheapest.table.rows[0]
    click(page.use)
    assert minna.tabs.tab("wind").design.text().startswith(name) and minna.document.project.wind.hub_height_m == hub
    assert float(minna.tabs.tab("wind").headline.texts()["LCOE, assumed prices"].split()[0]) == pytest.approx(
        lcoe, abs=0.001
    )
    press(minna, Qt.Key.Key_Z, CTRL)
    assert minna.document.project == before


def test_one_turbines_guessed_price_cannot_be_confirmed_for_all(minna):
    minna.tabs.reveal("wind.price_per_kw")
    click(minna.tabs.tab("wind").form.rows["wind.price_per_kw"].mark)
    assert minna.document.project.wind.price_per_kw is None


@pytest.mark.parametrize("is_projected", [False, True])
def test_the_tiny_energy_and_vast_lcoe_of_a_calm_site_fit_the_window(window, is_projected):
    if is_projected:
        window.menus.projector.trigger()
        settle()
    window.files.new()
    window.tabs.setCurrentWidget(window.tabs.tab("wind"))
    type_into(window, "wind.shape_k", "4")
    for mean in ("0.6", "1", "1.3", "6"):
        type_into(window, "wind.mean_m_s", mean)
        assert window.tabs.tab("wind").headline.texts() and not hidden_figures(window)
        assert window.size().toTuple() == (1366, 728)
