"""Each style of series, as vector shapes."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from hydrodesk.models.arrays import Floats
from hydrodesk.report.pdf import ink
from hydrodesk.results import SERIES_COLOURS, Series, colours

_RADII = {"points": 1.9, "faint": 1.3, "mark": 4.0}
_FILLS = {"area": 0.18, "region": 0.09, "band": 0.18, "faint": 0.3}
# Each symbol's corners and its turn in degrees. A star, a cross and a plus also have an inner radius.
_SYMBOLS = {
    "circle": (14, 0, 1), "square": (4, 45, 1), "triangle": (3, 0, 1), "diamond": (4, 0, 1), "down": (3, 180, 1),
    "pentagon": (5, 0, 1), "star": (10, 0, 0.45), "cross": (8, 45, 0.3), "plus": (8, 0, 0.3),
}  # fmt: skip
_MOST_POINTS = 3000


def colour_of(series: Series, *, filled: bool = False) -> QColor:
    wanted = series.colour
    colour = QColor(SERIES_COLOURS[wanted % len(SERIES_COLOURS)] if isinstance(wanted, int) else wanted or colours.TEXT)
    colour.setAlphaF(_FILLS.get(series.style, 1) if filled else 1)
    return colour


def polygon(x: Floats, y: Floats) -> QPolygonF:
    return QPolygonF([QPointF(*point) for point in zip(x.tolist(), y.tolist(), strict=True)])


def _symbol(series: Series) -> QPolygonF:
    corners, turn, inner = _SYMBOLS[series.symbol]
    radius = _RADII[series.style] * (1 if series.symbol == "circle" else 1.5 if inner < 1 else 1.25)
    angles = np.radians(turn) + np.arange(corners) * 2 * math.pi / corners
    radii = radius * np.resize([1, inner], corners)
    return polygon(radii * np.sin(angles), -radii * np.cos(angles))


def _prepare(painter: QPainter, series: Series) -> None:
    widths = {"line": 1.2, "area": 1.2, "dashed": 0.9, "trace": 0.4, "region": 0.8}
    if series.style in widths:
        painter.setPen(ink.pen(colour_of(series), widths[series.style], is_dashed=series.style == "dashed"))
    else:
        painter.setPen(ink.pen("white", 0.4) if series.style == "mark" else Qt.PenStyle.NoPen)
    painter.setBrush(colour_of(series, filled=True))


def draw_series(painter: QPainter, series: Series, x: Floats, y: Floats, base: QPointF, half: QPointF) -> None:
    """The points are on paper already. `base` is where bars and beams start, and `half` is half their width."""
    _prepare(painter, series)
    known = np.isfinite(x) & np.isfinite(y)
    points = list(zip(x[known].tolist(), y[known].tolist(), strict=True))
    if series.style in _RADII:
        symbol = _symbol(series)
        for point in points:
            painter.drawPolygon(symbol.translated(*point))
    elif series.style == "bars":
        for across, up in points:
            painter.drawRect(QRectF(across - half.x(), up, 2 * half.x(), base.y() - up).normalized())
    elif series.style == "beams":
        for across, up in points:
            painter.drawRect(QRectF(base.x(), up - half.y(), across - base.x(), 2 * half.y()).normalized())
    elif series.style in ("region", "band"):
        painter.drawPolygon(polygon(x[known], y[known]))
    else:
        if series.style == "area" and points:
            painter.fillPath(_path(np.r_[x[0], x, x[-1]], np.r_[base.y(), y, base.y()]), painter.brush())
        painter.strokePath(_path(*_thinned(x, y)), painter.pen())


def _path(x: Floats, y: Floats) -> QPainterPath:
    """A NaN breaks the line."""
    path, known = QPainterPath(), np.isfinite(x) & np.isfinite(y)
    for run in np.split(np.arange(len(x)), np.flatnonzero(np.diff(known)) + 1):
        if len(run) > 1 and known[run[0]]:
            path.addPolygon(polygon(x[run], y[run]))
    return path


def _thinned(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """A long record by the highest and the lowest of each stretch, which is all that paper can show."""
    if len(x) <= _MOST_POINTS:
        return x, y
    starts = np.arange(0, len(x), math.ceil(2 * len(x) / _MOST_POINTS))
    return x[starts].repeat(2), np.column_stack([np.fmin.reduceat(y, starts), np.fmax.reduceat(y, starts)]).ravel()


def draw_sample(painter: QPainter, series: Series, x: float, y: float) -> None:
    """For the legend."""
    _prepare(painter, series)
    if series.style in _RADII:
        painter.drawPolygon(_symbol(series).translated(x, y))
    elif series.style in ("line", "dashed", "trace"):
        painter.drawLine(QPointF(x - 5, y), QPointF(x + 5, y))
    else:
        painter.drawRect(QRectF(x - 3, y - 3, 6, 6))
