"""How a surface and each style of series are drawn, in the plot and in the legend."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import drawSymbol
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen
from PySide6.QtWidgets import QGraphicsPathItem, QGraphicsPolygonItem

from hydrodesk.models.arrays import Floats
from hydrodesk.report.pdf.marks import polygon
from hydrodesk.results import Series, Surface
from hydrodesk.results.contours import band_colours, rgb, values_at
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.chart.rose import petals_path

_SYMBOLS = {
    "circle": "o", "square": "s", "triangle": "t1", "diamond": "d",
    "down": "t", "pentagon": "p", "star": "star", "cross": "x", "plus": "+",
}  # fmt: skip
_POINT_SIZES = {"points": 7, "faint": 5, "mark": 14}
_SURFACE_PIXELS = (720, 400)


def _colour(series: Series, alpha: int = 255) -> QColor:
    colours, wanted = theme.colours, series.colour
    colour = QColor(colours.series[wanted % len(colours.series)] if isinstance(wanted, int) else wanted or colours.text)
    colour.setAlpha(alpha)
    return colour


def _pen(series: Series) -> QPen:
    pen: QPen
    if series.style in ("points", "faint", "bars", "beams", "band", "petals"):
        pen = pg.mkPen(None)
    elif series.style == "mark":
        pen = pg.mkPen(theme.colours.surface)
    else:
        dashes = Qt.PenStyle.DashLine if series.style == "dashed" else Qt.PenStyle.SolidLine
        width = {"trace": 1, "dashed": 1.4, "region": 1.6}.get(series.style, 2)
        pen = pg.mkPen(_colour(series), width=width * theme.zoom**2, style=dashes)
    return pen


def _brush(series: Series) -> QBrush:
    return QBrush(_colour(series, {"area": 45, "region": 22, "band": 45, "faint": 70}.get(series.style, 255)))


def _size(series: Series) -> int:
    """Shapes that fill less of their box are drawn larger, so that all look alike."""
    more = {"square": -1, "diamond": 2, "star": 3, "cross": 3, "plus": 10}.get(series.symbol, 0)
    return theme.px(_POINT_SIZES[series.style] + more)


class Points(pg.ScatterPlotItem):
    def boundingRect(self) -> QRectF:
        # Qt asks several times a frame, and pyqtgraph's close fit takes longer than the painting that it would save.
        return QRectF(self.viewRect() or QRectF())


def new_item(series: Series) -> Any:
    pen, brush = _pen(series), _brush(series)
    if series.style in _POINT_SIZES:
        return Points(pen=pen, brush=brush, size=_size(series), symbol=_SYMBOLS[series.symbol])
    if series.style in ("bars", "beams"):
        return pg.BarGraphItem(x0=[0], x1=[0], y0=[0], y1=[0], pen=pen, brush=brush)
    if series.style in ("region", "band", "petals"):
        item = QGraphicsPathItem() if series.style == "petals" else QGraphicsPolygonItem()
        item.setPen(pen)
        item.setBrush(brush)
        return item
    fill = {"fillLevel": 0, "brush": brush} if series.style == "area" else {}
    # Smoothing tens of thousands of days would be slow.
    return pg.PlotCurveItem(pen=pen, connect="finite", antialias=series.style != "trace", **fill)


def set_points(item: Any, series: Series, x: Floats, y: Floats) -> None:
    known = np.isfinite(x) & np.isfinite(y)
    if series.style in _POINT_SIZES:
        item.setData(x=x[known], y=y[known])
    elif series.style == "bars":
        half = series.width / 2
        item.setOpts(x0=x[known] - half, x1=x[known] + half, y0=np.zeros(known.sum()), y1=y[known])
    elif series.style == "beams":
        half = series.width / 2
        item.setOpts(x0=np.full(len(x), series.base), x1=x, y0=y - half, y1=y + half)
    elif series.style == "petals":
        item.setPath(petals_path(series))
    elif series.style in ("region", "band"):
        item.setPolygon(polygon(x, y))
    else:
        item.setData(x=x, y=y, connect="finite")


def draw_sample(painter: QPainter, series: Series, centre: QPointF) -> None:
    painter.save()
    painter.translate(centre)
    painter.scale(theme.zoom, theme.zoom)
    if series.style in _POINT_SIZES:
        size = min(_size(series) / theme.zoom + 1, 14)
        drawSymbol(painter, _SYMBOLS[series.symbol], size, _pen(series), _brush(series))
    elif series.style in ("bars", "beams", "region", "band", "petals", "area"):
        painter.setPen(_pen(series))
        painter.setBrush(_brush(series))
        painter.drawRect(QRectF(-5, -5, 10, 10))
    else:
        painter.setPen(_pen(series))
        painter.drawLine(QPointF(-7, 0), QPointF(7, 0))
    painter.restore()


def surface_item(surface: Surface) -> Any:
    """A contour map."""
    across, up = _SURFACE_PIXELS
    fine = values_at(surface, np.linspace(*surface.x, across), np.linspace(*surface.y, up))
    palette = np.array(list(map(rgb, band_colours(surface, theme.colours.series, theme.colours.surface))), np.uint8)
    # As an indexed picture, which is several times quicker to make.
    bands = np.zeros(fine.shape, np.uint8)
    for level in surface.levels:
        bands += ~(fine < level)
    item = pg.ImageItem(bands, lut=palette, levels=(0, len(palette)), autoLevels=False)
    (left, right), (bottom, top) = surface.x, surface.y
    item.setRect(QRectF(left, bottom, right - left, top - bottom))
    item.setZValue(-1)
    return item
