"""The Finance, Demand, Risk and Built plants pages."""

from hydrodesk.i18n import tr
from hydrodesk.results import Result
from hydrodesk.subjects.money.pages.cash_views import CashViews
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import column, panel, row
from hydrodesk.ui.widgets.page import ResultPage


class FinancePage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=1, tables=1, chart_height=190, first_figures=4)
        self.tables[0].setMinimumHeight(theme.px(150))
        owners = panel(column(self.figures, self.more_figures, *self.charts, *self.tables))
        self.views = CashViews({tr("Cash flow"): owners})
        self.setLayout(column(self.views))

    def show_result(self, result: Result) -> None:
        super().show_result(self.views.take(result))


class DemandPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=2, chart_height=220)
        self.setLayout(column(self.figures, row(*self.charts)))


class RiskPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=3, tables=1, first_figures=4)
        investment, npv, tornado = self.charts
        self.setLayout(column(self.figures, self.more_figures, row(investment, npv), row(tornado, *self.tables)))

    def show_result(self, result: Result) -> None:
        super().show_result(result)
        self.tables[0].fit_height()


class BuiltPlantsPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=1, tables=1, chart_height=230)
        layout = column(self.figures, *self.charts, *self.tables)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def show_result(self, result: Result) -> None:
        super().show_result(result)
        self.tables[0].fit_height()
