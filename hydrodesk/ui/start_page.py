"""The first screen: a new site, the examples, the lessons, and recent projects."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from hydrodesk.i18n import tr
from hydrodesk.lessons.shipped import shipped_lessons
from hydrodesk.project.examples import EXAMPLES
from hydrodesk.ui import settings
from hydrodesk.ui.files import ProjectFiles
from hydrodesk.ui.theme import app_icon, theme
from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, panel, row, scrolling, tooltip
from hydrodesk.ui.widgets.tile import TILE_WIDTH, Tile


class StartPage(QWidget):
    def __init__(self, files: ProjectFiles, start_lesson: Callable[[Path], object]) -> None:
        super().__init__()
        self._files = files
        logo = QLabel(pixmap=app_icon().pixmap(56, 56))
        name = column(
            label("HydroDesk", scale=2, bold=True),
            label(tr("Pre-feasibility studies for small hydro and wind"), "muted"),
            gap=0,
        )
        self.new_button = button(tr("New site"), files.new, "new", "primary")
        self.open_button = button(tr("Open a project…"), files.choose_and_open, "open")
        self.examples = {
            key: Tile(tr(example.title), tr(example.summary), partial(files.open_example, key))
            for key, example in EXAMPLES.items()
        }
        self.lessons = [
            Tile(f"{number}  {title}", "", partial(start_lesson, path))
            for number, (path, title) in enumerate(shipped_lessons().items(), 1)
        ]
        self.recent: list[Tile] = []
        self._recent = column()
        self._no_recent = label(tr("Projects that you save or open are listed here."), "muted", wrap=True)
        self._no_recent.setFixedWidth(theme.px(TILE_WIDTH))
        lessons = column(label(tr("Lessons"), scale=1.15, bold=True), *self.lessons)
        lessons.setContentsMargins(0, 12, 0, 0)
        lists = row(
            column(label(tr("Examples"), scale=1.15, bold=True), *self.examples.values(), STRETCH),
            column(
                label(tr("Recent projects"), scale=1.15, bold=True), self._no_recent, self._recent, lessons, STRETCH
            ),
            gap=32,
        )
        head = row(logo, name, STRETCH, self.new_button, self.open_button, gap=12)
        body = panel(column(head, lists, gap=28))
        body.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Maximum)
        page = column(STRETCH, row(STRETCH, body, STRETCH), STRETCH, STRETCH, margin=16)
        self.setLayout(column(scrolling(panel(page))))

    def showEvent(self, event: QShowEvent) -> None:
        for tile in self.recent:
            self._recent.removeWidget(tile)
            tile.deleteLater()
        self.recent = []
        for path in settings.recent_projects():
            title, folder = (
                self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, theme.px(TILE_WIDTH) - 60)
                for text in (path.stem, str(path.parent))
            )
            self.recent.append(Tile(title, folder, partial(self._files.open, path)))
            self.recent[-1].setToolTip(tooltip(str(path)))
            self._recent.addWidget(self.recent[-1])
        self._no_recent.setVisible(not self.recent)
        self.new_button.setFocus()
