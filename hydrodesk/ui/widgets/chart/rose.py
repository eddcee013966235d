"""A round chart: petals over rings, with north at the top."""

import math
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath
from PySide6.QtWidgets import QGraphicsPathItem

from hydrodesk.numerals import rounded
from hydrodesk.report.pdf.marks import polygon
from hydrodesk.results import Chart, Series
from hydrodesk.results.scales import petals, rings, rose_labels
from hydrodesk.ui.theme import theme


def petals_path(series: Series) -> QPainterPath:
    path = QPainterPath()
    for east, north in petals(series):
        path.addPolygon(polygon(east, north))
        path.closeSubpath()
    return path


def grid_items(chart: Chart) -> list[Any]:
    radii, path = rings(chart), QPainterPath()
    for radius in radii:
        path.addEllipse(QPointF(0, 0), radius, radius)
    for east, north in ((1, 0), (0, 1), (0.707, 0.707), (0.707, -0.707)):
        path.moveTo(-radii[-1] * east, -radii[-1] * north)
        path.lineTo(radii[-1] * east, radii[-1] * north)
    lines = QGraphicsPathItem(path)
    lines.setPen(pg.mkPen(theme.colours.line))
    lines.setZValue(-1)
    items = [lines]
    for text, east, north in rose_labels(chart):
        items.append(item := pg.TextItem(text, theme.colours.muted, anchor=(0.5, 0.5)))
        item.setPos(east, north)
        item.setZValue(100)
    return items


def readout(chart: Chart, at: QPointF) -> str:
    sectors = chart.series[0].x
    index = round(math.degrees(math.atan2(at.x(), at.y())) / 360 * len(sectors)) % len(sectors)
    values = (f"{series.name}  {rounded(series.y[index], 2)} {chart.y.unit}" for series in chart.series)
    return "\n".join([f"{chart.x.title} {rounded(sectors[index], 4)}°", *values])
