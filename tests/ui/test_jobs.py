import pytest
from PySide6.QtCore import Qt

from hydrodesk.project.examples import open_example
from hydrodesk.subjects.plant.sizing import SizingSearch
from hydrodesk.ui.jobs import JobRunner
from tests.builders import changed, quick, run_sizing
from tests.ui.user import CTRL, button, choose, click, dialogs, press, settle, type_into


def reach(qtbot, runner, generation):
    qtbot.waitUntil(lambda: len(runner.history) == generation + 1, timeout=60_000)


def end(qtbot, runner):
    qtbot.waitUntil(lambda: not runner.is_running, timeout=60_000)
    settle()


def test_stepping_pausing_and_pace_leave_the_result_as_it_is(small_search, qtbot):
    tab = small_search.tabs.tab("sizing")
    controls = tab.controls
    for generation in range(3):
        click(controls.step)
        reach(qtbot, tab.runner, generation)
        assert tab.optimise.front.chart.title == f"Population, generation {generation}"
    qtbot.wait(150)
    assert len(tab.runner.history) == 3
    choose(controls.pace, "Brisk")
    click(controls.pause)
    end(qtbot, tab.runner)
    assert small_search.document.project.results.sizing == run_sizing(small_search.document.project)


def test_stop_keeps_the_best_so_far(small_search, qtbot):
    tab = small_search.tabs.tab("sizing")
    choose(tab.controls.pace, "Very slow")
    press(small_search, Qt.Key.Key_F5)
    press(small_search, Qt.Key.Key_F6)
    assert tab.runner.is_paused
    press(small_search, Qt.Key.Key_F8)
    end(qtbot, tab.runner)
    assert "was stopped at generation" in tab.notices.notices[0].message
    assert tab.optimise.table.table.rows and tab.optimise.use.isEnabled()


def test_the_slider_replays_the_generations(finished):
    page = finished.tabs.tab("sizing").optimise
    page.replay.slider.setFocus()
    press(finished, Qt.Key.Key_Home)
    assert page.front.chart.title == "Population, generation 0"
    assert sum(len(series.x) for series in page.front.chart.series if series.name != "Preview") == 24
    press(finished, Qt.Key.Key_End)
    assert page.front.chart.title == "Pareto front"


def test_an_edit_during_a_run_is_kept_and_the_result_is_out_of_date_until_it_is_undone(small_search, qtbot):
    tab = small_search.tabs.tab("sizing")
    click(tab.controls.step)
    type_into(small_search, "site.gross_head_m", "90")
    assert "out of date" in tab.notices.notices[0].message
    click(tab.controls.pause)
    end(qtbot, tab.runner)
    assert small_search.document.project.site.gross_head_m == 90
    assert tab.optimise.table.table.title == "Designs on the front (out of date)"
    assert tab.optimise.front.chart.series[0].name == "Last search (out of date)"
    type_into(small_search, "site.gross_head_m", "125.8")
    assert tab.optimise.front.chart.title == "Pareto front"


def test_runs_side_by_side_repeat_and_a_paused_one_holds_up_no_other(application, qtbot):
    projects = [changed(quick(open_example("yeripao")), sizing__seed=seed) for seed in (1, 2, 3)]
    runners, results = [JobRunner() for _ in projects], {}
    for index, (runner, project) in enumerate(zip(runners, projects, strict=True)):
        runner.finished.connect(lambda result, index=index: results.update({index: result}))
        runner.start(SizingSearch(project), paused=index == 0)
    qtbot.waitUntil(lambda: len(results) == 2, timeout=60_000)
    runners[0].set_paused(False)
    end(qtbot, runners[0])
    assert results == dict(enumerate(map(run_sizing, projects)))


@pytest.mark.parametrize("control", ["start", "step"])
@pytest.mark.parametrize("key", [Qt.Key.Key_Q, Qt.Key.Key_N, Qt.Key.Key_W])
def test_leaving_mid_run_ends_the_run_and_its_result_lands_nowhere(yeripao, qtbot, control, key):
    type_into(yeripao, "sizing.generations", "1000")
    click(getattr(yeripao.tabs.tab("sizing").controls, control))
    with dialogs(button("Discard")):
        press(yeripao, key, CTRL)
    assert not yeripao.tabs.tab("sizing").runner.is_running
    qtbot.wait(120)
    assert yeripao.document.project.results.sizing is None


def test_a_search_without_an_answer_says_why(small_search, qtbot):
    type_into(small_search, "works.penstock_m", "0")
    type_into(small_search, "sizing.max_flow_m3s", "900")
    type_into(small_search, "sizing.min_flow_m3s", "800")
    with dialogs(button("OK", saying="No design within the bounds")):
        click(small_search.tabs.tab("sizing").controls.start)
        end(qtbot, small_search.tabs.tab("sizing").runner)
    assert small_search.tabs.tab("sizing").controls.start.isEnabled()
