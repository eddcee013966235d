"""The plotting area: series, zoom, the read-out under the pointer, and picking a point."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QWheelEvent

from hydrodesk.numerals import rounded
from hydrodesk.results import Chart, Series
from hydrodesk.results.contours import values_at
from hydrodesk.results.scales import rings, to_plot, value_text, view_range, x_extent
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import label
from hydrodesk.ui.widgets.chart import rose
from hydrodesk.ui.widgets.chart.axes import ChartAxis
from hydrodesk.ui.widgets.chart.items import Points, new_item, set_points, surface_item

_REACH_PX = 24
pg.setConfigOptions(antialias=True)


class Plot(pg.GraphicsView):
    """A view box and two axes. PlotWidget would add hidden menus, which are slow to build and never freed."""

    row_clicked = Signal(int)

    def __init__(self) -> None:
        super().__init__(background=None)
        self._axes = axes = {side: ChartAxis(side) for side in ("left", "bottom")}
        self.chart = Chart.blank()
        self._items: dict[tuple[object, ...], Any] = {}
        self._highlighted: int | None = None
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._box = pg.ViewBox(enableMenu=False)
        self.setCentralItem(grid := pg.GraphicsLayout())
        grid.setContentsMargins(2, theme.px(8), theme.px(14), 2)
        grid.setSpacing(0)
        for item, place in ((axes["left"], (0, 0)), (self._box, (0, 1)), (axes["bottom"], (1, 1))):
            grid.addItem(item, *place)
        for axis in axes.values():
            axis.linkToView(self._box)
            axis.setGrid(255)
            axis.setZValue(-1000)
        self._box.setMouseMode(pg.ViewBox.RectMode)
        self._box.disableAutoRange()
        self._zoomed = False
        self._box.sigRangeChangedManually.connect(self._note_zoom)
        self._ring = Points(size=theme.px(19), brush=pg.mkBrush(None))
        self._ring.setZValue(1000)
        self._box.addItem(self._ring, ignoreBounds=True)
        self.readout = label()
        self.readout.setObjectName("readout")
        self.readout.setParent(self)
        self.readout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.readout.hide()

    def show_chart(self, chart: Chart) -> None:
        """Items are kept from one call to the next, which makes a live plot cheap."""
        same_data = chart.y == self.chart.y and all(
            np.array_equal(new.x, old.x) and np.array_equal(new.y, old.y, equal_nan=True)
            for new, old in zip(chart.series[:1], self.chart.series[:1], strict=False)
        )
        self.chart = chart
        self.setBackground(theme.colours.surface)
        self._axes["bottom"].show_axis(chart.x)
        self._axes["left"].show_axis(chart.y)
        old, self._items = self._items, {}
        if chart.surface:
            surface_key = (chart.surface, theme.colours.text)
            if (image := old.pop(surface_key, None)) is None:
                self._box.addItem(image := surface_item(chart.surface), ignoreBounds=True)
            self._items[surface_key] = image
        if is_round := self._is_round:
            for index, item in enumerate(rose.grid_items(chart)):
                self._box.addItem(item, ignoreBounds=True)
                self._items["grid", index] = item
        self._box.setAspectLocked(is_round)
        for axis in self._axes.values():
            (axis.hide if is_round else axis.show)()
        for depth, series in enumerate(chart.series):
            key = (series.name, series.style, series.colour, series.symbol, theme.colours.text)
            item = old.pop(key, None)
            if item is None:
                self._box.addItem(item := new_item(series), ignoreBounds=True)
            item.setZValue(depth)
            set_points(item, series, to_plot(chart.x, series.x), to_plot(chart.y, series.y))
            self._items[key] = item
        for item in old.values():
            self._box.removeItem(item)
        self.readout.hide()
        self.highlight(self._highlighted)
        if not (self._zoomed and same_data):
            self.reset_zoom()
        # pyqtgraph would do this while it paints, and so ask for a second paint.
        self.scene().prepareForPaint()

    @property
    def _is_round(self) -> bool:
        return self.chart.x.scale == "compass" and bool(self.chart.series)

    @property
    def area(self) -> QRect:
        """What lies between the axes."""
        area: QRect = self.mapFromScene(self._box.sceneBoundingRect()).boundingRect()
        return area

    def _note_zoom(self) -> None:
        self._zoomed = True

    def reset_zoom(self) -> None:
        self._zoomed = False
        if self._is_round:
            reach = 1.22 * rings(self.chart)[-1]
            self._box.setRange(xRange=(-reach, reach), yRange=(-reach, reach), padding=0)
        elif series := self.chart.series:
            x = view_range(self.chart.x, list(map(x_extent, series)), upright=False)
            y = view_range(self.chart.y, [each.y for each in series], upright=True)
            self._box.setRange(xRange=x, yRange=y, padding=0)

    def highlight(self, row: int | None) -> None:
        """Ring the point that stands for this row of the linked table."""
        self._highlighted = row
        found = [(series, series.rows.index(row)) for series in self.chart.series if row in series.rows][:1]
        x = to_plot(self.chart.x, np.array([series.x[index] for series, index in found]))
        y = to_plot(self.chart.y, np.array([series.y[index] for series, index in found]))
        self._ring.setData(x=x, y=y, pen=pg.mkPen(theme.colours.error, width=2))

    def pixel_of(self, series: Series, index: int) -> QPoint:
        x, y = to_plot(self.chart.x, series.x)[index], to_plot(self.chart.y, series.y)[index]
        point: QPoint = self.mapFromScene(self._box.mapViewToScene(QPointF(x, y)))
        return point

    def _nearest(self, pixel: QPoint) -> tuple[Series, int] | None:
        """The data point within reach of the pointer. A mark wins over the points that it covers."""
        at = self._box.mapSceneToView(self.mapToScene(pixel))
        width, height = self._box.viewPixelSize()
        best, nearest = float(_REACH_PX), None
        for series in self.chart.series:
            if series.style in ("region", "band") or not len(series.x):
                continue
            across = (to_plot(self.chart.x, series.x) - at.x()) / width
            up = (to_plot(self.chart.y, series.y) - at.y()) / height
            # Anywhere along a bar is on it.
            if series.style == "bars":
                up[(at.y() - series.y) * at.y() <= 0] = 0
            elif series.style == "beams":
                across[(at.x() - series.x) * (at.x() - series.base) <= 0] = 0
            distances = np.nan_to_num(np.hypot(across, up), nan=np.inf) - (7 if series.style == "mark" else 0)
            if distances.min() <= best:
                best, nearest = distances.min(), (series, int(distances.argmin()))
        return nearest

    def _show_readout(self, pixel: QPoint) -> None:
        if not self._box.sceneBoundingRect().contains(self.mapToScene(pixel)):
            self.readout.hide()
            return
        at = self._box.mapSceneToView(self.mapToScene(pixel))
        self.readout.setText(rose.readout(self.chart, at) if self._is_round else self._readout_text(pixel, at))
        self.readout.adjustSize()
        size = self.readout.size()
        above = pixel.y() - size.height() - 10
        left = max(0, min(pixel.x() + 12, self.width() - size.width()))
        self.readout.move(left, above if above > 0 else pixel.y() + 22)
        self.readout.show()

    def _readout_text(self, pixel: QPoint, at: QPointF) -> str:
        x_axis, y_axis = self.chart.x, self.chart.y
        if found := self._nearest(pixel):
            series, index = found
            name, x, y = f"{series.name}\n{series.note}".strip(), series.x[index], series.values[index]
        else:
            name = ""
            x, y = (10**value if axis.scale == "log" else value for axis, value in ((x_axis, at.x()), (y_axis, at.y())))
        if (surface := self.chart.surface) and not name:
            name = f"{surface.title}: {rounded(float(values_at(surface, np.array([x]), np.array([y]))[0, 0]))}"
        return f"{name}\n{value_text(x_axis, x)}  ·  {value_text(y_axis, y)}".strip()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self._show_readout(event.position().toPoint())

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.readout.hide()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # The right button is for the menu, not for pyqtgraph's scaling.
        if event.button() != Qt.MouseButton.LeftButton:
            return
        super().mousePressEvent(event)
        if (found := self._nearest(event.position().toPoint())) and found[0].rows:
            self.row_clicked.emit(found[0].rows[found[1]])

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset_zoom()

    def wheelEvent(self, event: QWheelEvent) -> None:
        # The wheel scrolls the page. Dragging a box zooms.
        event.ignore()
