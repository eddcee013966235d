"""Text and colours on paper. Lengths are in points, and a text is never taken for markup."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QTextLayout, QTextOption

from hydrodesk.fonts import shipped_font
from hydrodesk.results.colours import LINE, MUTED, TEXT

# Fonts are sized in whole pixels, so that no device's resolution moves a line. Ten make a point.
_PX_PER_POINT = 10
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=%|(?:m|m³|l|h|kWh?|kWp|km|[A-Z]{3})\b)")
_IN_A_UNIT = re.compile(r"(?<=\w)/(?=\w)")
# A cell or a label narrower than this needs every break.
_NARROW = 200
Align = Literal["left", "centre", "right"]


@dataclass(frozen=True)
class Style:
    size: float = 9
    colour: str = TEXT
    is_bold: bool = False

    @property
    def line_height(self) -> float:
        return 1.36 * self.size

    def width(self, text: str) -> float:
        return _metrics(self.size, self.is_bold).horizontalAdvance(text) / _PX_PER_POINT

    def lines(self, text: str, width: float) -> list[str]:
        return [line for paragraph in text.splitlines() or [""] for line in _wrapped(paragraph, self, width)]

    def elided(self, text: str, width: float) -> str:
        room = _PX_PER_POINT * width + 1
        return _metrics(self.size, self.is_bold).elidedText(text, Qt.TextElideMode.ElideRight, room)

    def write(self, painter: QPainter, x: float, top: float, text: str, align: Align = "left") -> None:
        """One line, which starts, is centred or ends at `x`."""
        if align != "left":
            x -= self.width(text) / (2 if align == "centre" else 1)
        painter.save()
        painter.scale(1 / _PX_PER_POINT, 1 / _PX_PER_POINT)
        painter.setFont(_font(self.size, self.is_bold))
        painter.setPen(QColor(self.colour))
        painter.drawText(QPointF(x, top + 1.03 * self.size) * _PX_PER_POINT, text)
        painter.restore()

    def write_lines(self, painter: QPainter, x: float, top: float, lines: Sequence[str], align: Align = "left") -> None:
        for index, line in enumerate(lines):
            self.write(painter, x, top + index * self.line_height, line, align)


BODY = Style()
NOTE = Style(7.5, MUTED)
LABEL = Style(9, is_bold=True)


@cache
def _font(size: float, is_bold: bool) -> QFont:
    font = shipped_font()
    font.setPixelSize(round(_PX_PER_POINT * size))
    font.setBold(is_bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # A joined “fi” would be copied and searched as one strange letter.
    font.setFeature(QFont.Tag("liga"), 0)
    return font


@cache
def _metrics(size: float, is_bold: bool) -> QFontMetricsF:
    return QFontMetricsF(_font(size, is_bold))


@lru_cache(maxsize=4096)
def _wrapped(paragraph: str, style: Style, width: float) -> list[str]:
    paragraph = paragraph.expandtabs(4)
    if style.width(paragraph) <= width + 0.01:
        return [paragraph]
    joined = paragraph
    if width > _NARROW:
        # Stand-ins of the same length and about the same width, at which no line breaks.
        joined = _IN_A_UNIT.sub("r", _BEFORE_A_UNIT.sub("\N{NO-BREAK SPACE}", paragraph))
    layout, option = QTextLayout(joined, _font(style.size, style.is_bold)), QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    layout.beginLayout()
    # Qt counts in UTF-16 units.
    units, lines = paragraph.encode("utf-16-le", errors="replace"), []
    while (line := layout.createLine()).isValid():
        line.setLineWidth(_PX_PER_POINT * width)
        piece = units[2 * line.textStart() :][: 2 * line.textLength()]
        lines.append(piece.decode("utf-16-le", errors="replace").rstrip())
    layout.endLayout()
    return lines


def pen(colour: str | QColor, width: float = 0.5, *, is_dashed: bool = False) -> QPen:
    style = Qt.PenStyle.DashLine if is_dashed else Qt.PenStyle.SolidLine
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


def rule(painter: QPainter, start: tuple[float, float], end: tuple[float, float], colour: str = LINE) -> None:
    painter.setPen(pen(colour))
    painter.drawLine(QPointF(*start), QPointF(*end))


def fill(painter: QPainter, x: float, y: float, width: float, height: float, colour: str | QColor) -> None:
    painter.fillRect(QRectF(x, y, width, height), QColor(colour))
