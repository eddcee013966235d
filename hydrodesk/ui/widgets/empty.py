"""What a page shows while it has no result: what it needs, and a way to give it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QPushButton

from hydrodesk.ui.widgets.basics import STRETCH, column, label, row


class EmptyState(QFrame):
    def __init__(self, *buttons: QPushButton) -> None:
        super().__init__()
        self.setObjectName("card")
        self.heading, self.text = label(scale=1.3, bold=True), label("", "muted", wrap=True)
        self._buttons = buttons
        for each in (self.heading, self.text):
            each.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setLayout(
            column(STRETCH, self.heading, self.text, row(STRETCH, *buttons, STRETCH), STRETCH, margin=32, gap=14)
        )
        self.explain("", "")

    def explain(self, heading: str, text: str, *offered: QPushButton) -> None:
        self.heading.setText(heading)
        self.text.setText(text)
        for each in self._buttons:
            each.setVisible(each in offered)
