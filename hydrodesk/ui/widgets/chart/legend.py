"""A legend above the plot, where it covers no data."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from hydrodesk.results import Chart, Series
from hydrodesk.results.contours import legend_entries
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.chart.items import draw_sample

_SAMPLE_PX = 17
_GAP_PX = 9
_INDENT = 6


class Legend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.series: Sequence[Series] = ()
        self._places: list[QPointF] = []
        self.setFixedHeight(0)

    def show_chart(self, chart: Chart) -> None:
        self.series = legend_entries(chart, theme.colours.series, theme.colours.surface)
        self._flow()
        self.update()

    def _flow(self) -> None:
        metrics = self.fontMetrics()
        x, y, self._places = _INDENT, 0, []
        for series in self.series:
            width = theme.px(_SAMPLE_PX) + metrics.horizontalAdvance(series.name)
            if x > _INDENT and x + width > self.width():
                x, y = _INDENT, y + metrics.height()
            self._places.append(QPointF(x, y))
            x += width + theme.px(_GAP_PX)
        self.setFixedHeight(y + metrics.height() + 1 if self.series else 0)

    def draw(self, painter: QPainter) -> None:
        metrics = self.fontMetrics()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.font())
        painter.setPen(QColor(theme.colours.muted))
        for series, place in zip(self.series, self._places, strict=True):
            draw_sample(painter, series, place + QPointF(theme.px(7), metrics.height() / 2))
            painter.drawText(place + QPointF(theme.px(_SAMPLE_PX), metrics.ascent()), series.name)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.draw(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._flow()
