"""The Cheapest mix page: the search as it goes, its replay, and the mixes to choose from."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from hydrodesk.i18n import titled, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.results import Chart, Result, marked_out_of_date, out_of_date
from hydrodesk.subjects.minigrid.mix_result import choices, mix_text, population_chart, progress_chart
from hydrodesk.subjects.minigrid.saved import Mix, MixResult
from hydrodesk.subjects.minigrid.search import MixSearch, Snapshot
from hydrodesk.ui.widgets.basics import button, column, label, row, selectable
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.run_controls import ReplaySlider
from hydrodesk.ui.widgets.table import TableView


class MixPage(QWidget):
    mix_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._result: MixResult | None = None
        self._history: Sequence[Snapshot] = []
        self._money, self._planned, self._is_stale = "", 0, False
        self.mix, self.replay = selectable(label(scale=1.1, bold=True, wrap=True)), ReplaySlider()
        self.population, self.progress, self.table = ChartView(210), ChartView(210), TableView()
        self.use = button(tr("Use this mix"), self._use, "check", "primary")
        heading, charts = row(self.mix, self.use, gap=16), row(self.population, self.progress)
        heading.setStretch(0, 1)
        charts.setStretch(0, 3)
        charts.setStretch(1, 2)
        layout = column(heading, self.replay, charts, self.table)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.replay.moved.connect(self._draw)
        self.table.row_selected.connect(self._draw)

    def begin_run(self, search: MixSearch) -> None:
        self._result, self._is_stale, self._money, self._planned = None, False, search.money, search.generations
        self.replay.set_latest(0, self._planned, follow=True)
        self.show_progress([])

    def show_progress(self, history: Sequence[Snapshot]) -> None:
        self._history = history
        self.replay.set_latest(max(len(history) - 1, 0), self._planned)
        self._draw()

    def show_result(self, result: MixResult, described: Result, *, is_stale: bool) -> None:
        is_new, self._result, self._is_stale = result is not self._result, result, is_stale
        if is_new:
            populations: Floats = result.replay.array()
            self._history = [Snapshot(*each, (), ()) for each in zip(populations, result.leaders, strict=False)]
            self._money, self._planned = result.money, result.planned_generations
            self.replay.set_latest(len(self._history) - 1, self._planned, follow=True)
        self.table.show_table((marked_out_of_date(described) if is_stale else described).tables[0])
        self.table.fit_height()
        if is_new:
            self.table.select_row(0)
        self._draw()

    @property
    def _chosen(self) -> tuple[str, Mix] | None:
        """None until the search has ended, and during a replay."""
        if self._result is None or not self.replay.at_latest:
            return None
        found = choices(self._result)
        return found[min(self.table.selected_row or 0, len(found) - 1)]

    def _draw(self) -> None:
        self.use.setEnabled(self._chosen is not None)
        self.table.setVisible(self._result is not None)
        if not self._history:
            self.mix.clear()
            for view in (self.population, self.progress):
                view.show_chart(Chart.blank(tr("Starting…")))
            return
        so_far = self._history[: self.replay.generation + 1]
        step = so_far[-1]
        name, mix = self._chosen or (tr("Best so far"), step.best)
        self.mix.setText(titled(out_of_date(name) if self._is_stale else name, mix_text(mix)))
        by_limit = self._result.by_limit if self._result and self._chosen else step.by_limit
        charts = [
            population_chart(step.population, step.best, by_limit, self._money),
            progress_chart([each.best for each in so_far], self._planned, self._money),
        ]
        shown = marked_out_of_date(Result(charts=charts)).charts if self._is_stale else charts
        self.population.show_chart(shown[0])
        self.progress.show_chart(shown[1])

    def _use(self) -> None:
        if chosen := self._chosen:
            self.mix_chosen.emit(chosen[1])
