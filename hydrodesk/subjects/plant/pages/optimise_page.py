"""The Optimise page: a preview of the front, the search as it runs, its replay, and the front to choose from."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.results import Chart, Result, Table
from hydrodesk.subjects.plant.saved import SizingResult
from hydrodesk.subjects.plant.sizing import Preview, SizingSearch, Snapshot
from hydrodesk.subjects.plant.sizing_charts import convergence_chart, population_chart
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import button, column, panel, row
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.run_controls import ReplaySlider
from hydrodesk.ui.widgets.switch import Switch
from hydrodesk.ui.widgets.table import TableView

_FRONT, _SENSITIVITY, _PUBLISHED = range(3)


class OptimisePage(QWidget):
    design_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._result: SizingResult | None = None
        self._charts: Sequence[Chart] = []
        self._populations: Sequence[Floats] | Floats = []
        self._hypervolumes: Sequence[float] = []
        self._inputs: Mapping[str, object] = {}
        self._money, self._planned, self._is_stale = "", 0, False
        # What the population is seen to converge on, and the inputs of the search that it belongs to.
        self._preview: Preview | None = None
        self._previewed: Mapping[str, object] = {}

        self.front, self.convergence = ChartView(235), ChartView(235)
        self.sensitivity = [ChartView(235) for _ in range(3)]
        self.published = TableView()
        self.replay = ReplaySlider()
        self.use = button(tr("Use this design"), self._use, "check", "primary")
        self.table = TableView()
        self.table.add_to_heading(self.use)
        self.table.setMinimumHeight(theme.px(150))

        charts = row(self.front, self.convergence)
        charts.setStretch(0, 2)
        charts.setStretch(1, 1)
        self._views = QStackedWidget()
        self._switch = Switch([tr("Front"), tr("Sensitivity"), tr("Published")])
        self.view_buttons = self._switch.buttons
        for view in (panel(charts), panel(row(*self.sensitivity)), self.published):
            self._views.addWidget(view)
        self._switch.changed.connect(self._show_view)
        top = row(self._switch, self.replay, gap=20)
        top.setStretch(1, 1)
        layout = column(top, self._views, self.table)
        layout.setStretch(1, 3)
        layout.setStretch(2, 2)
        self.setLayout(layout)

        self.replay.moved.connect(self._replay)
        self.table.row_selected.connect(self._show_selection)
        self.table.view.activated.connect(self._use)
        for chart in (self.front, *self.sensitivity):
            chart.plot.row_clicked.connect(self.table.select_row)

    def show_preview(self, chart: Chart) -> None:
        """Before any search. There is nothing to list, replay or use."""
        self._result, self._charts, self._hypervolumes = None, [], []
        self._offer_search(False)
        self._views.setCurrentIndex(_FRONT)
        self.front.show_chart(chart)
        text = tr(
            "The dashed line is a quick look at a grid of designs. It follows your inputs: type the head, "
            "or drag the slider under it. It is neither saved nor reported.\n\n"
            "Press Optimise, and NSGA-II finds the designs to choose from."
        )
        self.convergence.show_chart(Chart.blank(text))

    def _offer_search(self, is_offered: bool) -> None:
        for each in (self._switch, self.replay, self.table):
            each.setVisible(is_offered)

    def begin_run(self, search: SizingSearch, money: str, *, published: bool) -> None:
        self._result, self._charts = None, []
        self._preview, self._previewed = search.preview(), search.inputs
        self._money, self._planned, self._inputs = money, search.generations, search.inputs
        self.table.show_table(Table(tr("The designs are listed when the search ends"), [], []))
        self._show_selection()
        self.replay.set_latest(0, self._planned, follow=True)
        self.show_progress([])
        self._switch.choose(_FRONT)
        self._offer_views(finished=False, published=published)

    def show_progress(self, history: Sequence[Snapshot]) -> None:
        self._populations = [snapshot.population for snapshot in history]
        self._hypervolumes = [snapshot.hypervolume for snapshot in history]
        self.replay.set_latest(max(len(history) - 1, 0), self._planned)
        self._draw_generation()

    def show_result(self, result: SizingResult, described: Result, published: Table | None, first: int | None) -> None:
        """A result that is shown already keeps its zoom, sorting and selection.

        `first` is the row to select in a new one. It is None if the result is out of date, and cannot be used.
        """
        self._is_stale = first is None
        self._offer_views(finished=True, published=published is not None)
        if published:
            self.published.show_table(published)
        is_new = result is not self._result
        selected = first if is_new or self.table.selected_row is None else self.table.selected_row
        self._result, self._charts = result, described.charts
        self.table.show_table(described.tables[0])
        if is_new:
            self._populations, self._hypervolumes = result.replay.array(), result.hypervolumes
            self._money, self._planned, self._inputs = result.money, result.planned_generations, result.inputs
            self.replay.set_latest(len(self._hypervolumes) - 1, self._planned, follow=True)
            # The marked designs come first.
            self.table.sort_by(0)
        if selected is not None:
            self.table.select_row(selected)
        self._show_selection()
        self._show_view()

    def _show_view(self) -> None:
        """Only the charts in view are drawn."""
        self._views.setCurrentIndex(self._switch.index)
        if self._switch.index == _SENSITIVITY:
            for view, chart in zip(self.sensitivity, self._charts[1:], strict=False):
                view.show_chart(chart)
        else:
            self._draw_generation()

    def _offer_views(self, *, finished: bool, published: bool) -> None:
        self._offer_search(True)
        self.view_buttons[_PUBLISHED].setVisible(published)
        for each in self.view_buttons[1:]:
            each.setEnabled(finished)
        if self._switch.index == _PUBLISHED and not published:
            self._switch.choose(_FRONT)

    def _replay(self) -> None:
        self._switch.choose(_FRONT)
        self._draw_generation()

    def _draw_generation(self) -> None:
        generation = self.replay.generation
        if not self._hypervolumes:
            for view in (self.front, self.convergence):
                view.show_chart(Chart.blank(tr("Starting…")))
            return
        if self._charts and self.replay.at_latest:
            self.front.show_chart(self._charts[0])
        else:
            preview = self._preview if self._previewed == self._inputs else None
            self.front.show_chart(population_chart(self._populations, generation, self._money, self._inputs, preview))
        self.convergence.show_chart(convergence_chart(self._hypervolumes, generation, self._planned))

    def _show_selection(self) -> None:
        selected = self.table.selected_row
        self.use.setEnabled(selected is not None and not self._is_stale)
        for chart in (self.front, *self.sensitivity):
            chart.plot.highlight(selected)

    def _use(self) -> None:
        if self._result and not self._is_stale and (selected := self.table.selected_row) is not None:
            self.design_chosen.emit(self._result.front[selected])
