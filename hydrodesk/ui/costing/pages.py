"""The Finance, Demand and Risk pages."""

from dataclasses import replace

from hydrodesk.studies.results import Result
from hydrodesk.ui.widgets.basics import column, row
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.page import ResultPage

_ABOUT_INVESTMENT = 4


class FinancePage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=1, tables=1, chart_height=220)
        self.tables[0].setMinimumHeight(190)
        self.setLayout(column(self.figures, *self.charts, *self.tables))


class DemandPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=2, chart_height=220)
        self.setLayout(column(self.figures, row(*self.charts)))


class RiskPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=3, tables=1)
        self.npv_figures = FigureBar()
        investment, npv, tornado = self.charts
        self.setLayout(column(self.figures, self.npv_figures, row(investment, npv), row(tornado, *self.tables)))

    def show_result(self, result: Result) -> None:
        super().show_result(replace(result, figures=result.figures[:_ABOUT_INVESTMENT]))
        self.npv_figures.show_figures(result.figures[_ABOUT_INVESTMENT:])
        self.tables[0].fit_height()
