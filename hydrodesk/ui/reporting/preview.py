"""A report's pages on the screen, one below the other."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from hydrodesk.report.pdf.pages import Pages
from hydrodesk.ui.theme import theme

_MARGIN = 14


class Preview(QWidget):
    """It draws what the PDF draws, as wide as it has room for."""

    def __init__(self) -> None:
        super().__init__()
        self.pages: Pages | None = None
        policy = QSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def show_pages(self, pages: Pages) -> None:
        self.pages = pages
        self.updateGeometry()
        self.update()

    def _sheet(self, index: int, width: int) -> QRectF:
        assert self.pages
        across = min(width - 2 * _MARGIN, 900)
        down = across * self.pages.size.height() / self.pages.size.width()
        return QRectF((width - across) / 2, _MARGIN + index * (down + _MARGIN), across, down)

    def heightForWidth(self, width: int) -> int:
        return round(self._sheet(len(self.pages), width).top()) if self.pages else 0

    def minimumSizeHint(self) -> QSize:
        return QSize(300, 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(theme.colours.line))
            for index in range(len(self.pages) if self.pages else 0):
                if self.pages and (sheet := self._sheet(index, self.width())).intersects(QRectF(event.rect())):
                    painter.fillRect(sheet, QColor("white"))
                    painter.save()
                    painter.translate(sheet.topLeft())
                    painter.scale(scale := sheet.width() / self.pages.size.width(), scale)
                    self.pages.draw(painter, index)
                    painter.restore()
