"""A cash flow's views, for any kind of plant: the owner's, the sources and uses of funds, and the lender's."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from PySide6.QtWidgets import QStackedWidget, QWidget

from hydrodesk.i18n import tr
from hydrodesk.results import Figure, Result
from hydrodesk.subjects.money.loan_result import LOAN_KEYS
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, SideBySide, column, panel, row
from hydrodesk.ui.widgets.page import ResultPage
from hydrodesk.ui.widgets.switch import Switch


class _LoanPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=1, tables=1, chart_height=200)
        self.tables[0].setMinimumHeight(theme.px(200))
        self.setLayout(column(self.figures, SideBySide(self.tables[0], self.charts[0], (7, 3), 950)))


class _FundsPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=0, tables=1)
        self.setLayout(column(*self.tables))


class CashViews(QWidget):
    """A page's `own` views by title, and after them those that the financing calls for."""

    def __init__(self, own: Mapping[str, QWidget]) -> None:
        super().__init__()
        self.funds, self.loan, self._own = _FundsPage(), _LoanPage(), len(own)
        views = {**own, tr("Sources and uses"): self.funds, tr("Loan and cover"): self.loan}
        self.switch, self._stack = Switch(list(views)), QStackedWidget()
        for view in views.values():
            self._stack.addWidget(view)
        self._bar = panel(row(self.switch, STRETCH))
        self.switch.changed.connect(self._show_view)
        layout = column(self._bar, self._stack)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def _show_view(self) -> None:
        self._stack.setCurrentIndex(self.switch.index)

    def take(self, result: Result) -> Result:
        """Show the financing's parts, which follow a chart and a table for each own view, and give back the rest."""
        charts, tables = result.charts[self._own :], result.tables[self._own :]
        figures: Sequence[Figure] = result.figures
        if tables:
            self.funds.show_result(Result(tables=tables[:1]))
        if charts:
            self.loan.show_result(Result([each for each in figures if each.key in LOAN_KEYS], charts, tables[1:]))
            figures = [each for each in figures if each.key not in LOAN_KEYS or each.key == "lowest_dscr"]
        count = self._own + len(tables)
        if self.switch.index >= count:
            self.switch.choose(0)
        for index, button in enumerate(self.switch.buttons):
            button.setVisible(index < count)
        self._bar.setVisible(count > 1)
        return replace(result, figures=figures, charts=result.charts[: self._own], tables=result.tables[: self._own])
