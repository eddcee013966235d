import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from hydrodesk.models.formula_costs import Item
from hydrodesk.report.chapters import parts_of
from hydrodesk.subjects.equipment.estimate import estimate_of
from hydrodesk.subjects.equipment.pages.tab import CALIBRATE, CORRELATIONS, ERRORS, ESTIMATE, PLANTS
from hydrodesk.subjects.equipment.report import REPORT
from hydrodesk.subjects.plant.inputs.cost_items import ItemSetting, Quotation
from hydrodesk.subjects.plant.investment import current_items, priced_design, with_item_setting
from tests.ui.user import (
    CTRL,
    button,
    choose,
    click,
    click_row,
    dialogs,
    open_page,
    open_tab,
    paste,
    press,
    settle,
    type_into,
)


@pytest.fixture
def pelton(window):
    click(window.start_page.examples["pelton-costs"])
    assert window.tabs.currentWidget() is window.tabs.tab("equipment")
    return window


def calibrate(window, qtbot):
    click(window.tabs.tab("equipment").controls.start)
    qtbot.waitUntil(lambda: not window.tabs.tab("equipment").runner.is_running, timeout=60_000)
    settle()


def test_an_empty_project_asks_for_a_plant_and_prices_a_typed_one(window):
    click(window.start_page.new_button)
    open_tab(window, tab := window.tabs.tab("equipment"))
    assert tab.empty.heading.text() == "Which plant is to be priced?"
    type_into(window, "estimate.head_m", "60")
    type_into(window, "estimate.power_kw", "20")
    choose(tab.form.rows["site.continent"].combo, "Africa")
    assert tab.headline.texts()["Equipment cost"].split()[1] == "k"
    assert tab.form.rows["estimate.flow_m3s"].field.placeholderText() == "0.03998"
    with dialogs(button("OK", saying="typed in")):
        click(tab.estimate.use)
    assert window.document.project.costs.items == ()


def test_one_click_carries_the_estimate_into_costing_and_undo_takes_it_back(pelton):
    before = pelton.document.project
    click(pelton.tabs.tab("equipment").estimate.use)
    assert pelton.tabs.currentWidget() is pelton.tabs.tab("costing")
    assert pelton.tabs.tab("costing").costs.title.text().startswith("Turbines, generators")
    assert current_items(pelton.document.project)[Item.EQUIPMENT] == pytest.approx(estimate_of(before).cost)
    press(pelton, Qt.Key.Key_Z, CTRL)
    assert pelton.document.project == before


def test_a_quotation_is_set_beside_the_estimate_and_not_replaced_unasked(pelton):
    project = pelton.document.project
    estimate, money = estimate_of(project).cost, project.money
    half = Quotation(amount=estimate / 2, currency=money.currency, year=money.price_year, design=priced_design(project))
    pelton.document.edit(with_item_setting(project, ItemSetting(item=Item.EQUIPMENT, quotation=half)), "Quote")
    settle()
    assert "is 50 % of this estimate" in parts_of(pelton.document.project, REPORT.chapters)[0].sections[0].text[-1]
    for answer, cost in (("Cancel", estimate / 2), ("Replace", estimate)):
        with dialogs(button(answer, saying="has a quotation")):
            click(pelton.tabs.tab("equipment").estimate.use)
        assert current_items(pelton.document.project)[Item.EQUIPMENT] == pytest.approx(cost)


def test_only_a_cost_for_all_the_equipment_can_be_carried(pelton):
    open_page(pelton, CORRELATIONS)
    page = pelton.tabs.tab("equipment").correlations
    click(page.scope.buttons[2])
    assert page.table.table.title == "The whole project" and not page.use.isVisible()
    click(page.scope.buttons[0])
    row = next(at for at, cells in enumerate(page.table.table.rows) if "Ogayar" in cells[0])
    click_row(page.table, row)
    assert "17693 P<sup>0.6355275</sup> H<sup>−0.281735</sup>" in page.formula.text()
    page.formula.actions()[0].trigger()
    assert "17693 P^0.6355275 H^−0.281735" in QApplication.clipboard().text()
    cost = page.table.table.rows[row][1]
    click(page.use)
    assert current_items(pelton.document.project)[Item.EQUIPMENT] == pytest.approx(cost)


def test_own_plants_are_added_marked_and_removed(pelton):
    open_page(pelton, PLANTS)
    tab = pelton.tabs.tab("equipment")
    with dialogs(
        paste("=1+1\tSahel\tMali\tCross-flow\t40\t25\t0,22\t61000\nB\tSahel\tMali\tFrancis\t90\t30\t0,4\t99000")
    ):
        click(tab.plants.edit)
    assert [row[0] for row in tab.plants.table.table.rows[:3]] == ["=1+1", "B", "Yeripao"]
    assert pelton.document.project.plants.own[0].year == pelton.document.project.money.price_year
    choose(tab.form.rows["site.continent"].combo, "Sahel")
    click_row(tab.plants.table, 2)
    assert not tab.plants.remove.isEnabled()
    click(tab.plants.uses["no"])
    assert tab.plants.table.table.rows[2][1] == "Left out"
    assert tab.form.rows["calibration.train"].combo.currentText() == "All plants (58)"
    click_row(tab.plants.table, 0)
    click(tab.plants.remove)
    assert [plant.name for plant in pelton.document.project.plants.own] == ["B"]


def test_runs_are_compared_and_a_fit_is_kept_for_estimates(pelton, qtbot):
    tab = pelton.tabs.tab("equipment")
    type_into(pelton, "calibration.generations", "30")
    calibrate(pelton, qtbot)
    assert tab.pages.currentIndex() == CALIBRATE
    choose(tab.form.rows["calibration.algorithm"].combo, "Bacterial swarm")
    assert "out of date" in tab.calibrate.parity.chart.title
    calibrate(pelton, qtbot)
    names = [series.name for series in tab.calibrate.convergence.chart.series]
    assert names == ["1. Genetic algorithm, seed 1", "2. Bacterial swarm, seed 1", "After the polish"]
    click(tab.calibrate.views.buttons[1])
    final = tab.calibrate.parity.chart.series[1].y
    QTest.keyClick(tab.calibrate.replay.slider, Qt.Key.Key_Home)
    assert list(tab.calibrate.parity.chart.series[1].y) != list(final) and not tab.calibrate.keep.isEnabled()
    QTest.keyClick(tab.calibrate.replay.slider, Qt.Key.Key_End)

    def name_it(dialog):
        QTest.keyClicks(dialog.findChild(QLineEdit), "<b>Mine")
        button("OK")(dialog)

    recommended = tab.headline.texts()
    with dialogs(name_it):
        click(tab.calibrate.keep)
    assert tab.pages.currentIndex() == ESTIMATE and "“<b>Mine”" in tab.estimate.basis.text()
    assert tab.headline.texts() != recommended
    click(tab.forget)
    assert tab.headline.texts() == recommended


@pytest.mark.parametrize(("algorithm", "members"), [("Particle swarm", 200), ("Bacterial swarm", 10)])
def test_a_swarm_moves_over_the_error_surface_live_and_in_replay(pelton, qtbot, algorithm, members):
    tab, page = pelton.tabs.tab("equipment"), pelton.tabs.tab("equipment").calibrate
    type_into(pelton, "calibration.generations", "12")
    choose(tab.form.rows["calibration.algorithm"].combo, algorithm)
    live = []
    for generation in range(2):
        click(tab.controls.step)
        qtbot.waitUntil(lambda count=generation + 1: len(tab.runner.history) == count, timeout=60_000)
        live.append((page.swarm.chart.series[-2].x, page.swarm.chart.surface.values))
        assert page.swarm.isVisible() and f"generation {generation}'s best" in page.swarm.caption.text()
    assert len(live[0][0]) == members and list(live[0][0]) != list(live[1][0])
    click(tab.controls.pause)
    qtbot.waitUntil(lambda: not tab.runner.is_running, timeout=60_000)
    settle()
    for key, (places, errors) in zip((Qt.Key.Key_Home, Qt.Key.Key_Right), live, strict=True):
        QTest.keyClick(page.replay.slider, key)
        assert page.swarm.chart.series[-2].x == pytest.approx(places, abs=1e-6)
        assert page.swarm.chart.surface.values == pytest.approx(errors, rel=1e-6)
    click(page.views.buttons[1])
    assert page.parity.isVisible() and not page.swarm.isVisible() and not page.swarm.caption.isVisible()
    click(page.views.buttons[0])
    choose(tab.form.rows["calibration.algorithm"].combo, "Genetic algorithm")
    assert "out of date" in page.swarm.chart.title
    calibrate(pelton, qtbot)
    assert page.parity.isVisible() and not page.swarm.isVisible() and not page.views.isVisible()


def test_nsga2_shows_its_front_and_each_of_three_solutions(pelton, qtbot):
    tab = pelton.tabs.tab("equipment")
    choose(tab.form.rows["calibration.algorithm"].combo, "NSGA-II")
    type_into(pelton, "calibration.generations", "10")
    calibrate(pelton, qtbot)
    assert {"The paper's A", "The paper's B"} < {series.name for series in tab.calibrate.front.chart.series}
    usre = []
    for pick in (1, 2):
        click(tab.calibrate.picks.buttons[pick])
        usre.append(float(tab.calibrate.figures.texts()["USRE in training"].split()[0]))
    assert usre[1] < usre[0]
    open_page(pelton, ERRORS)
    errors, plants = (view.table.rows for view in tab.errors.tables)
    assert [row[0] for row in errors] == ["Training", "Leave-one-out"] and len(plants) == 57
    assert errors[0][3] == pytest.approx(usre[1], rel=0.01)


def test_too_few_plants_are_refused_with_the_cure(pelton):
    choose(pelton.tabs.tab("equipment").form.rows["calibration.train"].combo, "Africa (3)")
    with dialogs(button("OK", saying="Choose a simpler form")):
        click(pelton.tabs.tab("equipment").controls.start)
    assert not pelton.tabs.tab("equipment").runner.is_running
