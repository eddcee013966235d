"""The one painter of drawings, for the window and for paper."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from hydrodesk.report.pdf import ink
from hydrodesk.report.pdf.blocks import Block
from hydrodesk.report.pdf.ink import Style
from hydrodesk.results import colours
from hydrodesk.results.drawing import Drawing, Label, Point, Shape, spread

# fmt: off
LIGHT_INKS = {
    "ground": "#ebe2d0", "far": "#dfe9d6", "grass": "#7f9f5f", "water": "#7fc0e8", "silt": "#b79b68",
    "concrete": "#aab2ba", "metal": "#3b4a59", "wall": "#fbfaf6", "roof": "#b5654a", "energy": "#00795a",
    "surge": "#c04f00", "text": colours.TEXT, "muted": colours.MUTED, "accent": colours.ACCENT,
}
DARK_INKS = {
    "ground": "#3f3b33", "far": "#2c3a30", "grass": "#75945a", "water": "#3385b8", "silt": "#8f7a52",
    "concrete": "#77828d", "metal": "#cbd5df", "wall": "#2f3842", "roof": "#b06a52", "energy": "#35cfa4",
    "surge": "#f79352", "text": "#e4e9ee", "muted": "#a0acb8", "accent": "#62b8ea",
}
# fmt: on
# How far the canvas may be stretched to fill its room, upwards and across.
_MOST_STRETCH_UP = 1.35
_MOST_STRETCH_ACROSS = 1.7
_DASHES = {"dashed": [4.0, 2.5], "dotted": [1.0, 3.0]}


@dataclass(frozen=True)
class Placed:
    """A label's lines, each with whether it is bold, and the box that they fill."""

    label: Label
    lines: Sequence[tuple[str, bool]]
    box: QRectF


class Picture:
    """A drawing laid out in a room of this size, with text no larger than `size`."""

    def __init__(self, drawing: Drawing, width: float, height: float, size: float) -> None:
        self.drawing, self._width = drawing, width
        rows = [[each for each in drawing.labels if each.place == place] for place in ("above", "below")]
        rows = [sorted(row, key=lambda each: each.at[0]) for row in rows]
        self._size, wrap = _fitting(rows, width, size)
        self._line = line = 1.2 * self._size
        above, below = ([self._boxed(each, wrap) for each in row] for row in rows)
        top, bottom = (max((each.box.height() for each in row), default=0) + 0.7 * line for row in (above, below))
        top += 1.5 * line

        across, up = width / drawing.width, max(height - top - bottom, 1) / drawing.height
        self._across, self._up = min(across, _MOST_STRETCH_ACROSS * up), min(up, _MOST_STRETCH_UP * across)
        wide, high = self._across * drawing.width, self._up * drawing.height
        self.height = top + high + bottom
        self.canvas = QRectF((width - wide) / 2, top + max(height - self.height, 0) / 2, wide, high)

        for row in (above, below):
            widths = [each.box.width() + self._size for each in row]
            edges = spread([self._at(each.label.at).x() for each in row], widths, width)
            for each, edge in zip(row, edges, strict=True):
                over = self.canvas.top() - 0.7 * line - max(other.box.height() for other in row)
                each.box.moveTo(edge + self._size / 2, over if row is above else self.canvas.bottom() + 0.7 * line)
        within = [self._boxed(each, width) for each in drawing.labels if each.place == "left"]
        for each in within:
            at = self._at(each.label.at)
            each.box.moveTo(max(at.x() - each.box.width() - 0.5 * line, 0), at.y() - each.box.height() / 2)
        self.labels = [*above, *within, *below]

    def _boxed(self, label: Label, wrap: float) -> Placed:
        lines = _lines(label, self._size, wrap)
        return Placed(label, lines, QRectF(0, 0, _widest(lines, self._size), len(lines) * self._line))

    def _at(self, point: Point) -> QPointF:
        return QPointF(self.canvas.left() + self._across * point[0], self.canvas.bottom() - self._up * point[1])

    def key_at(self, point: QPointF) -> str:
        """The input of the label or the part under this point."""
        for each in self.labels:
            if each.box.adjusted(-3, -3, 3, 3).contains(point):
                return each.label.key
        for shape in reversed(self.drawing.shapes):
            if shape.key and self._touches(shape, point):
                return shape.key
        return ""

    def _touches(self, shape: Shape, point: QPointF) -> bool:
        points = [self._at(each) for each in shape.points]
        if shape.kind in ("area", "solid"):
            return QPolygonF(points).containsPoint(point, Qt.FillRule.OddEvenFill)
        reach = max(shape.width * min(self._across, self._up) / 2, 4)
        for start, end in zip(points, points[1:] or points, strict=False):
            along = end - start
            share = QPointF.dotProduct(point - start, along) / (QPointF.dotProduct(along, along) or 1)
            off = point - start - along * min(max(share, 0), 1)
            if QPointF.dotProduct(off, off) <= reach**2:
                return True
        return False

    def paint(self, painter: QPainter, inks: Mapping[str, str] = LIGHT_INKS, marked: str = "") -> None:
        """The labels of the `marked` input stand out."""
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for shape in self.drawing.shapes:
            self._draw(painter, shape, inks)
        title, note = Style(self._size + 1, inks["text"], True), Style(self._size, inks["muted"])
        title.write(painter, 0, 0, self.drawing.title)
        after = title.width(self.drawing.title) + self._size
        note.write(painter, after, 1, note.elided(self.drawing.note, self._width - after - 2 * self._size))
        for each in self.labels:
            is_marked = bool(marked) and each.label.key == marked
            self._draw_leader(painter, each, inks["accent" if is_marked else "muted"])
            for index, (text, is_bold) in enumerate(each.lines):
                colour = inks["accent" if is_marked else each.label.ink if is_bold else "text"]
                top = each.box.top() + index * self._line - 0.1 * self._size
                Style(self._size, colour, is_bold).write(painter, each.box.center().x(), top, text, "centre")
        painter.restore()

    def _draw_leader(self, painter: QPainter, placed: Placed, colour: str) -> None:
        if placed.label.place == "left":
            return
        at, box, is_above = self._at(placed.label.at), placed.box, placed.label.place == "above"
        x = min(max(at.x(), box.left() + self._size), box.right() - self._size)
        # It slants only between the row and the canvas, so it crosses no other label.
        edge, gap = (self.canvas.top(), -0.6 * self._line) if is_above else (self.canvas.bottom(), 0.6 * self._line)
        start = QPointF(x, box.bottom() + 1 if is_above else edge + gap)
        painter.setPen(ink.pen(colour, self._size / 18))
        painter.drawPolyline([start, QPointF(x, edge + gap), QPointF(at.x(), edge), at])
        painter.setBrush(QColor(colour))
        painter.drawEllipse(at, self._size / 9, self._size / 9)

    def _draw(self, painter: QPainter, shape: Shape, inks: Mapping[str, str]) -> None:
        points, colour = [self._at(each) for each in shape.points], QColor(inks[shape.ink])
        scale = min(self._across, self._up)
        painter.setBrush(colour)
        painter.setPen(ink.pen(inks["metal"], 0.35 * scale) if shape.kind != "area" else QPen(Qt.PenStyle.NoPen))
        if shape.kind in ("area", "solid"):
            painter.drawPolygon(points)
        elif shape.kind == "disc":
            painter.drawEllipse(points[0], shape.width * scale / 2, shape.width * scale / 2)
        else:
            pen = ink.pen(colour, shape.width * scale)
            if shape.kind in _DASHES:
                pen.setDashPattern(_DASHES[shape.kind])
            painter.setPen(pen)
            painter.drawPolyline(points)
        if shape.kind == "measure":
            for tip, tail in (points, points[::-1]):
                back = (tail - tip) * (3 * scale / (tail - tip).manhattanLength())
                side = QPointF(back.y(), -back.x()) / 3
                painter.drawPolygon([tip, tip + back + side, tip + back - side])


def _lines(label: Label, size: float, wrap: float) -> list[tuple[str, bool]]:
    """No word is ever broken."""
    lines = []
    for index, text in enumerate([label.title, *label.lines]):
        style = Style(size, is_bold=index == 0)
        least = max(map(style.width, text.split(" "))) + 1
        lines += [(line, style.is_bold) for line in style.lines(text, max(wrap, least))]
    return lines


def _widest(lines: Sequence[tuple[str, bool]], size: float) -> float:
    return max(Style(size, is_bold=is_bold).width(text) for text, is_bold in lines)


def _fitting(rows: Sequence[Sequence[Label]], width: float, largest: float) -> tuple[float, float]:
    """The largest text, and then the longest lines, with which each row fits the width."""
    size = round(2 * largest) / 2
    while True:
        for wrap in (16 * size, 10 * size, 8 * size):
            needed = (sum(_widest(_lines(each, size, wrap), size) + size for each in row) for row in rows)
            if max(needed) <= width or size <= 2:
                return size, wrap
        size -= 0.5


def drawing_block(drawing: Drawing, width: float, height: float = 200) -> Block:
    """No taller than `height`."""
    picture = Picture(drawing, width, min(height, Picture(drawing, width, height, 7.5).height), 7.5)
    return Block(picture.height, picture.paint, 10)
