"""A page that shows one result."""

from PySide6.QtWidgets import QWidget

from hydrodesk.results import Result
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.table import TableView


class ResultPage(QWidget):
    """It has a view for each part of its result. A subclass lays them out.

    Figures after the `first_figures` go to a second bar.
    """

    def __init__(self, *, charts: int, tables: int = 0, chart_height: int = 190, first_figures: int = 99) -> None:
        super().__init__()
        self._first_figures = first_figures
        self.figures, self.more_figures = FigureBar(), FigureBar()
        for bar in (self.figures, self.more_figures):
            bar.setParent(self)
        self.charts = [ChartView(chart_height) for _ in range(charts)]
        self.tables = [TableView() for _ in range(tables)]

    def show_result(self, result: Result) -> None:
        self.figures.show_figures(result.figures[: self._first_figures])
        self.more_figures.show_figures(result.figures[self._first_figures :])
        for chart_view, chart in zip(self.charts, result.charts, strict=True):
            chart_view.show_chart(chart)
        for table_view, table in zip(self.tables, result.tables, strict=True):
            table_view.show_table(table)
