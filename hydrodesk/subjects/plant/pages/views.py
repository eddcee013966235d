"""The River, Turbine and Energy pages."""

from hydrodesk.results import Result
from hydrodesk.ui.widgets.basics import column, row
from hydrodesk.ui.widgets.page import ResultPage


class ChartsPage(ResultPage):
    """Figures, then one wide chart and two beside each other."""

    def __init__(self, *, wide_first: bool) -> None:
        super().__init__(charts=3)
        first, second, third = self.charts
        self._wide = first if wide_first else third
        layout = column(self.figures, *((first, row(second, third)) if wide_first else (row(first, second), third)))
        layout.setStretch(1, 1)
        layout.setStretch(2, 1)
        self.setLayout(layout)

    def show_result(self, result: Result) -> None:
        super().show_result(result)
        # With typed flows the wide chart has nothing to show, and the other two need its room.
        self._wide.setVisible(bool(self._wide.chart.series))


class TurbinePage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=2, tables=1, chart_height=240)
        layout = column(row(*self.charts), *self.tables)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    def show_result(self, result: Result) -> None:
        super().show_result(result)
        self.tables[0].fit_height()
