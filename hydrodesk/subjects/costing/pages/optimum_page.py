"""The Optimum page: the population moving over the NPV map, its replay, and the best design."""

from collections import deque
from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
from pydantic import JsonValue
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from hydrodesk.i18n import titled, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.results import Chart, Figure, Result, Surface, marked_out_of_date
from hydrodesk.subjects.costing.inputs import Objective
from hydrodesk.subjects.costing.optimum import OptimumSearch, Snapshot
from hydrodesk.subjects.costing.optimum_result import (
    earlier_series,
    grant_in,
    leader_figures,
    map_chart,
    npv_surface,
    progress_chart,
    saved_surface,
)
from hydrodesk.subjects.costing.saved import OptimumResult
from hydrodesk.ui.widgets.basics import button, column, label, row
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.run_controls import ReplaySlider

_RUNS_KEPT = 4


class OptimumPage(QWidget):
    design_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._result: OptimumResult | None = None
        # The last few runs, to compare settings by, and the inputs of the one on show.
        self._runs: deque[OptimumResult] = deque(maxlen=_RUNS_KEPT)
        self._inputs: Mapping[str, JsonValue] = {}
        self._final_figures: Sequence[Figure] = []
        self._surface: Surface | None = None
        self._populations: Floats = np.empty((0, 0, 3))
        self._objective: Objective = "npv"
        self._money, self._planned, self._is_stale = "", 0, False

        self.figures, self.design, self.replay = FigureBar(), label(""), ReplaySlider()
        self.map, self.convergence = ChartView(250), ChartView(210)
        self.use = button(tr("Use this design"), self._use, "check", "primary")
        charts = row(self.map, self.convergence)
        charts.setStretch(0, 3)
        charts.setStretch(1, 2)
        controls = row(self.replay, self.use, gap=16)
        controls.setStretch(0, 1)
        self.setLayout(column(self.figures, self.design, controls, charts))
        self.replay.moved.connect(self._draw)

    def begin_run(self, search: OptimumSearch, money: str) -> None:
        self._result, self._is_stale, self._inputs = None, False, search.inputs
        self._surface = npv_surface(search.npv_map, search.flow_bounds, search.head_bounds, money)
        self._objective, self._money, self._planned = search.objective, money, search.generations
        self.replay.set_latest(0, self._planned, follow=True)
        self.show_progress([])

    def show_progress(self, history: Sequence[Snapshot]) -> None:
        self._populations = np.array([snapshot.population for snapshot in history])
        self.replay.set_latest(max(len(history) - 1, 0), self._planned)
        self._draw()

    def show_result(self, result: OptimumResult, described: Result, design: str | None) -> None:
        """`design` is the best one in words, or None if the result is out of date."""
        self._final_figures, self._is_stale = described.figures, design is None
        self.design.setText(titled(tr("Best design"), design) if design else "")
        if result is not self._result:
            self._result, self._populations, self._inputs = result, result.replay.array(), result.inputs
            if all(run.inputs != result.inputs for run in self._runs):
                self._runs.append(result)
            self._surface = saved_surface(result)
            self._objective, self._money, self._planned = result.objective, result.money, result.planned_generations
            self.replay.set_latest(len(self._populations) - 1, self._planned, follow=True)
        self._draw()

    def _draw(self) -> None:
        is_final = self._result is not None and self.replay.at_latest
        # An old design was made for another site.
        self.use.setEnabled(is_final and not self._is_stale)
        self.design.setVisible(self.use.isEnabled())
        if self._surface is None or not len(self._populations):
            self.figures.show_figures([])
            for view in (self.map, self.convergence):
                view.show_chart(Chart.blank(tr("Starting…")))
            return
        generation, objective, money = self.replay.generation, self._objective, self._money
        population, grant = self._populations[generation], grant_in(self._inputs)
        figures = self._final_figures if is_final else leader_figures(population, objective, money, grant)
        values, earlier = self._populations[:, :, 2], partial(earlier_series, self._runs, self._inputs)
        progress = progress_chart(values, generation, self._planned, objective, money, earlier, grant)
        charts = [map_chart(self._surface, population), progress]
        shown = marked_out_of_date(Result(figures, charts)) if self._is_stale else Result(figures, charts)
        self.figures.show_figures(shown.figures)
        self.map.show_chart(shown.charts[0])
        self.convergence.show_chart(shown.charts[1])

    def _use(self) -> None:
        if self._result:
            self.design_chosen.emit(self._result.best)
