"""An SVG's letters as shapes. The program that opens it lacks our font, and a wider one would overlap."""

import re
from xml.dom import minidom

from PySide6.QtGui import QFont, QPainterPath

from hydrodesk.fonts import shipped_font

_COMMANDS = {
    QPainterPath.ElementType.MoveToElement: "M",
    QPainterPath.ElementType.LineToElement: "L",
    QPainterPath.ElementType.CurveToElement: "C",
    QPainterPath.ElementType.CurveToDataElement: " ",
}


def with_outlined_text(svg: bytes) -> bytes:
    """Each text stays, unseen, to be searched, copied and read aloud."""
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
