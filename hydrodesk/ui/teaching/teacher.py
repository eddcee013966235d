"""What the window offers to learn from: it opens the manual, and starts and ends lessons."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QBoxLayout, QWidget

from hydrodesk.i18n import tr
from hydrodesk.lessons.lesson import read_lesson
from hydrodesk.lessons.shipped import shipped_lessons
from hydrodesk.notices import InputError
from hydrodesk.ui.document import Document
from hydrodesk.ui.files import ProjectFiles
from hydrodesk.ui.tabs import StudyTabs
from hydrodesk.ui.teaching.lesson_panel import LessonPanel, Progress
from hydrodesk.ui.teaching.manual import TAB_PAGES, Manual
from hydrodesk.ui.teaching.pointer import Pointer
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.dialogs import tell

_ROOM_BESIDE_PX = 1270


class Teacher(QObject):
    """`tabs` gives the project's tabs, or None on the start page. The lesson's panel joins `beside`."""

    def __init__(
        self,
        window: QWidget,
        document: Document,
        files: ProjectFiles,
        tabs: Callable[[], StudyTabs | None],
        beside: QBoxLayout,
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._files, self._tabs, self._beside = window, document, files, tabs, beside
        self.manual: Manual | None = None
        self.panel: LessonPanel | None = None
        self.pointer = Pointer(window)
        self._path = Path()

    def show_manual(self, page: str = "") -> None:
        """Without a page, at the tab in view."""
        tabs = self._tabs()
        self.manual = self.manual or Manual(self._window)
        self.manual.go_to(page or (TAB_PAGES[tabs.current_name] if tabs else "window"))
        self.manual.show()
        self.manual.raise_()
        self.manual.activateWindow()

    def start_lesson(self, path: Path) -> None:
        try:
            lesson = read_lesson(path)
        except InputError as error:
            tell(self._window, str(error))
            return
        if self._files.open_example(lesson.example) if lesson.example else self._tabs() or self._files.new():
            self._path = path
            self._show_panel(Progress(lesson))

    def end_lesson(self) -> None:
        if self.panel:
            self.panel.hide()
            self.panel.deleteLater()
        self.panel = None

    def rebuild(self) -> None:
        """In the language and the size of the day, at the same step."""
        if self.manual:
            self.manual.deleteLater()
            self.manual = None
        if self.panel:
            progress = self.panel.progress
            is_shipped = self._path.parent.parent == next(iter(shipped_lessons())).parent.parent
            for path in (path for path in shipped_lessons() if is_shipped and path.name == self._path.name):
                progress.lesson = read_lesson(path)
            self._show_panel(progress)

    def _show_panel(self, progress: Progress) -> None:
        self.end_lesson()
        is_strip = self._window.width() < theme.px(_ROOM_BESIDE_PX)
        self._beside.setDirection(QBoxLayout.Direction.TopToBottom if is_strip else QBoxLayout.Direction.LeftToRight)
        self.panel = LessonPanel(self._document, progress, is_strip=is_strip)
        self.panel.place_wanted.connect(self._lead_to)
        self.panel.closed.connect(self.end_lesson)
        self._beside.addWidget(self.panel)
        self.panel.next.setFocus()

    def _lead_to(self, place: str) -> None:
        if (tabs := self._tabs()) and (target := tabs.lead_to(place)):
            self.pointer.point_at(target)
        else:
            tell(
                self._window, tr("The link “{link}” leads nowhere. Correct it in the lesson's file.").format(link=place)
            )
