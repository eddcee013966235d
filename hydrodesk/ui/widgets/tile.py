"""A large button with a title and a line or two beneath."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QPushButton, QSizePolicy

from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import column, label

TILE_WIDTH = 380


class Tile(QPushButton):
    """A `mark` stands out on a last line."""

    def __init__(self, title: str, text: str, on_click: Callable[[], object], mark: str = "") -> None:
        super().__init__()
        self.setAccessibleName(title)
        self.setProperty("role", "tile")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        more = (label(each, role, wrap=True) for each, role in ((text, "muted"), (mark, "success")) if each)
        self._lines = column(label(title, bold=True, wrap=True), *more, gap=2)
        self._lines.setContentsMargins(12, 7, 12, 7)
        self.setLayout(self._lines)
        self.clicked.connect(lambda: on_click())

    def sizeHint(self) -> QSize:
        return QSize(theme.px(TILE_WIDTH), self._lines.heightForWidth(theme.px(TILE_WIDTH)))
