"""What a page shows while it has no result: what it needs, and a way to give it."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QPushButton

from hydrodesk.ui.widgets.basics import GAP, STRETCH, button, column, label, row

_MARGIN = 32


class EmptyState(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.is_wanted = False
        self.heading, self.text = label(scale=1.3, bold=True), label("", "muted", wrap=True)
        self._buttons: list[QPushButton] = []
        self._row = row()
        for each in (self.heading, self.text):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        offers = row(STRETCH, self._row, STRETCH)
        self.setLayout(column(STRETCH, self.heading, self.text, offers, STRETCH, margin=_MARGIN, gap=14))

    def button(self, text: str, on_click: Callable[[], object], icon: str = "", role: str = "") -> QPushButton:
        """One that `explain` may offer."""
        self._buttons.append(offer := button(text, on_click, icon, role))
        self._row.addWidget(offer)
        offer.hide()
        return offer

    def explain(self, heading: str, text: str, *offered: QPushButton) -> None:
        self.is_wanted = True
        self.heading.setText(heading)
        self.text.setText(text)
        for each in self._buttons:
            each.setVisible(each in offered)
        self._arrange()

    def _arrange(self) -> None:
        """Buttons that do not fit side by side stand one above the other."""
        wanted = sum(each.sizeHint().width() + GAP for each in self._buttons if not each.isHidden()) + 2 * _MARGIN
        is_tight = self.isVisible() and wanted > self.width()
        self._row.setDirection(QBoxLayout.Direction.TopToBottom if is_tight else QBoxLayout.Direction.LeftToRight)

    def minimumSizeHint(self) -> QSize:
        widest = max(each.sizeHint().width() for each in (self.heading, *self._buttons))
        return QSize(widest + 2 * _MARGIN, super().minimumSizeHint().height())

    def showEvent(self, event: QShowEvent) -> None:
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()
