"""Axes with our own ticks: pyqtgraph's ignore the locale and would turn kW into kkW."""

import html
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics

from hydrodesk.results import Axis
from hydrodesk.results.scales import ticks
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import on_two_lines


class ChartAxis(pg.AxisItem):
    def __init__(self, orientation: str) -> None:
        super().__init__(orientation, maxTickLength=0)
        self._axis = Axis("")
        self._texts: dict[float, str] = {}
        self._look: tuple[str, str] | None = None
        self.geometryChanged.connect(self._dress, Qt.ConnectionType.QueuedConnection)
        self.enableAutoSIPrefix(False)
        self.setStyle(tickTextOffset=5, textFillLimits=[(0, 10)])

    def boundingRect(self) -> Any:
        # Wider than pyqtgraph's, which drops the text of a tick at the very end.
        return super().boundingRect().adjusted(*map(theme.px, (-14, -9, 14, 9)))

    def show_axis(self, axis: Axis) -> None:
        if axis != self._axis:
            self._axis, self.picture = axis, None
            self.update()
        self._dress()

    def _dress(self) -> None:
        colours, heading = theme.colours, self._axis.heading
        length = self.size().width() if self.orientation == "bottom" else self.size().height()
        # It may overhang each end a little.
        if QFontMetrics(self.label.font()).horizontalAdvance(heading) > length + theme.px(16):
            heading = on_two_lines(heading)
        if (heading, colours.muted) != self._look:
            self._look = heading, colours.muted
            self.setPen(colours.outline)
            self.setTextPen(colours.muted)
            self.setTickPen(colours.line)
            self.setLabel(html.escape(heading).replace("\n", "<br>"), color=colours.muted)
            self.showLabel(bool(heading))

    def tickValues(self, low: float, high: float, pixels: float) -> list[tuple[float, list[float]]]:
        # Names down the side are never shortened.
        room = 62 if self.orientation == "bottom" else 1 if self._axis.names else 30
        self._texts = ticks(self._axis, low, high, pixels / theme.px(room)) if high > low else {}
        return [(1.0, list(self._texts))]

    def tickStrings(self, values: list[float], scale: float, spacing: Any) -> list[str]:
        return [self._texts.get(value, "") for value in values]
