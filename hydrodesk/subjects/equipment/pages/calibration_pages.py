"""The Calibrate page, with the search as it runs and its replay, and the Errors page."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.cost_equations import Sample
from hydrodesk.project.document import Project
from hydrodesk.results import Chart, Figure, Result, marked_out_of_date
from hydrodesk.subjects.equipment.calibration import NSGA2_PICKS, CalibrationSearch, Snapshot, swarm_of
from hydrodesk.subjects.equipment.calibration_charts import comparable, convergence_chart, front_chart, parity_chart
from hydrodesk.subjects.equipment.calibration_result import PICK_NAMES, final_front, solution_text, training_figures
from hydrodesk.subjects.equipment.pages.swarm_view import SwarmView
from hydrodesk.subjects.equipment.real_plants import label_names, sample_of
from hydrodesk.subjects.equipment.saved import CalibrationResult, Run
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import SideBySide, button, column, panel, row
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.equation import EquationLabel
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.page import ResultPage
from hydrodesk.ui.widgets.run_controls import ReplaySlider
from hydrodesk.ui.widgets.switch import Switch


class CalibratePage(QWidget):
    keep_wanted = Signal()
    clear_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._result: CalibrationResult | None = None
        self._run: Run | None = None
        self._earlier: Sequence[Run] = ()
        self._plants = Sample.of([], [], [])
        self._names: dict[str, str] = {}
        self._estimates: Sequence[Floats] | Floats = []
        self._populations: Sequence[Floats] | Floats = []
        self._final, self._is_stale = Result(), False

        self.figures, self.replay = FigureBar(), ReplaySlider()
        self.picks = Switch([tr(PICK_NAMES[pick]) for pick in NSGA2_PICKS])
        self.views, self.swarm = Switch([tr("Swarm"), tr("Plants")]), SwarmView()
        self.parity, self.convergence, self.front = (ChartView(215) for _ in range(3))
        self.clear = button(tr("Clear earlier runs"), self.clear_wanted.emit, role="link")
        self.equation = EquationLabel()
        self.keep = button(tr("Keep as…"), self.keep_wanted.emit, "check", "primary")
        self.keep.setToolTip(tr("Name this correlation, keep it in the project, and estimate with it."))
        controls = row(self.picks, self.views, self.replay, self.clear, gap=16)
        controls.setStretch(2, 1)
        foot = row(self.equation, self.keep, margin=8, gap=16)
        foot.setStretch(0, 1)
        charts = row(self.swarm, self.parity, self.front, self.convergence)
        for index, share in enumerate((3, 2, 2, 2)):
            charts.setStretch(index, share)
        layout = column(self.figures, controls, charts, self.swarm.caption, panel(foot, "card"), gap=6)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.replay.moved.connect(self._draw)
        self.views.changed.connect(self._draw)

    def begin_run(self, search: CalibrationSearch, project: Project) -> None:
        last = project.results.calibration
        self._result, self._run, self._is_stale = None, None, False
        self._plants, self._names = sample_of(search.train), label_names(project)
        self._earlier = [*project.results.runs, *([last.run] if last else [])]
        self.replay.set_latest(0, search.generations, follow=True)
        self.front.setVisible(search.settings.algorithm == "nsga2")
        self.picks.hide()
        self.swarm.begin(search.swarm_size)
        self.equation.setText(tr("The equation and its leave-one-out error come when the search ends."))
        self._draw()

    def show_progress(self, search: CalibrationSearch, history: Sequence[Snapshot]) -> None:
        self._run, self._estimates = search.run_of(history), [snapshot.estimates for snapshot in history]
        self._populations = [snapshot.objectives for snapshot in history if snapshot.objectives is not None]
        self.swarm.take(*swarm_of(history))
        self.replay.set_latest(len(history) - 1, search.generations)
        self._draw()

    def show_result(self, result: CalibrationResult, described: Result, project: Project, *, is_stale: bool) -> None:
        self._final, self._is_stale = described, is_stale
        self._earlier, self._names = project.results.runs, label_names(project)
        if result is not self._result:
            self._result, self._run, self._plants = result, result.run, sample_of(result.train)
            self._estimates = result.replay.array()
            self._populations = result.populations.array() if result.populations else np.empty(0)
            self.swarm.take_flight(result.flight)
            self.replay.set_latest(len(self._estimates) - 1, result.planned_generations, follow=True)
        self.front.setVisible(bool(result.front))
        self.picks.setVisible(len(result.solutions) > 1)
        self.equation.setText(solution_text(result.solutions[self.solution_index(result)], project))
        self._draw()

    def solution_index(self, result: CalibrationResult) -> int:
        return min(self.picks.index, len(result.solutions) - 1)

    def _draw(self) -> None:
        final = self._result if self.replay.at_latest else None
        self.keep.setEnabled(final is not None)
        self.clear.setVisible(bool(self._result and comparable(self._result.run, self._earlier)))
        shows_swarm = self.swarm.members > 0 and self.views.index == 0
        self.views.setVisible(self.swarm.members > 0)
        for widget in (self.parity, self.swarm, self.swarm.caption):
            widget.setVisible(shows_swarm != (widget is self.parity))
        if self._run is None:
            self.figures.show_figures([])
            for view in (self.swarm, self.parity, self.convergence, self.front):
                view.show_chart(Chart.blank(tr("Starting…")))
            return
        generation = self.replay.generation
        charts = [convergence_chart(self._run, generation, self._earlier)]
        if len(self._populations):
            charts.append(final_front(final) if final else front_chart(self._populations[generation], self._plants, {}))
        estimates = self._estimates[generation]
        figures = [*training_figures(estimates, self._plants.cost), Figure("", tr("MAPE, leave-one-out"), None)]
        shown = Result(figures, [parity_chart(self._plants, estimates, self._names), *charts])
        shown = marked_out_of_date(shown) if self._is_stale else shown
        if final:
            shown = replace(self._final, charts=[*self._final.charts, *shown.charts[1:]])
        self.figures.show_figures(shown.figures)
        for view, chart in zip((self.parity, self.convergence, self.front), shown.charts, strict=False):
            # The swarm takes the plants' place, and their share of each frame's time.
            if not view.isHidden():
                view.show_chart(chart)
        if shows_swarm:
            self.swarm.show_generation(self._run, generation, is_stale=self._is_stale)


class ErrorsPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=1, tables=2, chart_height=240)
        (errors, self.plants), chart = self.tables, self.charts[0]
        self.plants.setMinimumHeight(theme.px(200))
        body = SideBySide(self.plants, chart, (3, 2), 850)
        self.setLayout(column(errors, body))
        self.plants.row_selected.connect(lambda: chart.plot.highlight(self.plants.selected_row))
        chart.plot.row_clicked.connect(self.plants.select_row)

    def show_result(self, result: Result) -> None:
        super().show_result(replace(result, figures=[]))
        self.tables[0].fit_height()
