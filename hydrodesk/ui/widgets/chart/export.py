"""A chart as a picture or as numbers, with its title and legend."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, QRect, QRectF, QSize
from PySide6.QtGui import QColor, QFont, QImage, QPainter

from hydrodesk.i18n import tr
from hydrodesk.results import Axis, Cell, Chart, Column, Table
from hydrodesk.results.scales import value_text
from hydrodesk.ui.theme import LIGHT, Colours, theme
from hydrodesk.ui.widgets.chart.legend import Legend
from hydrodesk.ui.widgets.chart.plot import Plot
from hydrodesk.ui.widgets.pictures import image_of, svg_of

_TITLE_PX = 28


def _size(plot: Plot, legend: Legend) -> QSize:
    return QSize(plot.width(), theme.px(_TITLE_PX) + legend.height() + plot.height())


@contextmanager
def _on_white(plot: Plot, legend: Legend) -> Iterator[None]:
    """A picture ends up on paper, whatever the window's theme."""

    def draw_in(colours: Colours) -> None:
        theme.colours = colours
        legend.show_chart(plot.chart)
        plot.show_chart(plot.chart)

    own = theme.colours
    try:
        draw_in(LIGHT)
        yield
    finally:
        draw_in(own)


def _paint(painter: QPainter, plot: Plot, legend: Legend) -> None:
    """pyqtgraph's own SVG exporter crashes on newer PySide6, so the scene is rendered directly."""
    size = _size(plot, legend)
    painter.fillRect(QRect(0, 0, size.width(), size.height()), QColor(theme.colours.surface))
    font = legend.font()
    font.setWeight(QFont.Weight.DemiBold)
    painter.setFont(font)
    painter.setPen(QColor(theme.colours.text))
    painter.drawText(QPointF(6, theme.px(_TITLE_PX - 9)), plot.chart.title)
    painter.translate(0, theme.px(_TITLE_PX))
    legend.draw(painter)
    painter.translate(0, legend.height())
    items = [item for item in plot.scene().items() if hasattr(item, "setExportMode")]
    for item in items:
        item.setExportMode(True, {"antialias": True, "painter": painter, "resolutionScale": 1})
    try:
        area = QRectF(0, 0, plot.width(), plot.height())
        plot.scene().render(painter, area, area)
    finally:
        for item in items:
            item.setExportMode(False)


def as_image(plot: Plot, legend: Legend) -> QImage:
    with _on_white(plot, legend):
        return image_of(_size(plot, legend), partial(_paint, plot=plot, legend=legend))


def as_svg(plot: Plot, legend: Legend) -> bytes:
    with _on_white(plot, legend):
        return svg_of(_size(plot, legend), partial(_paint, plot=plot, legend=legend), legend.logicalDpiX())


def as_table(chart: Chart) -> Table:
    if surface := chart.surface:
        xs, ys = (axis.tolist() for axis in surface.grid)
        grid = [[xs[across], ys[up], float(value)] for (across, up), value in np.ndenumerate(surface.values)]
        return Table(chart.title, [Column(chart.x.heading), Column(chart.y.heading), Column(surface.title)], grid)

    def cell(axis: Axis, value: float) -> Cell:
        return None if math.isnan(value) else value_text(axis, value) if axis.names or axis.scale == "days" else value

    rows: list[list[Cell]] = [
        [series.name, cell(chart.x, x), cell(chart.y, y)]
        for series in chart.series
        for x, y in zip(series.x.tolist(), series.values.tolist(), strict=True)
    ]
    axes = Column(chart.x.title, chart.x.unit), Column(chart.y.title or tr("Name"), chart.y.unit)
    return Table(chart.title, [Column(tr("Series")), *axes], rows)
