"""The wind pages that only show a result."""

from PySide6.QtCore import Signal

from hydrodesk.i18n import tr
from hydrodesk.results import Result
from hydrodesk.subjects.money.pages.cash_views import CashViews
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import SideBySide, button, column, panel, row
from hydrodesk.ui.widgets.page import ResultPage


class ResourcePage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=3, chart_height=165)
        by_month, by_hour, rose = self.charts
        charts = row(column(by_month, by_hour), rose)
        charts.setStretch(0, 3)
        charts.setStretch(1, 2)
        self.setLayout(column(self.figures, charts))


class WithHydroPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=2, chart_height=230)
        self.setLayout(column(self.figures, row(*self.charts)))


class FitsPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=1, tables=1, chart_height=240)
        self.tables[0].setMinimumHeight(theme.px(230))
        self.setLayout(column(SideBySide(self.charts[0], self.tables[0], (4, 5), 900)))


class EnergyPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=3, tables=1, chart_height=215)
        by_month, *others = self.charts
        layout = column(self.figures, SideBySide(by_month, panel(row(*others)), (1, 2), 900), *self.tables)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def show_result(self, result: Result) -> None:
        super().show_result(result)
        self.tables[0].fit_height()


class EconomicsPage(ResultPage):
    """`row_chosen` carries a row of the table of cheapest towers."""

    row_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__(charts=2, tables=2, chart_height=180)
        self.cheapest = self.tables[0]
        self.use = button(tr("Use this turbine and tower"), self._use, "check", "primary")
        self.cheapest.add_to_heading(self.use)
        own = {}
        titles = (tr("Lowest LCOE"), tr("Cash flow"))
        for title, chart, table in zip(titles, reversed(self.charts), self.tables, strict=True):
            table.setMinimumHeight(theme.px(200))
            own[title] = SideBySide(table, chart, (7, 3), 950)
        self.views = CashViews(own)
        self.view = self.views.switch
        self.setLayout(column(self.figures, self.views))
        self.cheapest.row_selected.connect(lambda: self.use.setEnabled(self.cheapest.selected_row is not None))

    def show_result(self, result: Result) -> None:
        super().show_result(self.views.take(result))
        if self.cheapest.selected_row is None and result.tables[0].rows:
            self.cheapest.select_row(0)
        self.use.setEnabled(self.cheapest.selected_row is not None)

    def _use(self) -> None:
        self.row_chosen.emit(self.cheapest.selected_row)
