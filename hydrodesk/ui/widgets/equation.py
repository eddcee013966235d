"""A label for an equation."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel

from hydrodesk.i18n import tr
from hydrodesk.results.typeset import typeset


class EquationLabel(QLabel):
    """Its powers are raised. It is copied with ^, since a raised power would paste as more digits."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self._plain = ""
        self.addAction(tr("Copy"), self._copy)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def setText(self, text: str) -> None:
        self._plain = text
        super().setText(typeset(text, has_symbols=False))

    def _copy(self) -> None:
        QApplication.clipboard().setText(self._plain)
