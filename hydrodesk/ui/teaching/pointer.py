"""A frame that shows for a moment where a lesson's link has led."""

from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtWidgets import QFrame, QTabBar, QWidget
from shiboken6 import isValid

_SHOWN_MS = 3500
_FOLLOW_MS = 50


class Pointer(QFrame):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setObjectName("pointer")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.target: QWidget | None = None
        self._left_ms = 0
        # The form may still be unfolding and scrolling.
        self._timer = QTimer(self, interval=_FOLLOW_MS)
        self._timer.timeout.connect(self._follow)
        self.hide()

    def point_at(self, target: QWidget) -> None:
        self.target, self._left_ms = target, _SHOWN_MS
        self._timer.start()

    def _follow(self) -> None:
        self._left_ms -= _FOLLOW_MS
        if self._left_ms <= 0 or not (self.target and isValid(self.target) and self.target.isVisible()):
            self._timer.stop()
            self.hide()
            return
        target = self.target
        area = target.tabRect(target.currentIndex()) if isinstance(target, QTabBar) else target.rect()
        self.setGeometry(QRect(target.mapTo(self.window(), area.topLeft()), area.size()).adjusted(-4, -4, 4, 4))
        # A field may be scrolled out of view.
        self.setVisible(target.visibleRegion().boundingRect().contains(area.center()))
        self.raise_()
