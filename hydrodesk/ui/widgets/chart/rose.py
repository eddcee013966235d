"""A round chart: petals over rings, with north at the top."""

import math
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath, QPolygonF
from PySide6.QtWidgets import QGraphicsPathItem

from hydrodesk.models.arrays import Floats
from hydrodesk.numerals import round_step, rounded
from hydrodesk.studies.results import Chart, Series
from hydrodesk.ui.theme import theme


def _point(degrees: float, radius: float) -> QPointF:
    return QPointF(radius * math.sin(math.radians(degrees)), radius * math.cos(math.radians(degrees)))


def petals(series: Series, degrees: Floats, radii: Floats) -> QPainterPath:
    path, half = QPainterPath(), 180 / len(degrees) * series.width
    for middle, radius in zip(degrees, radii, strict=True):
        arc = [_point(angle, radius) for angle in np.linspace(middle - half, middle + half, 7)]
        path.addPolygon(QPolygonF([QPointF(0, 0), *arc, QPointF(0, 0)]))
    return path


def rings(chart: Chart) -> list[float]:
    highest = max(float(series.y.max()) for series in chart.series)
    step = round_step(highest / 4)
    return [step * count for count in range(1, math.ceil(highest / step) + 1)]


def grid_items(chart: Chart) -> list[Any]:
    radii, path = rings(chart), QPainterPath()
    for radius in radii:
        path.addEllipse(QPointF(0, 0), radius, radius)
    for degrees in range(0, 360, 45):
        path.moveTo(0, 0)
        path.lineTo(_point(degrees, radii[-1]))
    lines = QGraphicsPathItem(path)
    lines.setPen(pg.mkPen(theme.colours.line))
    lines.setZValue(-1)
    # The rings' values stand where the petals are shortest.
    quiet = float(chart.series[0].x[np.argmin(sum(series.y for series in chart.series))])
    texts = [(name, _point(90 * index, 1.12 * radii[-1])) for index, name in enumerate(chart.x.names)]
    texts += [(f"{rounded(radius)} {chart.y.unit}", _point(quiet // 90 * 90 + 45, radius)) for radius in radii[::-2]]
    items = [lines]
    for text, place in texts:
        items.append(item := pg.TextItem(text, theme.colours.muted, anchor=(0.5, 0.5)))
        item.setPos(place)
        item.setZValue(100)
    return items


def readout(chart: Chart, at: QPointF) -> str:
    sectors = chart.series[0].x
    index = round(math.degrees(math.atan2(at.x(), at.y())) / 360 * len(sectors)) % len(sectors)
    values = (f"{series.name}  {rounded(series.y[index], 2)} {chart.y.unit}" for series in chart.series)
    return "\n".join([f"{chart.x.title} {rounded(sectors[index], 4)}°", *values])
