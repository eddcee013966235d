"""What a widget paints, as an image, a PNG or an SVG."""

import re
from collections.abc import Callable
from xml.dom import minidom

from PySide6.QtCore import QBuffer, QPoint, QRect, QSize
from PySide6.QtGui import QFont, QImage, QPainter, QPainterPath
from PySide6.QtSvg import QSvgGenerator

from hydrodesk.fonts import shipped_font

_PNG_SCALE = 3
_COMMANDS = {
    QPainterPath.ElementType.MoveToElement: "M",
    QPainterPath.ElementType.LineToElement: "L",
    QPainterPath.ElementType.CurveToElement: "C",
    QPainterPath.ElementType.CurveToDataElement: " ",
}


def image_of(size: QSize, paint: Callable[[QPainter], None]) -> QImage:
    image = QImage(size * _PNG_SCALE, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_PNG_SCALE)
    with QPainter(image) as painter:
        paint(painter)
    return image


def png_of(image: QImage) -> bytes:
    image.save(buffer := QBuffer(), "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def svg_of(size: QSize, paint: Callable[[QPainter], None], dpi: int = 72) -> bytes:
    # The default, SVG Tiny, cannot clip a zoomed curve.
    buffer, generator = QBuffer(), QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    generator.setOutputDevice(buffer)
    generator.setResolution(dpi)
    generator.setSize(size)
    generator.setViewBox(QRect(QPoint(), size))
    with QPainter(generator) as painter:
        paint(painter)
    return _with_outlined_text(bytes(buffer.data().data()))


def _with_outlined_text(svg: bytes) -> bytes:
    """Letters as shapes. The program that opens it lacks our font, and a wider one would overlap.

    Each text stays, unseen, to be searched, copied and read aloud.
    """
    # A name may hold control characters, which XML forbids.
    document = minidom.parseString(re.sub(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]", b"", svg))
    for text in document.getElementsByTagName("text"):
        shape = document.createElement("path")
        for name in ("fill", "fill-opacity", "stroke"):
            shape.setAttribute(name, text.getAttribute(name))
        shape.setAttribute("fill-rule", "nonzero")
        shape.setAttribute("d", _outline(text))
        text.setAttribute("fill-opacity", "0")
        assert isinstance(text.parentNode, minidom.Element)
        text.parentNode.insertBefore(shape, text)
    return document.toxml("utf-8")


def _outline(text: minidom.Element) -> str:
    x, y, size, weight = (float(text.getAttribute(name)) for name in ("x", "y", "font-size", "font-weight"))
    font, path = shipped_font(), QPainterPath()
    font.setPixelSize(round(size))
    font.setWeight(QFont.Weight(round(weight)))
    path.addText(x, y, font, "".join(node.data for node in text.childNodes if isinstance(node, minidom.Text)))
    points = map(path.elementAt, range(path.elementCount()))
    return "".join(f"{_COMMANDS[point.type]}{point.x:.2f},{point.y:.2f}" for point in points)
