"""The River, Turbine and Energy pages. Each lays out one result."""

from PySide6.QtWidgets import QWidget

from hydrodesk.studies.results import Result
from hydrodesk.ui.widgets.basics import column, row
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.table import TableView


class ChartsPage(QWidget):
    """Figures, then one wide chart and two beside each other."""

    def __init__(self, *, wide_first: bool) -> None:
        super().__init__()
        self.figures = FigureBar()
        self.charts = first, second, third = [ChartView() for _ in range(3)]
        self._wide = first if wide_first else third
        if wide_first:
            layout = column(self.figures, first, row(second, third))
        else:
            layout = column(self.figures, row(first, second), third)
        layout.setStretch(1, 1)
        layout.setStretch(2, 1)
        self.setLayout(layout)

    def show_result(self, result: Result) -> None:
        self.figures.show_figures(result.figures)
        for view, chart in zip(self.charts, result.charts, strict=True):
            view.show_chart(chart)
        # With typed flows the wide chart has nothing to show, and the other two need its room.
        self._wide.setVisible(bool(self._wide.chart.series))


class TurbinePage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.charts = [ChartView(240), ChartView(240)]
        self.table = TableView()
        layout = column(row(*self.charts), self.table)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    def show_result(self, result: Result) -> None:
        for view, chart in zip(self.charts, result.charts, strict=True):
            view.show_chart(chart)
        self.table.show_table(result.tables[0])
        self.table.fit_height()
