"""The Mini-grid tab, by mouse and keyboard."""

from PySide6.QtCore import Qt

from hydrodesk.subjects.minigrid.pages.tab import COSTS, LOAD, MIX, SHORTFALL, SUPPLY, WEEK
from tests.ui.user import (
    CTRL,
    accept_import,
    button,
    click,
    click_row,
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
from tests.villages import FOLDER, SUN


def small_search(window):
    type_into(window, "minigrid.population", "16")
    type_into(window, "minigrid.generations", "3")


def wait_for_the_end(tab, qtbot):
    qtbot.waitUntil(lambda: not tab.runner.is_running, timeout=60_000)
    settle()


def test_a_clinic_from_an_empty_project(window, qtbot):
    click(window.start_page.new_button)
    open_tab(window, tab := window.tabs.tab("minigrid"))
    assert tab.empty.heading.text() == "Start with the load"
    click(tab.load_buttons[0])
    type_into(window, "demand.clinics", "1")
    assert tab.load.figures.texts()["Load a day"] == "6.15 kWh" and not tab.headline.texts()
    open_page(window, SUPPLY)
    with dialogs(paste("\n".join(map(str, SUN)))):
        click(tab.source_buttons[0])
    type_into(window, "site.latitude_deg", "-16")
    small_search(window)

    click(tab.controls.step)
    qtbot.waitUntil(lambda: len(tab.runner.history) == 1, timeout=60_000)
    assert (
        tab.pages.currentIndex() == MIX and tab.mix.mix.text().startswith("Best so far") and not tab.mix.use.isEnabled()
    )
    click(tab.controls.pause)
    wait_for_the_end(tab, qtbot)
    tab.mix.replay.slider.setFocus()
    press(window, Qt.Key.Key_Home)
    assert not tab.mix.use.isEnabled()
    press(window, Qt.Key.Key_End)
    result = window.document.project.results.mix
    click_row(tab.mix.table, 1)
    click(tab.mix.use)
    assert window.document.project.minigrid.battery_kwh == result.by_limit[0].battery_kwh
    for page in (LOAD, SUPPLY, WEEK, SHORTFALL, COSTS, MIX):
        open_page(window, page)
        assert float(tab.headline.texts()["Unmet load"].split()[0]) <= 0.1
        assert not tab.empty.isVisible() and not hidden_figures(window)
    assert "out of date" not in tab.mix.mix.text()
    type_into(window, "minigrid.fuel_price", "3")
    assert "out of date" in tab.mix.mix.text()

    for key in ("max_diesel_kw", "max_battery_kwh"):
        type_into(window, f"minigrid.{key}", "0")
    with dialogs(button("OK", "No mix was found")):
        click(tab.controls.start)
        wait_for_the_end(tab, qtbot)
    assert window.document.project.results.mix == result
    open_tab(window, window.tabs.tab("summary"))
    assert (
        window.tabs.tab("summary").verdict.text() == "Undecided"
        and "Unmet load" in window.tabs.tab("summary").headline.texts()
    )


def test_series_need_no_river_to_be_imported_searched_and_removed(window, qtbot):
    click(window.start_page.new_button)
    open_tab(window, tab := window.tabs.tab("minigrid"))
    with dialogs(file_name(FOLDER / "river-village.csv.gz"), accept_import):
        click(tab.files["series"].import_button)
    small_search(window)
    click(tab.controls.start)
    wait_for_the_end(tab, qtbot)
    click(tab.mix.use)
    assert float(tab.headline.texts()["Unmet load"].split()[0]) <= 2
    click(tab.files["series"].remove)
    assert tab.empty.heading.text() == "Start with the load"


def test_the_examples_week_can_be_moved_and_series_can_replace_it(window):
    click(window.start_page.examples["river-village"])
    tab = window.tabs.tab("minigrid")
    assert tab.isVisible() and not tab.notices.isVisible()
    assert tab.form.rows["minigrid.river_year"].field.placeholderText() == "2015"
    open_page(window, WEEK)
    hardest = tab.week.supply.chart.title
    tab.week.slider.setFocus()
    press(window, Qt.Key.Key_End)
    assert tab.week.supply.chart.title == "Hour by hour, 25 Dec to 31 Dec" != hardest
    click(tab.week.hardest)
    assert tab.week.supply.chart.title == hardest

    before = tab.headline.texts()
    with dialogs(accept_import):
        tab.files["series"].importer.open(FOLDER / "windy-village.csv.gz")
    settle()
    assert tab.headline.texts() != before and tab.notices.isVisible()
    tab.reveal("series")
    settle()
    click(tab.files["series"].remove)
    assert tab.headline.texts() == before
    press(window, Qt.Key.Key_Z, CTRL)
    assert window.document.project.series
