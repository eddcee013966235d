"""A chart as a picture or as numbers, with its title and legend."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from PySide6.QtCore import QBuffer, QPointF, QRect, QRectF, QSize
from PySide6.QtGui import QColor, QFont, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from hydrodesk.i18n import tr
from hydrodesk.results import Axis, Cell, Chart, Column, Table
from hydrodesk.results.scales import value_text
from hydrodesk.ui.theme import LIGHT, Colours, theme
from hydrodesk.ui.widgets.chart.legend import Legend
from hydrodesk.ui.widgets.chart.outlines import with_outlined_text
from hydrodesk.ui.widgets.chart.plot import Plot

_TITLE_PX = 28
_PNG_SCALE = 3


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
    image = QImage(_size(plot, legend) * _PNG_SCALE, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_PNG_SCALE)
    with _on_white(plot, legend), QPainter(image) as painter:
        _paint(painter, plot, legend)
    return image


def as_png(plot: Plot, legend: Legend) -> bytes:
    buffer = QBuffer()
    as_image(plot, legend).save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def as_svg(plot: Plot, legend: Legend) -> bytes:
    # The default, SVG Tiny, cannot clip a zoomed curve.
    buffer, generator, size = QBuffer(), QSvgGenerator(QSvgGenerator.SvgVersion.Svg11), _size(plot, legend)
    generator.setOutputDevice(buffer)
    generator.setResolution(legend.logicalDpiX())
    generator.setSize(size)
    generator.setViewBox(QRect(0, 0, size.width(), size.height()))
    with _on_white(plot, legend), QPainter(generator) as painter:
        _paint(painter, plot, legend)
    return with_outlined_text(bytes(buffer.data().data()))


def as_table(chart: Chart) -> Table:
    if surface := chart.surface:
        xs, ys = (
            np.linspace(*span, size) for span, size in zip((surface.x, surface.y), surface.values.shape, strict=True)
        )
        grid = [
            [float(xs[across]), float(ys[up]), float(value)] for (across, up), value in np.ndenumerate(surface.values)
        ]
        return Table(chart.title, [Column(chart.x.heading), Column(chart.y.heading), Column(surface.title)], grid)

    def cell(axis: Axis, value: float) -> Cell:
        return None if math.isnan(value) else value_text(axis, value) if axis.names or axis.scale == "days" else value

    rows: list[list[Cell]] = [
        [series.name, cell(chart.x, x), cell(chart.y, y)]
        for series in chart.series
        for x, y in zip(series.x.tolist(), series.y.tolist(), strict=True)
    ]
    columns = [
        Column(tr("Series")),
        Column(chart.x.title, chart.x.unit),
        Column(chart.y.title or tr("Name"), chart.y.unit),
    ]
    return Table(chart.title, columns, rows)
