"""Charts as blocks, in vector shapes and real text."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from hydrodesk.models.arrays import Floats
from hydrodesk.report.pdf import ink
from hydrodesk.report.pdf.blocks import Block
from hydrodesk.report.pdf.ink import LABEL, Style
from hydrodesk.report.pdf.marks import colour_of, draw_sample, draw_series, polygon
from hydrodesk.results import SERIES_COLOURS, Axis, Chart, Series, Surface, colours, contours, scales

_TICK = Style(7, colours.MUTED)
_GAP = 18
_PLOT_HEIGHT = 128
_SURFACE_CELLS = (240, 120)


def chart_blocks(charts: Sequence[Chart], width: float) -> list[Block]:
    """Two to a row. A chart of dates, of named beams or of a surface has a row to itself."""
    rows: list[list[Chart]] = []
    for chart in charts:
        if rows and len(rows[-1]) == 1 and not _is_wide(rows[-1][0]) and not _is_wide(chart):
            rows[-1].append(chart)
        else:
            rows.append([chart])
    return [_row(row, (width + _GAP) / len(row) - _GAP) for row in rows]


def _is_wide(chart: Chart) -> bool:
    return chart.x.scale == "days" or bool(chart.y.names) or chart.surface is not None


def _plot_height(chart: Chart) -> float:
    return 11 * len(chart.y.names) + 28 if chart.y.names else _PLOT_HEIGHT * (1.5 if chart.surface else 1)


def _row(charts: Sequence[Chart], width: float) -> Block:
    legends = [_legend(chart, width) for chart in charts]
    top = LABEL.line_height + 5 + max((y + _TICK.line_height for legend in legends for _, _, y in legend), default=0)
    plot = max(map(_plot_height, charts))

    def draw(painter: QPainter) -> None:
        for index, (chart, legend) in enumerate(zip(charts, legends, strict=True)):
            left = index * (width + _GAP)
            LABEL.write(painter, left, 0, LABEL.elided(chart.title, width))
            for series, x, y in legend:
                draw_sample(painter, series, left + x + 5, LABEL.line_height + y + 5)
                _TICK.write(painter, left + x + 13, LABEL.line_height + y, _TICK.elided(series.name, width - 13))
            (_draw_rose if chart.x.scale == "compass" else _draw_plot)(painter, chart, QRectF(left, top, width, plot))

    return Block(top + plot, draw, 11)


def _legend(chart: Chart, width: float) -> list[tuple[Series, float, float]]:
    places, x, y = [], 0.0, 0.0
    for series in contours.legend_entries(chart, SERIES_COLOURS, "#ffffff"):
        room = 13 + _TICK.width(series.name)
        if x and x + room > width:
            x, y = 0, y + _TICK.line_height
        places.append((series, x, y))
        x += room + 8
    return places


@dataclass(frozen=True)
class _Scale:
    """From an axis's values to paper."""

    axis: Axis
    low: float
    high: float
    start: float
    end: float

    def place(self, plotted: Floats | float) -> Floats:
        share = (np.asarray(plotted) - self.low) / (self.high - self.low)
        return np.asarray(self.start + share * (self.end - self.start))

    def __call__(self, values: Floats) -> Floats:
        return self.place(scales.to_plot(self.axis, values))

    def length(self, span: float) -> float:
        return abs(span / (self.high - self.low) * (self.end - self.start))


def _draw_plot(painter: QPainter, chart: Chart, area: QRectF) -> None:
    x_range = scales.view_range(chart.x, [scales.x_extent(each) for each in chart.series], upright=False)
    y_range = scales.view_range(chart.y, [each.y for each in chart.series], upright=True)
    bottom = area.bottom() - 2.3 * _TICK.line_height
    y_ticks = scales.ticks(chart.y, *y_range, 99 if chart.y.names else (bottom - area.top()) / 17)
    labels = min(max(map(_TICK.width, y_ticks.values()), default=0), area.width() / 3)
    left = area.left() + labels + 4 + (12 if chart.y.heading else 0)
    x, y = _Scale(chart.x, *x_range, left, area.right() - 8), _Scale(chart.y, *y_range, bottom, area.top())
    box = QRectF(QPointF(x.start, y.end), QPointF(x.end, y.start))
    if chart.surface:
        _draw_surface(painter, chart.surface, x, y)
    for value, text in y_ticks.items():
        at = float(y.place(value))
        ink.rule(painter, (left, at), (left + 3 if chart.surface else x.end, at))
        _TICK.write(painter, left - 3, at - _TICK.line_height / 2, _TICK.elided(text, labels), "right")
    for value, text in scales.ticks(chart.x, *x_range, box.width() / (33 if chart.x.names else 42)).items():
        at = float(x.place(value))
        ink.rule(painter, (at, bottom), (at, bottom - 3 if chart.surface or chart.x.names else y.end))
        _TICK.write(painter, at, bottom + 2, text, "centre")
    _TICK.write(painter, box.center().x(), area.bottom() - _TICK.line_height, chart.x.heading, "centre")
    painter.save()
    painter.translate(area.left(), box.center().y())
    painter.rotate(-90)
    _TICK.write(painter, 0, 0, chart.y.heading, "centre")
    painter.restore()

    painter.save()
    painter.setClipRect(box.adjusted(-0.5, -2, 2, 0.5))
    for series in chart.series:
        base = QPointF(float(x.place(series.base)), float(y.place(0)))
        half = QPointF(x.length(series.width / 2), y.length(series.width / 2))
        draw_series(painter, series, x(series.x), y(series.y), base, half)
    painter.restore()
    ink.rule(painter, (left, bottom), (x.end, bottom), colours.OUTLINE)
    ink.rule(painter, (left, bottom), (left, y.end), colours.OUTLINE)


def _draw_surface(painter: QPainter, surface: Surface, x: _Scale, y: _Scale) -> None:
    """Each band is laid over those below it, as runs of small cells."""
    cells = map(max, _SURFACE_CELLS, surface.values.shape)
    xs, ys = (np.linspace(*span, count + 1) for span, count in zip((surface.x, surface.y), cells, strict=True))
    values = contours.values_at(surface, (xs[1:] + xs[:-1]) / 2, (ys[1:] + ys[:-1]) / 2).T
    across, up = x(xs).tolist(), y(ys).tolist()
    fills = contours.band_colours(surface, SERIES_COLOURS, "#ffffff")
    for level, colour in zip((-np.inf, *surface.levels), fills, strict=True):
        path = QPainterPath()
        path.setFillRule(Qt.FillRule.WindingFill)
        rows, edges = np.nonzero(np.diff(values >= level, prepend=False, append=False))
        for row, start, end in zip(rows[::2].tolist(), edges[::2].tolist(), edges[1::2].tolist(), strict=True):
            path.addRect(QRectF(QPointF(across[start], up[row + 1] - 0.1), QPointF(across[end], up[row])))
        painter.fillPath(path, QColor(colour))


def _draw_rose(painter: QPainter, chart: Chart, area: QRectF) -> None:
    rings, centre = scales.rings(chart), area.center()
    scale = (area.height() / 2 - 11) / rings[-1]
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(ink.pen(colours.LINE))
    for radius in rings:
        painter.drawEllipse(centre, scale * radius, scale * radius)
    painter.setPen(Qt.PenStyle.NoPen)
    for series in chart.series:
        painter.setBrush(colour_of(series))
        for corners in scales.petals(series):
            painter.drawPolygon(polygon(centre.x() + scale * corners[0], centre.y() - scale * corners[1]))
    for text, east, north in scales.rose_labels(chart):
        top = centre.y() - scale * north - _TICK.line_height / 2
        _TICK.write(painter, centre.x() + scale * east, top, text, "centre")
