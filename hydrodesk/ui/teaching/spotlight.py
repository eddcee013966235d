"""Keeps the chart that a lesson speaks of tall enough to read, and in view."""

from PySide6.QtCore import QObject, QPoint, QRect, QTimer
from PySide6.QtWidgets import QScrollArea, QWidget
from shiboken6 import isValid

from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.drawing import DrawingView
from hydrodesk.ui.widgets.figures import FigureBar

_PLOT_PX = 140
_LOOK_MS = 60


def pictures_on(page: QWidget) -> list[QWidget]:
    """The charts and drawings on show, in reading order."""
    found: list[QWidget] = [*page.findChildren(ChartView), *page.findChildren(DrawingView)]
    corners = {each: each.mapTo(page, QPoint()) for each in found if each.isVisibleTo(page)}
    return sorted(corners, key=lambda each: (corners[each].y(), corners[each].x()))


class Spotlight(QObject):
    """It scrolls only when the chart has moved on its page, so it never fights the user's own scrolling."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.picture: QWidget | None = None
        self._area: QScrollArea | None = None
        self._number = 1
        self._seen: object = None
        # Results come, and pages are laid out, some time after a link is followed.
        self._timer = QTimer(self, interval=_LOOK_MS)
        self._timer.timeout.connect(self._look)

    def shine_on(self, area: QScrollArea, number: int | None = None) -> None:
        """A page's picture, counted from 1, or its top for 0. Without a number, the one it is on, or the first."""
        if number is not None or area is not self._area:
            self._number = 1 if number is None else number
        self._area, self._seen = area, None
        self._timer.start()

    def switch_off(self) -> None:
        self._timer.stop()
        self._area = None
        self._take(None)

    def _take(self, picture: QWidget | None) -> None:
        if picture is not self.picture and isinstance(self.picture, ChartView) and isValid(self.picture):
            self.picture.ask_for_height(0)
        self.picture = picture

    def _look(self) -> None:
        area = self._area
        if not (area and isValid(area) and area.isVisible() and (page := area.widget())):
            return
        pictures, room = pictures_on(page), area.viewport().height()
        self._take(picture := pictures[self._number - 1] if 1 <= self._number <= len(pictures) else None)
        if isinstance(picture, ChartView) and picture.chart.series:
            around = picture.height() - picture.plot.area.height()
            picture.ask_for_height(min(around + theme.px(_PLOT_PX), room))
        place = QRect(picture.mapTo(page, QPoint()), picture.size()) if picture else QRect()
        bar = area.verticalScrollBar()
        if (seen := (place, room, bar.maximum())) != self._seen:
            self._seen = seen
            # As little as will do for the picture and the figures, which may stand above or below it.
            figures = [each for each in page.findChildren(FigureBar) if each.isVisible()]
            bottom = max([place.bottom(), *(each.mapTo(page, each.rect().bottomLeft()).y() for each in figures)])
            bar.setValue(min(bottom + 1 - room, place.top()))
