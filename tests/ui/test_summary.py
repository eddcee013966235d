from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import save_project
from tests.builders import changed, village
from tests.released.record import HERE
from tests.ui.user import (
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


def opened(window, project, tmp_path):
    save_project(project, path := tmp_path / "site.hydrodesk")
    window.files.open(path)
    settle()
    return window.tabs.tab("summary")


def test_the_first_example_opens_clean_and_a_tariff_gives_the_verdict(window):
    click(window.start_page.examples["yeripao"])
    tab = window.tabs.currentWidget()
    assert tab is window.tabs.tab("summary") and tab.verdict.text() == "Undecided" and not hidden_figures(window)
    type_into(window, "finance.tariff", "0.4")
    assert tab.verdict.text() == "Promising" and "you entered 0.4" in tab.reasons.text()
    assert not tab.notices.isVisible()
    for other in (window.tabs.tab("sizing"), window.tabs.tab("costing")):
        open_tab(window, other)
        assert not other.notices.isVisible()


def test_every_step_and_assumption_leads_to_its_field(window, tmp_path):
    tab = opened(window, changed(village(), wind__mean_m_s=5, minigrid__wind_turbines=1), tmp_path)
    open_page(window, 1)
    for step in [each for each in tab.assumptions.steps.rows if each.go.isVisible()]:
        click(step.go)
        shown = window.tabs.currentWidget()
        assert shown.has_input(step.key) and shown.isAncestorOf(window.focusWidget()), step.key
        open_tab(window, tab)
    click_row(tab.assumptions.table, 0)
    click(tab.assumptions.go)
    assert window.focusWidget().objectName().startswith("site.")


def test_a_head_and_twelve_flows_give_an_answer_here(window):
    click(window.start_page.new_button)
    open_tab(window, tab := window.tabs.tab("summary"))
    assert tab.verdict.text() == "No verdict yet"
    with dialogs(paste("\n".join(["2"] * 12))):
        click(tab.data_buttons[2])
    type_into(window, "site.gross_head_m", "40")
    typical = tab.headline.texts()["Annual energy"]
    choose(tab.form.rows["site.regime"].editor, "Steady")
    assert tab.verdict.text() == "Undecided" and tab.headline.texts()["Annual energy"] > typical
    type_into(window, "site.gross_head_m", "")
    assert (tab.verdict.text(), tab.reasons.text(), tab.headline.texts()) == ("No verdict yet", "", {})


def test_a_wind_project_opens_at_its_verdict(window, tmp_path):
    assert "Rated power" in opened(window, open_example("minna"), tmp_path).headline.texts()


def test_corrected_methods_are_told_once(window, tmp_path):
    (path := tmp_path / "old.hydrodesk").write_bytes((HERE / "0.1.0" / "village.hydrodesk").read_bytes())
    window.files.open(path)
    assert window.news.isVisible() and "Monthly means are spread" in window.news.text.text()
    press(window, Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    window.files.open(path)
    assert not window.news.isVisible()


def test_a_shortfall_leads_to_the_users_that_were_counted(window, tmp_path):
    tab = opened(window, changed(village(), demand__load=None, demand__tier3_homes=200), tmp_path)
    click(next(each for each in tab.notices.findChildren(QPushButton) if each.text() == "Go to input"))
    assert window.focusWidget().objectName() == "demand.tier1_homes" and window.focusWidget().isVisible()
