"""What a page shows while it has no result: what it needs, and a way to give it."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QPushButton

from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, row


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
        self.setLayout(column(STRETCH, self.heading, self.text, offers, STRETCH, margin=32, gap=14))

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
