"""The first screen: a new site, the examples, the lessons, and recent projects."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QPushButton, QSizePolicy, QWidget

from hydrodesk.i18n import tr
from hydrodesk.lessons.shipped import shipped_lessons
from hydrodesk.project.examples import EXAMPLES, FROM_PAPERS
from hydrodesk.ui import settings
from hydrodesk.ui.files import ProjectFiles
from hydrodesk.ui.theme import app_icon, theme
from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, panel, row, scrolling, tooltip
from hydrodesk.ui.widgets.tile import TILE_WIDTH, Tile


def _heading(text: str) -> QLabel:
    return label(text, scale=1.15, bold=True)


class StartPage(QWidget):
    def __init__(self, files: ProjectFiles, start_lesson: Callable[[Path], object]) -> None:
        super().__init__()
        self._files = files
        logo = QLabel(pixmap=app_icon().pixmap(56, 56))
        tagline = label(tr("Pre-feasibility studies for small hydro and wind"), "muted")
        name = column(label("HydroDesk", scale=2, bold=True), tagline, gap=0)
        self.new_button = button(tr("New site"), files.new, "new", "primary")
        self.open_button = button(tr("Open a project…"), files.choose_and_open, "open")
        self.examples: dict[str, QPushButton] = {
            key: Tile(tr(example.title), tr(example.summary), partial(files.open_example, key))
            for key, example in EXAMPLES.items()
            if key not in FROM_PAPERS
        }
        examples = column(_heading(tr("Examples")), *self.examples.values())
        (papers := QGridLayout()).setVerticalSpacing(2)
        for index, key in enumerate(FROM_PAPERS):
            link = self.examples[key] = button(tr(EXAMPLES[key].title), partial(files.open_example, key), role="link")
            link.setToolTip(tooltip(tr(EXAMPLES[key].summary)))
            papers.addWidget(link, *divmod(index, 2), Qt.AlignmentFlag.AlignLeft)
        self.lessons = [
            Tile(f"{number}  {title}", "", partial(start_lesson, path))
            for number, (path, title) in enumerate(shipped_lessons().items(), 1)
        ]
        self.recent: list[Tile] = []
        self._recent = column()
        self._no_recent = label(tr("Projects that you save or open are listed here."), "muted", wrap=True)
        self._no_recent.setFixedWidth(theme.px(TILE_WIDTH))
        recent = column(_heading(tr("Recent projects")), self._no_recent, self._recent)
        left = column(examples, column(_heading(tr("From the papers")), papers), STRETCH, gap=20)
        right = column(recent, column(_heading(tr("Lessons")), *self.lessons), STRETCH, gap=20)
        head = row(logo, name, STRETCH, self.new_button, self.open_button, gap=12)
        body = panel(column(head, row(left, right, gap=32), gap=28))
        body.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Maximum)
        page = column(STRETCH, row(STRETCH, body, STRETCH), STRETCH, STRETCH, margin=16)
        self.setLayout(column(scrolling(panel(page))))

    def showEvent(self, event: QShowEvent) -> None:
        for tile in self.recent:
            self._recent.removeWidget(tile)
            tile.deleteLater()
        self.recent = []
        metrics, width = self.fontMetrics(), theme.px(TILE_WIDTH) - 60
        for path in settings.recent_projects():
            title = metrics.elidedText(path.stem, Qt.TextElideMode.ElideMiddle, width)
            folder = metrics.elidedText(str(path.parent), Qt.TextElideMode.ElideMiddle, width)
            self.recent.append(Tile(title, folder, partial(self._files.open, path)))
            self.recent[-1].setToolTip(tooltip(str(path)))
            self._recent.addWidget(self.recent[-1])
        self._no_recent.setVisible(not self.recent)
        self.new_button.setFocus()
