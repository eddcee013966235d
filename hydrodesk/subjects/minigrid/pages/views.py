"""The Load, Supply, Week, Shortfall and Costs pages."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSlider, QWidget

from hydrodesk.i18n import tr
from hydrodesk.results import Result
from hydrodesk.subjects.minigrid.charts import WEEKS, hardest_week, week_charts
from hydrodesk.subjects.minigrid.design import Design
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, SideBySide, button, column, label, row
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.page import ResultPage


class LoadPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=1, tables=1, chart_height=230)
        self.setLayout(column(self.figures, SideBySide(self.charts[0], self.tables[0], (1, 1), 760)))

    def show_result(self, result: Result) -> None:
        self.tables[0].setVisible(bool(result.tables))
        super().show_result(replace(result, tables=result.tables or [self.tables[0].table]))


class SupplyPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=1, tables=1, chart_height=230)
        self.tables[0].setMinimumHeight(theme.px(130))
        layout = column(self.figures, *self.charts, *self.tables)
        layout.setStretch(1, 1)
        self.setLayout(layout)


class ShortfallPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=3, chart_height=160)
        layout = column(self.figures, self.charts[0], row(*self.charts[1:]))
        self.charts[0].setMinimumHeight(theme.px(240))
        layout.setStretch(1, 1)
        self.setLayout(layout)


class CostsPage(ResultPage):
    def __init__(self) -> None:
        super().__init__(charts=0, tables=2)
        self.setLayout(column(self.figures, *self.tables, STRETCH))

    def show_result(self, result: Result) -> None:
        super().show_result(result)
        for table in self.tables:
            table.fit_height()


class WeekPage(QWidget):
    """It opens on the hardest week, and then stays put, so that a change of size can be watched."""

    def __init__(self) -> None:
        super().__init__()
        self._design: Design | None = None
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(WEEKS - 1)
        self.slider.setPageStep(4)
        self.slider.setAccessibleName(tr("Week"))
        self.hardest = button(tr("Hardest week"), self._show_hardest)
        self.supply, self.charge = ChartView(220), ChartView(140)
        controls = row(label(tr("Week"), "muted"), self.slider, self.hardest)
        controls.setStretch(1, 1)
        layout = column(controls, self.supply, self.charge)
        layout.setStretch(1, 2)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.slider.valueChanged.connect(self._draw)

    def forget(self) -> None:
        self._design = None

    def show_design(self, design: Design) -> None:
        if self._design is None:
            self.slider.setValue(hardest_week(design))
        self._design = design
        self._draw()

    def _show_hardest(self) -> None:
        if self._design:
            self.slider.setValue(hardest_week(self._design))

    def _draw(self) -> None:
        if self._design:
            supply, charge = week_charts(self._design, self.slider.value())
            self.supply.show_chart(supply)
            self.charge.show_chart(charge)
            self.charge.setVisible(bool(charge.series))
