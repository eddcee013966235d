"""What the window offers to learn from: it opens the manual, and starts and ends lessons."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QBoxLayout, QWidget
from shiboken6 import isValid

from hydrodesk.i18n import tr
from hydrodesk.lessons.lesson import read_lesson
from hydrodesk.lessons.shipped import shipped_lessons
from hydrodesk.notices import InputError
from hydrodesk.project.subjects import TABS
from hydrodesk.ui.document import Document
from hydrodesk.ui.files import ProjectFiles
from hydrodesk.ui.tabs import StudyTabs
from hydrodesk.ui.teaching.lesson_panel import LessonPanel, Progress
from hydrodesk.ui.teaching.manual import Manual
from hydrodesk.ui.teaching.pointer import Pointer
from hydrodesk.ui.teaching.spotlight import Spotlight
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.dialogs import tell

_ROOM_BESIDE_PX = 1270
# Qt's QWIDGETSIZE_MAX, which PySide lacks.
_ANY_HEIGHT = 2**24 - 1


def _is_page(place: str) -> bool:
    return place.partition("/")[2][:1].isdecimal()


class Teacher(QObject):
    """`tabs` gives the project's tabs, or None on the start page.

    The lesson's panel joins `beside`, or in a narrow window the inputs' column. The results keep their whole height.
    """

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
        self.pointer, self.spotlight = Pointer(window), Spotlight(self)
        self._watched: StudyTabs | None = None
        self._folded: QWidget | None = None
        self._path = Path()

    def show_manual(self, page: str = "") -> None:
        """Without a page, at the tab in view."""
        tabs = self._tabs()
        self.manual = self.manual or Manual(self._window)
        self.manual.go_to(page or (TABS[tabs.current_name].guide if tabs else "window"))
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
        self.spotlight.switch_off()
        self._fold_headline()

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
        self.panel = LessonPanel(self._document, progress, is_strip=is_strip)
        self.panel.place_wanted.connect(self._lead_to)
        self.panel.turned.connect(self._fold_headline)
        self.panel.closed.connect(self.end_lesson)
        if not is_strip:
            self._beside.addWidget(self.panel)
        if (tabs := self._tabs()) and tabs is not self._watched:
            self._watched = tabs
            tabs.currentChanged.connect(self._follow_tab)
        self._follow_tab()
        self.panel.next.setFocus()

    def _follow_tab(self) -> None:
        if not (self.panel and (tabs := self._tabs())):
            return
        tab = tabs.tab(tabs.current_name)
        tab.pages.currentChanged.connect(self._follow_page, Qt.ConnectionType.UniqueConnection)
        self._follow_page()
        if self.panel.is_strip:
            tab.hold_above_inputs(self.panel)
            self.panel.show()
        self._fold_headline()

    def _fold_headline(self) -> None:
        """In a narrow window it gives its room to the page that holds the step's answer. The leading tab's stays."""
        if self._folded and isValid(self._folded):
            self._folded.setMaximumHeight(_ANY_HEIGHT)
        self._folded = None
        if not (self.panel and self.panel.is_strip and (tabs := self._tabs())):
            return
        step, name = self.panel.step, tabs.current_name
        headline = tabs.tab(name).headline
        charts = [place for place in step.places if _is_page(place) and not place.endswith("#0")]
        is_its_tab = tabs.currentIndex() > 0 and any(place.startswith(name) for place in (*charts, *step.places[-1:]))
        if is_its_tab and step.answer and not step.answer.is_among(self._document.project, headline.texts()):
            self._folded = headline
            headline.setMaximumHeight(0)

    def _follow_page(self) -> None:
        if self.panel and (tabs := self._tabs()):
            self.spotlight.shine_on(tabs.tab(tabs.current_name).page_area)

    def _lead_to(self, place: str) -> None:
        link, _, picture = place.partition("#")
        focused = self._window.focusWidget()
        if (tabs := self._tabs()) and (target := tabs.lead_to(link)):
            self.pointer.point_at(target)
            number = int(picture) if picture.isdecimal() else 1 if _is_page(link) else None
            self.spotlight.shine_on(tabs.tab(tabs.current_name).page_area, number)
            # A panel that has moved to another tab has lost the keyboard.
            if _is_page(link) and focused and self.panel and self.panel.isAncestorOf(focused):
                focused.setFocus()
        else:
            message = tr("The link “{link}” leads nowhere. Correct it in the lesson's file.")
            tell(self._window, message.format(link=place))
