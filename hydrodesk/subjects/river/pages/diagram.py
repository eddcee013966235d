"""A sketch of a way to measure. Its letters are those of the fields, so it needs no translation."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QWidget

from hydrodesk.paths import RESOURCES
from hydrodesk.ui.theme import theme

# The files' own colours, and the theme's that take their place.
_COLOURS = {"#000": "text", "#00f": "accent_text", "#ccf": "selection", "#ccc": "outline", "#f80": "warning"}


class Diagram(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._svg = ""
        self.setMinimumSize(QSize(340, 150) * theme.zoom)
        self.setMaximumHeight(theme.px(190))

    def show_kind(self, kind: str) -> None:
        path = RESOURCES / "diagrams" / f"{kind}.svg"
        self._svg = path.read_text(encoding="utf-8") if path.is_file() else ""
        self.setVisible(bool(self._svg))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        svg = self._svg
        for code, name in _COLOURS.items():
            svg = svg.replace(f'"{code}"', f'"{getattr(theme.colours, name)}"')
        renderer = QSvgRenderer(svg.encode())
        renderer.setAspectRatioMode(Qt.AspectRatioMode.KeepAspectRatio)
        with QPainter(self) as painter:
            renderer.render(painter, QRectF(self.rect()))
